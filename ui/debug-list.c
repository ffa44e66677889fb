#include "ui/debug-list.h"

#include "model/error.h"
#include "model/signature.h"

#include <glib/gi18n-lib.h>

#define DECIMAL 10

char *ant_debug_key_new(const AntPlace *place, AntId element)
{
    GString *key = g_string_new(NULL);
    for (guint i = 0; i < place->depth; i++) {
        g_string_append_printf(key, "@%u.", place->path[i]);
    }
    g_string_append_printf(key, "@%u", element);
    return g_string_free(key, FALSE);
}

char *ant_debug_key_of_number(const AntImage *image, const char *number, GError **error)
{
    guint64 wanted = 0;
    guint32 symbol = ANT_NO_INDEX;
    if (g_ascii_string_to_unsigned(number, DECIMAL, 0, G_MAXINT32, &wanted, NULL)) {
        symbol = ant_image_find_by_number(image, wanted);
    }
    if (symbol == ANT_NO_INDEX && image->block_count == 0) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_NOT_FOUND,
                            _("The algorithm has no blocks"));
        return NULL;
    }
    if (symbol == ANT_NO_INDEX) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND,
                    _("Enter an execution number from 0 to %u"), image->block_count - 1);
        return NULL;
    }
    GString *key = g_string_new(NULL);
    while (symbol != ANT_NO_INDEX) {
        const AntSymbol *step = &g_array_index(image->symbols, AntSymbol, symbol);
        g_autofree char *text = g_strdup_printf(key->len > 0 ? "@%u." : "@%u", step->id);
        g_string_prepend(key, text);
        symbol = step->parent;
    }
    return g_string_free(key, FALSE);
}

static AntId parse_step(const char *step)
{
    guint64 id = ANT_NO_ID;
    if (*step == '@') {
        g_ascii_string_to_unsigned(step + 1, DECIMAL, 1, ANT_MAX_ID, &id, NULL);
    }
    return id;
}

const AntElement *ant_debug_key_find(const char *key, const AntProject *project, AntPlace *place)
{
    g_auto(GStrv) steps = g_strsplit(key, ".", -1);
    guint count = g_strv_length(steps);
    if (count < 2 || count - 1 > G_N_ELEMENTS(place->path)) {
        return NULL;
    }
    const AntElement *element = ant_project_get_element(project, parse_step(steps[count - 1]));
    if (element == NULL || element->kind != ANT_ELEMENT_BLOCK) {
        return NULL;
    }
    *place = (AntPlace){.diagram = element->object.owner, .depth = count - 1};
    for (guint i = 0; i < place->depth; i++) {
        place->path[i] = parse_step(steps[i]);
    }
    return ant_place_exists(place, project) ? element : NULL;
}

typedef struct {
    const AntProject *project;
    const AntImage *image;
    AntPlace place;
    const AntElement *element;
    AntSignature *signature;
} Block;

static char *dup_numbers(const Block *block)
{
    guint32 index = ant_place_find_symbol(&block->place, block->image, block->element->object.id);
    const AntSymbol *symbol =
        index != ANT_NO_INDEX ? &g_array_index(block->image->symbols, AntSymbol, index) : NULL;
    if (symbol == NULL || symbol->number == ANT_NO_INDEX) {
        return g_strdup("—");
    }
    if (symbol->number_count > 1) {
        return g_strdup_printf("%04u-%04u", symbol->number,
                               symbol->number + symbol->number_count - 1);
    }
    return g_strdup_printf("%04u", symbol->number);
}

static char *dup_type(const AntSignature *signature)
{
    const char *code = signature->entry != NULL ? signature->entry->code : NULL;
    if (code == NULL || g_str_has_prefix(signature->title, code)) {
        return g_strdup(signature->title);
    }
    return g_strdup_printf("%s (%s)", signature->title, code);
}

static char *dup_path(const Block *block)
{
    const AntProject *project = block->project;
    GString *path = g_string_new(ant_project_get_diagram(project, block->place.path[0])->name);
    for (guint i = 1; i <= block->place.depth; i++) {
        const AntElement *step = i < block->place.depth
                                     ? ant_project_get_element(project, block->place.path[i])
                                     : block->element;
        g_autofree char *label = ant_element_dup_label(project, step);
        g_string_append_printf(path, ".%s", label);
    }
    return g_string_free(path, FALSE);
}

static AntItem *new_heading(const Block *block, const char *key)
{
    g_autofree char *numbers = dup_numbers(block);
    g_autofree char *type = dup_type(block->signature);
    g_autofree char *path = dup_path(block);
    return ant_item_new(
        &(AntItemInfo){.key = key, .title = type, .subtitle = path, .detail = numbers});
}

/* Returns its name, or NULL when that side has fewer pins. */
static const char *find_pin(const Block *block, AntSide side, guint index, AntHandle *handle)
{
    *handle = ANT_NO_HANDLE;
    if (index >= block->signature->counts[side]) {
        return NULL;
    }
    AntPinRef pin = {block->element->object.id, side, block->signature->pins[side][index].name};
    *handle = ant_place_find_pin(&block->place, block->image, block->project, pin);
    return pin.pin;
}

gboolean ant_debug_lines_add(GPtrArray *lines, const char *key, const AntProject *project,
                             const AntImage *image)
{
    Block block = {project, image};
    block.element = ant_debug_key_find(key, project, &block.place);
    if (block.element == NULL) {
        return FALSE;
    }
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, block.element);
    block.signature = signature;
    g_ptr_array_add(lines, new_heading(&block, key));
    guint outputs = signature->counts[ANT_SIDE_OUTPUT];
    guint count =
        MAX(signature->counts[ANT_SIDE_INPUT], outputs + signature->counts[ANT_SIDE_ATTRIBUTE]);
    for (guint i = 0; i < count; i++) {
        AntItemInfo line = {0};
        line.title = find_pin(&block, ANT_SIDE_INPUT, i, &line.id);
        line.subtitle = i < outputs
                            ? find_pin(&block, ANT_SIDE_OUTPUT, i, &line.number)
                            : find_pin(&block, ANT_SIDE_ATTRIBUTE, i - outputs, &line.number);
        g_ptr_array_add(lines, ant_item_new(&line));
    }
    return TRUE;
}
