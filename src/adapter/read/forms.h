/* Reading the `forms` of an adapter. */
#pragma once

#include "adapter/read/template.h"

/* The node's text. Fails on a placeholder that is not among `names`. */
const char *template_in(const YamlNode *node, const char *names);

/* The keys of all kinds of type, with a space between each two. */
const char *type_keys(void);

/* Sets `forms`, `statements`, `unique_names` and `result_types`. */
void read_forms(Syntax *syntax, const YamlNode *forms);
