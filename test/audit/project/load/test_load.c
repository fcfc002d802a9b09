/* Choosing a project's files and root, reading git, and comments. */
#include "audit/project/load/comments.h"
#include "audit/project/load/defaults.h"
#include "audit/project/load/files.h"
#include "audit/project/load/git.h"
#include "support/support.h"
#include "system/path.h"

#define COMMIT "git add -A && git -c user.name=test -c user.email=test@example.org commit -qm step"

static Texts one(const char *text) {
    Texts texts = {0};
    if (text)
        VEC_PUSH(&texts, text);
    return texts;
}

static const char *at(const char *name) {
    return path_resolved(scratch_path(name));
}

static const char *chosen(const char *root, const char *operand, const char *glob) {
    Texts paths = choose_files((FileChoice){one(at(operand)), one(glob), one("x"), at(root)});
    Buffer out = {0};
    for (size_t i = 0; i < paths.count; i++)
        putf(&out, "%s%s", i ? " " : "", path_within(at(root), paths.items[i]));
    return buffer_text(&out);
}

TEST(dependencies_ignored_files_and_outward_links_are_left_out) {
    Ran made = shell("mkdir -p a/src/vendor a/src/env a/src/gen a/src/.old a/lib away && cd a && "
                     "git init -q && printf 'gen/\\n*.gen.x\\n' > .gitignore && cd src && "
                     "touch a.x b.y c.gen.x vendor/v.x env/pyvenv.cfg env/e.x gen/g.x .old/o.x "
                     "../lib/l.x ../../away/w.x && mkfifo pipe.x && ln -s a.x twin.x && "
                     "ln -s .. up && ln -s ../lib lib && ln -s ../../away away && "
                     "ln -s nowhere gone.x && ln -s vendor/v.x borrowed.x");
    assert_int_equal(made.status, 0);
    assert_string_equal(chosen("a", "a/src", NULL), "lib/l.x src/a.x");
    assert_string_equal(chosen("a", "a/src/vendor", NULL), "src/vendor/v.x");
    assert_string_equal(chosen("a", "a/src/gen", NULL), "src/gen/g.x");
}

TEST(a_glob_matches_the_end_of_a_path) {
    static const char *const ROWS[][2] = {
        {"old", "src/a.x src/bold.x"},
        {"src/old/", "src/a.x src/bold.x"},
        {"*old*", "src/a.x"},
        {"src/**/a.x", "src/bold.x"},
        {"old/*.x", "src/a.x src/bold.x"},
        {"*globbed*", "src/a.x src/bold.x src/old/a.x"},
    };
    shell("mkdir -p globbed/src/old && cd globbed/src && touch a.x bold.x old/a.x");
    EACH(i, ROWS) {
        assert_string_equal(chosen("globbed", "globbed/src", ROWS[i][0]), ROWS[i][1]);
    }
    assert_string_equal(chosen("globbed", "globbed/src/old/a.x", "old"), "");
}

TEST(the_root_is_the_nearest_marked_folder_within_the_repository) {
    shell("mkdir -p r/part/src r/other/.git r/other/src && touch r/mark r/part/mark");
    assert_string_equal(default_root(one(at("r/part/src")), one("mark")), at("r/part"));
    assert_null(marked_root(one(at("r/other/src")), one("mark")));
    assert_string_equal(default_root(one(at("r/other/src")), one("mark")), at("r/other"));
}

TEST(a_revision_knows_edited_renamed_and_new_files_and_writes_nothing) {
    const char *sums = "find g/.git -type f | sort | xargs cksum";
    Ran made =
        shell("mkdir -p g/in && cd g && git init -q && seq 20 > old && echo 1 > in/same && "
              "echo 2 > 'in/e d' && " COMMIT " && git branch base && git checkout -q base && "
              "echo later > in/same && " COMMIT " && git checkout -q - && "
              "git mv old in/moved && echo 3 > 'in/e d' && touch in/new");
    assert_int_equal(made.status, 0);
    const char *untouched = shell("%s", sums).out;
    const Revision *revision = revision_open(at("g/in"), "base");
    Buffer before = {0};
    assert_int_equal(revision_change(revision, "new", &before), FILE_NEW);
    assert_int_equal(revision_change(revision, "e d", &before), FILE_EDITED);
    assert_string_equal(buffer_text(&before), "2\n");
    assert_int_equal(revision_change(revision, "moved", &before), FILE_EDITED);
    assert_contains(buffer_text(&before), "19\n20\n");
    if (revision_change(revision, "same", &before) != FILE_SAME)
        assert_string_equal(buffer_text(&before), "1\n");
    assert_string_equal(shell("%s", sums).out, untouched);
}

/* Each capital letter is an annotation. */
static const char *accepted_in(const char *text) {
    Listing listing = {.source = source_of(text)};
    for (uint32_t i = 0; text[i]; i++)
        if (text[i] >= 'A' && text[i] <= 'Z')
            VEC_PUSH(&listing.sites, (ListedSite){.place.shown = {i, i + 1}});
    Set accepted = accepted_by_comments(&listing);
    Buffer out = {0};
    for (uint32_t i = 0; text[i]; i++)
        if (set_has(&accepted, i, i + 1))
            put_char(&out, text[i]);
    return buffer_text(&out);
}

TEST(a_comment_accepts_the_annotations_that_it_stands_by) {
    static const char *const ROWS[][2] = {
        {"a: A\nb: B  # gradcheck: ignore\nc: C", "B"},
        {"f(a: A) -> B:  # noqa # gradcheck: ignore, on purpose\r\nc: C", "AB"},
        {"a: A\n// gradcheck: ignore\n\n#[pure]\n@cached\nb: B\nc: C", "B"},
        {"/**\n * gradcheck: ignore\n */\nf(A $a)\ng(B $b)", "A"},
        {"f(A $a, /* gradcheck: ignore */ B $b): C", "B"},
        {"f(A $a /* gradcheck: ignore */, B $b): C", "A"},
        {"a = 1  # gradcheck: ignore\nb: B", ""},
        {"# gradcheck: ignore\na = 1\nb: B", ""},
        {"a: A = '# gradcheck: ignore'", ""},
        {"a: A  # gradcheck: ignored", ""},
    };
    EACH(i, ROWS) {
        assert_string_equal(accepted_in(ROWS[i][0]), ROWS[i][1]);
    }
}

TESTS(T(dependencies_ignored_files_and_outward_links_are_left_out),
      T(a_glob_matches_the_end_of_a_path),
      T(the_root_is_the_nearest_marked_folder_within_the_repository),
      T(a_revision_knows_edited_renamed_and_new_files_and_writes_nothing),
      T(a_comment_accepts_the_annotations_that_it_stands_by))
