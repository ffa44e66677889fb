#include "service/source.h"

#include "model/error.h"
#include "model/files.h"
#include "model/plcopen/plcopen.h"
#include "model/plcopen/xml.h"
#include "service/exchange.h"

#include <glib/gi18n-lib.h>

#define SIGNATURE "ANTSOURC"
#define SIGNATURE_SIZE (sizeof SIGNATURE - 1)
#define FORMAT_VERSION 1
#define SEAL_SIZE sizeof(guint32)
#define USUAL_COMPRESSION (-1)
#define PIECE_SIZE 16384

/* Appends what `converter` makes of the input, and gives up once `output` is beyond `limit`. */
static gboolean convert(gpointer converter, AntReader input, GByteArray *output, gsize limit)
{
    GConverterResult result = G_CONVERTER_CONVERTED;
    while (result == G_CONVERTER_CONVERTED && output->len <= limit) {
        guint8 piece[PIECE_SIZE];
        gsize taken = 0;
        gsize made = 0;
        result = g_converter_convert(converter, input.data, input.remaining, piece, sizeof piece,
                                     G_CONVERTER_INPUT_AT_END, &taken, &made, NULL);
        ant_reader_get_bytes(&input, taken);
        g_byte_array_append(output, piece, made);
    }
    return result == G_CONVERTER_FINISHED && output->len <= limit;
}

GBytes *ant_source_pack(const AntProject *project, guint32 checksum, GError **error)
{
    g_autoptr(GBytes) xml = ant_plcopen_write(project);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_byte_array_append(bytes, (const guint8 *)SIGNATURE, SIGNATURE_SIZE);
    ant_bytes_put_u16(bytes, FORMAT_VERSION);
    ant_bytes_put_u32(bytes, checksum);
    ant_bytes_put_u32(bytes, g_bytes_get_size(xml));
    g_autoptr(GZlibCompressor) compressor =
        g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, USUAL_COMPRESSION);
    if (g_bytes_get_size(xml) > ANT_XML_MAX_BYTES ||
        !convert(compressor, ant_reader_of_bytes(xml), bytes, ANT_SOURCE_MAX_BYTES - SEAL_SIZE)) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_LIMIT,
                            _("the project is too large to be stored; load it without its source"));
        return NULL;
    }
    ant_bytes_put_u32(bytes, ant_crc32(bytes->data, bytes->len));
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

typedef struct {
    guint32 checksum;
    guint32 unpacked_size;
    AntReader packed;
} Envelope;

static gboolean fail_damaged(GError **error)
{
    return ant_fail(error, ANT_ERROR_DAMAGED, _("the source is damaged or cut short"));
}

static gboolean open_envelope(GBytes *source, Envelope *envelope, GError **error)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(source, &size);
    if (!ant_bytes_are_sealed(data, size, SIGNATURE)) {
        return fail_damaged(error);
    }
    AntReader reader = ant_reader_new(data + SIGNATURE_SIZE, size - SIGNATURE_SIZE - SEAL_SIZE);
    if (ant_reader_get_u16(&reader) > FORMAT_VERSION) {
        return ant_fail(error, ANT_ERROR_NEWER, _("the source was written by a newer release"));
    }
    envelope->checksum = ant_reader_get_u32(&reader);
    envelope->unpacked_size = ant_reader_get_u32(&reader);
    envelope->packed = reader;
    if (reader.failed) {
        return fail_damaged(error);
    }
    if (!ant_file_check_size(size, ANT_SOURCE_MAX_BYTES, error) ||
        !ant_file_check_size(envelope->unpacked_size, ANT_XML_MAX_BYTES, error)) {
        g_prefix_error(error, _("the source is too large: "));
        return FALSE;
    }
    return TRUE;
}

gboolean ant_source_check(GBytes *source, guint32 checksum, GError **error)
{
    Envelope envelope;
    return open_envelope(source, &envelope, error) &&
           (envelope.checksum == checksum ||
            ant_fail(error, ANT_ERROR_INVALID, _("the source belongs to another algorithm")));
}

guint32 ant_source_get_seal(GBytes *source)
{
    AntReader reader = ant_reader_of_bytes(source);
    ant_reader_get_bytes(&reader, reader.remaining - SEAL_SIZE);
    return ant_reader_get_u32(&reader);
}

