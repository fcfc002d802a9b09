/* Finding the message among what an implementation says when a program fails. */
#pragma once

#include "adapter/read/pattern.h"

/* The first line, with no line end and no colours. */
const char *line_at(const char *text);
const char *after_line(const char *text);

/* The start of the first line that matches, or NULL. So may the pattern be. */
const char *find_line(const Regex *pattern, const char *text);

/* The message that starts there, on one line: up to its stack trace, or to the next message. */
const char *message_at(const char *text);

/* The start of the first line that speaks of an error and is no heading, or NULL. */
const char *find_error(const char *text);

/* That message, or else the last one. */
const char *gist(const char *text);
