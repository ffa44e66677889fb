/* What Antares adds to the standard, in addData.
 *
 * The exporter works out the object that the standard part implies, and records only the fields in
 * which the real one differs. The importer reads the standard part and then applies those. A new
 * field therefore needs no code here, and no fact is written twice. */
#pragma once

#include "model/fields.h"
#include "model/plcopen/xml.h"

/* The attributes that are no fields. */
#define ANT_EXTENSION_ID "id"
#define ANT_EXTENSION_CELL "cell"
#define ANT_EXTENSION_CHECKSUM "checksum"

/* An element of our namespace that is not in the tree yet. */
AntXmlNode *ant_extension_new(const AntXmlNode *neighbour, const char *name);
/* Appends the addData that holds `extension`, unless that says nothing. */
void ant_extension_attach(AntXmlNode *parent, AntXmlNode *extension);
/* Our element in the addData of `parent`, or NULL. */
const AntXmlNode *ant_extension_find(const AntXmlNode *parent);

void ant_extension_set_field(AntXmlNode *extension, const AntField *field, gconstpointer record);
/* Returns whether there were any. */
gboolean ant_extension_set_differences(AntXmlNode *extension, const AntField *fields,
                                       gconstpointer actual, gconstpointer implied);
/* A child that describes the whole of `object` but its owner. */
AntXmlNode *ant_extension_add_object(AntXmlNode *parent, const char *name, gconstpointer object);

/* `extension` may be NULL. The error names the attribute but not the place. */
gboolean ant_extension_apply(const AntXmlNode *extension, const AntField *fields, gpointer record,
                             GError **error);
