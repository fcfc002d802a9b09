# gradcheck-extracted and its tests, for the Makefile to include. These targets need Coq and OCaml.

EXTRACTION := $(BUILD)/extraction

# Those that are written by hand, each after those that it uses.
OCAML_MODULES := fault json notation scan primitive term_file proof_file show answer main
OCAML_FILES := $(foreach module,$(OCAML_MODULES),$(module).mli $(module).ml)

# Every warning is an error, but those about style: catch-all cases, and names that types or `open` settle.
OCAML_WARNINGS := -w +a-4-40-41-42-44-45 -warn-error +a -strict-sequence

.PHONY: extracted test-extracted

extracted: theory
	$(MAKE) --no-print-directory $(BUILD)/gradcheck-extracted

$(EXTRACTION)/model.cmx: theory/extraction/Extract.v $(THEORY)/Checker.vo $(THEORY)/Eval.vo
	@mkdir -p $(@D)
	cp $< $(@D)
	cd $(@D) && coqc -Q ../theory Gradcheck Extract.v && ocamlopt -w -a -c model.mli model.ml

$(BUILD)/gradcheck-extracted: $(EXTRACTION)/model.cmx $(OCAML_FILES:%=theory/extraction/%)
	cp $(filter theory/%,$^) $(EXTRACTION)
	cd $(EXTRACTION) && ocamlopt $(OCAML_WARNINGS) -I +unix unix.cmxa model.cmx $(OCAML_FILES) -o ../$(@F)

# It is installed if it has been built.
INSTALLED += $(addsuffix :bin/gradcheck-extracted,$(wildcard $(BUILD)/gradcheck-extracted))

AGREE_SOURCES := $(wildcard test/theory/*.c) test/support/operands.c
$(BUILD)/test/theory/agree: $(call objects,$(AGREE_SOURCES)) $(BUILD)/engine.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

test-extracted: extracted $(BUILD)/gradcheck $(BUILD)/test/theory/agree
	test/theory/run $(BUILD)

-include $(AGREE_SOURCES:%.c=$(BUILD)/%.d)
