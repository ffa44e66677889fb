#include "model/outline.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

#define LEAST_PAGE_SIZE 6

/* What each address of the data memory is, whatever else has moved it. */
typedef struct {
    const AntImage *image;
    GHashTable *setpoints; /* addresses */
    GHashTable *shared;    /* the address of a project-wide tag to its symbol */
    GHashTable *initials;
} Map;

static const AntSymbol *get_symbol(const AntImage *image, guint32 index)
{
    return &g_array_index(image->symbols, AntSymbol, index);
}

static GHashTable *list_setpoint_addresses(const AntImage *image)
{
    GHashTable *addresses = g_hash_table_new(NULL, NULL);
    for (guint32 i = 0; i < image->symbols->len; i++) {
        if (get_symbol(image, i)->flags & ANT_SYMBOL_SETPOINT) {
            g_hash_table_add(addresses, GUINT_TO_POINTER(get_symbol(image, i)->address));
        }
    }
    return addresses;
}

/* The checksum that the image would have if all its setpoints started at zero. */
static guint32 sum_layout(const AntImage *image)
{
    g_autoptr(GHashTable) setpoints = list_setpoint_addresses(image);
    g_autoptr(GArray) others = g_array_new(FALSE, FALSE, sizeof(AntInitialValue));
    for (guint i = 0; i < image->initial_values->len; i++) {
        const AntInitialValue *initial = &g_array_index(image->initial_values, AntInitialValue, i);
        if (!g_hash_table_contains(setpoints, GUINT_TO_POINTER(initial->address))) {
            g_array_append_vals(others, initial, 1);
        }
    }
    AntImage untuned = *image;
    untuned.initial_values = others;
    g_autoptr(GBytes) bytes = ant_image_encode(&untuned);
    return ant_crc32(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes) - sizeof(guint32));
}

gboolean ant_images_share_layout(const AntImage *first, const AntImage *second)
{
    /* Most edits change the size of something, and are told apart without encoding. */
    return first->checksum == second->checksum ||
           (first->code->len == second->code->len && first->symbols->len == second->symbols->len &&
            first->memory_size == second->memory_size && sum_layout(first) == sum_layout(second));
}

static void put_initial_value(GByteArray *bytes, const Map *map, guint32 address)
{
    const AntInitialValue *initial = g_hash_table_lookup(map->initials, GUINT_TO_POINTER(address));
    gboolean counts =
        initial != NULL && !g_hash_table_contains(map->setpoints, GUINT_TO_POINTER(address));
    ant_bytes_put_u64(bytes, counts ? ant_value_to_bits(initial->type, initial->value) : 0);
}

/* A shared cell goes by its name, and any other by when the page first uses it. */
static void put_operand(GByteArray *bytes, const Map *map, GHashTable *seen, guint32 address)
{
    gpointer key = GUINT_TO_POINTER(address);
    const AntSymbol *tag = g_hash_table_lookup(map->shared, key);
    if (tag != NULL) {
        ant_bytes_put_text(bytes, tag->name);
        return;
    }
    if (!g_hash_table_contains(seen, key)) {
        g_hash_table_insert(seen, key, GUINT_TO_POINTER(g_hash_table_size(seen)));
        put_initial_value(bytes, map, address);
    }
    ant_bytes_put_u32(bytes, GPOINTER_TO_UINT(g_hash_table_lookup(seen, key)));
}

static void put_program(GByteArray *bytes, const Map *map, const AntImagePage *page)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint32 word = page->first_word; word < page->first_word + page->word_count;) {
        AntInstruction instruction = ant_image_get_instruction(map->image, word);
        const AntOperation *operation = instruction.operation;
        if (operation != NULL) {
            ant_bytes_put_text(bytes, operation->block->name);
            ant_bytes_put_u8(bytes, operation->type);
        }
        for (word = instruction.first_operand; word < instruction.end; word++) {
            guint32 operand = g_array_index(map->image->code, guint32, word);
            if (operation == NULL && word == instruction.end - 1) {
                ant_bytes_put_u32(bytes, operand - page->first_word);
            } else {
                put_operand(bytes, map, seen, operand);
            }
        }
    }
}

