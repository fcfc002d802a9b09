/* What no adapter runs. */
#pragma once

#include "adapter/read/adapter.h"
#include "trusted/elab/elab.h"

/* Fails if the program has a form or a type of polymorphism, and names the first. */
void refuse_polymorphism(const Adapter *adapter, const Program *program);
