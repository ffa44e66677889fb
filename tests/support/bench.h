/* Compiles a project and runs it on virtual time, with values given and checked by name. */
#pragma once

#include "compiler/compiler.h"
#include "controller/machine.h"

typedef struct {
    AntCompilation *compilation;
    AntMachine *machine;
    guint64 cycle;
} Bench;

/* Fails the test, showing the diagnostics, unless the project compiles. */
Bench *bench_new(const AntProject *project);
void bench_free(Bench *bench);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bench, bench_free)

void bench_run(Bench *bench, guint cycles);
AntHandle bench_find(const Bench *bench, const char *name);
void bench_write(Bench *bench, const char *name, const char *value);
void bench_force(Bench *bench, const char *name, const char *value);
void bench_release(Bench *bench, const char *name);

/* The values of the names, which spaces separate, in the same form: "1 0 2.5". */
char *bench_read(const Bench *bench, const char *names);
/* Runs `cycles` cycles, and gives the value after each: "6 7 8 9". */
char *bench_trace(Bench *bench, const char *name, guint cycles);

#define assert_text(expression, expected)                                                          \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autofree char *obtained = (expression);                                                  \
        g_assert_cmpstr(obtained, ==, (expected));                                                 \
    }                                                                                              \
    G_STMT_END
