/* Prints facts about a controller as `key: value` lines, or as the members of one JSON object. */
#pragma once

#include "app/json.h"
#include "service/status.h"

/* It starts zeroed, but for `is_json`. */
typedef struct {
    gboolean is_json;
    AntJson json;
} AntFactSheet;

/* `sheet` is an AntFactSheet. */
void ant_fact_sheet_put(AntFact fact, gpointer sheet);
void ant_fact_sheet_put_text(AntFactSheet *sheet, const char *key, const char *text);
/* After at least one fact. */
void ant_fact_sheet_finish(AntFactSheet *sheet);
