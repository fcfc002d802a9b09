#include "cli/audit/program.h"
#include "cli/audit/project.h"

Exit command_audit(const Options *options) {
    AuditTarget target = audit_target(options);
    adapter_require_tools(target.adapter);
    if (target.is_project)
        return audit_project(options, &target);
    return audit_program(options, target.adapter);
}

const Help AUDIT_HELP = {
    .summary = "  gradcheck audit PATH...      find the annotations that change a real project\n",
    .text = "Usage: gradcheck audit PATH...\n"
            "       gradcheck audit --impl NAME FILE [LOOSER]\n"
            "Runs a project's tests, or one program, with and without its annotations, and finds\n"
            "those that matter. With two files, the annotations are the places where they differ.\n"
            "\n"
            "  --impl NAME|FILE.yaml  the adapter (default: php or python, by the files)\n"
            "  --root DIR             the folder to copy (default: the project's, or one file)\n"
            "  --run COMMAND          run this in the copy; it may write JUnit XML to {junit}\n"
            "  --count N              variants to sample (default: 30 for a program, else none)\n"
            "  --time SECONDS         stop after this long\n"
            "  --seed N               for the sample of variants (default 1)\n"
            "  --jobs N               variants to run at once (default: one for each core)\n"
            "  --deny-new-errors      exit 1 if an annotation only adds a type error\n"
            "  --out DIR              save each finding's files, with and without it\n"
            "  --junit FILE           also write JUnit XML\n"
            "\n"
            "For a project, or one file of it:\n"
            "  --exclude GLOB         leave out these files or folders; may be repeated\n"
            "  --diff REV             only annotations added or changed since this git revision\n"
            "  --ignore REGEX         do not compare these lines of output; may be repeated\n"
            "  --timeout SECONDS      give up on one run of the tests after this long\n"
            "  --no-values            show none of the program's values\n"
            "  --fail-on LIST         exit 1 for these statuses: converted,violated,unreached\n"
            "  --baseline FILE        accept what this file records; write it if it is missing\n"
            "  --patch FILE           write the suggested types, for git apply\n"
            "  --sarif FILE           write SARIF, for code review\n"
            "  --html FILE            write a page of the sources, coloured by status\n"
            "\n"
            "Examples:\n"
            "  gradcheck audit src/\n"
            "  gradcheck audit --impl mypyc pkg/\n"
            "  gradcheck audit --diff origin/main src/\n"
            "  gradcheck audit --impl groovy after.groovy before.groovy\n",
};
