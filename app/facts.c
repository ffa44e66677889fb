#include "app/facts.h"

#include <stdio.h>

static gboolean has_text(AntFact fact)
{
    return fact.text != NULL && *fact.text != '\0';
}

static void put_member(AntJson *json, AntFact fact)
{
    if (json->depth == 0) {
        ant_json_begin_object(json, NULL);
    }
    if (fact.kind == ANT_FACT_COUNT) {
        ant_json_put_count(json, fact.key, fact.number);
    } else if (fact.kind == ANT_FACT_FLAG) {
        ant_json_put_flag(json, fact.key, fact.number != 0);
    } else {
        ant_json_put_text(json, fact.key, has_text(fact) ? fact.text : NULL);
    }
}

/* A text stays on its line, whatever it holds. */
static void print_line(AntFact fact)
{
    printf("%s: ", fact.key);
    if (fact.kind == ANT_FACT_COUNT) {
        printf("%" G_GUINT64_FORMAT, fact.number);
    } else if (fact.kind == ANT_FACT_FLAG) {
        fputs(fact.number != 0 ? "yes" : "no", stdout);
    } else {
        for (const char *at = has_text(fact) ? fact.text : "none"; *at != '\0'; at++) {
            putchar(g_ascii_iscntrl(*at) ? ' ' : *at);
        }
    }
    putchar('\n');
}

void ant_fact_sheet_put(AntFact fact, gpointer sheet)
{
    AntFactSheet *own = sheet;
    if (own->is_json) {
        put_member(&own->json, fact);
    } else {
        print_line(fact);
    }
}

void ant_fact_sheet_put_text(AntFactSheet *sheet, const char *key, const char *text)
{
    ant_fact_sheet_put((AntFact){key, ANT_FACT_TEXT, text}, sheet);
}

void ant_fact_sheet_finish(AntFactSheet *sheet)
{
    if (sheet->is_json) {
        ant_json_end_object(&sheet->json);
    }
}
