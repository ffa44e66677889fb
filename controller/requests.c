#include "controller/requests.h"

#include <glib/gi18n-lib.h>

/* A page of the list of forces ends once it is this long, to suit a slow line. */
#define FORCE_PAGE_SIZE 900
#define LONGEST_FORCE_NAME 1024
#define LEAST_TEXT_SIZE 2

/* An image on its way in. It takes memory only as its chunks arrive. */
typedef struct {
    guint32 session;
    guint32 size;
    gboolean start;
    GByteArray *bytes; /* NULL when no load is under way */
} Upload;

struct AntRequests {
    AntRuntime *runtime;
    guint8 address;
    Upload upload;
};

typedef struct {
    AntRequests *requests;
    AntRuntime *runtime;
    AntScanner *scanner;
    AntMessage message;
    guint32 session;
    AntReader reader;
    GByteArray *reply;
} Call;

AntRequests *ant_requests_new(AntRuntime *runtime, guint8 address)
{
    AntRequests *requests = g_new0(AntRequests, 1);
    requests->runtime = runtime;
    requests->address = address;
    return requests;
}

void ant_requests_free(AntRequests *requests)
{
    g_clear_pointer(&requests->upload.bytes, g_byte_array_unref);
    g_free(requests);
}

AntStatus *ant_requests_dup_status(const AntRequests *requests)
{
    AntStatus *status = ant_runtime_dup_status(requests->runtime);
    status->address = requests->address;
    return status;
}

/* Bytes left over are refused too: they could carry a condition that would go unheeded. */
static gboolean check_end(const Call *call, GError **error)
{
    return (!call->reader.failed && call->reader.remaining == 0) ||
           ant_refuse(error, ANT_RESULT_MALFORMED, _("message %u is malformed"), call->message);
}

static gboolean read_count(Call *call, gsize least_size, guint32 *count, GError **error)
{
    *count = ant_reader_get_count(&call->reader, least_size);
    return *count <= ANT_MAX_VALUES ||
           ant_refuse(error, ANT_RESULT_LIMIT, _("one request takes at most %u values"),
                      ANT_MAX_VALUES);
}

static gboolean answer_status(Call *call, GError **error)
{
    if (!check_end(call, error)) {
        return FALSE;
    }
    g_autoptr(AntStatus) status = ant_requests_dup_status(call->requests);
    ant_status_put(status, call->reply);
    return TRUE;
}

static gboolean answer_resolve(Call *call, GError **error)
{
    guint32 count = 0;
    if (!read_count(call, LEAST_TEXT_SIZE, &count, error)) {
        return FALSE;
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (guint32 i = 0; i < count; i++) {
        g_ptr_array_add(names, ant_reader_dup_text(&call->reader));
    }
    if (!check_end(call, error)) {
        return FALSE;
    }
    g_autoptr(AntImage) image = ant_scanner_dup_image(call->scanner);
    if (image == NULL) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE, _("no algorithm is loaded"));
    }
    ant_bytes_put_u32(call->reply, image->checksum);
    for (guint32 i = 0; i < count; i++) {
        AntHandle handle = ANT_NO_HANDLE;
        AntSymbol symbol = {0};
        if (!ant_image_resolve(image, names->pdata[i], &handle, error)) {
            return FALSE;
        }
        ant_image_describe(image, handle, &symbol);
        ant_bytes_put_u32(call->reply, handle);
        ant_bytes_put_u8(call->reply, symbol.type);
    }
    return TRUE;
}

typedef struct {
    guint32 checksum;
    guint32 count;
    AntLiveValue *values;
} ValueList;

static void clear_value_list(ValueList *list)
{
    g_free(list->values);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ValueList, clear_value_list)

static gboolean read_value_list(Call *call, ValueList *list, GError **error)
{
    list->checksum = ant_reader_get_u32(&call->reader);
    if (!read_count(call, sizeof(AntHandle), &list->count, error)) {
        return FALSE;
    }
    list->values = g_new0(AntLiveValue, list->count);
    for (guint32 i = 0; i < list->count; i++) {
        list->values[i].handle = ant_reader_get_u32(&call->reader);
        if (ant_message_carries_values(call->message)) {
            ant_live_value_read(&list->values[i], &call->reader);
        }
    }
    return check_end(call, error);
}

static gboolean answer_read(Call *call, GError **error)
{
    g_auto(ValueList) list = {0};
    if (!read_value_list(call, &list, error) ||
        !ant_scanner_read(call->scanner, list.checksum, list.values, list.count, error)) {
        return FALSE;
    }
    for (guint32 i = 0; i < list.count; i++) {
        ant_live_value_put(&list.values[i], call->reply);
    }
    return TRUE;
}

static gboolean answer_change(Call *call, GError **error)
{
    g_auto(ValueList) list = {0};
    return read_value_list(call, &list, error) &&
           ant_runtime_change(call->runtime, call->message, list.checksum, list.values, list.count,
                              error);
}

static gboolean answer_list_forces(Call *call, GError **error)
{
    guint32 checksum = ant_reader_get_u32(&call->reader);
    guint32 first = ant_reader_get_u32(&call->reader);
    if (!check_end(call, error)) {
        return FALSE;
    }
    g_autoptr(AntForceList) list = ant_scanner_list_forces(call->scanner, checksum, error);
    if (list == NULL) {
        return FALSE;
    }
    g_autoptr(GByteArray) page = g_byte_array_new();
    guint32 next = first;
    for (; next < list->count && page->len < FORCE_PAGE_SIZE; next++) {
        const AntLiveValue *live = &list->values[next];
        g_autofree char *name = ant_image_dup_name(list->image, live->handle);
        ant_bytes_put_u32(page, live->handle);
        ant_live_value_put(live, page);
        ant_put_short_text(page, name, LONGEST_FORCE_NAME);
    }
    ant_bytes_put_u32(call->reply, list->revision);
    ant_bytes_put_u32(call->reply, list->count);
    ant_bytes_put_u32(call->reply, next - first);
    g_byte_array_append(call->reply, page->data, page->len);
    return TRUE;
}

