/* Adapters that extend others, and the paths in the shipped folder that released adapters call. */
#include "adapter/read/adapter.h"
#include "adapter/render/listing.h"
#include "adapter/run/run.h"
#include "base/random.h"
#include "support/support.h"

#define RUN "run: {command: 'echo 1', value: (.+)}\n"

static const Adapter *loaded(const char *text) {
    scratch_write("heir.yaml", text);
    return adapter_load(scratch_path("heir.yaml"));
}

static void load(void *text) {
    loaded(text);
}

TEST(mappings_merge_and_anything_else_is_replaced) {
    scratch_write("base.yaml", RUN "needs: {a: one, b: two, c: three}\nrefuses: {x: y}\n");
    const Adapter *adapter = loaded("extends: base.yaml\nrun: {timeout: 3}\nrefuses: !remove\n"
                                    "needs:\n  a: other\n  b: !remove\n  d: four\n");
    assert_string_equal(adapter->command, "echo 1");
    assert_int_equal(adapter->milliseconds, 3000);
    assert_null(adapter->refuses);
    assert_int_equal(adapter->needs->entries.count, 3);
    assert_string_equal(yaml_get(adapter->needs, "a")->text, "other");
    assert_null(yaml_get(adapter->needs, "b"));
}

/* Writes a file that sets, removes or leaves each key, and does the same to `wanted`. */
static void write_link(Random *random, int link, const char **wanted, int keys) {
    Buffer text = {0};
    put(&text, link == 0 ? RUN : text_format("extends: %d.yaml\n", link - 1));
    put(&text, "needs:\n  always: there\n");
    for (int key = 0; key < keys; key++) {
        uint64_t action = random_below(random, 3);
        if (action == 0) {
            wanted[key] = text_format("from%d", link);
            putf(&text, "  k%d: %s\n", key, wanted[key]);
        } else if (action == 1 && wanted[key]) {
            wanted[key] = NULL;
            putf(&text, "  k%d: !remove\n", key);
        }
    }
    scratch_write(text_format("%d.yaml", link), buffer_text(&text));
}

TEST(the_last_word_in_a_chain_wins) {
    enum { KEYS = 5, LINKS = 4 };
    for (uint64_t seed = 0; seed < 50; seed++) {
        Random random = random_stream(17, seed);
        const char *wanted[KEYS] = {0};
        for (int link = 0; link < LINKS; link++)
            write_link(&random, link, wanted, KEYS);
        const Adapter *adapter = loaded("extends: 3.yaml");
        for (int key = 0; key < KEYS; key++) {
            const YamlNode *node = yaml_get(adapter->needs, text_format("k%d", key));
            assert_string_equal(node ? node->text : "none", wanted[key] ? wanted[key] : "none");
        }
    }
}

TEST(a_slip_is_reported_in_the_file_that_has_it) {
    static const char *const CASES[][3] = {
        {"\nextends: absent.yaml", "", "heir.yaml:2:10: error: there is no file absent.yaml"},
        {"extends: nonesuch", "", "heir.yaml:1:10: error: there is no adapter `nonesuch`"},
        {"extends: .", "", "heir.yaml:1:10: error: there is no file"},
        {"extends: [a, b]", "", "heir.yaml:1:10: error: expected text"},
        {"extends: ./heir.yaml", "", "heir.yaml:1:10: error: this makes a circle"},
        {"extends: base.yaml", "\nextends: heir.yaml",
         "base.yaml:2:10: error: this makes a circle"},
        {"extends: base.yaml", "words", "base.yaml:1:1: error: expected the keys"},
        {"extends: base.yaml", RUN "rnu: 1", "base.yaml:2:1: error: unknown key"},
        {"extends: base.yaml\n" RUN, "run: {timeout: x}", "base.yaml:1:16: error: expected a pos"},
        {"extends: base.yaml\nneeds: !remove", RUN, "heir.yaml:2:8: error: there is no inherited"},
        {"extends: base.yaml\nrun: !remove x", RUN, "heir.yaml:2:6: error: nothing may follow"},
        {"extends: php\nsyntax: {pieces: {open: x}}", "", "heir.yaml:2:19: error: `file` does not"},
        {"extends: php\nsyntax: {pieces: {A: x}}", "", "heir.yaml:2:19: error: a piece is named"},
    };
    EACH(i, CASES) {
        scratch_write("heir.yaml", CASES[i][0]);
        scratch_write("base.yaml", CASES[i][1]);
        Ran ran = shell("gradcheck run --impl heir.yaml -e 1");
        assert_int_equal(ran.status, 2);
        assert_contains(ran.err, CASES[i][2]);
    }
}

