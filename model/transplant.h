/* Copies drawings from one project into another, or into itself, with the tags and composites that
 * they need. Pasting and libraries share it. The caller opens the edit, and rolls it back when a
 * function fails. */
#pragma once

#include "model/project.h"

typedef struct AntTransplant AntTransplant;

/* Gives the target's composite for one of the source's; ANT_NO_ID after setting the error. */
typedef AntId (*AntCompositeFinder)(AntTransplant *transplant, const AntDiagram *composite,
                                    GError **error);

struct AntTransplant {
    AntProject *target;
    const AntProject *source;
    AntCompositeFinder find_composite;
    gconstpointer user_data;
    GPtrArray *notes; /* gains lines that tell what had to change; may be NULL */
    GHashTable *ids;  /* the source's to the target's; an entry made beforehand is kept */
    guint depth;
};

void ant_transplant_init(AntTransplant *transplant, AntProject *target, const AntProject *source,
                         AntCompositeFinder find_composite, GPtrArray *notes);
void ant_transplant_clear(AntTransplant *transplant);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AntTransplant, ant_transplant_clear)

void ant_transplant_map(AntTransplant *transplant, AntId from, AntId to);
void ant_transplant_note(AntTransplant *transplant, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Copies the elements and links of `from` onto `to`, shifted. Tags are found by name, or made.
 * `added`, if not NULL, gains the new ids. */
gboolean ant_transplant_drawing(AntTransplant *transplant, AntId from, AntId to, AntPoint shift,
                                GArray *added, GError **error);

/* Adds `header`, which it takes over, under a free name, with the contents of `composite`. */
AntId ant_transplant_composite(AntTransplant *transplant, const AntDiagram *composite,
                               AntDiagram *header, GError **error);
