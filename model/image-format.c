/* The bytes of an image, both ways. */

#include <string.h>

#include <glib/gi18n-lib.h>

#include "model/blocks/library.h"
#include "model/bytes.h"
#include "model/error.h"
#include "model/image-verify.h"
#include "model/parameters/faults.h"
#include "model/rack/process-image.h"

static const guint8 signature[] = {'A', 'N', 'T', 'A', 'R', 'E', 'S', 0x01};

/* The signature, the format version and the length; the checksum ends the file. */
#define HEADER_SIZE (sizeof signature + 2 * sizeof(guint32))
#define CHECKSUM_SIZE sizeof(guint32)
#define OPERATION_SIZE 5
#define PAGE_RECORD_SIZE 16
#define INITIAL_VALUE_SIZE 13
#define SYMBOL_SIZE 31

static void put_program(GByteArray *bytes, const AntImage *image)
{
    ant_bytes_put_u32(bytes, image->operations->len);
    for (guint i = 0; i < image->operations->len; i++) {
        const AntOperation *operation = &g_array_index(image->operations, AntOperation, i);
        ant_bytes_put_text(bytes, operation->block->name);
        ant_bytes_put_u8(bytes, operation->type);
        ant_bytes_put_u8(bytes, operation->second);
        ant_bytes_put_u8(bytes, operation->inputs);
    }
    ant_bytes_put_u32(bytes, image->code->len);
    for (guint i = 0; i < image->code->len; i++) {
        ant_bytes_put_u32(bytes, g_array_index(image->code, guint32, i));
    }
    ant_bytes_put_u32(bytes, image->pages->len);
    for (guint i = 0; i < image->pages->len; i++) {
        const AntImagePage *page = &g_array_index(image->pages, AntImagePage, i);
        ant_bytes_put_u32(bytes, page->symbol);
        ant_bytes_put_u32(bytes, page->period_ms);
        ant_bytes_put_u32(bytes, page->first_word);
        ant_bytes_put_u32(bytes, page->word_count);
    }
}

static void put_memory(GByteArray *bytes, const AntImage *image)
{
    ant_bytes_put_u32(bytes, image->memory_size);
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        ant_bytes_put_u32(bytes, image->buffers[buffer].address);
        ant_bytes_put_u32(bytes, image->buffers[buffer].count);
    }
    ant_bytes_put_u32(bytes, image->process_image->address);
    ant_bytes_put_u32(bytes, image->initial_values->len);
    for (guint i = 0; i < image->initial_values->len; i++) {
        const AntInitialValue *initial = &g_array_index(image->initial_values, AntInitialValue, i);
        ant_bytes_put_u32(bytes, initial->address);
        ant_bytes_put_u8(bytes, initial->type);
        ant_bytes_put_u64(bytes, ant_value_to_bits(initial->type, initial->value));
    }
}

/* Most symbols are pins with one of a few names, so each name is stored once. */
static void put_symbols(GByteArray *bytes, const AntImage *image)
{
    g_autoptr(GHashTable) numbers = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GByteArray) names = g_byte_array_new();
    g_autoptr(GByteArray) records = g_byte_array_new();
    for (guint i = 0; i < image->symbols->len; i++) {
        const AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, i);
        gpointer number = NULL;
        if (!g_hash_table_lookup_extended(numbers, symbol->name, NULL, &number)) {
            number = GUINT_TO_POINTER(g_hash_table_size(numbers));
            g_hash_table_insert(numbers, (gpointer)symbol->name, number);
            ant_bytes_put_text(names, symbol->name);
        }
        ant_bytes_put_u8(records, symbol->kind);
        ant_bytes_put_u8(records, symbol->flags);
        ant_bytes_put_u8(records, symbol->type);
        const guint32 words[] = {symbol->parent,      symbol->id,   GPOINTER_TO_UINT(number),
                                 symbol->address,     symbol->word, symbol->number,
                                 symbol->number_count};
        for (guint k = 0; k < G_N_ELEMENTS(words); k++) {
            ant_bytes_put_u32(records, words[k]);
        }
    }
    ant_bytes_put_u32(bytes, g_hash_table_size(numbers));
    g_byte_array_append(bytes, names->data, names->len);
    ant_bytes_put_u32(bytes, image->symbols->len);
    g_byte_array_append(bytes, records->data, records->len);
}

