#include "cli/audit/shared.h"

#include <signal.h>
#include <unistd.h>

#include "system/interrupt.h"
#include "system/path.h"

const char *next_finding_folder(const char *out, size_t *number) {
    const char *folder;
    do
        folder = path_join(out, text_format("finding-%zu", ++*number));
    while (access(folder, F_OK) == 0);
    return folder;
}

bool was_interrupted(bool stopped, AuditVerdict *verdict, const char **reason) {
    bool interrupted = stopped && interrupt_signal() != SIGALRM;
    if (interrupted && *verdict == AUDIT_UNCHANGED) {
        *verdict = AUDIT_UNKNOWN;
        *reason = "it was interrupted";
    }
    return interrupted;
}

Exit exit_for_audit(bool fails, bool interrupted, AuditVerdict verdict) {
    if (fails)
        return EXIT_NO;
    if (interrupted)
        return EXIT_INTERRUPTED;
    return verdict == AUDIT_UNKNOWN ? EXIT_DONT_KNOW : EXIT_YES;
}
