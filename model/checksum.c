#include "model/checksum.h"

#include <string.h>

#include "model/bytes.h"
#include "model/fields.h"

typedef struct {
    const AntProject *project;
    GHashTable *known; /* composite id to checksum */
    guint depth;
} Summer;

static guint32 sum_composite(Summer *summer, const AntDiagram *composite);
static guint32 sum_object(Summer *summer, const AntObject *object);

static void put_whole_text(GByteArray *bytes, const char *text)
{
    g_byte_array_append(bytes, (const guint8 *)text, strlen(text) + 1);
}

/* What an id leads to, in a form that does not depend on ids. */
static void put_reference(Summer *summer, GByteArray *bytes, AntId id)
{
    const AntObject *object = ant_project_get(summer->project, id);
    if (object == NULL) {
        ant_bytes_put_u32(bytes, 0);
    } else if (object->kind == ANT_OBJECT_TAG) {
        put_whole_text(bytes, ((const AntTag *)object)->name);
    } else if (object->kind == ANT_OBJECT_DIAGRAM) {
        ant_bytes_put_u32(bytes, sum_composite(summer, (const AntDiagram *)object));
    } else {
        ant_bytes_put_u32(bytes, sum_object(summer, object));
    }
}

static void put_record(Summer *summer, GByteArray *bytes, const AntField *fields,
                       gconstpointer record)
{
    for (const AntField *field = fields; field->name != NULL; field++) {
        gboolean is_text = field->kind == ANT_FIELD_TEXT;
        gint32 number = is_text ? 0 : ant_field_get_number(field, record);
        /* Leaving defaults out keeps stored checksums valid when a release adds a field. */
        if (is_text ? *ant_field_get_text(field, record) == '\0' : number == field->initial) {
            continue;
        }
        put_whole_text(bytes, field->name);
        if (is_text) {
            put_whole_text(bytes, ant_field_get_text(field, record));
        } else if (field->kind == ANT_FIELD_ID) {
            put_reference(summer, bytes, number);
        } else {
            ant_bytes_put_u32(bytes, number);
        }
    }
}

static guint32 sum_object(Summer *summer, const AntObject *object)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    put_record(summer, bytes, ant_fields_of_object(object->kind), object);
    if (object->kind == ANT_OBJECT_ELEMENT) {
        const AntElement *element = (const AntElement *)object;
        for (guint i = 0; i < ant_element_count_settings(element); i++) {
            put_record(summer, bytes, ant_fields_of_pin_setting(),
                       ant_element_get_setting(element, i));
        }
    }
    const GArray *bends = object->kind == ANT_OBJECT_LINK ? ((const AntLink *)object)->bends : NULL;
    for (guint i = 0; bends != NULL && i < bends->len; i++) {
        ant_bytes_put_u32(bytes, g_array_index(bends, AntPoint, i).x);
        ant_bytes_put_u32(bytes, g_array_index(bends, AntPoint, i).y);
    }
    return ant_crc32(bytes->data, bytes->len);
}

/* A sum, so that the order of ids does not matter. */
static guint32 sum_drawing(Summer *summer, AntId composite, AntObjectKind kind)
{
    guint32 total = 0;
    g_autoptr(GPtrArray) objects = ant_project_list(summer->project, kind, composite);
    for (guint i = 0; i < objects->len; i++) {
        total += sum_object(summer, objects->pdata[i]);
    }
    return total;
}

static guint32 sum_composite(Summer *summer, const AntDiagram *composite)
{
    AntId id = composite->object.id;
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(summer->known, GUINT_TO_POINTER(id), NULL, &known) ||
        summer->depth > ANT_MAX_NESTING) {
        return GPOINTER_TO_UINT(known);
    }
    /* Composites that contain each other meet this entry. */
    g_hash_table_insert(summer->known, GUINT_TO_POINTER(id), NULL);
    summer->depth++;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    ant_bytes_put_u8(bytes, composite->kind);
    put_whole_text(bytes, composite->comment);
    put_whole_text(bytes, composite->text);
    g_autoptr(GPtrArray) tags = ant_project_list_tags(summer->project, id);
    for (guint i = 0; i < tags->len; i++) {
        g_autoptr(AntTag) tag = ant_object_copy(tags->pdata[i]);
        tag->position = 0;
        ant_bytes_put_u32(bytes, sum_object(summer, &tag->object));
    }
    ant_bytes_put_u32(bytes, sum_drawing(summer, id, ANT_OBJECT_ELEMENT));
    ant_bytes_put_u32(bytes, sum_drawing(summer, id, ANT_OBJECT_LINK));
    summer->depth--;
    guint32 checksum = ant_crc32(bytes->data, bytes->len);
    g_hash_table_insert(summer->known, GUINT_TO_POINTER(id), GUINT_TO_POINTER(checksum));
    return checksum;
}

char *ant_composite_dup_checksum(const AntProject *project, AntId composite)
{
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    Summer summer = {project, known};
    return g_strdup_printf("%08X",
                           sum_composite(&summer, ant_project_get_diagram(project, composite)));
}
