/* Programs in an adapter's language. */
#pragma once

#include "adapter/render/listing.h"
#include "trusted/elab/elab.h"

/* One program, without the file around it. Fails if the adapter has no template for a part. */
const char *render_program(const Adapter *adapter, const Program *program);

/* The same, but NULL instead of failing. */
const char *render_if_possible(const Adapter *adapter, const Program *program);

/* The same program with an ascription for each `up` and `dn`. */
const Expr *casts_as_ascriptions(const Expr *e);
