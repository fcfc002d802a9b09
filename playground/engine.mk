# The engine as WebAssembly: `make wasm` writes build/wasm/engine.wasm. The Makefile includes this.

WASM := $(BUILD)/wasm
EMCC ?= emcc
WASM_OPT ?= wasm-opt
WASM_CFLAGS ?= -O2

# All of the engine that needs no operating system. src/playground/ stands in for the rest.
NATIVE_ONLY := src/audit/% src/system/% src/adapter/run/% src/adapter/trials/% src/adapter/read/yaml_% \
    src/checker/corpus/% src/fuzzer/runner/% src/base/boehm.c src/base/unwind.c
WASM_SOURCES := $(filter-out $(NATIVE_ONLY),$(ENGINE_SOURCES)) src/adapter/run/printed.c src/checker/corpus/reading.c
wasm_objects = $(patsubst %.c,$(WASM)/%.o,$(1))

# The stand-ins for jansson and utf8proc are compiled against the real headers, and only those.
WASM_HEADERS := $(addprefix $(WASM)/include/,jansson.h jansson_config.h utf8proc.h)
WASM_FLAGS := -std=c11 -D_XOPEN_SOURCE=700 -fno-math-errno -Iinclude -Isrc -isystem $(WASM)/include \
    -mbulk-memory -msign-ext -mnontrapping-fptoint $(WARNINGS)

# The stack comes first in memory, so that overflowing it traps. Emscripten takes the imports of
# host.h for undefined symbols; one that really is undefined stops the engine from starting.
WASM_LINK_FLAGS := --no-entry -sSTANDALONE_WASM -sSUPPORT_LONGJMP=0 -sALLOW_MEMORY_GROWTH -sWASM_BIGINT \
    -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB -sMAXIMUM_MEMORY=1GB -Wl,--stack-first \
    -sEXPORTED_FUNCTIONS=_malloc,_free -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0

# The machine gains most from inlining.
$(WASM)/src/checker/run/%.o: WASM_CFLAGS = -O3

.PHONY: wasm
wasm: $(WASM)/engine.wasm

$(WASM_HEADERS): | libraries
	@mkdir -p $(@D)
	cp "$$(echo '#include <$(@F)>' | $(CC) $(COMPILE_FLAGS) -M -xc - | tr ' ' '\n' | grep '/$(@F)$$')" $@

$(WASM)/%.o: %.c playground/engine.mk | $(WASM_HEADERS)
	@mkdir -p $(@D)
	$(EMCC) $(WASM_FLAGS) $(WASM_CFLAGS) -MMD -MP -c $< -o $@

$(WASM)/engine.a: $(call wasm_objects,$(WASM_SOURCES) $(BUILD)/assets.c)
	rm -f $@
	emar rcs $@ $^

$(WASM)/linked.wasm: $(call wasm_objects,$(PLAYGROUND_SOURCES) src/api/collector.c) $(WASM)/engine.a playground/engine.mk
	NODE_PATH=/usr/share/nodejs $(EMCC) $(WASM_LINK_FLAGS) $(filter %.o %.a,$^) -o $@

# Asyncify lets the collector see the locals of the calls under way. See src/playground/standin/host.h.
$(WASM)/engine.wasm: $(WASM)/linked.wasm
	$(WASM_OPT) $< --enable-bulk-memory --enable-sign-ext --enable-nontrapping-float-to-int --strip-debug \
	    --asyncify --pass-arg=asyncify-imports@host.spill_locals,host.call_catching -O1 -o $@

-include $(patsubst %.c,$(WASM)/%.d,$(SOURCES))
