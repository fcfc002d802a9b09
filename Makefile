# `make` builds the commands and the library into build/. docs/internals/development.md lists the targets.

VERSION := $(shell sed -n 's/^.define GRADCHECK_VERSION "\(.*\)"/\1/p' include/gradcheck.h)
PREFIX ?= /usr/local
BUILD ?= build
STATIC ?= yes
EXTENSIONS ?= yes
CFLAGS ?= -O3 -g
OBJCOPY ?= objcopy
PKG_CONFIG ?= pkg-config

# Each as pkg-config's name, then Debian's.
LIBRARIES := bdw-gc:libgc-dev libutf8proc:libutf8proc-dev jansson:libjansson-dev yaml-0.1:libyaml-dev \
    expat:libexpat1-dev
MODULES := $(foreach library,$(LIBRARIES),$(firstword $(subst :, ,$(library))))

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wswitch-enum \
    -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wvla -Wundef -Wformat-security \
    -Werror=implicit-function-declaration
COMPILE_FLAGS := -std=c11 -D_XOPEN_SOURCE=700 -fno-math-errno -Iinclude -Isrc $(WARNINGS) $(CPPFLAGS) \
    $(shell $(PKG_CONFIG) --cflags $(MODULES) 2>/dev/null)
LIBS := $(shell $(PKG_CONFIG) --libs $(MODULES) 2>/dev/null) -pthread -lm

# Only POSIX is required. Three files use more if the system has it, and only they are shown more.
# Apple's headers hide parts of POSIX 2008 unless asked for everything.
ifeq ($(EXTENSIONS),yes)
COMPILE_FLAGS += -D_DARWIN_C_SOURCE
%/heap.o %/pool.o %/stack.o: COMPILE_FLAGS += -U_XOPEN_SOURCE -D_GNU_SOURCE
endif