static void put_symbol(GByteArray *bytes, const AntSymbol *symbol)
{
    ant_bytes_put_text(bytes, symbol->name);
    ant_bytes_put_u32(bytes, symbol->id);
    ant_bytes_put_u8(bytes, symbol->type);
    ant_bytes_put_u8(bytes, symbol->flags);
}

static guint32 sum_page(const Map *map, const AntImagePage *page)
{
    const AntImage *image = map->image;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    ant_bytes_put_u32(bytes, page->period_ms);
    put_program(bytes, map, page);
    for (guint32 i = page->symbol + 1;
         i < image->symbols->len && get_symbol(image, i)->parent != ANT_NO_INDEX; i++) {
        put_symbol(bytes, get_symbol(image, i));
    }
    return ant_crc32(bytes->data, bytes->len);
}

/* The tag's place in its buffer, so that the sizes of other buffers do not count. */
static guint32 get_offset_in_buffer(const AntImage *image, guint32 address)
{
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        const AntImageBuffer *cells = &image->buffers[buffer];
        guint32 size = cells->count * ant_type_get_size(ant_buffer_get_type(buffer));
        if (address >= cells->address && address - cells->address < size) {
            return (address - cells->address) * ANT_BUFFER_COUNT + buffer;
        }
    }
    return ANT_NO_INDEX;
}

/* Also fills in the map's shared cells. */
static guint32 sum_tags(const Map *map)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    for (guint32 i = 0; i < map->image->symbols->len; i++) {
        const AntSymbol *tag = get_symbol(map->image, i);
        if (tag->kind == ANT_SYMBOL_TAG && tag->parent == ANT_NO_INDEX) {
            g_hash_table_insert(map->shared, GUINT_TO_POINTER(tag->address), (gpointer)tag);
            put_symbol(bytes, tag);
            put_initial_value(bytes, map, tag->address);
            ant_bytes_put_u32(bytes, get_offset_in_buffer(map->image, tag->address));
        }
    }
    return ant_crc32(bytes->data, bytes->len);
}

GBytes *ant_image_dup_outline(const AntImage *image)
{
    g_autoptr(GHashTable) setpoints = list_setpoint_addresses(image);
    g_autoptr(GHashTable) shared = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) initials = ant_image_map_initial_values(image);
    const Map map = {image, setpoints, shared, initials};
    g_autofree char *version = g_strdup_printf("%u.%u", image->version_major, image->version_minor);
    GByteArray *bytes = g_byte_array_new();
    ant_bytes_put_u32(bytes, sum_layout(image));
    ant_bytes_put_text(bytes, image->name);
    ant_bytes_put_text(bytes, version);
    ant_bytes_put_u32(bytes, sum_tags(&map));
    ant_bytes_put_u32(bytes, image->pages->len);
    for (guint i = 0; i < image->pages->len; i++) {
        const AntImagePage *page = &g_array_index(image->pages, AntImagePage, i);
        ant_bytes_put_text(bytes, get_symbol(image, page->symbol)->name);
        ant_bytes_put_u32(bytes, sum_page(&map, page));
    }
    ant_parameters_put(image->parameters, bytes);
    return g_byte_array_free_to_bytes(bytes);
}

typedef struct {
    guint32 layout;
    char *name;
    char *version;
    guint32 tags;
    GPtrArray *page_names;
    GHashTable *page_sums;
    AntParameters *parameters;
} Outline;

static void clear_outline(Outline *outline)
{
    g_free(outline->name);
    g_free(outline->version);
    g_clear_pointer(&outline->page_sums, g_hash_table_unref);
    g_clear_pointer(&outline->page_names, g_ptr_array_unref);
    ant_parameters_free(outline->parameters);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outline, clear_outline)

