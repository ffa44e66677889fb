#include "model/replace.h"

#include <string.h>

#include <glib/gi18n-lib.h>

#include "model/edits.h"
#include "model/error.h"
#include "model/link-rules.h"
#include "model/tags.h"

/* A common part is sought within this many characters, which bounds the search. */
#define LONGEST_SAMPLE 64
#define MOST_SAMPLES 200
#define SHORTEST_PARTIAL_SUGGESTION 2

static GRegex *compile_pattern(const char *pattern)
{
    g_autoptr(GString) expression = g_string_new(NULL);
    for (const char *at = pattern; *at != '\0'; at = g_utf8_next_char(at)) {
        g_autofree char *escaped = g_regex_escape_string(at, (gint)(g_utf8_next_char(at) - at));
        g_string_append(expression, *at == '*' ? "(.*)" : *at == '?' ? "(.)" : escaped);
    }
    return *pattern == '\0' ? NULL
                            : g_regex_new(expression->str, G_REGEX_CASELESS | G_REGEX_DOTALL,
                                          G_REGEX_MATCH_NOTEMPTY, NULL);
}

static gboolean append_replacement(const GMatchInfo *match, GString *result, gpointer replacement)
{
    int group = 0;
    for (const char *at = replacement; *at != '\0'; at++) {
        g_autofree char *matched =
            *at == '*' || *at == '?' ? g_match_info_fetch(match, ++group) : NULL;
        if (matched != NULL) {
            g_string_append(result, matched);
        } else {
            g_string_append_c(result, *at);
        }
    }
    return FALSE;
}

/* NULL when the text stays as it is. */
static char *rewrite(const GRegex *pattern, const AntReplacement *replacement, const char *text)
{
    g_autofree char *result =
        pattern == NULL ? NULL
                        : g_regex_replace_eval(pattern, text, -1, 0, 0, append_replacement,
                                               (gpointer)replacement->replacement, NULL);
    return result == NULL || g_str_equal(result, text) ? NULL : g_steal_pointer(&result);
}

/* The selection's tags, each once, or its elements that have a comment. */
static GPtrArray *list_subjects(const AntProject *project, const AntReplacement *replacement)
{
    GPtrArray *subjects = g_ptr_array_new();
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(AntTagUse));
    for (guint i = 0; i < replacement->count; i++) {
        const AntElement *element = ant_project_get_element(project, replacement->ids[i]);
        if (element != NULL && replacement->target == ANT_REPLACE_TAGS) {
            ant_element_append_tag_uses(element, uses);
        } else if (element != NULL && *element->comment != '\0') {
            g_ptr_array_add(subjects, (gpointer)element);
        }
    }
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < uses->len; i++) {
        const AntTag *tag = ant_project_get_tag(project, g_array_index(uses, AntTagUse, i).tag);
        if (g_hash_table_add(seen, (gpointer)tag)) {
            g_ptr_array_add(subjects, (gpointer)tag);
        }
    }
    return subjects;
}

static const char *get_text(const AntObject *subject)
{
    return subject->kind == ANT_OBJECT_TAG ? ((const AntTag *)subject)->name
                                           : ((const AntElement *)subject)->comment;
}

static void count_parts(GHashTable *counts, const char *text)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    glong length = MIN(g_utf8_strlen(text, -1), LONGEST_SAMPLE);
    for (glong start = 0; start < length; start++) {
        for (glong end = start + 1; end <= length; end++) {
            char *part = g_utf8_substring(text, start, end);
            guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, part));
            if (!g_hash_table_contains(seen, part)) {
                g_hash_table_insert(counts, g_strdup(part), GUINT_TO_POINTER(count + 1));
            }
            g_hash_table_add(seen, part);
        }
    }
}

char *ant_replacement_suggest_pattern(const AntProject *project, const AntReplacement *replacement)
{
    g_autoptr(GPtrArray) subjects = list_subjects(project, replacement);
    g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    guint samples = MIN(subjects->len, MOST_SAMPLES);
    for (guint i = 0; i < samples; i++) {
        count_parts(counts, get_text(subjects->pdata[i]));
    }
    const char *best = "";
    guint best_score = 0;
    GHashTableIter parts;
    gpointer part = NULL;
    gpointer value = NULL;
    g_hash_table_iter_init(&parts, counts);
    while (g_hash_table_iter_next(&parts, &part, &value)) {
        guint count = GPOINTER_TO_UINT(value);
        guint length = g_utf8_strlen(part, -1);
        /* A single character that all share is mostly chance, so it comes last. */
        guint score = length < SHORTEST_PARTIAL_SUGGESTION ? count == samples
                      : 2 * count > samples                ? count * LONGEST_SAMPLE + length
                                                           : 0;
        if (score > best_score || (score > 0 && score == best_score && strcmp(part, best) < 0)) {
            best = part;
            best_score = score;
        }
    }
    return g_strdup(best);
}

