#include "grader/present/graphviz.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { MOST_PROCESSES = 8, LEAST_GRAPHS_A_PROCESS = 20, PIECE_BYTES = 32 * 1024 };

/* One `dot` and its share of the graphs. */
typedef struct {
    pid_t child;
    /* Negative if it never started, or has no more to say. */
    int socket;
    size_t first;
    size_t count;
    text input;
    size_t sent;
    text output;
} process;

/* Gives 0 or an errno. One socket is both the child's input and its output. */
static int spawn_dot(int socket, pid_t *child) {
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0) {
        return error;
    }
    char program[] = "dot";
    char format[] = "-Tsvg";
    char *const arguments[] = {program, format, NULL};
    error = posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
    if (error == 0) {
        error = posix_spawn_file_actions_adddup2(&actions, socket, STDOUT_FILENO);
    }
    if (error == 0) {
        error = posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    }
    if (error == 0) {
        error = posix_spawnp(child, program, &actions, NULL, arguments, environ);
    }
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static outcome start(context *cx, process *dot) {
    int ends[2];
    if (dot->input.failed) {
        return out_of_memory(cx);
    }
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
        return FAIL(cx, "system", "cannot talk to Graphviz: %s", strerror(errno));
    }
    const bool prepared =
        fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[0], F_SETFL, O_NONBLOCK) == 0;
    const int error = prepared ? spawn_dot(ends[1], &dot->child) : errno;
    close(ends[1]);
    if (error != 0) {
        close(ends[0]);
        dot->child = 0;
        return error == ENOMEM ? out_of_memory(cx) : OUTCOME_OK;
    }
    dot->socket = ends[0];
    return OUTCOME_OK;
}

static void hang_up(process *dot) {
    if (dot->socket >= 0) {
        close(dot->socket);
        dot->socket = -1;
    }
}

static bool may_try_again(void) {
    return errno == EAGAIN || errno == EINTR;
}

static void send_more(process *dot) {
    const ssize_t sent =
        send(dot->socket, dot->input.data + dot->sent, dot->input.length - dot->sent, MSG_NOSIGNAL);
    if (sent >= 0) {
        dot->sent += (size_t)sent;
    } else if (!may_try_again()) {
        dot->sent = dot->input.length;
    }
    if (dot->sent == dot->input.length) {
        shutdown(dot->socket, SHUT_WR);
    }
}

static void receive_more(process *dot) {
    char piece[PIECE_BYTES];
    const ssize_t received = read(dot->socket, piece, sizeof piece);
    if (received > 0) {
        text_add_bytes(&dot->output, piece, (size_t)received);
    } else if (received == 0 || !may_try_again()) {
        hang_up(dot);
    }
}

/* `dot` answers each graph as it comes, so writing and reading must take turns. */
static outcome converse(context *cx, process *dots, size_t count) {
    for (;;) {
        struct pollfd waits[MOST_PROCESSES];
        bool any_running = false;
        for (size_t i = 0; i < count; i++) {
            const bool has_more = dots[i].sent < dots[i].input.length;
            waits[i] = (struct pollfd){dots[i].socket, has_more ? POLLIN | POLLOUT : POLLIN, 0};
            any_running |= dots[i].socket >= 0;
        }
        if (!any_running) {
            return OUTCOME_OK;
        }
        if (poll(waits, (nfds_t)count, -1) < 0 && !may_try_again()) {
            return FAIL(cx, "system", "cannot wait for Graphviz: %s", strerror(errno));
        }
        for (size_t i = 0; i < count; i++) {
            if ((waits[i].revents & POLLOUT) != 0) {
                send_more(&dots[i]);
            }
            if ((waits[i].revents & ~POLLOUT) != 0) {
                receive_more(&dots[i]);
            }
        }
    }
}

/* Pictures come in the order of the graphs. If `dot` died, those before that are still good. */
static void split_pictures(const process *dot, const char **pictures) {
    static const char ending[] = "</svg>";
    char *rest = dot->output.data;
    for (size_t i = 0; i < dot->count && rest != NULL; i++) {
        char *begin = strstr(rest, "<svg");
        char *end = begin != NULL ? strstr(begin, ending) : NULL;
        if (end == NULL || end[strlen(ending)] != '\n') {
            return;
        }
        end[strlen(ending)] = '\0';
        pictures[dot->first + i] = begin;
        rest = end + sizeof ending;
    }
}

static size_t process_count(size_t graph_count) {
    const long cores = sysconf(_SC_NPROCESSORS_ONLN);
    const size_t most = cores < 1 ? 1 : cores > MOST_PROCESSES ? MOST_PROCESSES : (size_t)cores;
    const size_t worthwhile = (graph_count + LEAST_GRAPHS_A_PROCESS - 1) / LEAST_GRAPHS_A_PROCESS;
    return worthwhile < most ? worthwhile : most;
}

outcome graphviz_draw(context *cx, const bytes *graphs, size_t count, const char **pictures) {
    process dots[MOST_PROCESSES];
    const size_t wanted = process_count(count);
    size_t started = 0;
    outcome ended = OUTCOME_OK;
    for (; started < wanted && ended == OUTCOME_OK; started++) {
        const size_t first = count * started / wanted;
        const size_t end = count * (started + 1) / wanted;
        dots[started] = (process){0, -1, first, end - first, text_start(cx), 0, text_start(cx)};
        for (size_t i = first; i < end; i++) {
            text_add_bytes(&dots[started].input, graphs[i].data, graphs[i].length);
            pictures[i] = NULL;
        }
        ended = start(cx, &dots[started]);
    }
    if (ended == OUTCOME_OK) {
        ended = converse(cx, dots, started);
    }
    for (size_t i = 0; i < started; i++) {
        hang_up(&dots[i]);
        while (dots[i].child != 0 && waitpid(dots[i].child, NULL, 0) < 0 && errno == EINTR) {
        }
        if (dots[i].output.failed) {
            ended = out_of_memory(cx);
        }
        split_pictures(&dots[i], pictures);
    }
    return ended;
}
