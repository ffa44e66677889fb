/* One FBD body while it is imported. read-drawing.c makes its elements, read-links.c joins them.
 * Private to this folder. */
#pragma once

#include "model/plcopen/reader.h"
#include "model/signature.h"

/* One object of the file's drawing. Its elements stay out of the project until all is read. */
typedef struct {
    const AntXmlNode *node;
    guint64 local_id;
    AntElement *element;     /* NULL when it stands for nothing, as an empty variable box does */
    AntElement *reading;     /* the input contact of an inOutVariable, once something reads it */
    AntSignature *signature; /* blocks of a known type */
} AntItem;

typedef struct {
    AntImporter *reader;
    const AntUnit *unit;
    AntId diagram;
    GPtrArray *items;        /* AntItem, in the order of the file */
    GHashTable *items_by_id; /* by a pointer to the localId */
    GHashTable *instances;   /* the folded names of the blocks */
    GHashTable *connectors;  /* a folded name to the id of its named link */
} AntSheet;

/* The text of an <expression> as a binding. */
gboolean ant_sheet_read_binding(AntSheet *sheet, const AntXmlNode *expression, AntBinding *binding,
                                GError **error);

/* Reads the item's pins: their modifiers, their bindings and the links that end on them. */
gboolean ant_sheet_read_pins(AntSheet *sheet, AntItem *item, GError **error);

/* Reads the links in the body's addData, which the standard cannot express. */
gboolean ant_sheet_read_loose_links(AntSheet *sheet, const AntXmlNode *body, GError **error);
