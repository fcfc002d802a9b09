/* The points of a lattice, on their way from the workers to the page of --html. */
#pragma once

#include "base/message.h"
#include "cli/command.h"
#include "fuzzer/report/lattice_page.h"

void message_put_point_run(Buffer *out, PointRun run);
PointRun message_take_point_run(Message *in);

/* Writes the page, with a headline that is qualified and coloured by the command's status. */
void write_points(const char *path, LatticePage page, Exit status);