# Loading the shared libraries is a fifth of a small claim's time, so archives are used if they exist.
ARCHIVES := $(foreach name,gc utf8proc jansson yaml expat,$(wildcard $(shell $(CC) -print-file-name=lib$(name).a)))
COMMAND_LIBS := $(if $(filter yes5,$(STATIC)$(words $(ARCHIVES))),$(ARCHIVES) -pthread -lm,$(LIBS))

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
SOURCES := $(sort $(shell find src -name '*.c'))
CLI_SOURCES := $(filter src/cli/%,$(SOURCES))
API_SOURCES := $(filter src/api/%,$(SOURCES))
VERIFIER_SOURCES := $(filter src/verifier/%,$(SOURCES))
PLAYGROUND_SOURCES := $(filter src/playground/%,$(SOURCES))
ENGINE_SOURCES := $(filter-out $(CLI_SOURCES) $(VERIFIER_SOURCES) $(API_SOURCES) $(PLAYGROUND_SOURCES),$(SOURCES))
TEST_SOURCES := $(sort $(shell find test -name 'test_*.c'))
SUPPORT_SOURCES := $(wildcard test/support/*.c)
TESTS := $(patsubst %.c,$(BUILD)/%,$(TEST_SOURCES))

.PHONY: all test test-quick test-slow test-posix test-collector test-programs sanitize libfuzzer bench install uninstall dist clean libraries test-libraries print-flags
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/gradcheck $(BUILD)/gradcheck-verify $(BUILD)/libgradcheck.a

# $(call need,MODULE:PACKAGE ...) stops the build, naming each package that is missing.
need = @missing=; command -v $(PKG_CONFIG) >/dev/null || missing=' pkg-config'; \
    for library in $(1); do \
        $(PKG_CONFIG) --exists "$${library%:*}" 2>/dev/null || missing="$$missing $${library\#*:}"; \
    done; \
    [ -z "$$missing" ] || { echo "Missing Debian packages:$$missing (scripts/bootstrap installs them)" >&2; exit 1; }

libraries:
	$(call need,$(LIBRARIES))

test-libraries:
	$(call need,cmocka:libcmocka-dev)

$(BUILD)/src/%.o: src/%.c Makefile | libraries
	@mkdir -p $(@D)
	$(CC) $(COMPILE_FLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

# $(call embed,NAME,FILES) prints a C string of that name, which holds those files.
embed = echo 'const char $(1)[] = {'; od -An -v -to1 $(2) | sed "s/[0-7][0-7]*/'\\\\&',/g"; echo '0};'
ASSETS := src/checker/report/html/assets
SCRIPTS := $(patsubst %,$(ASSETS)/%.js,data dom sources findings derivation steps timelines main)
LATTICE_SCRIPTS := $(patsubst %,$(ASSETS)/%.js,dom chart lattice)

$(BUILD)/assets.c: $(wildcard $(ASSETS)/*) src/checker/report/latex/preamble.tex Makefile
	@mkdir -p $(@D)
	{ echo '#include "checker/report/assets.h"'; \
	    $(call embed,ASSET_SKELETON,$(ASSETS)/page.html); \
	    $(call embed,ASSET_STYLE,$(ASSETS)/page.css); \
	    $(call embed,ASSET_SCRIPT,$(SCRIPTS)); \
	    $(call embed,ASSET_LATTICE_SKELETON,$(ASSETS)/lattice.html); \
	    $(call embed,ASSET_LATTICE_STYLE,$(ASSETS)/page.css $(ASSETS)/lattice.css); \
	    $(call embed,ASSET_LATTICE_SCRIPT,$(LATTICE_SCRIPTS)); \
	    $(call embed,ASSET_AUDIT_SKELETON,$(ASSETS)/audit.html); \
	    $(call embed,ASSET_AUDIT_STYLE,$(ASSETS)/page.css $(ASSETS)/audit.css); \
	    $(call embed,ASSET_PREAMBLE,src/checker/report/latex/preamble.tex); } >$@

$(BUILD)/assets.o: $(BUILD)/assets.c src/checker/report/assets.h
	$(CC) $(COMPILE_FLAGS) $(CFLAGS) -c $< -o $@

$(BUILD)/engine.a: $(call objects,$(ENGINE_SOURCES)) $(BUILD)/assets.o
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/gradcheck: $(call objects,$(CLI_SOURCES)) $(BUILD)/engine.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(COMMAND_LIBS) -o $@

# The linker takes from the engine only what is called. test/verifier/ checks what that is.
$(BUILD)/gradcheck-verify: $(call objects,$(VERIFIER_SOURCES)) $(BUILD)/engine.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(filter-out %libyaml.a -lyaml %libexpat.a -lexpat,$(COMMAND_LIBS)) -o $@

# One object, of what the public functions need, in which only they are visible. Its collector
# comes before the engine, so Boehm's is left out. Apple's linker does the work of objcopy.
$(BUILD)/libgradcheck.a: $(call objects,$(API_SOURCES)) $(BUILD)/engine.a
ifeq ($(shell uname),Darwin)
	$(LD) -r -exported_symbol '_gradcheck_*' $^ -o $(BUILD)/libgradcheck.o
else
	$(LD) -r $^ -o $(BUILD)/libgradcheck.o
	$(OBJCOPY) --wildcard --keep-global-symbol='gradcheck_*' $(BUILD)/libgradcheck.o || \
	    echo "warning: without objcopy, the library's internal names stay visible" >&2
endif
	rm -f $@
	$(AR) rcs $@ $(BUILD)/libgradcheck.o

$(BUILD)/test/%.o: test/%.c Makefile | libraries test-libraries
	@mkdir -p $(@D)
	$(CC) $(COMPILE_FLAGS) -Itest $(CFLAGS) -MMD -MP -c $< -o $@

# The library's tests are hosts of the archive that is installed.
API_TESTS := $(filter $(BUILD)/test/api/%,$(TESTS))
$(API_TESTS): $(BUILD)/libgradcheck.a
$(BUILD)/test/api/test_collector: $(call objects,src/api/collector.c) $(BUILD)/engine.a
$(filter-out $(API_TESTS),$(TESTS)): $(call objects,$(SUPPORT_SOURCES)) $(BUILD)/engine.a
$(TESTS): %: %.o
	$(CC) $(CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) $(LIBS) $$($(PKG_CONFIG) --libs cmocka) -o $@

$(BUILD)/test/verifier/test_verifier: | $(BUILD)/gradcheck-verify

# A client of each release, with that release's header and the libraries that the first one required.
CLIENTS := $(patsubst %.c,$(BUILD)/%,$(wildcard test/released/client.c test/released/*/client.c))
$(BUILD)/test/cli/test_released: | $(CLIENTS)
$(CLIENTS): $(BUILD)/%: %.c $(BUILD)/libgradcheck.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $$($(PKG_CONFIG) --libs bdw-gc libutf8proc) -pthread -o $@

test-programs: all $(TESTS)

# Each program writes a log, so that under -j their outputs do not mix. One that fails leaves a mark.
LOGS := $(TESTS:%=%.log) $(BUILD)/test/corpus.log
logged = @rm -f $@.failed; $(1) >$@ 2>&1 || touch $@.failed

$(TESTS:%=%.log): %.log: test-programs
	$(call logged,GRADCHECK=$(abspath $(BUILD)/gradcheck) $*)

$(BUILD)/test/corpus.log: test-programs
	$(call logged,$(BUILD)/gradcheck test corpus)

# These take as long as all the others: they meet the limits on size, or start thousands of shells.
SLOW_LOGS := $(patsubst %,$(BUILD)/test/%.log,cli/test_extremes audit/test_audit audit/test_honesty)

test: $(LOGS)
test-quick: $(filter-out $(SLOW_LOGS),$(LOGS))
test-slow: $(SLOW_LOGS)
test test-quick test-slow:
	@cat $^
	@failed=; for log in $^; do [ ! -e $$log.failed ] || failed="$$failed $${log%.log}"; done; \
	[ -z "$$failed" ] || { echo "Failed:$$failed" >&2; exit 1; }

test-posix:
	$(MAKE) BUILD=$(BUILD)/posix EXTENSIONS=no test

