/* gradcheck-verify answers as `gradcheck verify` does, and links only what the manual says. */
#include <string.h>

#include "support/support.h"

static const struct {
    const char *folder, *proof, *left, *right;
} RELEASED[] = {
    {".", "typed", "typed", "dynamic"},
    {".", "even-odd-typed", "even-odd-typed", "even-odd-dynamic"},
    {".", "church-typed", "church-typed", "church-mixed"},
    {".", "casts-left", "casts-left", "casts-right"},
    {"23aa181", "forms", "forms-typed", "forms-dynamic"},
    {"23aa181", "interpreter", "interpreter-typed", "interpreter-dynamic"},
    {"23aa181", "cell", "cell-left", "cell-right"},
    {"23aa181", "retract", "retract-left", "retract-right"},
};

/* The status of both programs. */
static int agreed(const char *arguments) {
    Ran whole = shell("gradcheck verify %s", arguments);
    Ran alone = shell("gradcheck-verify %s", arguments);
    assert_int_equal(alone.status, whole.status);
    assert_int_equal(strncmp(alone.out, "verified", 8) == 0, whole.status == 0);
    if (whole.status == 0)
        assert_string_equal(alone.out, whole.out);
    return alone.status;
}

static void copy_released(size_t i) {
    Ran ran = shell("d=\"$ROOT/test/released/%s\"; cat \"$d/proofs/%s.json\" >p && "
                    "cat \"$d/programs/%s.gtlc\" >m && cat \"$d/programs/%s.gtlc\" >n",
                    RELEASED[i].folder, RELEASED[i].proof, RELEASED[i].left, RELEASED[i].right);
    assert_int_equal(ran.status, 0);
}

TEST(it_agrees_on_the_released_proofs) {
    EACH(i, RELEASED) {
        copy_released(i);
        assert_int_equal(agreed("p m n"), 0);
        assert_int_equal(agreed("p n m"), 1);
        assert_int_equal(agreed("--defer-type-errors p m n"), 0);
        agreed("--core p m n");
    }
    scratch_write("m", "fun x : Nat . let a : ? = x + 1 in let b : ? = a * a in b - a");
    scratch_write("n", "fun x : Nat . let a = x + 1 in let b = a * a in b - a");
    assert_int_equal(agreed("\"$ROOT/test/released/23aa181/proofs/upcast-out.json\" m n"), 0);
}

TEST(it_agrees_on_damaged_proofs) {
    static const char *const EDITS[] = {"$d", "s/r(Nat)/r(Bool)/", "s/\"Var\"/\"ErrBot\"/",
                                        "s/\"id\": 1,/\"id\": 2,/", "/\"id\": 0,/d"};
    EACH(i, RELEASED) {
        copy_released(i);
        EACH(j, EDITS) {
            bool same = shell("sed '%s' p >q; cmp p q", EDITS[j]).status == 0;
            assert_int_equal(agreed("q m n"), same ? 0 : 1);
        }
        size_t length = strlen(scratch_read("p"));
        for (size_t at = length / 7; at < length; at += length / 7) {
            char *text = (char *)text_copy(scratch_read("p"), length);
            text[at] = "0?\" "[at % 4];
            scratch_write("q", text);
            agreed("q m n");
        }
    }
}

TEST(it_agrees_on_bad_input) {
    static const char *const BAD[] = {"",           "p m",        "p m n n",      "--magic p m n",
                                      "absent m n", "p absent n", "p m unparsed", "p m untyped",
                                      "later m n",  "p m n >&-"};
    copy_released(0);
    scratch_write("unparsed", "1 +");
    scratch_write("untyped", "1 + true");
    scratch_write("later", "{\"format\": \"gradcheck-proof\", \"version\": 99}");
    EACH(i, BAD)
        assert_int_equal(agreed(BAD[i]), 2);
    assert_contains(shell("gradcheck-verify p m untyped").err, "untyped:1:5: error: ");
    assert_int_equal(agreed("--defer-type-errors p m untyped"), 1);
    agreed("--core --defer-type-errors p m n");
}

/* A module is linked if the program defines one of its global symbols. Those of api/ are left out,
 * since its collector has the same symbols as Boehm's, and those of playground/, which is not built
 * natively. */
static const char LINKED[] =
    "build=$(dirname \"$(command -v gradcheck-verify)\")\n"
    "defined() { nm -gP \"$1\" | awk '$2 ~ /^[TDRBS]$/ && $1 !~ /^(_?main$|__)/ { print $1 }'; }\n"
    "defined \"$build/gradcheck-verify\" >symbols\n"
    "for file in $(cd \"$ROOT\" && find src -name '*.c' | grep -Ev '^src/(api|playground)/'); do\n"
    "    if defined \"$build/${file%.c}.o\" | grep -Fxf symbols >/dev/null; then echo $file; fi\n"
    "done | sort";

TEST(it_links_the_trusted_base_and_what_the_manual_lists) {
    Ran linked = shell("%s", LINKED);
    Ran listed = shell("cd \"$ROOT\"; { find src/trusted -name '*.c'; grep -Eo "
                       "'src/(base|system)/[a-z0-9_/]*\\.c' docs/reference/trust.md; } | sort -u");
    assert_string_equal(linked.err, "");
    assert_contains(linked.out, "src/trusted/kernel/precision.c\n");
    scratch_write("linked", linked.out);
    scratch_write("listed", listed.out);
    assert_string_equal(shell("diff listed linked 2>&1").out, "");
}

TESTS(T(it_agrees_on_the_released_proofs), T(it_agrees_on_damaged_proofs),
      T(it_agrees_on_bad_input), T(it_links_the_trusted_base_and_what_the_manual_lists))
