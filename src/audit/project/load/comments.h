/* `gradcheck: ignore` comments. */
#pragma once

#include "audit/common/listing.h"
#include "base/set.h"

/* The start and end of each type that a comment accepts. A comment that ends a line of code
 * is for that line, one on a line of its own is for the next line of code, and one within a line is
 * for the annotation that follows it at once, or else for the one before it. */
Set accepted_by_comments(const Listing *listing);
