/* A pumping station with setpoints of every kind, and a real controller to drive with `antares`.
 *
 *     count, twin       retained DINT; both go up by one in each cycle
 *     hours             retained INT, initially 0
 *     gain              retained REAL, initially 1.5
 *     total             retained ULINT; span is a TIME and plain an INT, neither retained
 *     guard1.limit      an attribute, initially 5; guard2 is another instance
 *
 * Slot 3 has an analog input module. */
#pragma once

#include "model/project.h"
#include "tests/support/daemon.h"
#include "tests/support/program.h"

AntProject *station_build(int version);
/* Saves it and frees it. */
void station_save(AntProject *project, const char *path);

typedef struct {
    Daemon *daemon; /* on the folder `state` */
    Outcome *last;
} Station;

/* A case that starts in a scratch folder with station1.xml and station2.xml, its two versions. */
void station_test_add(const char *path, void (*test)(Station *station, gconstpointer unused));

/* Kills the controller and starts one on `folder`. */
void station_cut_power(Station *station, const char *folder);
/* These run `antares --target URL COMMAND`. The first asserts success and returns the output, which
 * holds until the next command. */
const char *station_ask(Station *station, const char *command);
void station_assert_prints(Station *station, const char *command, const char *part);
void station_assert_fails(Station *station, const char *command, int status, const char *words);
/* Whether jq finds `filter` true of what the command prints. */
gboolean station_json_has(Station *station, const char *command, const char *filter);

GBytes *file_read(const char *path);
void file_write(const char *path, gconstpointer data, gsize size);
void file_flip_middle_byte(const char *path);
