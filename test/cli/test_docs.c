/* The manual must say what the program does. */
#include "base/limits.h"
#include "support/support.h"
#include "system/file.h"

/* `scripts/test` needs no other language, so a command for PHP runs only if DOCS_PHP is set. */
static bool can_run(const char *page, const char *command) {
    bool needs_php = strstr(command, "--impl php") || strstr(command, "corpus/cafe") ||
                     text_equal(page, "docs/guides/audit.md");
    return !needs_php || getenv("DOCS_PHP");
}

/* Writes each block that follows "Save this as `NAME`:" to the file NAME. */
static void save_files(const char *text) {
    static const char CUE[] = "Save this as `";
    for (const char *at = text; (at = strstr(at, CUE));) {
        at += strlen(CUE);
        const char *fence = strstr(at, "\n```");
        assert_non_null(fence);
        const char *body = strchr(fence + 1, '\n') + 1;
        const char *end = strstr(body, "```");
        assert_non_null(end);
        shell("printf %%s %s > %s", text_shell_word(text_copy(body, (size_t)(end - body))),
              text_copy(at, strcspn(at, "`")));
    }
}

/* Follows a page from an empty folder: runs each line that starts with `$ `, and compares the lines
 * after it. Returns how many commands ran. */
static int check_transcripts(const char *path) {
    const char *text = file_read(path, MAX_FILE_BYTES)->text;
    shell("rm -rf ./*; ln -s $ROOT/corpus corpus");
    save_files(text);
    int commands = 0;
    for (const char *at = text; (at = strstr(at, "\n$ "));) {
        const char *output = strchr(at + 1, '\n');
        const char *next = strstr(output, "\n$ ");
        const char *end = strstr(output, "\n```");
        assert_non_null(end);
        if (next && next < end)
            end = next;
        const char *command = text_copy(at + 3, (size_t)(output - at - 3));
        at = end;
        if (!can_run(path, command))
            continue;
        assert_string_equal(shell("%s", command).out,
                            text_copy(output + 1, (size_t)(end - output)));
        commands++;
    }
    return commands;
}

TEST(the_commands_that_are_shown_give_the_output_that_is_shown) {
    int commands = check_transcripts("README.md");
    assert_true(commands >= 5);
    const char *pages = shell("cd $ROOT; find docs -name '*.md'").out;
    for (const char *end; (end = strchr(pages, '\n')); pages = end + 1)
        commands += check_transcripts(text_copy(pages, (size_t)(end - pages)));
    assert_true(commands >= 35);
}

TEST(each_flag_is_in_the_help_the_manual_and_the_manual_page) {
    Ran missing = shell(
        "flags=$(sed -n 's/.*_FLAG(\"\\([a-z-]*\\)\".*/--\\1/p' "
        "$ROOT/src/cli/options.c); echo $flags | wc -w >&2; "
        "for c in check run step sim test fuzz audit elab; do gradcheck $c --help; done > help; tr "
        "-d '\\\\' < $ROOT/docs/gradcheck.1 > man; "
        "for flag in $flags; do grep -L -e $flag help man $ROOT/docs/reference/commands.md | "
        "sed \"s/$/ lacks $flag/\"; done");
    assert_string_equal(missing.out, "");
    assert_string_not_equal(missing.err, "0\n");
}

/* An anchor is a heading in lower case, with `-` for a space and no other punctuation. */
TEST(each_link_resolves_and_the_readme_lists_each_page) {
    Ran broken = shell(
        "cd $ROOT; export LC_ALL=C; for page in README.md corpus/README.md "
        "$(find docs -name '*.md'); do "
        "case $page in docs/*) grep -qF \"]($page)\" README.md || echo $page;; esac; "
        "grep -oE '[]][(][^): ]+[)]' $page | tr -d ']()' | while IFS='#' read -r path anchor; do "
        "file=${path:+$(dirname $page)/$path}; file=${file:-$page}; echo $file >&2; "
        "[ -e $file ] || echo $page: $path; [ -z \"$anchor\" ] || "
        "sed -n 's/^##* //p' $file | tr 'A-Z ' a-z- | tr -cd 'a-z0-9_\\n-' | "
        "grep -qxF -e $anchor || echo $page: $path $anchor; done; done");
    assert_string_equal(broken.out, "");
    assert_contains(broken.err, "docs/reference/commands.md");
}

/* The keys of the objects that map names to counts are data, so those objects are left out. */
TEST(each_json_key_is_in_the_manual) {
    Ran missing = shell(
        "g() { gradcheck \"$@\" --json; }; m='fun x : Nat . 0'; n='fun x . 0'; "
        "{ g -e \"$m\" -e \"$n\" --derivation --proof p.json; g verify p.json -e \"$m\" -e \"$n\"; "
        "g -e 'fun x : Nat . (x : ?) + 1' -e 'fun x : Nat . x + 1' --extensional; "
        "g run --trace -e '((fun x . x) : ?) 1 2'; g compare -e 1; g step -e 'ref 1'; g elab -e 1; "
        "g run -e '('; "
        "g sync -e 1 -e 1; g sim -e 1 -e 2; g prec inj_nat inj_nat; g eq -e 1 -e 1; "
        "g test $ROOT/corpus/examples.claims; g lattice -e \"$m\"; "
        "g fuzz --semantics coercive --law graduality; } | "
        "sed -E 's/(\"(laws|exercised|[a-z]*_outcomes|rules|[a-z]*casts)\":) [{][^}]*[}]/\\1/g' | "
        "grep -oE '\"[a-z_]+\":' | tr -d : | sort -u | while read -r key; do echo $key >&2; "
        "grep -qF $key $ROOT/docs/reference/commands.md || echo $key; done");
    assert_string_equal(missing.out, "");
    assert_contains(missing.err, "\"counterexamples\"");
}

/* The text of a table's row between its n-th bar and the next, without spaces or backquotes. */
static const char *cell(const char *row, int n) {
    for (; n > 0; n--)
        row = strchr(row, '|') + 1;
    row += strspn(row, " `");
    return text_copy(row, strcspn(row, " `|\n"));
}

TEST(the_table_of_laws_says_what_the_fuzzer_finds) {
    static const char *const WORD_FOR_STATUS[] = {"holds", "fails", "-"};
    const char *manual = file_read("docs/reference/casts.md", MAX_FILE_BYTES)->text;
    const char *laws = strstr(manual, "| semantics | `static`");
    assert_non_null(laws);
    for (const Semantics *const *semantics = ALL_SEMANTICS; *semantics; semantics++) {
        const char *row = strstr(laws, text_format("| `%s` |", (*semantics)->name));
        assert_non_null(row);
        for (int column = 2; cell(laws, column)[0]; column++) {
            Ran ran = shell(
                "gradcheck fuzz --semantics %s --law %s --features all --count 2000 --probes 10",
                (*semantics)->name, cell(laws, column));
            assert_in_range(ran.status, 0, 2);
            if (ran.status == 2)
                assert_contains(ran.err, "there is no law");
            assert_string_equal(cell(row, column), WORD_FOR_STATUS[ran.status]);
        }
    }
}

TESTS(T(the_table_of_laws_says_what_the_fuzzer_finds),
      T(the_commands_that_are_shown_give_the_output_that_is_shown),
      T(each_link_resolves_and_the_readme_lists_each_page), T(each_json_key_is_in_the_manual),
      T(each_flag_is_in_the_help_the_manual_and_the_manual_page))