static void clear_replaced(gpointer data)
{
    AntReplaced *replaced = data;
    g_free(replaced->before);
    g_free(replaced->after);
}

static AntId get_diagram(const AntProject *project, const AntReplacement *replacement)
{
    const AntObject *first =
        replacement->count > 0 ? ant_project_get(project, *replacement->ids) : NULL;
    return first != NULL ? first->owner : ANT_NO_ID;
}

GArray *ant_replacement_preview(const AntProject *project, const AntReplacement *replacement)
{
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(AntReplaced));
    g_array_set_clear_func(changes, clear_replaced);
    g_autoptr(GRegex) pattern = compile_pattern(replacement->pattern);
    g_autoptr(GPtrArray) subjects = list_subjects(project, replacement);
    AntId diagram = get_diagram(project, replacement);
    for (guint i = 0; i < subjects->len; i++) {
        const char *before = get_text(subjects->pdata[i]);
        AntReplaced replaced = {.after = rewrite(pattern, replacement, before)};
        if (replaced.after != NULL) {
            replaced.before = g_strdup(before);
            replaced.makes_tag = replacement->target == ANT_REPLACE_TAGS &&
                                 ant_project_resolve_tag(project, diagram, replaced.after) == NULL;
            g_array_append_val(changes, replaced);
        }
    }
    return changes;
}

typedef struct {
    AntProject *project;
    const AntReplacement *replacement;
    GRegex *pattern;
    int count;
} Run;

static AntId add_like(const Run *run, const AntTag *old, const char *name, GError **error)
{
    g_autoptr(AntTag) tag = ant_object_copy(old);
    g_autofree char *comment = rewrite(run->pattern, run->replacement, old->comment);
    tag->object.id = ANT_NO_ID;
    ant_text_set(&tag->name, name);
    ant_text_set(&tag->comment, comment != NULL ? comment : old->comment);
    ant_text_set(&tag->location, "");
    AntBuffer buffer = ANT_BUFFER_INTERNAL;
    tag->address = ant_tag_get_buffer(tag, &buffer)
                       ? ant_project_find_free_address(run->project, buffer)
                       : ANT_NO_ADDRESS;
    return ant_edit_put_tag(run->project, tag, error);
}

static gboolean rebind(Run *run, AntId diagram, AntBinding *binding, AntSide side, GError **error)
{
    const AntTag *old = ant_project_get_tag(run->project, binding->tag);
    g_autofree char *name = old == NULL ? NULL : rewrite(run->pattern, run->replacement, old->name);
    if (name == NULL) {
        return TRUE;
    }
    const AntTag *tag = ant_project_resolve_tag(run->project, diagram, name);
    if (tag != NULL && tag->type != old->type && tag->type != ANT_TYPE_NONE &&
        old->type != ANT_TYPE_NONE) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("“%s” is %s, and cannot stand in for “%s”, which is %s"), tag->name,
                        ant_type_get_name(tag->type), old->name, ant_type_get_name(old->type));
    }
    binding->tag = tag != NULL ? tag->object.id : add_like(run, old, name, error);
    run->count++;
    return binding->tag != ANT_NO_ID && ant_binding_check_use(run->project, binding, side, error);
}

static gboolean replace_in_element(Run *run, const AntElement *old, GError **error)
{
    g_autoptr(AntElement) element = ant_object_copy(old);
    AntId diagram = element->object.owner;
    if (run->replacement->target == ANT_REPLACE_TEXT) {
        g_autofree char *comment = rewrite(run->pattern, run->replacement, old->comment);
        run->count += comment != NULL;
        ant_text_set(&element->comment, comment != NULL ? comment : old->comment);
        return ant_edit_put_element(run->project, element, error) != ANT_NO_ID;
    }
    AntSide side = element->kind == ANT_ELEMENT_OUTPUT_CONTACT ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT;
    if (!rebind(run, diagram, &element->binding, side, error)) {
        return FALSE;
    }
    for (guint i = 0; i < ant_element_count_settings(element); i++) {
        AntPinSetting *setting = &g_array_index(element->settings, AntPinSetting, i);
        if (!rebind(run, diagram, &setting->binding, setting->side, error)) {
            return FALSE;
        }
    }
    return ant_edit_put_element(run->project, element, error) != ANT_NO_ID;
}

int ant_edit_replace(AntProject *project, const AntReplacement *replacement, GError **error)
{
    g_autoptr(GRegex) pattern = compile_pattern(replacement->pattern);
    Run run = {project, replacement, pattern};
    gboolean is_done = TRUE;
    ant_project_begin(project, _("Replace"));
    for (guint i = 0; i < replacement->count && is_done; i++) {
        const AntElement *element = ant_project_get_element(project, replacement->ids[i]);
        is_done = element == NULL || replace_in_element(&run, element, error);
    }
    return ant_project_finish(project, is_done) ? run.count : -1;
}
