/* The scalar fields of each kind of object, described once. Copying, comparing and storing walk
 * these tables, so a new field is one row here. */
#pragma once

#include "model/objects.h"

typedef enum {
    ANT_FIELD_TEXT,    /* const char * */
    ANT_FIELD_INTEGER, /* gint32 */
    ANT_FIELD_FLAG,    /* gboolean */
    ANT_FIELD_ID,      /* AntId */
    ANT_FIELD_CHOICE,  /* an enumeration, stored by name */
} AntFieldKind;

typedef struct {
    const char *name; /* NULL ends a table. Files hold these names: never change one. */
    AntFieldKind kind;
    gsize offset;
    gint32 initial;
    const char *const *choices; /* NULL-terminated, in the enumeration's order */
} AntField;

/* Left out: the id and owner, an element's settings, a link's bends and the parameters. */
const AntField *ant_fields_of_object(AntObjectKind kind);
const AntField *ant_fields_of_pin_setting(void);

/* `record` is the object or pin setting that the field's table describes. */
const char *ant_field_get_text(const AntField *field, gconstpointer record);
void ant_field_set_text(const AntField *field, gpointer record, const char *text);
/* For every kind of field but text. */
gint32 ant_field_get_number(const AntField *field, gconstpointer record);
void ant_field_set_number(const AntField *field, gpointer record, gint32 number);

/* The number of the choice called `name`, or -1. */
gint32 ant_field_find_choice(const AntField *field, const char *name);
