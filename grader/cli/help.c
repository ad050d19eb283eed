#include "grader/cli/help.h"

#include <inttypes.h>
#include <string.h>

#include "grader/cli/arguments.h"
#include "grader/cli/limit_flags.h"

enum { HELP_COLUMN = 26 };

void help_add_overview(text *out, command_list commands) {
    text_add(out, "Usage: fsmgrade COMMAND [ARGUMENTS]\n\n"
                  "Grades automata and grammar homework, and shows why a wrong answer is wrong.\n\n"
                  "Commands:\n");
    for (size_t i = 0; i < commands.count; i++) {
        text_addf(out, "  %-11s %s\n", commands.items[i]->name, commands.items[i]->summary);
    }
    text_add(out, "\nExamples:\n"
                  "  fsmgrade grade hw1.yaml submissions.zip\n"
                  "  fsmgrade check hw1.yaml p1.csv\n\n"
                  "Exit status: 0 same or done, 1 different, 2 error.\n"
                  "See fsmgrade COMMAND --help for a command, and fsmgrade --version.\n");
}

static void add_option(text *out, const option *shown) {
    const size_t start = out->length;
    text_add(out, "  ");
    if (shown->letter != 0) {
        text_addf(out, "-%c, ", shown->letter);
    }
    text_addf(out, "--%s", shown->name);
    if (shown->value != NULL) {
        text_addf(out, " %s", shown->value);
    }
    const int width = (int)(out->length - start);
    if (width + 2 > HELP_COLUMN) {
        text_addf(out, "\n%*s%s", HELP_COLUMN, "", shown->help);
    } else {
        text_addf(out, "%*s%s", HELP_COLUMN - width, "", shown->help);
    }
}

static void add_limits(text *out, limits defaults, size_t count) {
    const uint64_t mebibyte = UINT64_C(1) << 20;
    for (size_t i = 0; i < count; i++) {
        const uint64_t limit = *limit_for_flag(&defaults, i);
        add_option(out, &limit_flags[i]);
        if (limit % mebibyte == 0) {
            text_addf(out, " (%" PRIu64 "MiB)\n", limit / mebibyte);
        } else {
            text_addf(out, " (%" PRIu64 ")\n", limit);
        }
    }
}

static void add_indented(text *out, const char *lines) {
    while (*lines != '\0') {
        lines += strspn(lines, " ");
        const size_t length = strcspn(lines, "\n");
        text_addf(out, "  %.*s\n", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

void help_add_command(text *out, const command *chosen) {
    text_addf(out, "Usage: fsmgrade %s%s%s [OPTIONS]\n\n%s\nOptions:\n", chosen->name,
              chosen->operands[0] == '\0' ? "" : " ", chosen->operands, chosen->description);
    for (size_t i = 0; i < chosen->option_count + COMMON_OPTION_COUNT; i++) {
        add_option(out, i < chosen->option_count ? &chosen->options[i]
                                                 : &common_options[i - chosen->option_count]);
        text_add_char(out, '\n');
    }
    if (chosen->shows != SHOWS_NO_LIMITS) {
        text_add(out, "\nLimits:\n");
        add_limits(out, *chosen->limits,
                   chosen->shows == SHOWS_ALL_LIMITS ? LIMIT_FLAG_COUNT : ANSWER_LIMIT_FLAG_COUNT);
    }
    text_add(out, "\nExamples:\n");
    add_indented(out, chosen->examples);
}
