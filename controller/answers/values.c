/* Finding, reading, writing and forcing the values of the algorithm. */
#include "controller/answers/families.h"
#include "controller/sessions.h"
#include "model/literal.h"
#include "model/outline.h"
#include "model/rights.h"

#include <glib/gi18n-lib.h>

/* A page of the list of forces ends once it is this long, to suit a slow line. */
#define FORCE_PAGE_SIZE 900
#define LONGEST_FORCE_NAME 1024
#define LEAST_TEXT_SIZE 2
/* The audit log names the values of a command until its text is this long. */
#define LONGEST_LISTING 900

static gboolean read_count(AntCall *call, gsize least_size, guint32 *count, GError **error)
{
    *count = ant_reader_get_count(&call->reader, least_size);
    return *count <= ANT_MAX_VALUES ||
           ant_refuse(error, ANT_RESULT_LIMIT, _("one request takes at most %u values"),
                      ANT_MAX_VALUES);
}

static gboolean answer_resolve(AntCall *call, GError **error)
{
    guint32 count = 0;
    if (!read_count(call, LEAST_TEXT_SIZE, &count, error)) {
        return FALSE;
    }
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (guint32 i = 0; i < count; i++) {
        g_ptr_array_add(names, ant_reader_dup_text(&call->reader));
    }
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_autofree AntLiveValue *values = g_new0(AntLiveValue, count);
    guint32 checksum = 0;
    if (!ant_scanner_resolve(call->scanner, (const char *const *)names->pdata, count, values,
                             &checksum, error)) {
        return FALSE;
    }
    ant_bytes_put_u32(call->reply, checksum);
    for (guint32 i = 0; i < count; i++) {
        ant_bytes_put_u32(call->reply, values[i].handle);
        ant_bytes_put_u8(call->reply, values[i].type);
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

static gboolean read_value_list(AntCall *call, ValueList *list, GError **error)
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
    return ant_call_check_end(call, error);
}

static gboolean answer_read(AntCall *call, GError **error)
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

/* `image` is NULL unless the handles are those of the algorithm that is loaded. */
static char *dup_value_name(const AntImage *image, AntHandle handle)
{
    AntSymbol symbol;
    if (ant_handle_is_channel(handle) ||
        (image != NULL && ant_image_describe(image, handle, &symbol))) {
        return ant_handle_dup_name(image, handle);
    }
    return g_strdup_printf("0x%08X", handle);
}

static void describe_change(AntCall *call, const AntImage *image, const ValueList *list)
{
    guint32 named = 0;
    for (; named < list->count && call->details->len < LONGEST_LISTING; named++) {
        const AntLiveValue *live = &list->values[named];
        g_autofree char *name = dup_value_name(image, live->handle);
        g_string_append_printf(call->details, "%s%s", named > 0 ? " " : "", name);
        if (ant_message_carries_values(call->message)) {
            char text[ANT_VALUE_TEXT_SIZE];
            g_string_append_printf(call->details, "=%s",
                                   ant_value_format(live->type, live->value, text));
        }
        if (call->message == ANT_MESSAGE_WRITE) {
            g_string_append_printf(call->subject, "%s ", name);
        }
    }
    if (named < list->count) {
        g_string_append_printf(call->details, " (+%u)", list->count - named);
    }
}

static gboolean check_rights(const AntCall *call, const AntImage *image, const ValueList *list,
                             GError **error)
{
    for (guint32 i = 0; i < list->count; i++) {
        AntHandle handle = list->values[i].handle;
        /* Without its image the scanner refuses any value but a channel, and says why. */
        if ((image != NULL || ant_handle_is_channel(handle)) &&
            !ant_operator_may_write(image, handle)) {
            g_autofree char *name = dup_value_name(image, handle);
            return ant_call_require_engineer(call, name, error);
        }
    }
    return TRUE;
}

static gboolean answer_change(AntCall *call, GError **error)
{
    g_auto(ValueList) list = {0};
    if (!read_value_list(call, &list, error)) {
        return FALSE;
    }
    g_autoptr(AntImage) loaded = ant_scanner_dup_image(call->scanner);
    const AntImage *image = loaded != NULL && loaded->checksum == list.checksum ? loaded : NULL;
    describe_change(call, image, &list);
    return check_rights(call, image, &list, error) &&
           ant_runtime_change(call->runtime, call->message, list.checksum, list.values, list.count,
                              error);
}

static gboolean answer_list_forces(AntCall *call, GError **error)
{
    guint32 checksum = ant_reader_get_u32(&call->reader);
    guint32 first = ant_reader_get_u32(&call->reader);
    if (!ant_call_check_end(call, error)) {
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
        g_autofree char *name = ant_handle_dup_name(list->image, live->handle);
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

static gboolean answer_outline(AntCall *call, GError **error)
{
    AntPortion portion = ant_call_read_portion(call);
    guint32 checksum = ant_reader_get_u32(&call->reader);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_autoptr(AntImage) image = ant_scanner_dup_image(call->scanner);
    if (image == NULL || image->checksum != checksum) {
        return ant_refuse(error, ANT_RESULT_STALE_HANDLE,
                          _("the controller holds another algorithm"));
    }
    g_autoptr(GBytes) outline = ant_image_dup_outline(image);
    ant_call_reply_portion(call, portion, outline, checksum);
    return TRUE;
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_READ_OUTLINE, answer_outline},
    {ANT_MESSAGE_RESOLVE, answer_resolve},
    {ANT_MESSAGE_READ, answer_read},
    {ANT_MESSAGE_LIST_FORCES, answer_list_forces},
    {ANT_MESSAGE_WRITE, answer_change},
    {ANT_MESSAGE_FORCE, answer_change},
    {ANT_MESSAGE_RELEASE, answer_change},
    {0},
};

const AntAnswerFamily ant_value_answers = {answers};
