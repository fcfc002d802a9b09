/* Which annotations two files have between them. */
#include "audit/common/lexeme.h"
#include "audit/program/align.h"
#include "audit/program/diff.h"
#include "audit/program/pair.h"
#include "base/random.h"
#include "support/support.h"

static const char *sites_of(Subject subject) {
    Buffer out = {0};
    for (size_t i = 0; i < subject.sites.count; i++)
        putf(&out, "{%s|%s}", span_text(subject.source, subject.sites.items[i].shown),
             subject.sites.items[i].loosened);
    return buffer_text(&out);
}

static void assert_loosest_is(Subject subject, const char *wanted) {
    Buffer loosest = subject_variant(&subject, site_set_all(subject.sites.count));
    Lexemes got = lexemes_of(buffer_text(&loosest));
    if (!lexemes_match(got, 0, lexemes_of(wanted), 0, got.count))
        fail_msg("`%s` is not `%s`", buffer_text(&loosest), wanted);
}

TEST(each_run_of_differing_tokens_is_one_annotation) {
    static const char *const ROWS[][3] = {
        {"int[] a = b", "def a = b", "{int[]|def}"},
        {"void f(List a, int b)", "def f(a,  b)", "{void|def}{List|}{int|}"},
        {"f(a: Dict[str, int], b)", "f(a, b)", "{: Dict[str, int]|}"},
        {"f(Map<K, V> a, Map<K, V> b)", "f(a, b)", "{Map<K, V>|}{Map<K, V>|}"},
        {"Tuple<string,int> t", "Tuple<string,dynamic> t", "{int|dynamic}"},
        {"f(x)", "f((dynamic) x)", "{|(dynamic)}"},
        {"a\r\nint b", "a\nb\n", "{int|}"},
        {"", "", ""},
    };
    EACH(i, ROWS) {
        Subject subject = subject_from_differences(source_of(ROWS[i][0]), source_of(ROWS[i][1]));
        assert_string_equal(sites_of(subject), ROWS[i][2]);
        assert_loosest_is(subject, ROWS[i][1]);
    }
}

static const char *random_tokens(Random *random) {
    static const char *const TOKENS[] = {"a ", "b ", "é ", "(", ")", ",", "\n"};
    Buffer out = {0};
    for (uint32_t count = random_below(random, 14); count > 0; count--)
        put(&out, RANDOM_ITEM(random, TOKENS));
    return buffer_text(&out);
}

TEST(loosening_every_difference_gives_the_second_file) {
    Random random = {1};
    for (int i = 0; i < 5000; i++) {
        const char *left = random_tokens(&random);
        const char *right = random_tokens(&random);
        assert_loosest_is(subject_from_differences(source_of(left), source_of(right)), right);
    }
}

/* Backquotes mark what a lister would list. */
static Subject listed(const char *marked) {
    Subject subject = {0};
    Buffer text = {0};
    for (Span span = {0, 0}; *marked; marked++) {
        if (*marked != '`') {
            put_char(&text, *marked);
        } else if (span.start == 0) {
            span.start = (uint32_t)text.length;
        } else {
            span.end = (uint32_t)text.length;
            VEC_PUSH(&subject.sites, (AuditSite){{span, "Any"}, span, "Any"});
            span.start = 0;
        }
    }
    subject.source = source_of(buffer_text(&text));
    return subject;
}

static Subject aligned(const char *const *row) {
    Subject precise = listed(row[0]);
    Subject loose = listed(row[1]);
    return subject_from_alignment(&precise, &loose);
}

TEST(listed_annotations_are_matched_with_what_the_other_file_has) {
    static const char *const ROWS[][3] = {
        {"def f(a: `Dict[str, int]`, b) -> `int`: 0", "def f(a, b): 0", "{Dict[str, int]|}{int|}"},
        {"def f(a: `int`) -> `int`:\n x", "def f(a: typing.Any) -> `int`:\n x", "{int|typing.Any}"},
        {"def f() -> `int`:\n x\n y", "def f():\n x\n y", "{int|}"},
        {"def f() -> `int`:\n x: `int` = 1", "def f():\n x = 1", "{int|}{int|}"},
        {"a: `List[int]` = []", "a: `List[Any]` = []", "{List[int]|List[Any]}"},
        {"f(`?int` $a, `int` ...$b): `int` {", "f($a, mixed ...$b) {", "{?int|}{int|mixed}{int|}"},
    };
    EACH(i, ROWS) {
        assert_string_equal(sites_of(aligned(ROWS[i])), ROWS[i][2]);
        assert_loosest_is(aligned(ROWS[i]), listed(ROWS[i][1]).source->text);
    }
}