static gboolean read_outline(GBytes *bytes, Outline *outline, GError **error)
{
    AntReader reader = ant_reader_of_bytes(bytes);
    outline->layout = ant_reader_get_u32(&reader);
    outline->name = ant_reader_dup_text(&reader);
    outline->version = ant_reader_dup_text(&reader);
    outline->tags = ant_reader_get_u32(&reader);
    outline->page_names = g_ptr_array_new_with_free_func(g_free);
    outline->page_sums = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint32 left = ant_reader_get_count(&reader, LEAST_PAGE_SIZE); left > 0; left--) {
        char *name = ant_reader_dup_text(&reader);
        g_ptr_array_add(outline->page_names, name);
        g_hash_table_insert(outline->page_sums, name,
                            GUINT_TO_POINTER(ant_reader_get_u32(&reader)));
    }
    outline->parameters = ant_parameters_read(&reader, error);
    return outline->parameters != NULL;
}

static void compare_pages(const Outline *own, const Outline *held, GPtrArray *differences)
{
    for (guint i = 0; i < own->page_names->len; i++) {
        const char *name = own->page_names->pdata[i];
        gpointer sum = NULL;
        if (!g_hash_table_lookup_extended(held->page_sums, name, NULL, &sum)) {
            g_ptr_array_add(differences,
                            g_strdup_printf(_("page “%s” (only in the project)"), name));
        } else if (sum != g_hash_table_lookup(own->page_sums, name)) {
            g_ptr_array_add(differences, g_strdup_printf(_("page “%s”"), name));
        }
    }
    for (guint i = 0; i < held->page_names->len; i++) {
        const char *name = held->page_names->pdata[i];
        if (!g_hash_table_contains(own->page_sums, name)) {
            g_ptr_array_add(differences,
                            g_strdup_printf(_("page “%s” (only in the controller)"), name));
        }
    }
}

static void compare_parameters(const Outline *own, const Outline *held, GPtrArray *differences)
{
    g_autoptr(GPtrArray) keys = ant_parameters_list_differences(own->parameters, held->parameters);
    for (guint i = 0; i < keys->len; i++) {
        AntParameter parameter;
        AntParameter same;
        /* Settings that only one side has go with a module that differs. */
        if (ant_parameters_find(own->parameters, keys->pdata[i], &parameter) &&
            ant_parameters_find(held->parameters, keys->pdata[i], &same)) {
            g_autofree char *title = ant_parameter_dup_full_title(&parameter);
            g_ptr_array_add(differences, g_strdup_printf(_("parameter “%s”"), title));
        }
    }
}

static void list_differences(const Outline *own, const Outline *held, GPtrArray *differences)
{
    if (!g_str_equal(own->name, held->name)) {
        g_ptr_array_add(differences, g_strdup_printf(_("name (“%s” there)"), held->name));
    }
    if (!g_str_equal(own->version, held->version)) {
        g_ptr_array_add(differences, g_strdup_printf(_("version (%s there)"), held->version));
    }
    compare_pages(own, held, differences);
    if (own->tags != held->tags) {
        g_ptr_array_add(differences, g_strdup(_("project-wide tags")));
    }
    compare_parameters(own, held, differences);
    if (differences->len == 0) {
        g_ptr_array_add(differences, g_strdup(_("the order of pages, the addresses of values, or "
                                                "the release that compiled it")));
    }
}

AntComparison *ant_image_compare(const AntImage *image, GBytes *outline, GError **error)
{
    g_autoptr(GBytes) own_outline = ant_image_dup_outline(image);
    g_auto(Outline) own = {0};
    g_auto(Outline) held = {0};
    if (!read_outline(own_outline, &own, error) || !read_outline(outline, &held, error)) {
        return NULL;
    }
    AntComparison *comparison = g_new(AntComparison, 1);
    *comparison =
        (AntComparison){own.layout == held.layout, g_ptr_array_new_with_free_func(g_free)};
    if (!comparison->shares_layout) {
        list_differences(&own, &held, comparison->differences);
    }
    return comparison;
}

void ant_comparison_free(AntComparison *comparison)
{
    g_ptr_array_unref(comparison->differences);
    g_free(comparison);
}
