#include "grader/cli/announce.h"
#include "grader/commands/commands.h"
#include "grader/store/store.h"
#include "grader/web/review/site.h"

enum { DB, PORT, ASSIGNMENT };
enum { MOST_CONNECTIONS = 100, IDLE_SECONDS = 600 };

static const option options[] = {
    [DB] = {"db", 0, "FILE", "the grades database (default: " DEFAULT_DATABASE ")"},
    [PORT] = {"port", 'p', "N", "the port (default: any free one)"},
    [ASSIGNMENT] = {"assignment", 0, "NAME", "the one to open (default: the one graded last)"},
};

static outcome announce(context *cx, const char *url, bool loopback, void *data) {
    (void)loopback;
    return announce_address(cx, data, url, "It opens students' records, so keep it to yourself.");
}

static outcome run(context *cx, invocation *call) {
    uint64_t port = 0;
    TRY(option_number(cx, call, PORT, 0, UINT16_MAX, &port));
    return review_serve(cx, call->values[DB] != NULL ? call->values[DB] : DEFAULT_DATABASE,
                        call->values[ASSIGNMENT],
                        (server_options){.port = (uint16_t)port,
                                         .max_connections = MOST_CONNECTIONS,
                                         .max_idle_seconds = IDLE_SECONDS,
                                         .ready = announce,
                                         .ready_data = call});
}

const command review_command = {
    .name = "review",
    .operands = "",
    .summary = "work through the review queue in a browser",
    .description = "Serves the class report as a page that saves. It shows each answer beside its\n"
                   "reading and the reference. One key accepts the score, sets another, comments,\n"
                   "corrects the reading or places a stray file. At the end it offers the import\n"
                   "file and the feedback zip.\n"
                   "\n"
                   "Only this computer can reach it, at the address that it prints. Each decision\n"
                   "is saved at once, so Ctrl-C loses nothing.\n",
    .examples = "fsmgrade review\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .run = run,
};
