#include "controller/call.h"

#include <glib/gi18n-lib.h>

#define LARGEST_PORTION 32768

gboolean ant_call_check_end(const AntCall *call, GError **error)
{
    return (!call->reader.failed && call->reader.remaining == 0) ||
           ant_refuse(error, ANT_RESULT_MALFORMED, _("message %u is malformed"), call->message);
}

gboolean ant_call_require_engineer(const AntCall *call, const char *what, GError **error)
{
    if (call->caller->role != ANT_ROLE_ENGINEER) {
        return ant_refuse(error, ANT_RESULT_FORBIDDEN,
                          _("only an engineer may change “%s”; an operator may write setpoints "
                            "and buffer cells"),
                          what);
    }
    return ant_warden_claim(call->warden, call->caller, error);
}

gboolean ant_call_check_bulk(const AntCall *call, GError **error)
{
    return (call->bulk->bytes != NULL && call->bulk->session == call->session) ||
           ant_refuse(error, ANT_RESULT_WRONG_STATE,
                      _("the load was broken off, by another load or by a power cut"));
}

GBytes *ant_call_take_bulk(AntCall *call, GError **error)
{
    if (!ant_call_check_bulk(call, error)) {
        return NULL;
    }
    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(g_steal_pointer(&call->bulk->bytes));
    if (g_bytes_get_size(bytes) != call->bulk->size) {
        g_set_error(error, ANT_REFUSAL, ANT_RESULT_BAD_IMAGE, _("only %u of the %u bytes arrived"),
                    (guint)g_bytes_get_size(bytes), call->bulk->size);
        return NULL;
    }
    return g_steal_pointer(&bytes);
}

AntPortion ant_call_read_portion(AntCall *call)
{
    AntPortion portion = {.offset = ant_reader_get_u32(&call->reader)};
    portion.size = ant_reader_get_u32(&call->reader);
    return portion;
}

void ant_call_reply_portion(AntCall *call, AntPortion portion, GBytes *whole, guint32 stamp)
{
    gsize total = 0;
    const guint8 *data = g_bytes_get_data(whole, &total);
    gsize left = total - MIN(portion.offset, total);
    gsize wanted = MIN(portion.size, LARGEST_PORTION);
    gsize size = MIN(left, wanted);
    ant_bytes_put_u32(call->reply, stamp);
    ant_bytes_put_u32(call->reply, total);
    ant_bytes_put_u32(call->reply, size);
    if (size > 0) {
        g_byte_array_append(call->reply, data + portion.offset, size);
    }
}
