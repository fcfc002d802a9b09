/* YAML as a tree of mappings, lists and strings, with positions. */
#pragma once

#include "adapter/read/pattern.h"
#include "base/source.h"
#include "base/vec.h"

typedef struct YamlNode YamlNode;
struct YamlNode {
    const Source *file;
    Span span;
    const char *text;    /* NULL in a mapping or a list */
    const YamlNode *key; /* that it stands under; NULL at the top and in a list */
    bool is_list;
    bool is_removal; /* text with the tag `!remove` */
    Span comment;    /* one that follows unquoted text on its line */
    Vec(const YamlNode *) entries;
    uint64_t size; /* roughly, in bytes, with each alias written out */
};

/* Resolves aliases and merge keys. Fails on bad YAML, on a repeated key, and on a tree that
 * aliases make larger than a file may be. */
const YamlNode *yaml_read(const Source *file);

/* NULL if the key is not there, or if `mapping` is NULL. */
const YamlNode *yaml_get(const YamlNode *mapping, const char *key);

/* These fail if the node is not of that kind. `keys` has a space between each two that it allows.
 */
const char *yaml_text(const YamlNode *node);
const YamlNode *yaml_mapping(const YamlNode *node, const char *keys);
const YamlNode *yaml_list(const YamlNode *node); /* its items are its `entries` */
const YamlNode *yaml_require(const YamlNode *mapping, const char *key);

/* Fails unless the node maps keys to text, as `shape` shows the user. NULL for NULL. */
const YamlNode *yaml_lines(const YamlNode *node, const char *shape);

/* Fails unless the node is a regular expression. NULL for NULL. */
const Regex *yaml_pattern(const YamlNode *node);
