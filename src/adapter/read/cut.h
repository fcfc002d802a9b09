/* In YAML, ` #` starts a comment even in the middle of a template, unless that is quoted. */
#pragma once

#include "adapter/read/yaml_tree.h"

typedef struct {
    const YamlNode *node;
    Span span; /* of the comment */
} Cut;

typedef Vec(Cut) Cuts;

#define CUT_MESSAGE                                                                                \
    "` #` starts a comment, which seems to cut this text short; put the text in quotes"

/* Adds the comments that look like the rest of the text before them. */
void add_cuts(Cuts *cuts, const YamlNode *node);
