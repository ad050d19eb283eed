/* Every subcommand. Each is defined in the file of its name. */
#ifndef GRADER_COMMANDS_COMMANDS_H
#define GRADER_COMMANDS_COMMANDS_H

#include "grader/cli/command.h"

extern const command grade_command;
extern const command report_command;
extern const command review_command;
extern const command override_command;
extern const command accept_command;
extern const command place_command;
extern const command dismiss_command;
extern const command merge_command;
extern const command undo_command;
extern const command feedback_command;
extern const command export_command;
extern const command gradescope_command;
extern const command check_command;
extern const command serve_command;
extern const command publish_command;
extern const command init_command;
extern const command lint_command;
extern const command equiv_command;
extern const command convert_command;
extern const command run_command;

#endif
