#include "model/field/point-list.h"

#include "model/csv.h"
#include "model/field/iec-map.h"
#include "model/field/modbus-map.h"
#include "model/tags.h"

static const struct {
    const char *name;
    char digit; /* that its references start with */
    const char *access;
} tables[] = {
    [ANT_MODBUS_COILS] = {"coil", '0', "read-write"},
    [ANT_MODBUS_DISCRETE_INPUTS] = {"discrete-input", '1', "read"},
    [ANT_MODBUS_HOLDING_REGISTERS] = {"holding-register", '4', "read-write"},
    [ANT_MODBUS_INPUT_REGISTERS] = {"input-register", '3', "read"},
};

typedef struct {
    const AntTag *tag;
    AntModbusTable table;
    guint32 offset;
} Register;

static int compare_registers(gconstpointer first, gconstpointer second)
{
    const Register *one = first;
    const Register *other = second;
    return one->table != other->table ? (int)one->table - (int)other->table
                                      : (int)one->offset - (int)other->offset;
}

static void end_row(GString *csv, const AntTag *tag)
{
    ant_csv_append_text(csv, tag != NULL ? tag->name : "");
    g_string_append_c(csv, ',');
    ant_csv_append_text(csv, tag != NULL ? tag->comment : "");
    g_string_append_c(csv, '\n');
}

static void append_register(GString *csv, const AntModbusMap *map, const Register *entry)
{
    const char *format = entry->tag->type == ANT_TYPE_BOOL ? "bit" : "int16";
    if (entry->tag->type == ANT_TYPE_REAL) {
        format = map->is_high_word_first ? "float32-high-first" : "float32-low-first";
    }
    g_autofree char *cell = ant_tag_dup_cell_name(entry->tag);
    g_string_append_printf(csv, "%s,%u,%c%05u,%s,%s,%s,", tables[entry->table].name, entry->offset,
                           tables[entry->table].digit, entry->offset + 1, format,
                           tables[entry->table].access, cell);
    end_row(csv, entry->tag);
}

char *ant_project_dup_register_map(const AntProject *project)
{
    AntModbusMap map = ant_modbus_map_read(ant_project_get_settings(project)->parameters);
    g_autoptr(GPtrArray) tags = ant_project_list_all(project, ANT_OBJECT_TAG);
    g_autoptr(GArray) registers = g_array_new(FALSE, FALSE, sizeof(Register));
    for (guint i = 0; i < tags->len; i++) {
        Register entry = {tags->pdata[i]};
        AntBuffer buffer = ANT_BUFFER_INTERNAL;
        if (ant_tag_get_buffer(entry.tag, &buffer) &&
            ant_modbus_map_find_offset(&map, buffer, entry.tag->address, &entry.table,
                                       &entry.offset)) {
            g_array_append_val(registers, entry);
        }
    }
    g_array_sort(registers, compare_registers);
    GString *csv = g_string_new("table,offset,reference,format,access,cell,tag,comment\n");
    for (guint i = 0; i < registers->len; i++) {
        append_register(csv, &map, &g_array_index(registers, Register, i));
    }
    return g_string_free(csv, FALSE);
}

static void append_area(GString *csv, GHashTable *tags, const char *role, AntIecKind kind,
                        const AntIecArea *area)
{
    for (guint32 i = 0; area->first_address != 0 && i < area->count; i++) {
        g_autofree char *cell = g_strdup_printf("%s[%u]", ant_buffer_get_name(area->buffer),
                                                area->first_cell + i * area->width);
        g_string_append_printf(csv, "%u,%s,%s,%s,", area->first_address + i, role,
                               ant_iec_kind_get_name(kind), cell);
        end_row(csv, g_hash_table_lookup(tags, cell));
    }
}

char *ant_project_dup_iec_points(const AntProject *project)
{
    static const char *const roles[ANT_IEC_ROLE_COUNT] = {"command", "data", "deadband"};
    g_autoptr(GPtrArray) tags = ant_project_list_all(project, ANT_OBJECT_TAG);
    g_autoptr(GHashTable) by_cell = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = tags->len; i-- > 0;) {
        g_hash_table_insert(by_cell, ant_tag_dup_cell_name(tags->pdata[i]), tags->pdata[i]);
    }
    AntIecMap map = ant_iec_map_read(ant_project_get_settings(project)->parameters);
    GString *csv = g_string_new("address,role,kind,cell,tag,comment\n");
    for (AntIecRole role = 0; role < ANT_IEC_ROLE_COUNT; role++) {
        for (AntIecKind kind = 0; kind < ANT_IEC_KIND_COUNT; kind++) {
            append_area(csv, by_cell, roles[role], kind, &map.areas[role][kind]);
        }
    }
    return g_string_free(csv, FALSE);
}