GBytes *ant_image_encode(const AntImage *image)
{
    g_autoptr(GByteArray) body = g_byte_array_new();
    ant_bytes_put_text(body, image->name);
    ant_bytes_put_u16(body, image->version_major);
    ant_bytes_put_u16(body, image->version_minor);
    ant_bytes_put_u32(body, image->block_count);
    ant_parameters_put(image->parameters, body);
    put_memory(body, image);
    put_program(body, image);
    put_symbols(body, image);

    GByteArray *bytes = g_byte_array_append(g_byte_array_new(), signature, sizeof signature);
    ant_bytes_put_u32(bytes, ANT_IMAGE_FORMAT_VERSION);
    ant_bytes_put_u32(bytes, HEADER_SIZE + body->len + CHECKSUM_SIZE);
    g_byte_array_append(bytes, body->data, body->len);
    ant_bytes_put_u32(bytes, ant_crc32(bytes->data, bytes->len));
    return g_byte_array_free_to_bytes(bytes);
}

static const char *get_text(AntReader *reader, AntImage *image)
{
    g_autofree char *text = ant_reader_dup_text(reader);
    return g_string_chunk_insert(image->texts, text);
}

static AntType get_type(AntReader *reader)
{
    AntType type = ant_reader_get_u8(reader);
    reader->failed |= type >= ANT_TYPE_COUNT;
    return reader->failed ? ANT_TYPE_NONE : type;
}

static gboolean get_parameters(AntReader *reader, AntImage *image, GError **error)
{
    ant_parameters_free(image->parameters);
    image->parameters = ant_parameters_read(reader, error);
    return image->parameters != NULL && ant_parameters_check(image->parameters, error);
}

static void get_memory(AntReader *reader, AntImage *image)
{
    image->memory_size = ant_reader_get_u32(reader);
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        image->buffers[buffer].address = ant_reader_get_u32(reader);
        image->buffers[buffer].count = ant_reader_get_u32(reader);
    }
    ant_image_place_channels(image, ant_reader_get_u32(reader));
    for (guint32 left = ant_reader_get_count(reader, INITIAL_VALUE_SIZE); left > 0; left--) {
        AntInitialValue initial = {.address = ant_reader_get_u32(reader)};
        initial.type = get_type(reader);
        initial.value = ant_value_from_bits(initial.type, ant_reader_get_u64(reader));
        g_array_append_val(image->initial_values, initial);
    }
}

static gboolean get_operations(AntReader *reader, AntImage *image, GError **error)
{
    for (guint32 left = ant_reader_get_count(reader, OPERATION_SIZE); left > 0; left--) {
        g_autofree char *name = ant_reader_dup_text(reader);
        AntOperation operation = {.block = ant_library_find_block(name)};
        operation.type = get_type(reader);
        operation.second = get_type(reader);
        operation.inputs = ant_reader_get_u8(reader);
        if (reader->failed) {
            break;
        }
        if (operation.block == NULL) {
            return ant_fail(error, ANT_ERROR_NEWER,
                            _("The image uses the block “%s”, which this release does not have"),
                            name);
        }
        g_array_append_val(image->operations, operation);
    }
    return TRUE;
}

static void get_code(AntReader *reader, AntImage *image)
{
    g_array_set_size(image->code, ant_reader_get_count(reader, sizeof(guint32)));
    for (guint i = 0; i < image->code->len; i++) {
        g_array_index(image->code, guint32, i) = ant_reader_get_u32(reader);
    }
    g_array_set_size(image->pages, ant_reader_get_count(reader, PAGE_RECORD_SIZE));
    for (guint i = 0; i < image->pages->len; i++) {
        AntImagePage *page = &g_array_index(image->pages, AntImagePage, i);
        page->symbol = ant_reader_get_u32(reader);
        page->period_ms = ant_reader_get_u32(reader);
        page->first_word = ant_reader_get_u32(reader);
        page->word_count = ant_reader_get_u32(reader);
    }
}