static void align_row(void *row) {
    aligned(row);
}

TEST(any_other_difference_is_an_error) {
    static const char *const ROWS[][3] = {
        {"f(a: `int`)", "f(a, b)", "1:9:"},
        {"f(a: `int`)", "f(a=3)", "1:9:"},
        {"f(a)", "f(a: `int`)", "1:4:"},
        {"a: `int` = 'x y'", "a = 'x  y'", "1:13:"},
        {"if a:\n  b: `int` = 1\n  c", "if a:\n  b = 1\nc", "3:3:"},
        {"a: `int` = 1", "a = 1; b", "1:11:"},
    };
    EACH(i, ROWS)
        assert_contains(complaint(align_row, ROWS[i]), ROWS[i][2]);
}

/* As `listed`, with the letter before each `: ` as the key. */
static Listing keyed(const char *marked) {
    Subject subject = listed(marked);
    Listing listing = {.source = subject.source};
    for (size_t i = 0; i < subject.sites.count; i++) {
        Span type = subject.sites.items[i].shown;
        ListedSite site = {.place = subject.sites.items[i],
                           .key = span_text(subject.source, (Span){type.start - 3, type.start - 2}),
                           .removal = {{type.start - 2, type.end}, ""}};
        site.declares = site.key[0] >= 'x';
        VEC_PUSH(&listing.sites, site);
    }
    VEC_PUSH(&listing.bare, "z");
    return listing;
}

TEST(with_keys_every_other_edit_stays) {
    static const char *const ROWS[][3] = {
        {"f(a: `int`, b: `str`): 2", "# doc\nf(b: `str`, a): 1", "f(a, b: str): 2"},
        {"f(a: `int`, b: `L[ T ]`): 2", "f(a: `float`, b: `L[T]`): 1", "f(a: float, b: L[T]): 2"},
        {"f(a: `list`)", "from t import List\nf(a: `List`)", "f(a: Any)"},
        {"import L\nf(a: `list`) 2", "import L\nf(a: `L`) 1", "import L\nf(a: L) 2"},
        {"c y: `int` = 1; z: `int` = 2", "c z = 2", "c y: Any = 1; z = 2"},
    };
    EACH(i, ROWS) {
        Listing after = keyed(ROWS[i][0]);
        Listing before = keyed(ROWS[i][1]);
        assert_loosest_is(subject_from_listings(&after, &before), ROWS[i][2]);
    }
}

TEST(an_edit_is_never_blamed_half_made) {
    static const char *const ROWS[][4] = {
        {"sum=1\necho $sum", "total=1\necho $total", "unchanged", "0"},
        {"g() { echo 1; }\ng", "f() { echo 1; }\nf", "unchanged", "0"},
        {"echo $((2 * 3))", "echo $((3 * 2))", "unchanged", "0"},
        {"b=1.5\nas <Int> $b", "a=1.5\nas <Any> $a", "changed", "1"},
        {"as <Int> 1.5\nas <Int> 2.5", "as <Num> 1.5\nas <Num> 2.5", "changed", "2"},
    };
    shell("sed '/annotations:/d' $ROOT/test/audit/toy.yaml >t.yaml; cp $ROOT/test/audit/toy.sh .");
    EACH(i, ROWS) {
        scratch_write("a.toy", ROWS[i][0]);
        scratch_write("b.toy", ROWS[i][1]);
        Ran ran = shell("gradcheck audit --json --impl t.yaml a.toy b.toy");
        size_t count = json_array_size(json_at(ran, "findings"));
        assert_string_equal(field(ran, "verdict"), ROWS[i][2]);
        assert_string_equal(text_format("%zu", count), ROWS[i][3]);
        for (size_t j = 0; j < count; j++)
            assert_string_equal(field(ran, text_format("findings.%zu.annotations.0.type", j)),
                                "Int");
    }
}

TESTS(T(with_keys_every_other_edit_stays), T(an_edit_is_never_blamed_half_made),
      T(each_run_of_differing_tokens_is_one_annotation),
      T(loosening_every_difference_gives_the_second_file),
      T(listed_annotations_are_matched_with_what_the_other_file_has),
      T(any_other_difference_is_an_error))
