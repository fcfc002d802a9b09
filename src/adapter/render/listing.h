/* The file that holds a batch of rendered programs. */
#pragma once

#include "adapter/read/adapter.h"

/* The line that is printed before the n-th program of a file is this, and then n. */
#define MARKER "gradcheck-program-"

/* A file that runs these rendered programs in turn. */
const char *render_file(const Adapter *adapter, const char *const *programs, size_t count);

/* One program as it stands in a file of its own, without the rest of that file. */
const char *render_entry(const Adapter *adapter, const char *program);

/* The line of that file, counted from 1, at which each program starts; and then the line after the
 * last. */
const size_t *program_lines(const Adapter *adapter, const char *const *programs, size_t count);
