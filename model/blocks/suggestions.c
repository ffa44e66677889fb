#include "model/blocks/suggestions.h"

#include <string.h>

#include "model/blocks/library.h"

#define MOST_SUGGESTIONS 5
#define LONGEST_COMPARED 31
#define LETTERS_PER_SLIP 4

/* How many letters must be added, dropped, changed or swapped with a neighbour. */
static guint count_slips(const char *typed, const char *meant)
{
    gsize rows = strlen(typed);
    gsize columns = strlen(meant);
    if (rows > LONGEST_COMPARED || columns > LONGEST_COMPARED) {
        return G_MAXUINT;
    }
    guint slips[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (gsize i = 0; i <= rows; i++) {
        for (gsize j = 0; j <= columns; j++) {
            guint best = (guint)(i + j);
            if (i > 0 && j > 0) {
                best = MIN(slips[i - 1][j], slips[i][j - 1]) + 1;
                best = MIN(best, slips[i - 1][j - 1] + (typed[i - 1] != meant[j - 1]));
            }
            if (i > 1 && j > 1 && typed[i - 1] == meant[j - 2] && typed[i - 2] == meant[j - 1]) {
                best = MIN(best, slips[i - 2][j - 2] + 1);
            }
            slips[i][j] = best;
        }
    }
    return slips[rows][columns];
}

/* Keeps in `names` those with the `fewest` slips so far. */
static void consider(GPtrArray *names, guint *fewest, const char *typed, const char *candidate)
{
    guint slips = count_slips(typed, candidate);
    if (slips < *fewest) {
        *fewest = slips;
        g_ptr_array_set_size(names, 0);
    }
    if (slips == *fewest) {
        g_ptr_array_add(names, (gpointer)candidate);
    }
}

static void find_similar(GPtrArray *names, const char *name)
{
    const GPtrArray *entries = ant_library_get_entries();
    g_autofree char *typed = g_ascii_strup(name, (gssize)strcspn(name, "-"));
    guint fewest = MAX((guint)strlen(typed) / LETTERS_PER_SLIP, 1);
    for (guint i = 0; i < entries->len; i++) {
        const AntLibraryEntry *entry = entries->pdata[i];
        consider(names, &fewest, typed, entry->name);
        if (entry->variant == NULL && entry->code != NULL) {
            consider(names, &fewest, typed, entry->code);
        }
    }
}

static void find_by_title(GPtrArray *names, const char *name)
{
    const GPtrArray *entries = ant_library_get_entries();
    for (guint i = 0; i < entries->len; i++) {
        const AntLibraryEntry *entry = entries->pdata[i];
        if (entry->variant == NULL && ant_library_entry_matches(entry, name)) {
            g_ptr_array_add(names, (gpointer)entry->name);
        }
    }
}

char *ant_library_dup_suggestions(const char *name)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    find_similar(names, name);
    if (names->len == 0 && *name != '\0') {
        find_by_title(names, name);
    }
    if (names->len == 0) {
        return NULL;
    }
    g_ptr_array_set_size(names, (gint)MIN(names->len, MOST_SUGGESTIONS));
    g_ptr_array_add(names, NULL);
    return g_strjoinv(", ", (char **)names->pdata);
}
