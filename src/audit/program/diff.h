/* Annotations from two files, in a language that nobody can parse for us. */
#pragma once

#include "audit/common/subject.h"

/* Each run of tokens in which the files differ is a site of `precise`, taken on trust. */
Subject subject_from_differences(const Source *precise, const Source *loose);
