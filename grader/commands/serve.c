#include "grader/cli/announce.h"
#include "grader/cli/machine_file.h"
#include "grader/commands/commands.h"
#include "grader/rubric/encoding.h"
#include "grader/web/self_check.h"

enum { PORT, HOST, ALLOW_HOST, MAX_CONNECTIONS, MAX_IDLE_SECONDS };

static const option options[] = {
    [PORT] = {"port", 'p', "N", "the port (default 8080); 0 picks a free one"},
    [HOST] = {"host", 0, "ADDRESS", "where to listen (default 127.0.0.1)"},
    [ALLOW_HOST] = {"allow-host", 0, "NAMES", "the server's public names, separated by commas"},
    [MAX_CONNECTIONS] = {"max-connections", 0, "N", "connections open at once (default 2000)"},
    [MAX_IDLE_SECONDS] = {"max-idle-seconds", 0, "N",
                          "idle time before one is closed (default 15)"},
};

static outcome announce(context *cx, const char *url, bool loopback, void *data) {
    return announce_address(cx, data, url,
                            loopback ? "Only this computer can reach it."
                                     : "Other computers can reach it too, without a login.");
}

static outcome run(context *cx, invocation *call) {
    uint64_t port = 8080;
    uint64_t connections = 2000;
    uint64_t idle_seconds = 15;
    TRY(option_number(cx, call, PORT, 0, UINT16_MAX, &port));
    TRY(option_number(cx, call, MAX_CONNECTIONS, 1, 100000, &connections));
    TRY(option_number(cx, call, MAX_IDLE_SECONDS, 1, 86400, &idle_seconds));
    rubric assignment;
    TRY(rubric_load(cx, call->operands[0], &assignment));
    TRY(print_note(cx, &assignment.notes, RUBRIC_ENCODING_NOTE));
    const server_options chosen = {
        .host = call->values[HOST] != NULL ? call->values[HOST] : "127.0.0.1",
        .port = (uint16_t)port,
        .allowed_hosts = call->values[ALLOW_HOST] != NULL ? call->values[ALLOW_HOST] : "",
        .max_connections = (unsigned)connections,
        .max_idle_seconds = (unsigned)idle_seconds,
        .ready = announce,
        .ready_data = call,
    };
    return self_check_serve(cx, &assignment, &chosen);
}

const command serve_command = {
    .name = "serve",
    .operands = "RUBRIC",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "serve a page where students check their answers",
    .description =
        "Serves a page on which students write an answer, see its diagram, check it\n"
        "and step through a counterexample. RUBRIC may be a kit. The page gives the\n"
        "verdict of `grade`, shows no more than the rubric's feedback level allows,\n"
        "and never holds the reference. The server stores nothing.\n"
        "\n"
        "Only this computer can reach it unless --host says otherwise. Ctrl-C stops it.\n",
    .examples = "fsmgrade serve hw1.yaml\n"
                "fsmgrade serve hw1.yaml --host 0.0.0.0 --allow-host automata.example.edu\n",
    .options = options,
    .option_count = COUNT_OF(options),
    .limits = &answer_limits,
    .shows = SHOWS_ANSWER_LIMITS,
    .run = run,
};
