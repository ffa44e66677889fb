#include "controller/warden.h"

#include "service/monitor.h"

#include <glib/gi18n-lib.h>

#define LOOK_INTERVAL G_TIME_SPAN_SECOND

struct AntWarden {
    AntRuntime *runtime;
    AntAudit *audit;
    AntHold *hold;
    GThread *watch;

    /* Under the monitor. */
    AntMonitor monitor;
    guint32 error_code; /* as last seen, like the next */
    gboolean has_store_fault;
    gboolean is_ending;
};

static void log_own_event(const AntWarden *warden, const char *action, const char *details,
                          const char *cause)
{
    AntAuditEvent event = {
        .actor = ANT_ACTOR_CONTROLLER,
        .action = action,
        .details = details,
        .outcome = cause != NULL ? ANT_AUDIT_FAILED : ANT_AUDIT_DONE,
        .cause = cause,
    };
    ant_audit_add(warden->audit, &event);
}

static void look_for_faults_locked(AntWarden *warden)
{
    g_autoptr(AntStatus) status = ant_runtime_dup_status(warden->runtime);
    if (status->error_code != warden->error_code && status->error != NULL) {
        g_autofree char *details = g_strdup_printf("error-code=%u", status->error_code);
        log_own_event(warden, "fault", details, status->error);
    }
    if (status->store_fault != NULL && !warden->has_store_fault) {
        log_own_event(warden, "store-fault", NULL, status->store_fault);
    }
    warden->error_code = status->error_code;
    warden->has_store_fault = status->store_fault != NULL;
}

void ant_warden_look_for_faults(AntWarden *warden)
{
    ANT_HOLD(&warden->monitor);
    look_for_faults_locked(warden);
}

static gpointer run_watch(gpointer data)
{
    AntWarden *warden = data;
    ANT_HOLD(&warden->monitor);
    while (!warden->is_ending) {
        ant_monitor_wait(&warden->monitor, g_get_monotonic_time() + LOOK_INTERVAL);
        look_for_faults_locked(warden);
    }
    return NULL;
}

static void log_start(const AntWarden *warden)
{
    g_autoptr(AntStatus) status = ant_runtime_dup_status(warden->runtime);
    g_autoptr(GString) details = g_string_new("version=" ANT_VERSION);
    if (status->algorithm != ANT_ALGORITHM_NONE) {
        g_string_append_printf(details, " name=%s checksum=%08X algorithm=%s", status->name,
                               status->checksum,
                               status->algorithm == ANT_ALGORITHM_RUNNING ? "running" : "stopped");
    }
    log_own_event(warden, "controller-start", details->str, NULL);
}

AntWarden *ant_warden_new(AntRuntime *runtime)
{
    AntWarden *warden = g_new0(AntWarden, 1);
    warden->runtime = runtime;
    warden->audit = ant_audit_new(ant_records_get_folder(ant_runtime_get_records(runtime)),
                                  ant_runtime_get_clock(runtime));
    warden->hold = ant_hold_new();
    ant_monitor_init(&warden->monitor);
    log_start(warden);
    ant_warden_look_for_faults(warden);
    ant_audit_await_disk(warden->audit);
    warden->watch = g_thread_new("faults", run_watch, warden);
    return warden;
}

void ant_warden_free(AntWarden *warden)
{
    ant_monitor_lock(&warden->monitor);
    warden->is_ending = TRUE;
    ant_monitor_notify(&warden->monitor);
    ant_monitor_unlock(&warden->monitor);
    g_thread_join(warden->watch);
    log_own_event(warden, "controller-end", NULL, NULL);
    ant_audit_free(warden->audit);
    ant_hold_free(warden->hold);
    ant_monitor_clear(&warden->monitor);
    g_free(warden);
}

AntAudit *ant_warden_get_audit(const AntWarden *warden)
{
    return warden->audit;
}

AntHold *ant_warden_get_hold(const AntWarden *warden)
{
    return warden->hold;
}

static gboolean claim(AntWarden *warden, const AntCaller *caller, gboolean by_force,
                      AntHolder *rival)
{
    AntHolder claimant = {*caller, ant_wall_clock_read(ant_runtime_get_clock(warden->runtime))};
    return ant_hold_claim(warden->hold, &claimant, g_get_monotonic_time(), by_force, rival);
}

gboolean ant_warden_claim(AntWarden *warden, const AntCaller *caller, GError **error)
{
    AntHolder rival;
    if (claim(warden, caller, FALSE, &rival)) {
        return TRUE;
    }
    g_autofree char *name = ant_caller_dup_name(&rival.caller);
    g_autofree char *since = ant_moment_format(rival.since, ANT_MOMENT_PLAIN);
    return ant_refuse(error, ANT_RESULT_HELD,
                      _("another engineer, %s, has held this controller since %s; wait for them "
                        "to leave, or take over"),
                      name, since);
}

char *ant_warden_take_over(AntWarden *warden, const AntCaller *caller)
{
    AntHolder rival;
    if (claim(warden, caller, TRUE, &rival)) {
        return g_strdup("");
    }
    g_autofree char *name = ant_caller_dup_name(&rival.caller);
    g_autofree char *since = ant_moment_format(rival.since, ANT_MOMENT_ISO);
    return g_strdup_printf("from=%s since=%s", name, since);
}

gboolean ant_warden_admit(AntWarden *warden, const AntCaller *caller, AntMessage message,
                          GError **error)
{
    const AntMessageInfo *info = ant_message_get_info(message);
    if (!ant_role_may_send(caller->role, message)) {
        return ant_refuse(error, ANT_RESULT_FORBIDDEN,
                          _("“%s” needs the role “%s”, and yours is “%s”"), info->name,
                          ant_role_get_title(info->role), ant_role_get_title(caller->role));
    }
    return !ant_message_needs_hold(message) || ant_warden_claim(warden, caller, error);
}

void ant_warden_describe(AntWarden *warden, const AntCaller *caller, AntStatus *status)
{
    status->role = caller->role;
    status->is_encrypted = caller->is_encrypted;
    AntHolder holder;
    if (ant_hold_get_holder(warden->hold, g_get_monotonic_time(), &holder)) {
        status->engineer = ant_caller_dup_name(&holder.caller);
        status->engineer_since = ant_moment_format(holder.since, ANT_MOMENT_PLAIN);
        status->has_hold = ant_holder_is(&holder, caller);
    }
    if (status->store_fault == NULL) {
        status->store_fault = ant_audit_dup_fault(warden->audit);
    }
}