static gboolean answer_control(Call *call, GError **error)
{
    return check_end(call, error) && ant_runtime_control(call->runtime, call->message, error);
}

static gboolean answer_load_begin(Call *call, GError **error)
{
    guint32 size = ant_reader_get_u32(&call->reader);
    guint8 flags = ant_reader_get_u8(&call->reader);
    gboolean start = (flags & ANT_LOAD_START) != 0;
    call->reader.failed |= (flags & ~ANT_LOAD_START) != 0;
    if (!check_end(call, error) || !ant_runtime_check_load(call->runtime, start, error)) {
        return FALSE;
    }
    if (size > ANT_IMAGE_MAX_BYTES) {
        return ant_refuse(error, ANT_RESULT_LIMIT, _("an image can have at most %u bytes"),
                          ANT_IMAGE_MAX_BYTES);
    }
    Upload *upload = &call->requests->upload;
    g_clear_pointer(&upload->bytes, g_byte_array_unref);
    *upload = (Upload){call->session, size, start, g_byte_array_new()};
    return TRUE;
}

static gboolean check_upload(const Call *call, GError **error)
{
    const Upload *upload = &call->requests->upload;
    return (upload->bytes != NULL && upload->session == call->session) ||
           ant_refuse(error, ANT_RESULT_WRONG_STATE,
                      _("the load was broken off, by another load or by a power cut"));
}

static gboolean answer_load_chunk(Call *call, GError **error)
{
    guint32 offset = ant_reader_get_u32(&call->reader);
    gsize size = call->reader.remaining;
    const guint8 *data = ant_reader_get_bytes(&call->reader, size);
    if (!check_end(call, error) || !check_upload(call, error)) {
        return FALSE;
    }
    const Upload *upload = &call->requests->upload;
    if (offset != upload->bytes->len || size > upload->size - offset) {
        return ant_refuse(error, ANT_RESULT_INVALID,
                          _("the chunk does not continue the image at byte %u of %u"),
                          upload->bytes->len, upload->size);
    }
    g_byte_array_append(upload->bytes, data, size);
    return TRUE;
}

static gboolean answer_load_commit(Call *call, GError **error)
{
    if (!check_end(call, error) || !check_upload(call, error)) {
        return FALSE;
    }
    Upload *upload = &call->requests->upload;
    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(g_steal_pointer(&upload->bytes));
    if (g_bytes_get_size(bytes) != upload->size) {
        return ant_refuse(error, ANT_RESULT_BAD_IMAGE, _("only %u of the image’s %u bytes arrived"),
                          (guint)g_bytes_get_size(bytes), upload->size);
    }
    g_autoptr(GError) cause = NULL;
    g_autoptr(AntImage) image = ant_image_decode(bytes, &cause);
    if (image == NULL) {
        return ant_refuse(error, ANT_RESULT_BAD_IMAGE, "%s", cause->message);
    }
    return ant_runtime_load(call->runtime, image, upload->start, error);
}

typedef gboolean (*Answer)(Call *call, GError **error);

static const Answer answers[ANT_MESSAGE_COUNT] = {
    [ANT_MESSAGE_STATUS] = answer_status,
    [ANT_MESSAGE_RESOLVE] = answer_resolve,
    [ANT_MESSAGE_READ] = answer_read,
    [ANT_MESSAGE_LIST_FORCES] = answer_list_forces,
    [ANT_MESSAGE_WRITE] = answer_change,
    [ANT_MESSAGE_FORCE] = answer_change,
    [ANT_MESSAGE_RELEASE] = answer_change,
    [ANT_MESSAGE_RELEASE_ALL] = answer_control,
    [ANT_MESSAGE_LOAD_BEGIN] = answer_load_begin,
    [ANT_MESSAGE_LOAD_CHUNK] = answer_load_chunk,
    [ANT_MESSAGE_LOAD_COMMIT] = answer_load_commit,
    [ANT_MESSAGE_START] = answer_control,
    [ANT_MESSAGE_STOP] = answer_control,
    [ANT_MESSAGE_KERNEL_START] = answer_control,
    [ANT_MESSAGE_KERNEL_STOP] = answer_control,
    [ANT_MESSAGE_RESTART] = answer_control,
    [ANT_MESSAGE_DELETE] = answer_control,
};

gboolean ant_requests_answer(const AntFrame *request, GByteArray *reply, gpointer requests,
                             GError **error)
{
    if (request->message >= ANT_MESSAGE_COUNT || answers[request->message] == NULL) {
        return ant_refuse(error, ANT_RESULT_UNKNOWN_MESSAGE,
                          _("this controller, version %s, does not know message %u"), ANT_VERSION,
                          request->message);
    }
    Call call = {
        .requests = requests,
        .message = request->message,
        .session = request->session,
        .reader = ant_reader_new(request->payload, request->payload_size),
        .reply = reply,
    };
    call.runtime = call.requests->runtime;
    call.scanner = ant_runtime_get_scanner(call.runtime);
    return answers[request->message](&call, error);
}
