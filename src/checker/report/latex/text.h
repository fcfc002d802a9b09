/* Any bytes as TeX that pdflatex sets in a typewriter font, at a width that is known here. */
#pragma once

#include <stdint.h>

#include "base/buffer.h"
#include "base/vec.h"

typedef struct {
    const char *tex;
    uint32_t width; /* an upper bound, in typewriter characters */
} Glyph;

typedef Vec(Glyph) Glyphs;

/* Both add `text`, and end it with an ellipsis if it is wider than `most`. The first is for file
 * names. The second is for printed syntax, in which `fun`, `->` and the like become symbols. */
void add_verbatim(Glyphs *glyphs, const char *text, uint32_t most);
void add_syntax(Glyphs *glyphs, const char *text, uint32_t most);

uint32_t glyphs_width(const Glyphs *glyphs);

/* Lines of TeX, with the macros of preamble.tex. */
typedef struct {
    Vec(const char *) lines;
    uint32_t width; /* of the widest */
} TexBlock;

/* Adds lines no wider than `width`, broken at spaces where there are any. */
void add_wrapped(TexBlock *block, const Glyphs *glyphs, uint32_t width);
