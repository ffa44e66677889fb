/* Opening, reading and closing trends. */
#include "controller/trends.h"

#include "controller/answers/families.h"

#include <glib/gi18n-lib.h>

static gboolean answer_open(AntCall *call, GError **error)
{
    guint32 id = ant_reader_get_u32(&call->reader);
    guint32 count = ant_reader_get_count(&call->reader, sizeof(guint16));
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (guint32 i = 0; i < count; i++) {
        g_ptr_array_add(names, ant_reader_dup_text(&call->reader));
    }
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    if (count == 0 || count > ANT_MAX_PENS) {
        return ant_refuse(error, ANT_RESULT_LIMIT, _("a trend takes from 1 to %u names"),
                          ANT_MAX_PENS);
    }
    return ant_trends_open(call->state, id, (const char *const *)names->pdata, count, call->reply,
                           error);
}

static gboolean answer_read(AntCall *call, GError **error)
{
    guint32 id = ant_reader_get_u32(&call->reader);
    guint64 position = ant_reader_get_u64(&call->reader);
    guint32 size = ant_reader_get_u32(&call->reader);
    return ant_call_check_end(call, error) &&
           ant_trends_read(call->state, id, position, size, call->reply, error);
}

static gboolean answer_close(AntCall *call, GError **error)
{
    guint32 id = ant_reader_get_u32(&call->reader);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    ant_trends_close(call->state, id);
    return TRUE;
}

static gpointer open_family(AntRuntime *runtime)
{
    return ant_trends_new(ant_runtime_get_scanner(runtime));
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_TREND_OPEN, answer_open},
    {ANT_MESSAGE_TREND_READ, answer_read},
    {ANT_MESSAGE_TREND_CLOSE, answer_close},
    {0},
};

const AntAnswerFamily ant_trend_answers = {answers, open_family, (GDestroyNotify)ant_trends_free};
