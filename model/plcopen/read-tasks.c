/* Imports tasks: which pages run, in what order, and how often. */
#include "model/literal.h"
#include "model/names.h"
#include "model/plcopen/mapping.h"
#include "model/plcopen/reader.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MICROSECONDS_PER_MS 1000

/* The spellings of an interval besides a TIME literal, and how each becomes one. */
static const struct {
    const char *pattern;
    const char *literal;
} interval_forms[] = {
    {"^(\\d+):(\\d+):([\\d.]+)$", "T#\\1h\\2m\\3s"}, /* a time of day, in version 1 */
    {"^PT([\\dHMS.]+)$", "T#\\1"},                   /* XML Schema's duration */
    {"^(\\d[^#]*)$", "T#\\1"},                       /* without the prefix */
};

static char *dup_as_literal(const char *interval)
{
    for (guint i = 0; i < G_N_ELEMENTS(interval_forms) && strchr(interval, '#') == NULL; i++) {
        g_autoptr(GRegex) form = g_regex_new(interval_forms[i].pattern, 0, 0, NULL);
        if (g_regex_match(form, interval, 0, NULL)) {
            return g_regex_replace(form, interval, -1, 0, interval_forms[i].literal, 0, NULL);
        }
    }
    return g_strdup(interval);
}

/* In microseconds; 0 when it cannot be read. */
static gint64 parse_interval(const char *interval)
{
    g_autofree char *stripped = g_strstrip(g_strdup(interval));
    g_autofree char *literal = dup_as_literal(stripped);
    AntValue value = {0};
    return ant_literal_parse(literal, ANT_TYPE_TIME, &value, NULL) ? MAX(value.integer, 0) : 0;
}

/* CODESYS and TwinCAT round the standard attribute, and keep the truth here. */
static const AntXmlNode *find_vendor_settings(const AntXmlNode *task)
{
    const AntXmlNode *data = ant_xml_find(ant_xml_find(task, "addData"), "data");
    while (data != NULL && ant_xml_find(data, "TaskSettings") == NULL) {
        data = ant_xml_find_next(data);
    }
    return ant_xml_find(data, "TaskSettings");
}

static gint64 find_interval(const AntXmlNode *task)
{
    const AntXmlNode *settings = find_vendor_settings(task);
    gint64 interval = 0;
    if (settings != NULL) {
        const char *number = ant_xml_get_or_empty(settings, "Interval");
        const char *unit = strchr(number, '#') ? "" : ant_xml_get(settings, "IntervalUnit");
        g_autofree char *text = g_strconcat(number, unit, NULL);
        interval = parse_interval(text);
    }
    return interval > 0 ? interval : parse_interval(ant_xml_get_or_empty(task, "interval"));
}

static void read_period(AntImporter *reader, const AntXmlNode *task, AntUnit *unit)
{
    AntDiagram *page = unit->diagram;
    const char *task_name = ant_xml_get_or_empty(task, "name");
    if (*ant_xml_get_or_empty(task, "single") != '\0') {
        g_autofree char *obstacle =
            g_strdup_printf(_("an event starts its task “%s”, and pages run by time"), task_name);
        ant_unit_block(unit, task->line, obstacle);
        return;
    }
    gint64 interval = find_interval(task);
    if (interval == 0) {
        ant_importer_note(
            reader, task->line,
            _("%s: the task “%s” has no usable interval (“%s”), so the period is %d ms"),
            page->name, task_name, ant_xml_get_or_empty(task, "interval"), page->period_ms);
        return;
    }
    page->period_ms = (gint32)CLAMP(interval / MICROSECONDS_PER_MS, 1, ANT_MAX_PERIOD_MS);
    if ((gint64)page->period_ms * MICROSECONDS_PER_MS != interval) {
        ant_importer_note(reader, task->line,
                          _("%s: the interval of the task “%s” was changed to %d ms: a period is a "
                            "whole number of ms, from 1 to %d"),
                          page->name, task_name, page->period_ms, ANT_MAX_PERIOD_MS);
    }
}

/* Version 1 says `type`, and CODESYS gives only the instance's name. */
static const char *get_program_name(const AntXmlNode *instance)
{
    const char *name = ant_xml_get_or_empty(instance, "typeName");
    if (*name == '\0') {
        name = ant_xml_get_or_empty(instance, "type");
    }
    return *name != '\0' ? name : ant_xml_get_or_empty(instance, "name");
}

static void run_program(AntImporter *reader, const AntXmlNode *task, const AntXmlNode *instance,
                        AntSequence *sequence)
{
    g_autofree char *key = ant_name_fold(get_program_name(instance));
    AntUnit *unit = g_hash_table_lookup(reader->units_by_name, key);
    if (unit == NULL || unit->diagram->kind != ANT_DIAGRAM_PAGE) {
        ant_importer_note(reader, instance->line,
                          _("a task runs “%s”, which is not a program in this file"),
                          get_program_name(instance));
        return;
    }
    if (unit->run_count++ > 0) {
        ant_unit_block(unit, instance->line, _("it has several instances, and a page has one"));
        return;
    }
    AntDiagram *page = unit->diagram;
    page->position = ant_sequence_get_position(sequence, page->object.id, page->position);
    ant_sequence_advance(sequence, page->object.id, page->position);
    if (task != NULL) {
        read_period(reader, task, unit);
    }
}

static void run_programs(AntImporter *reader, const AntXmlNode *task, const AntXmlNode *parent,
                         AntSequence *sequence)
{
    const AntXmlNode *instance = ant_xml_find(parent, "pouInstance");
    for (; instance != NULL; instance = ant_xml_find_next(instance)) {
        run_program(reader, task, instance, sequence);
    }
}

void ant_importer_read_tasks(AntImporter *reader, const GPtrArray *resources)
{
    AntSequence sequence = {0};
    for (guint i = 0; i < resources->len; i++) {
        const AntXmlNode *resource = resources->pdata[i];
        for (const AntXmlNode *task = ant_xml_find(resource, "task"); task != NULL;
             task = ant_xml_find_next(task)) {
            run_programs(reader, task, task, &sequence);
        }
        run_programs(reader, NULL, resource, &sequence);
    }
    /* Another tool's file that runs nothing is a library, or an export of single units. */
    gboolean tasks_decide = reader->is_ours || sequence.id != ANT_NO_ID;
    for (guint i = 0; i < reader->units->len && tasks_decide; i++) {
        AntUnit *unit = reader->units->pdata[i];
        if (unit->diagram->kind != ANT_DIAGRAM_PAGE) {
            continue;
        }
        unit->diagram->enabled = unit->run_count > 0;
        if (!unit->diagram->enabled && !unit->is_ours && unit->record == NULL) {
            ant_importer_note(reader, unit->node->line,
                              _("%s: no task runs this program, so its page is disabled"),
                              unit->diagram->name);
        }
    }
}
