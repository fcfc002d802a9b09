/* The files of html/assets/ and latex/preamble.tex, as strings. The Makefile generates their
 * definitions. */
#pragma once

extern const char ASSET_SKELETON[]; /* page.html, whose slots look like {{name}} */
extern const char ASSET_STYLE[];    /* page.css */
extern const char ASSET_SCRIPT[];   /* its .js files, joined */
extern const char ASSET_PREAMBLE[]; /* preamble.tex */

/* The first three again, for the page of a lattice. */
extern const char ASSET_LATTICE_SKELETON[];
extern const char ASSET_LATTICE_STYLE[];
extern const char ASSET_LATTICE_SCRIPT[];

/* The page of a project's audit has no script. */
extern const char ASSET_AUDIT_SKELETON[];
extern const char ASSET_AUDIT_STYLE[];
