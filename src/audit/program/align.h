/* Annotations from two files, in a language whose parser has listed those of each. */
#pragma once

#include "audit/common/subject.h"

/* The sites of `precise` that `loose` writes otherwise or leaves out, each loosened to what `loose`
 * has. Fails, with its position, on any other difference. */
Subject subject_from_alignment(const Subject *precise, const Subject *loose);
