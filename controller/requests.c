#include "controller/requests.h"

#include "controller/answers/families.h"

#include <glib/gi18n-lib.h>

static const AntAnswerFamily *const families[] = {
    &ant_control_answers,    &ant_load_answers,  &ant_parameter_answers,
    &ant_statistics_answers, &ant_value_answers,
};

struct AntRequests {
    AntRuntime *runtime;
    AntBulk bulk;
    gpointer states[G_N_ELEMENTS(families)];
};

AntRequests *ant_requests_new(AntRuntime *runtime)
{
    AntRequests *requests = g_new0(AntRequests, 1);
    requests->runtime = runtime;
    for (guint i = 0; i < G_N_ELEMENTS(families); i++) {
        requests->states[i] = families[i]->open != NULL ? families[i]->open(runtime) : NULL;
    }
    return requests;
}

void ant_requests_free(AntRequests *requests)
{
    for (guint i = 0; i < G_N_ELEMENTS(families); i++) {
        if (families[i]->close != NULL) {
            families[i]->close(requests->states[i]);
        }
    }
    g_clear_pointer(&requests->bulk.bytes, g_byte_array_unref);
    g_free(requests);
}

gboolean ant_requests_answer(const AntFrame *request, GByteArray *reply, gpointer user_data,
                             GError **error)
{
    AntRequests *requests = user_data;
    AntCall call = {
        .runtime = requests->runtime,
        .scanner = ant_runtime_get_scanner(requests->runtime),
        .bulk = &requests->bulk,
        .message = request->message,
        .session = request->session,
        .reader = ant_reader_new(request->payload, request->payload_size),
        .reply = reply,
    };
    for (guint i = 0; i < G_N_ELEMENTS(families); i++) {
        for (const AntAnswer *entry = families[i]->answers; entry->message != 0; entry++) {
            if (entry->message == request->message) {
                call.state = requests->states[i];
                return entry->answer(&call, error);
            }
        }
    }
    return ant_refuse(error, ANT_RESULT_UNKNOWN_MESSAGE,
                      _("this controller, version %s, does not know message %u"), ANT_VERSION,
                      request->message);
}
