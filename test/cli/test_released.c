/* The promises made to users of each release. test/released/ holds files that they accepted and
 * the answers that they gave; this build must give them too, and may only add keys. */
#include <glob.h>

#include "adapter/read/adapter.h"
#include "base/limits.h"
#include "support/support.h"
#include "system/file.h"

/* A later build may shrink a counterexample further. Its law, index and replay command stay. */
static bool depends_on_shrinking(const char *path) {
    static const char *const keys[] = {"left", "right", "reason", "context", "rendered"};
    EACH(i, keys) {
        if (strcmp(path, text_format(".json.counterexamples.%s", keys[i])) == 0)
            return true;
    }
    return false;
}

/* The path of the first part of `then` that `now` does not keep, or NULL. Paths omit indices. */
static const char *first_change(json_t *then, json_t *now, const char *path) {
    if (!now)
        return path;
    if (depends_on_shrinking(path))
        return NULL;
    if (json_is_object(then) && json_is_object(now)) {
        const char *key;
        json_t *value;
        json_object_foreach(then, key, value) {
            const char *inner = text_format("%s.%s", path, key);
            const char *change = first_change(value, json_object_get(now, key), inner);
            if (change)
                return change;
        }
        return NULL;
    }
    if (json_is_array(then) && json_is_array(now)) {
        if (json_array_size(then) != json_array_size(now))
            return path;
        for (size_t i = 0; i < json_array_size(then); i++) {
            const char *change =
                first_change(json_array_get(then, i), json_array_get(now, i), path);
            if (change)
                return change;
        }
        return NULL;
    }
    return json_equal(then, now) ? NULL : path;
}

static json_t *lines_of(const char *text) {
    json_t *lines = json_array();
    while (*text) {
        size_t length = strcspn(text, "\n");
        json_array_append_new(lines, json_stringn(text, length));
        text += length + (text[length] == '\n');
    }
    return lines;
}

/* Runs a stored answer's command again, and says how its answer has changed, if it has. */
static bool is_kept(json_t *then) {
    const char *command = json_string_value(json_object_get(then, "command"));
    Ran ran = shell("cd released && PATH=$PWD/bin:$PATH && %s", command);
    json_t *now = json_pack("{s:s, s:i, s:o, s:o*}", "command", command, "status", ran.status,
                            "lines", lines_of(ran.out), "json", json_loads(ran.out, 0, NULL));
    const char *change = first_change(then, now, "");
    if (change)
        print_error("%s changed in: %s\n%.1000s%.500s\n", change, command, ran.out, ran.err);
    return !change;
}

static void check_answers(const char *path) {
    assert_int_equal(shell("rm -rf released && cp -R \"$ROOT/test/released\" .").status, 0);
    json_t *answers = json_load_file(path, 0, NULL);
    assert_true(json_array_size(answers) > 0);
    size_t changed = 0;
    for (size_t i = 0; i < json_array_size(answers); i++)
        changed += !is_kept(json_array_get(answers, i));
    assert_int_equal(changed, 0);
}

TEST(only_new_keys_are_no_change) {
    static const char *const then = "{\"a\": [{\"b\": 1}], \"c\": null}";
    static const char *const rows[][2] = {
        {"{\"a\": [{\"b\": 1, \"new\": 2}], \"c\": null, \"new\": 3}", "none"},
        {"{\"a\": [{\"b\": 2}], \"c\": null}", ".a.b"},
        {"{\"a\": [{\"b\": 1}, 2], \"c\": null}", ".a"},
        {"{\"a\": [{\"b\": 1}], \"c\": {}}", ".c"},
        {"{\"a\": [{\"b\": 1}]}", ".c"},
    };
    EACH(i, rows) {
        json_t *now = json_loads(rows[i][0], 0, NULL);
        const char *change = first_change(json_loads(then, 0, NULL), now, "");
        assert_string_equal(change ? change : "none", rows[i][1]);
    }
}

TEST(programs_mean_the_same) {
    check_answers("test/released/answers/programs.json");
}

TEST(proofs_still_verify) {
    check_answers("test/released/answers/proofs.json");
    check_answers("test/released/23aa181/answers/proofs.json");
}

TEST(commands_answer_the_same) {
    check_answers("test/released/answers/commands.json");
    check_answers("test/released/23aa181/answers/commands.json");
}

TEST(replays_give_the_same_claims) {
    check_answers("test/released/answers/replays.json");
    check_answers("test/released/23aa181/answers/replays.json");
}

TEST(adapters_are_given_the_same_programs) {
    check_answers("test/released/answers/adapters.json");
    check_answers("test/released/23aa181/answers/adapters.json");
}

TEST(stored_adapters_still_open) {
    glob_t found;
    assert_int_equal(glob("test/released/23aa181/adapters/*.yaml", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++)
        assert_non_null(adapter_read(file_read(found.gl_pathv[i], MAX_FILE_BYTES))->syntax);
    globfree(&found);
}

TEST(audits_find_the_same_annotations) {
    check_answers("test/released/23aa181/answers/audits.json");
}

/* The Makefile builds each client beside the command, from the stored source and header. */
static void check_client(const char *folder) {
    Ran ran = shell("$(dirname $(command -v gradcheck))/test/%s/client >out && "
                    "diff \"$ROOT/test/%s/answers/client.txt\" out",
                    folder, folder);
    assert_string_equal(ran.out, "");
    assert_int_equal(ran.status, 0);
}

TEST(the_clients_print_the_same) {
    check_client("released");
    check_client("released/23aa181");
}

TESTS(T(only_new_keys_are_no_change), T(programs_mean_the_same), T(proofs_still_verify),
      T(commands_answer_the_same), T(replays_give_the_same_claims),
      T(adapters_are_given_the_same_programs), T(stored_adapters_still_open),
      T(audits_find_the_same_annotations), T(the_clients_print_the_same))
