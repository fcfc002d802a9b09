# The Coq library, for the Makefile to include. Only the targets that have `theory` in their names need Coq.

THEORY := $(BUILD)/theory
THEORY_SOURCES := $(addprefix theory/,$(filter %.v,$(shell cat theory/_CoqProject)))

# Coq does not look in /usr/local, so with that prefix the library goes among Coq's own. With any
# other it goes in PREFIX/share/coq, which users name in COQPATH.
COQ_OWN = $(if $(filter /usr/local,$(PREFIX)),$(shell coqc -where 2>/dev/null))
THEORY_HOME = $(DESTDIR)$(if $(COQ_OWN),$(COQ_OWN)/user-contrib,$(PREFIX)/share/coq)/Gradcheck

.PHONY: theory install-theory uninstall-theory

$(THEORY)/%.v: theory/%.v
	@mkdir -p $(@D)
	@cp $< $@

$(THEORY)/Makefile: theory/_CoqProject | $(THEORY_SOURCES:%=$(BUILD)/%)
	@command -v coq_makefile >/dev/null || { echo "Coq is missing (scripts/bootstrap theory installs it)" >&2; exit 1; }
	cp $< $(@D)
	cd $(@D) && coq_makefile -f _CoqProject -o Makefile

theory: $(THEORY_SOURCES:%=$(BUILD)/%) $(THEORY)/Makefile
	$(MAKE) --no-print-directory -C $(THEORY) DESTDIR= VERBOSE=

install-theory: theory
	rm -f "$(THEORY_HOME)"/*.v "$(THEORY_HOME)"/*.vo
	umask 022; mkdir -p "$(THEORY_HOME)"
	cp $(THEORY_SOURCES) $(THEORY_SOURCES:%=$(BUILD)/%o) "$(THEORY_HOME)"
	chmod 644 "$(THEORY_HOME)"/*.v "$(THEORY_HOME)"/*.vo

uninstall-theory:
	rm -f "$(THEORY_HOME)"/*.v "$(THEORY_HOME)"/*.vo
	rmdir "$(THEORY_HOME)" 2>/dev/null || :

# Whoever has built the library has Coq, and gets the library too.
install: $(if $(wildcard $(THEORY)/Claims.vo),install-theory)
uninstall: uninstall-theory