TEST(a_chain_has_a_limit) {
    for (int link = 0; link < 40; link++)
        scratch_write(text_format("%d.yaml", link), text_format("extends: %d.yaml", link + 1));
    assert_contains(complaint(load, "extends: 0.yaml"), "past the limit of 32 files");
}

TEST(dir_is_the_folder_of_the_file_that_wrote_the_command) {
    shell("mkdir \"it's {file}\" && echo theirs >\"it's {file}/word\" && echo ours >word");
    scratch_write("it's {file}/base.yaml", "run: {command: 'cat {dir}/word', value: (.+)}\n"
                                           "needs: {a: 'cat {dir}/word'}\n"
                                           "audit: {run: 'cat {dir}/word', error: '{dir}'}\n");
    const Adapter *adapter = loaded("extends: it's {file}/base.yaml\n"
                                    "run: {build: 'grep ours {dir}/word'}");
    assert_string_equal(adapter_run(adapter, "1")->detail, "theirs");
    assert_string_equal(shell("%s", yaml_get(adapter->needs, "a")->text).out, "theirs\n");
    assert_string_equal(shell("%s", yaml_get(adapter->audit, "run")->text).out, "theirs\n");
    assert_string_equal(yaml_get(adapter->audit, "error")->text, "{dir}");
}

TEST(a_piece_changes_part_of_the_file) {
    const char *file = render_file(adapter_load("scripts/adapters/php-strict.yaml"), NULL, 0);
    assert_contains(file, "<?php\ndeclare(strict_types=1);\n\nset_error_handler(");
    scratch_write("heir.yaml",
                  "extends: php-strict\nrun: {command: 'cat {file}', value: '^<(.*)'}\n"
                  "syntax: {file: '<{programs}'}");
    assert_contains(shell("gradcheck run --impl heir.yaml -e 7").out, "fn() => (7)");
}

TEST(an_output_does_not_replace_a_parent) {
    static const char *const NAMES[] = {"base.yaml", "base.yml", "base.json"};
    static const char *const FLAGS[] = {"proof", "html", "latex"};
    static const char PARENT[] = "{\"run\": {\"command\": \"cat {file}\", \"value\": \"(.+)\"}}";
    EACH(n, NAMES) {
        scratch_write(NAMES[n], PARENT);
        scratch_write("heir.yaml", text_format("extends: %s", NAMES[n]));
        EACH(f, FLAGS) {
            Ran ran =
                shell("gradcheck check --impl heir.yaml -e 1 -e 1 --%s %s", FLAGS[f], NAMES[n]);
            assert_contains(ran.err, "not be overwritten");
            assert_string_equal(scratch_read(NAMES[n]), PARENT);
        }
    }
}

TEST(every_script_that_an_adapter_names_is_shipped) {
    Ran ran = shell("cd \"$ROOT/scripts/adapters\" && "
                    "grep -oh '{dir}/[a-z_./-]*' *.yaml ../../test/released/23aa181/adapters/*.yaml"
                    " | cut -d / -f 2- | sort -u | xargs ls");
    assert_int_equal(ran.status, 0);
    assert_contains(ran.out, "\npython_build.py\n");
}

TEST(bootstrap_finds_inherited_needs) {
    shell("mkdir -p s/adapters/sub bin && cp \"$ROOT/scripts/bootstrap\" s/ && for tool in awk cat "
          "dirname sort tr; do ln -s \"$(command -v $tool)\" bin/; done");
    scratch_write("s/adapters/sub/c.yaml", "needs:\n  one: x\n  two: x\n");
    scratch_write("s/adapters/b.yaml", "extends: sub/c.yaml\nneeds:\n  two: !remove\n");
    scratch_write("s/adapters/a.yaml", "extends: b\nneeds:\n  three: x\n");
    assert_contains(shell("PATH=$PWD/bin s/bootstrap a").err, "likes of: one three \n");
}

TESTS(T(mappings_merge_and_anything_else_is_replaced), T(the_last_word_in_a_chain_wins),
      T(a_slip_is_reported_in_the_file_that_has_it), T(a_chain_has_a_limit),
      T(dir_is_the_folder_of_the_file_that_wrote_the_command), T(a_piece_changes_part_of_the_file),
      T(an_output_does_not_replace_a_parent), T(every_script_that_an_adapter_names_is_shipped),
      T(bootstrap_finds_inherited_needs))
