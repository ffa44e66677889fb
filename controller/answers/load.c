/* Taking in bulk data, loading it as an algorithm, and handing that out again. */
#include "controller/answers/families.h"

#include <glib/gi18n-lib.h>

static gboolean answer_load_begin(AntCall *call, GError **error)
{
    call->is_routine = TRUE;
    guint32 size = ant_reader_get_u32(&call->reader);
    guint8 flags = ant_reader_get_u8(&call->reader);
    gboolean start = (flags & ANT_LOAD_START) != 0;
    call->reader.failed |= (flags & ~(ANT_LOAD_START | ANT_LOAD_WITH_SOURCE)) != 0;
    if (!ant_call_check_end(call, error) || !ant_runtime_check_load(call->runtime, start, error)) {
        return FALSE;
    }
    if (size > ANT_IMAGE_MAX_BYTES) {
        return ant_refuse(error, ANT_RESULT_LIMIT, _("an image can have at most %u bytes"),
                          ANT_IMAGE_MAX_BYTES);
    }
    AntBulk *bulk = call->bulk;
    g_clear_pointer(&bulk->bytes, g_byte_array_unref);
    *bulk = (AntBulk){call->session, size, flags, g_byte_array_new()};
    return TRUE;
}

static gboolean answer_load_chunk(AntCall *call, GError **error)
{
    call->is_routine = TRUE;
    guint32 offset = ant_reader_get_u32(&call->reader);
    gsize size = call->reader.remaining;
    const guint8 *data = ant_reader_get_bytes(&call->reader, size);
    if (!ant_call_check_end(call, error) || !ant_call_check_bulk(call, error)) {
        return FALSE;
    }
    const AntBulk *bulk = call->bulk;
    if (offset != bulk->bytes->len || size > bulk->size - offset) {
        return ant_refuse(error, ANT_RESULT_INVALID,
                          _("the chunk does not continue the image at byte %u of %u"),
                          bulk->bytes->len, bulk->size);
    }
    g_byte_array_append(bulk->bytes, data, size);
    return TRUE;
}

static gboolean decode(GBytes *bytes, guint8 flags, AntAlgorithm *algorithm, GError **error)
{
    if ((flags & ANT_LOAD_WITH_SOURCE) != 0) {
        return ant_algorithm_decode(bytes, algorithm, error);
    }
    algorithm->image = ant_image_decode(bytes, error);
    return algorithm->image != NULL;
}

static gboolean answer_load_commit(AntCall *call, GError **error)
{
    g_autoptr(GBytes) bytes =
        ant_call_check_end(call, error) ? ant_call_take_bulk(call, error) : NULL;
    if (bytes == NULL) {
        return FALSE;
    }
    g_autoptr(GError) cause = NULL;
    g_auto(AntAlgorithm) algorithm = {0};
    if (!decode(bytes, call->bulk->flags, &algorithm, &cause)) {
        return ant_refuse(error, ANT_RESULT_BAD_IMAGE, "%s", cause->message);
    }
    AntReplacement replacement = {algorithm, .start = (call->bulk->flags & ANT_LOAD_START) != 0};
    const AntImage *image = algorithm.image;
    g_string_printf(call->details, "name=%s version=%u.%u checksum=%08X start=%s", image->name,
                    image->version_major, image->version_minor, image->checksum,
                    replacement.start ? "yes" : "no");
    return ant_runtime_replace(call->runtime, &replacement, error);
}

static gboolean answer_upload(AntCall *call, GError **error)
{
    AntPortion portion = ant_call_read_portion(call);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_auto(AntAlgorithm) algorithm = ant_runtime_dup_algorithm(call->runtime);
    if (algorithm.image == NULL) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE, _("no algorithm is loaded"));
    }
    if (call->message == ANT_MESSAGE_READ_IMAGE) {
        ant_call_reply_portion(call, portion, algorithm.image->bytes, algorithm.image->checksum);
        return TRUE;
    }
    if (algorithm.source == NULL) {
        return ant_refuse(error, ANT_RESULT_NOT_FOUND,
                          _("the controller holds “%s” without its source"), algorithm.image->name);
    }
    ant_call_reply_portion(call, portion, algorithm.source, ant_source_get_seal(algorithm.source));
    return TRUE;
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_LOAD_BEGIN, answer_load_begin},   {ANT_MESSAGE_LOAD_CHUNK, answer_load_chunk},
    {ANT_MESSAGE_LOAD_COMMIT, answer_load_commit}, {ANT_MESSAGE_READ_IMAGE, answer_upload},
    {ANT_MESSAGE_READ_SOURCE, answer_upload},      {0},
};

const AntAnswerFamily ant_load_answers = {answers};
