/* What the parts of the importer share. Private to this folder.
 *
 * The importer declares all units, then reads the tasks, the globals, each interface and each
 * body. A step that meets something Antares cannot run fails with ANT_ERROR_UNSUPPORTED, and the
 * unit is then kept as a foreign body. To support more, make that step succeed. */
#pragma once

#include "model/error.h"
#include "model/fields.h"
#include "model/plcopen/xml.h"
#include "model/project.h"

/* A <pou> or a <dataType> on its way to being a diagram. */
typedef struct {
    AntXmlNode *node;
    AntDiagram *diagram;
    gboolean is_ours;         /* Antares exported it: it is read as it is, and never adjusted */
    const AntXmlNode *record; /* it is a foreign unit that Antares exported, and unchanged */
    guint run_count;          /* how many times the tasks name it */
    char *obstacle;           /* the first reason why it cannot run, or NULL */
    guint obstacle_line;
} AntUnit;

typedef struct {
    AntProject *project;
    const char *origin;
    GPtrArray *notes;
    guint fault_line;          /* where the latest error arose */
    gboolean is_ours;          /* the file has our addData */
    AntId id_limit;            /* the file's ids are below this */
    GHashTable *claimed_ids;   /* those of them that are in use */
    GPtrArray *units;          /* AntUnit, in the order of the file */
    GHashTable *units_by_name; /* by folded name */
    GHashTable *lost_globals;  /* the folded names of the globals that could not be imported */
} AntImporter;

/* Errors hold the cause alone, so that they can serve as obstacles; the line is kept aside. */
void ant_importer_set_error(AntImporter *reader, const AntXmlNode *node, GError **error,
                            AntError code, const char *format, ...) G_GNUC_PRINTF(5, 6);
#define ant_importer_fail(...) (ant_importer_set_error(__VA_ARGS__), FALSE)
/* Gives the place of an error that another module set. Returns FALSE. */
gboolean ant_importer_blame(AntImporter *reader, const AntXmlNode *node);

void ant_importer_note(AntImporter *reader, guint line, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
void ant_unit_block(AntUnit *unit, guint line, const char *obstacle);

/* `wanted` if the file may have it and it is free, as it may not be after a merge; else a new id.
 */
AntId ant_importer_claim_id(AntImporter *reader, guint64 wanted);
AntId ant_importer_claim_recorded_id(AntImporter *reader, const AntXmlNode *extension);

/* An absent attribute leaves the result as it is. */
gboolean ant_importer_get_number(AntImporter *reader, const AntXmlNode *node, const char *name,
                                 guint64 *count, GError **error);
gboolean ant_importer_get_coordinate(AntImporter *reader, const AntXmlNode *node, const char *name,
                                     gint32 *coordinate, GError **error);
gboolean ant_importer_get_flag(AntImporter *reader, const AntXmlNode *node, const char *name,
                               gboolean *flag, GError **error);
gboolean ant_importer_get_point(AntImporter *reader, const AntXmlNode *node, AntPoint *point,
                                GError **error);

/* Sets a text field from the child `name`. Other tools' texts lose the space around them. */
void ant_importer_read_formatted(const AntXmlNode *parent, const char *name, gboolean is_ours,
                                 const char **field);

/* ant_extension_apply(), with the place of a fault. */
gboolean ant_importer_apply(AntImporter *reader, const AntXmlNode *extension,
                            const AntField *fields, gpointer record, GError **error);

/* read-tasks.c: gives the pages their periods and order, before they are put in the project. */
void ant_importer_read_tasks(AntImporter *reader, const GPtrArray *resources);

/* read-variables.c */
gboolean ant_importer_read_globals(AntImporter *reader, const GPtrArray *lists, GError **error);
gboolean ant_importer_read_interface(AntImporter *reader, AntUnit *unit, GError **error);

/* read-drawing.c */
gboolean ant_importer_read_drawing(AntImporter *reader, const AntUnit *unit, const AntXmlNode *body,
                                   GError **error);

/* Makes `fault` the unit's obstacle and returns TRUE, if the import can go on without the unit;
 * else passes it on. A mistake in a unit of ours stops the import, so that the text gets mended. */
gboolean ant_importer_absorb(AntImporter *reader, AntUnit *unit, const GError *fault,
                             GError **error);