static void get_symbols(AntReader *reader, AntImage *image)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint32 left = ant_reader_get_count(reader, sizeof(guint16)); left > 0; left--) {
        g_ptr_array_add(names, (gpointer)get_text(reader, image));
    }
    g_array_set_size(image->symbols, ant_reader_get_count(reader, SYMBOL_SIZE));
    for (guint i = 0; i < image->symbols->len; i++) {
        AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, i);
        symbol->kind = ant_reader_get_u8(reader);
        symbol->flags = ant_reader_get_u8(reader);
        symbol->type = get_type(reader);
        symbol->parent = ant_reader_get_u32(reader);
        symbol->id = ant_reader_get_u32(reader);
        guint32 name = ant_reader_get_u32(reader);
        reader->failed |= name >= names->len;
        symbol->name = name < names->len ? names->pdata[name] : "";
        symbol->address = ant_reader_get_u32(reader);
        symbol->word = ant_reader_get_u32(reader);
        symbol->number = ant_reader_get_u32(reader);
        symbol->number_count = ant_reader_get_u32(reader);
    }
}

gboolean ant_image_has_signature(gconstpointer data, gsize size)
{
    return size >= sizeof signature && memcmp(data, signature, sizeof signature) == 0;
}

static gboolean check_envelope(const guint8 *data, gsize size, guint32 *checksum, GError **error)
{
    if (!ant_image_has_signature(data, size)) {
        return ant_fail(error, ANT_ERROR_DAMAGED, _("This is not a compiled Antares algorithm"));
    }
    if (size > ANT_IMAGE_MAX_BYTES) {
        return ant_fail(error, ANT_ERROR_LIMIT, _("An image can have at most %u bytes"),
                        ANT_IMAGE_MAX_BYTES);
    }
    AntReader header = ant_reader_new(data + sizeof signature, size - sizeof signature);
    guint32 version = ant_reader_get_u32(&header);
    guint32 length = ant_reader_get_u32(&header);
    if (version > ANT_IMAGE_FORMAT_VERSION) {
        return ant_fail(error, ANT_ERROR_NEWER,
                        _("The image is of the newer format %u, and this release reads up to %d"),
                        version, ANT_IMAGE_FORMAT_VERSION);
    }
    if (size < HEADER_SIZE + CHECKSUM_SIZE || size < length) {
        return ant_fail(error, ANT_ERROR_DAMAGED, _("The image is truncated after %u bytes"),
                        (guint)size);
    }
    AntReader trailer = ant_reader_new(data + size - CHECKSUM_SIZE, CHECKSUM_SIZE);
    *checksum = ant_reader_get_u32(&trailer);
    if (version == 0 || size != length || *checksum != ant_crc32(data, size - CHECKSUM_SIZE)) {
        return ant_fail(error, ANT_ERROR_DAMAGED, _("The image is damaged: its checksum is wrong"));
    }
    return TRUE;
}

AntImage *ant_image_decode(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    g_autoptr(AntImage) image = ant_image_new();
    if (!check_envelope(data, size, &image->checksum, error)) {
        return NULL;
    }
    AntReader reader = ant_reader_new(data + HEADER_SIZE, size - HEADER_SIZE - CHECKSUM_SIZE);
    image->name = get_text(&reader, image);
    image->version_major = ant_reader_get_u16(&reader);
    image->version_minor = ant_reader_get_u16(&reader);
    image->block_count = ant_reader_get_u32(&reader);
    if (!get_parameters(&reader, image, error)) {
        g_prefix_error(error, _("The image cannot be used: "));
        return NULL;
    }
    get_memory(&reader, image);
    if (!get_operations(&reader, image, error)) {
        return NULL;
    }
    get_code(&reader, image);
    get_symbols(&reader, image);
    const char *fault = reader.failed || reader.remaining > 0 ? _("its tables cannot be read")
                                                              : ant_image_find_fault(image);
    if (fault != NULL) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_DAMAGED, _("The image is damaged: %s"), fault);
        return NULL;
    }
    image->bytes = g_bytes_ref(bytes);
    return g_steal_pointer(&image);
}
