/* Scratch copies of a project, and their removal. */
#include <sys/wait.h>
#include <unistd.h>

#include "support/support.h"
#include "system/copy.h"
#include "system/folder.h"

/* Copies NAME/project to NAME/copy, and checks that no link leads out. */
static void copy_project(const char *name) {
    const char *top = path_resolved(scratch_path(name));
    folder_copy(text_format("%s/project", top), text_format("%s/copy", top), "/nowhere");
    Ran ran =
        shell("cd %s/copy; find . -type l -exec realpath {} + 2>&1 | grep -v \"^$(pwd -P)\"", name);
    assert_string_equal(ran.out, "");
}

TEST(packages_that_link_to_each_other_are_copied_once) {
    shell("mkdir -p web/project; cd web; for i in $(seq 10); do mkdir p$i; echo $i >p$i/id; "
          "for j in $(seq $i); do ln -s ../p$j p$i/to$j; done; done; ln -s ../p10 p1/back; "
          "ln -s ../p10 project/a; ln -s ../p3/id project/file; ln -s .. project/up");
    copy_project("web");
    assert_string_equal(shell("cd web/copy; find . -type f -exec cat {} + | sort -n | xargs").out,
                        "1 2 3 4 5 6 7 8 9 10\n");
    assert_string_equal(shell("cd web/copy; ls; cat a/to7/to3/id file a/to1/back/id").out,
                        "a\nfile\n3\n3\n10\n");
}

TEST(a_part_that_is_met_before_its_whole_keeps_its_place_in_it) {
    shell("mkdir -p part/project part/lib/bin part/other; cd part; echo 1 >lib/bin/tool; "
          "echo 2 >lib/data; ln -s ../data lib/bin/data; ln -s ../lib/bin project/bin; "
          "ln -s ../other project/other; ln -s ../lib other/lib");
    copy_project("part");
    assert_string_equal(shell("cd part/copy; find . -type f -exec cat {} + | sort").out, "1\n2\n");
    assert_string_equal(shell("cd part/copy; cat bin/../data bin/data other/lib/bin/tool").out,
                        "2\n2\n1\n");
}

/* Permissions do not bind root, so there the child becomes another user. */
TEST(read_only_folders_are_removed_and_links_are_not_followed) {
    enum { OTHER_USER = 65534 };
    shell("mkdir -p own/kept own/gone/a/b; cd own; touch kept/f gone/a/b/f; ln -s ../kept gone/l; "
          "chown -hR %d .; chmod 0 gone/a/b; chmod 555 gone/a gone kept",
          OTHER_USER);
    const char *own = scratch_path("own");
    pid_t child = fork();
    if (child == 0) {
        if (chdir(own) != 0 || (geteuid() == 0 && setuid(OTHER_USER) != 0))
            _exit(1);
        folder_remove("gone");
        _exit(0);
    }
    waitpid(child, NULL, 0);
    assert_string_equal(shell("find own; find own -perm 555; chmod 755 own/kept").out,
                        "own\nown/kept\nown/kept/f\nown/kept\n");
}

/* Root runs it as another user, from a copy of the program that this user can reach. */
TEST(an_audit_leaves_no_read_only_scratch) {
    scratch_write("ro/a.toy", "mkdir -p d/e; chmod 555 d; as <Int> 1\n");
    const char *as = geteuid() == 0 ? "setpriv --reuid 65534 --regid 65534 --clear-groups" : "";
    Ran ran = shell("chmod 755 .; cd ro; cp $(command -v gradcheck) $ROOT/test/audit/toy.* .; "
                    "mkdir -m 777 tmp; chmod -R a+rX .; "
                    "TMPDIR=$PWD/tmp %s ./gradcheck audit --quiet --impl toy.yaml a.toy && ls tmp",
                    as);
    assert_int_equal(ran.status, 0);
    assert_string_equal(ran.out, "");
}

TESTS(T(an_audit_leaves_no_read_only_scratch), T(packages_that_link_to_each_other_are_copied_once),
      T(a_part_that_is_met_before_its_whole_keeps_its_place_in_it),
      T(read_only_folders_are_removed_and_links_are_not_followed))
