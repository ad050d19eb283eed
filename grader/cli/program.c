#include "grader/cli/program.h"

#include <signal.h>
#include <string.h>

#include "grader/cli/arguments.h"
#include "grader/present/json.h"
#include "grader/support/escape.h"
#include "grader/support/spelling.h"
#include "grader/support/status_line.h"
#include "grader/support/version.h"

static void print_trouble(context *cx, const trouble *error, const command *chosen) {
    const place_prefix prefix = place_prefix_of(error->at);
    text out = text_start(cx);
    text_add(&out, "fsmgrade: ");
    escape_terminal(&out, error->file);
    text_addf(&out, "%s%s", error->file[0] == '\0' ? "" : ": ", prefix.text);
    escape_terminal(&out, error->message);
    text_add_char(&out, '\n');
    if (strcmp(error->code, "usage") == 0) {
        text_addf(&out, "Try: fsmgrade %s%s--help\n", chosen == NULL ? "" : chosen->name,
                  chosen == NULL ? "" : " ");
    }
    fputs(out.failed ? "fsmgrade: out of memory\n" : out.data, stderr);
}

static void report_trouble(trouble error, const command *chosen, bool json) {
    context cx;
    context_init(&cx, &answer_limits);
    if (!json || ferror(stdout)) {
        print_trouble(&cx, &error, chosen);
    } else if (json_print(&cx, json_from_trouble(&cx, &error)) != OUTCOME_OK) {
        fputs("{\"error\": {\"code\": \"out-of-memory\", \"message\": \"out of memory\", "
              "\"file\": null, \"line\": null, \"column\": null}}\n",
              stdout);
        print_trouble(&cx, &error, chosen);
    }
    context_release(&cx);
}

static outcome run_chosen(context *cx, const command *chosen, int count, char **arguments,
                          exit_status *status) {
    context_init(cx, chosen->limits);
    parsed_arguments parsed;
    TRY(parse_arguments(cx, chosen, count, arguments, &parsed));
    if (parsed.help) {
        text out = text_start(cx);
        help_add_command(&out, chosen);
        return text_flush(&out, stdout);
    }
    context_set_limits(cx, &parsed.allowed);
    status_line_watch();
    const outcome ran = chosen->run(cx, &parsed.call);
    status_line_make_way(stdout);
    *status = parsed.call.status;
    /* What was refused after an allocation failed may have been refused because of it. */
    return ran != OUTCOME_OK && arena_of(cx)->exhausted ? out_of_memory(cx) : ran;
}

static const command *command_named(command_list commands, const char *name) {
    for (size_t i = 0; i < commands.count; i++) {
        if (strcmp(commands.items[i]->name, name) == 0) {
            return commands.items[i];
        }
    }
    return NULL;
}

static outcome refuse_command(context *cx, command_list commands, const char *typed) {
    const char **names = NEW(cx, const char *, commands.count);
    if (names == NULL) {
        return out_of_memory(cx);
    }
    for (size_t i = 0; i < commands.count; i++) {
        names[i] = commands.items[i]->name;
    }
    const char *nearest = nearest_name(typed, (fsm_names){(uint32_t)commands.count, names});
    if (nearest != NULL) {
        return REFUSE(cx, "usage", NOWHERE, "unknown command \"%s\"; did you mean \"%s\"?", typed,
                      nearest);
    }
    return REFUSE(cx, "usage", NOWHERE, "unknown command \"%s\"", typed);
}

static outcome run_without_command(context *cx, command_list commands, int count, char **arguments,
                                   exit_status *status) {
    text out = text_start(cx);
    const char *first = count == 0 ? "help" : arguments[0];
    if (strcmp(first, "--version") == 0) {
        text_add(&out, "fsmgrade " FSMGRADE_VERSION "\n");
        return text_flush(&out, stdout);
    }
    if (strcmp(first, "help") != 0 && strcmp(first, "--help") != 0 && strcmp(first, "-h") != 0) {
        return refuse_command(cx, commands, first);
    }
    const command *topic = count > 1 ? command_named(commands, arguments[1]) : NULL;
    if (topic != NULL) {
        help_add_command(&out, topic);
    } else {
        help_add_overview(&out, commands);
    }
    *status = count == 0 ? EXIT_TROUBLE : EXIT_SAME;
    return text_flush(&out, count == 0 ? stderr : stdout);
}

exit_status program_main(command_list commands, int count, char **arguments) {
    /* A closed pipe or a full quota then fails the write, which is reported, and kills nothing. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    context cx;
    context_init(&cx, &answer_limits);
    exit_status status = EXIT_SAME;
    const command *chosen = count == 0 ? NULL : command_named(commands, arguments[0]);
    outcome ran = chosen != NULL ? run_chosen(&cx, chosen, count - 1, arguments + 1, &status)
                                 : run_without_command(&cx, commands, count, arguments, &status);
    if (ran == OUTCOME_OK && (fflush(stdout) != 0 || ferror(stdout))) {
        ran = FAIL(&cx, "write-failed", "cannot write the output");
    }
    context_release(&cx);
    if (ran != OUTCOME_OK) {
        report_trouble(cx.trouble, chosen, asks_for_json(count, arguments));
        return EXIT_TROUBLE;
    }
    return status;
}
