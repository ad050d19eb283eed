#include "grader/cli/program.h"
#include "grader/commands/commands.h"

int main(int argc, char **argv) {
    /* In the order that --help lists them. */
    static const command *const commands[] = {
        &grade_command,  &review_command,     &report_command, &override_command, &accept_command,
        &place_command,  &dismiss_command,    &merge_command,  &undo_command,     &feedback_command,
        &export_command, &gradescope_command, &check_command,  &serve_command,    &publish_command,
        &init_command,   &lint_command,       &equiv_command,  &convert_command,  &run_command,
    };
    return (int)program_main((command_list){COUNT_OF(commands), commands}, argc - 1, argv + 1);
}
