#include "controller/requests.h"

#include "controller/answers/families.h"

#include <glib/gi18n-lib.h>

static const AntAnswerFamily *const families[] = {
    &ant_access_answers, &ant_archive_answers,   &ant_backup_answers,     &ant_control_answers,
    &ant_load_answers,   &ant_memory_answers,    &ant_parameter_answers,  &ant_partner_answers,
    &ant_rack_answers,   &ant_self_test_answers, &ant_statistics_answers, &ant_trend_answers,
    &ant_value_answers,  &ant_device_answers,
};

struct AntRequests {
    AntRuntime *runtime;
    AntWarden *warden;
    AntBulk bulk;
    gpointer states[G_N_ELEMENTS(families)];
};

AntRequests *ant_requests_new(AntRuntime *runtime, AntWarden *warden)
{
    AntRequests *requests = g_new0(AntRequests, 1);
    requests->runtime = runtime;
    requests->warden = warden;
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

static gboolean dispatch(const AntRequests *requests, AntCall *call, GError **error)
{
    gboolean is_listed = ant_message_get_info(call->message)->name != NULL;
    if (is_listed && !ant_warden_admit(call->warden, call->caller, call->message, error)) {
        return FALSE;
    }
    for (guint i = 0; is_listed && i < G_N_ELEMENTS(families); i++) {
        for (const AntAnswer *entry = families[i]->answers; entry->message != 0; entry++) {
            if (entry->message == call->message) {
                call->state = requests->states[i];
                return entry->answer(call, error);
            }
        }
    }
    return ant_refuse(error, ANT_RESULT_UNKNOWN_MESSAGE,
                      _("this controller, version %s, does not know message %u"), ANT_VERSION,
                      call->message);
}

/* What a viewer may send changes nothing in the plant. */
static gboolean is_change(AntMessage message)
{
    return ant_message_is_command(message) && !ant_role_may_send(ANT_ROLE_VIEWER, message);
}

static AntAuditOutcome get_outcome(const GError *failure)
{
    if (failure == NULL) {
        return ANT_AUDIT_DONE;
    }
    AntResult result = ant_result_from_error(failure);
    return result == ANT_RESULT_FORBIDDEN || result == ANT_RESULT_HELD ? ANT_AUDIT_DENIED
                                                                       : ANT_AUDIT_FAILED;
}

static void log_call(const AntCall *call, const GError *failure)
{
    AntAuditEvent event = {
        .actor = call->caller->role,
        .caller = call->caller,
        .action = ant_message_get_info(call->message)->name,
        .details = call->details->str,
        .subject = call->subject->len > 0 ? call->subject->str : NULL,
        .outcome = get_outcome(failure),
        .cause = failure != NULL ? failure->message : NULL,
    };
    AntAudit *audit = ant_warden_get_audit(call->warden);
    if (event.outcome == ANT_AUDIT_DENIED) {
        ant_audit_add(audit, &event);
    } else if (is_change(call->message) && (failure != NULL || !call->is_routine)) {
        ant_audit_add(audit, &event);
        ant_audit_await_disk(audit);
    }
}

gboolean ant_requests_answer(const AntFrame *request, const AntCaller *caller, GByteArray *reply,
                             gpointer user_data, GError **error)
{
    AntRequests *requests = user_data;
    g_autoptr(GString) details = g_string_new(NULL);
    g_autoptr(GString) subject = g_string_new(NULL);
    AntCall call = {
        .runtime = requests->runtime,
        .scanner = ant_runtime_get_scanner(requests->runtime),
        .bulk = &requests->bulk,
        .message = request->message,
        .session = request->session,
        .reader = ant_reader_new(request->payload, request->payload_size),
        .reply = reply,
        .warden = requests->warden,
        .caller = caller,
        .details = details,
        .subject = subject,
    };
    AntHold *hold = ant_warden_get_hold(requests->warden);
    ant_hold_hear(hold, caller, g_get_monotonic_time());
    if (is_change(call.message)) {
        /* The command may be about to end one. */
        ant_warden_look_for_faults(requests->warden);
    }
    GError *failure = NULL;
    gboolean done = dispatch(requests, &call, &failure);
    log_call(&call, failure);
    /* A client that has waited for a long command was not silent. */
    ant_hold_prolong(hold, caller, g_get_monotonic_time());
    if (!done) {
        g_propagate_error(error, failure);
    }
    return done;
}
