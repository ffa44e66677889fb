/* What the subcommands of `antares` share: their form, exit codes and way of reporting. */
#pragma once

#include "compiler/compiler.h"
#include "service/client.h"

typedef enum {
    ANT_EXIT_DONE = 0,
    ANT_EXIT_FAILED = 1,
    ANT_EXIT_USAGE = 2,
} AntExit;

typedef struct AntCommand AntCommand;

typedef struct {
    const AntCommand *command;
    const char *target;   /* the URL after --target; NULL for a command that takes none */
    char **arguments;     /* the command's name, then its own arguments */
    const char *key_file; /* after --key, or NULL */
    gboolean takes_over;
} AntInvocation;

struct AntCommand {
    const char *name;    /* NULL ends a list */
    const char *usage;   /* what follows the name */
    const char *summary; /* untranslated */
    gboolean needs_target;
    AntExit (*run)(AntInvocation *invocation);
};

/* "antares compile PROJECT [-o OUT.sc]" */
char *ant_command_dup_synopsis(const AntCommand *command);

/* Takes the options in `entries` (which may be NULL) out of the arguments, and checks that from
 * `fewest` to `most` operands remain, from arguments[1] on. FALSE after printing the usage. */
gboolean ant_command_parse(AntInvocation *invocation, const GOptionEntry *entries, guint fewest,
                           guint most);

/* The same for a command with a target. Returns its client, which shows the progress of long
 * transfers on a terminal, or NULL after wrong usage. */
AntClient *ant_command_connect(AntInvocation *invocation, const GOptionEntry *entries, guint fewest,
                               guint most);

/* Print to standard error and return the exit code. */
AntExit ant_command_refuse_usage(const AntInvocation *invocation, const char *message);
AntExit ant_command_fail(const GError *error);

/* Opens a project and prints the notes of an import. NULL after printing the cause. */
AntProject *ant_command_open_project(const char *path);

void ant_command_print_diagnostics(const char *path, const AntCompilation *compilation);

/* Compiles a project that came from `path`, and prints the diagnostics. NULL after errors. */
AntImage *ant_command_compile(const AntProject *project, const char *path, AntId root);

/* Reads an image, or opens and compiles a project (`pou` alone, unless NULL), and prints the
 * diagnostics. NULL after printing the cause. */
AntImage *ant_command_obtain_image(const char *path, const char *pou);