static AntProject *unpack(GBytes *source, GError **error)
{
    Envelope envelope;
    if (!open_envelope(source, &envelope, error)) {
        return NULL;
    }
    g_autoptr(GZlibDecompressor) decompressor =
        g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
    GByteArray *text = g_byte_array_new();
    gboolean is_whole = convert(decompressor, envelope.packed, text, envelope.unpacked_size) &&
                        text->len == envelope.unpacked_size;
    g_autoptr(GBytes) xml = g_byte_array_free_to_bytes(text);
    if (!is_whole) {
        fail_damaged(error);
        return NULL;
    }
    return ant_plcopen_read(xml, _("the controller’s source"), NULL, error);
}

AntAlgorithm ant_algorithm_copy(const AntAlgorithm *algorithm)
{
    return (AntAlgorithm){algorithm->image != NULL ? ant_image_ref(algorithm->image) : NULL,
                          algorithm->source != NULL ? g_bytes_ref(algorithm->source) : NULL};
}

void ant_algorithm_clear(AntAlgorithm *algorithm)
{
    g_clear_pointer(&algorithm->image, ant_image_unref);
    g_clear_pointer(&algorithm->source, g_bytes_unref);
}

static void append_bytes(GByteArray *bytes, GBytes *more)
{
    g_byte_array_append(bytes, g_bytes_get_data(more, NULL), g_bytes_get_size(more));
}

GBytes *ant_algorithm_encode(const AntAlgorithm *algorithm)
{
    GByteArray *bytes = g_byte_array_new();
    ant_bytes_put_u32(bytes, g_bytes_get_size(algorithm->image->bytes));
    append_bytes(bytes, algorithm->image->bytes);
    if (algorithm->source != NULL) {
        append_bytes(bytes, algorithm->source);
    }
    return g_byte_array_free_to_bytes(bytes);
}

gboolean ant_algorithm_decode(GBytes *bytes, AntAlgorithm *algorithm, GError **error)
{
    AntReader reader = ant_reader_of_bytes(bytes);
    guint32 size = ant_reader_get_count(&reader, 1);
    if (reader.failed) {
        return ant_fail(error, ANT_ERROR_DAMAGED, _("the algorithm is cut short"));
    }
    g_autoptr(GBytes) image = g_bytes_new_from_bytes(bytes, sizeof size, size);
    algorithm->image = ant_image_decode(image, error);
    if (algorithm->image == NULL || reader.remaining == size) {
        return algorithm->image != NULL;
    }
    algorithm->source = g_bytes_new_from_bytes(bytes, sizeof size + size, reader.remaining - size);
    if (!ant_source_check(algorithm->source, algorithm->image->checksum, error)) {
        ant_algorithm_clear(algorithm);
        return FALSE;
    }
    return TRUE;
}

gboolean ant_client_load_algorithm(AntClient *client, const AntAlgorithm *algorithm, gboolean start,
                                   GError **error)
{
    if (algorithm->source == NULL) {
        return ant_client_load(client, algorithm->image->bytes, start, error);
    }
    g_autoptr(GBytes) bytes = ant_algorithm_encode(algorithm);
    guint8 flags = ANT_LOAD_WITH_SOURCE | (start ? ANT_LOAD_START : 0);
    return ant_client_send_bulk(client, bytes, flags, error) &&
           ant_client_command(client, ANT_MESSAGE_LOAD_COMMIT, NULL, error);
}

GBytes *ant_client_upload_image(AntClient *client, GError **error)
{
    g_autoptr(GBytes) bytes =
        ant_client_download(client, ANT_MESSAGE_READ_IMAGE, NULL, ANT_IMAGE_MAX_BYTES, error);
    g_autoptr(AntImage) image = bytes != NULL ? ant_image_decode(bytes, error) : NULL;
    return image != NULL ? g_steal_pointer(&bytes) : NULL;
}

AntProject *ant_client_upload_project(AntClient *client, GError **error)
{
    g_autoptr(GBytes) source =
        ant_client_download(client, ANT_MESSAGE_READ_SOURCE, NULL, ANT_SOURCE_MAX_BYTES, error);
    return source != NULL ? unpack(source, error) : NULL;
}