# The library's collector runs as often as it can, so that a pointer which it cannot see shows at once.
test-collector:
	$(MAKE) BUILD=$(BUILD)/collecting CPPFLAGS=-DGRADCHECK_COLLECT_ALWAYS CFLAGS='-O1 -g' \
	    $(BUILD)/collecting/test/api/test_library
	$(BUILD)/collecting/test/api/test_library

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
sanitize:
	ASAN_OPTIONS=detect_leaks=0:detect_stack_use_after_return=0:allocator_may_return_null=1 \
	    $(MAKE) BUILD=$(BUILD)/sanitize STATIC=no CPPFLAGS=-DGRADCHECK_CALLOC CFLAGS='-O1 -g $(SANITIZERS)' test

FUZZ_TARGETS := $(basename $(wildcard test/libfuzzer/*.c))
libfuzzer:
	$(MAKE) BUILD=$(BUILD)/libfuzzer CC=clang CPPFLAGS=-DGRADCHECK_CALLOC \
	    CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link' $(FUZZ_TARGETS:%=$(BUILD)/libfuzzer/%)

$(FUZZ_TARGETS:%=$(BUILD)/%): $(BUILD)/%: %.c test/libfuzzer/target.h $(BUILD)/engine.a
	@mkdir -p $(@D)
	$(CC) $(COMPILE_FLAGS) -Itest $(CFLAGS) -fsanitize=fuzzer $< $(BUILD)/engine.a $(LIBS) -o $@

bench: all
	GRADCHECK=$(BUILD)/gradcheck scripts/bench

# The adapters, and the scripts that they run.
ADAPTER_FILES := $(sort $(shell find scripts/adapters -name __pycache__ -prune -o -type f ! -name '.*' -print))

# Each installed file, as SOURCE:DESTINATION.
MANUAL := $(sort $(shell find docs -name '*.md' -o -name '*.png'))
INSTALLED := $(BUILD)/gradcheck:bin/gradcheck $(BUILD)/gradcheck-verify:bin/gradcheck-verify \
    $(BUILD)/libgradcheck.a:lib/libgradcheck.a $(BUILD)/gradcheck.pc:lib/pkgconfig/gradcheck.pc \
    include/gradcheck.h:include/gradcheck.h docs/gradcheck.1:share/man/man1/gradcheck.1 \
    scripts/completion/gradcheck.bash:share/bash-completion/completions/gradcheck \
    scripts/completion/_gradcheck:share/zsh/site-functions/_gradcheck \
    $(foreach file,$(ADAPTER_FILES),$(file):$(file:scripts/%=share/gradcheck/%)) \
    $(foreach file,$(MANUAL),$(file):$(file:docs/%=share/doc/gradcheck/%))
ROOT = $(DESTDIR)$(PREFIX)

# The library does not call Boehm's, but its clients may count on getting those flags with it.
install: all
	printf '%s\n' "prefix=$(PREFIX)" '' 'Name: gradcheck' 'Version: $(VERSION)' \
	    'Description: Graduality checker and term-precision verifier' 'Requires: bdw-gc libutf8proc' \
	    'Cflags: -I$${prefix}/include' 'Libs: -L$${prefix}/lib -lgradcheck -pthread -lm' >$(BUILD)/gradcheck.pc
	umask 022; for pair in $(INSTALLED); do \
	    file="$(ROOT)/$${pair#*:}"; \
	    mkdir -p "$${file%/*}" && rm -f "$$file" && cp "$${pair%:*}" "$$file" && chmod 644 "$$file" || exit; \
	    [ ! -x "$${pair%:*}" ] || chmod 755 "$$file" || exit; \
	done

uninstall:
	for pair in $(INSTALLED); do rm -f "$(ROOT)/$${pair#*:}" || exit; done
	find "$(ROOT)/share/gradcheck" -name __pycache__ -prune -exec rm -r {} + 2>/dev/null || :
	find "$(ROOT)/share/gradcheck" "$(ROOT)/share/doc/gradcheck" -depth -type d -exec rmdir {} \; 2>/dev/null || :

RELEASE := gradcheck-$(VERSION)
GNU_TAR_FLAGS = $(if $(findstring GNU,$(shell tar --version 2>/dev/null)),--sort=name --owner=0 --group=0)

dist:
	rm -rf $(BUILD)/$(RELEASE)
	mkdir -p $(BUILD)/$(RELEASE)
	cp -RPp Makefile README.md .clang-format .clang-tidy include src test corpus scripts docs theory $(BUILD)/$(RELEASE)
	tar -cf - --exclude=node_modules playground | tar -xf - -C $(BUILD)/$(RELEASE)
	find $(BUILD)/$(RELEASE) -name __pycache__ -prune -exec rm -r {} +
	cd $(BUILD) && tar -cf $(RELEASE).tar $(GNU_TAR_FLAGS) $(RELEASE) && gzip -f $(RELEASE).tar
	rm -rf $(BUILD)/$(RELEASE)

print-flags:
	@echo $(COMPILE_FLAGS)

clean:
	rm -rf $(BUILD)

-include playground/engine.mk
include theory/theory.mk
-include theory/extraction/extraction.mk
-include $(patsubst %.c,$(BUILD)/%.d,$(SOURCES) $(TEST_SOURCES) $(SUPPORT_SOURCES))
