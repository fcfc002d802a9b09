/* The library's base/maths.h, which adds nothing to a client's link line. */
#include "base/maths.h"

#include <dlfcn.h>
#include <string.h>

#include "base/fail.h"

/* Where glibc, the BSDs and macOS keep it. Last comes the client itself, which may have linked it.
 */
static void *open_libm(void) {
    static const char *const NAMES[] = {"libm.so.6", "libm.so", "libm.dylib"};
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        void *libm = dlopen(NAMES[i], RTLD_NOW);
        if (libm)
            return libm;
    }
    return dlopen(NULL, RTLD_NOW);
}

/* POSIX makes a pointer to a function the size of any other, though C has no cast for it. */
static void load(void *libm, const char *name, void *function) {
    void *address = libm ? dlsym(libm, name) : NULL;
    if (!address)
        fail("cannot load `%s` from the system's libm", name);
    memcpy(function, &address, sizeof address);
}

const Maths *maths(void) {
    static Maths loaded;
    static bool ready;
    if (!ready) {
        void *libm = open_libm();
#define X(name) load(libm, #name, &loaded.name);
        UNARY_MATHS(X)
        BINARY_MATHS(X)
#undef X
        ready = true;
    }
    return &loaded;
}
