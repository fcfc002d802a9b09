#include "audit/project/report/repository.h"

#include <unistd.h>

#include "base/buffer.h"
#include "system/path.h"

const char *repository_prefix(const char *root) {
    const char *top = root;
    while (access(path_join(top, ".git"), F_OK) != 0) {
        const char *above = path_folder(top);
        if (text_equal(above, top))
            return "";
        top = above;
    }
    const char *within = path_within(top, root);
    if (!within || !*within)
        return "";
    return text_format("%s/", within);
}
