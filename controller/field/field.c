#include "controller/field/field.h"

#include "controller/field/port.h"
#include "controller/listener.h"
#include "controller/partners/protocols.h"
#include "model/field/stations.h"
#include "service/monitor.h"

#include <glib/gi18n-lib.h>

static const AntProtocol *const protocols[] = {
    &ant_iec104_station,   &ant_modbus_rtu_slave, &ant_modbus_serial_master, &ant_modbus_tcp_master,
    &ant_modbus_tcp_slave, &ant_sntp_client,      &ant_station_master,       &ant_station_server,
    &ant_pair_link,        &ant_mksa_master,      &ant_mksa_slave,
};

struct AntField {
    AntRuntime *runtime;
    AntMonitor monitor;
    AntParameters *given;
    AntParameters *active; /* the same, with a Backup's addresses */
    gint is_backup;        /* atomic */
    gboolean is_ending;
    GThreadPool *follower; /* of changes of role, which must not wait for ports to stop */
    GPtrArray *ports;
    GSocket *fixed[G_N_ELEMENTS(protocols)]; /* the command line's listeners */
};

typedef struct {
    const AntProtocol *protocol;
    const AntSection *section;
    GSocket *listener;
} Wish;

static gboolean has_protocol(const AntField *field, const AntSection *section,
                             const AntProtocol *protocol)
{
    const AntParameters *parameters = field->active;
    const AntSite *site = ant_runtime_get_site(field->runtime);
    if (protocol->is_wanted != NULL) {
        return protocol->is_wanted(site, parameters, section);
    }
    /* A station has the main controller's project, and none of the values that its slaves serve. */
    if (site->station != 0 &&
        (protocol->is_tcp_server || g_str_has_suffix(protocol->name, "-slave"))) {
        return FALSE;
    }
    g_autofree char *key =
        g_strconcat(section->prefix, protocol->key != NULL ? protocol->key : "protocol", NULL);
    AntParameter parameter;
    return ant_parameters_find(parameters, key, &parameter) &&
           ant_parameters_is_in_use(parameters, &parameter) &&
           g_str_equal(ant_parameters_get_text(parameters, "%s", key), protocol->name);
}

static gboolean may_open(const AntField *field, const AntProtocol *protocol,
                         const AntSection *section)
{
    if (ant_records_get_folder(ant_runtime_get_records(field->runtime)) != NULL) {
        return TRUE;
    }
    return protocol->is_tcp_server &&
           g_str_has_prefix(ant_parameters_get_text(field->active, "%sip", section->prefix),
                            "127.");
}

static void add_wishes(const AntField *field, guint index, GArray *wishes)
{
    Wish fixed = {protocols[index], NULL, field->fixed[index]};
    const AntSection *first_ethernet = NULL;
    guint count = 0;
    const AntSection *sections = ant_sections_get_all(&count);
    for (const AntSection *section = sections; section < sections + count; section++) {
        if (first_ethernet == NULL && section->interface_kind == ANT_MODULE_ETHERNET_INTERFACE) {
            first_ethernet = section;
        }
        if (!has_protocol(field, section, fixed.protocol)) {
            continue;
        }
        fixed.section = fixed.section != NULL ? fixed.section : section;
        if (fixed.listener == NULL && may_open(field, fixed.protocol, section)) {
            g_array_append_val(wishes, ((Wish){fixed.protocol, section}));
        }
    }
    if (fixed.listener != NULL) {
        fixed.section = fixed.section != NULL ? fixed.section : first_ethernet;
        g_array_append_val(wishes, fixed);
    }
}

/* Removes the wish that a running port fulfils, if there is one. */
static gboolean take_wish(GArray *wishes, const AntPort *port, const AntParameters *active)
{
    for (guint i = 0; i < wishes->len; i++) {
        const Wish *wish = &g_array_index(wishes, Wish, i);
        if (wish->protocol == port->protocol && wish->section == port->section &&
            (wish->listener != NULL) == port->is_fixed && ant_port_suits(port, active)) {
            g_array_remove_index(wishes, i);
            return TRUE;
        }
    }
    return FALSE;
}

/* Ports stop before others start, as those may want their devices. */
static void update_locked(AntField *field)
{
    ant_parameters_free(field->active);
    field->active = ant_parameters_copy(field->given);
    if (g_atomic_int_get(&field->is_backup)) {
        ant_parameters_shift_for_backup(field->active);
    }
    g_autoptr(GArray) wishes = g_array_new(FALSE, FALSE, sizeof(Wish));
    for (guint i = 0; i < G_N_ELEMENTS(protocols); i++) {
        add_wishes(field, i, wishes);
    }
    for (guint i = field->ports->len; i-- > 0;) {
        if (!take_wish(wishes, field->ports->pdata[i], field->active)) {
            g_ptr_array_remove_index(field->ports, i);
        }
    }
    for (guint i = 0; i < wishes->len; i++) {
        const Wish *wish = &g_array_index(wishes, Wish, i);
        g_ptr_array_add(field->ports, ant_port_start(wish->protocol, field->runtime, field->active,
                                                     wish->section, wish->listener));
    }
}

static void follow_parameters(const AntParameters *active, gboolean is_restart, gpointer user_data)
{
    AntField *field = user_data;
    ANT_HOLD(&field->monitor);
    ant_parameters_free(field->given);
    field->given = ant_parameters_copy(active);
    update_locked(field);
}

static void update_for_role(gpointer data, gpointer user_data)
{
    AntField *field = data;
    ANT_HOLD(&field->monitor);
    if (!field->is_ending && field->given != NULL) {
        update_locked(field);
    }
}

static void follow_role(gboolean is_backup, gpointer user_data)
{
    AntField *field = user_data;
    if (g_atomic_int_compare_and_exchange(&field->is_backup, !is_backup, is_backup)) {
        g_thread_pool_push(field->follower, field, NULL);
    }
}

AntField *ant_field_new(AntRuntime *runtime)
{
    AntField *field = g_new0(AntField, 1);
    field->runtime = runtime;
    field->ports = g_ptr_array_new_with_free_func((GDestroyNotify)ant_port_stop);
    ant_monitor_init(&field->monitor);
    field->follower = g_thread_pool_new(update_for_role, NULL, 1, FALSE, NULL);
    ant_standby_observe(ant_runtime_get_standby(runtime), follow_role, field);
    ant_configurator_observe(ant_runtime_get_configurator(runtime), follow_parameters, field);
    return field;
}

void ant_field_free(AntField *field)
{
    ant_monitor_lock(&field->monitor);
    field->is_ending = TRUE;
    ant_monitor_unlock(&field->monitor);
    g_ptr_array_unref(field->ports);
    g_thread_pool_free(field->follower, TRUE, TRUE);
    ant_parameters_free(field->given);
    for (guint i = 0; i < G_N_ELEMENTS(protocols); i++) {
        g_clear_object(&field->fixed[i]);
    }
    ant_parameters_free(field->active);
    ant_monitor_clear(&field->monitor);
    g_free(field);
}

gboolean ant_field_listen(AntField *field, const char *protocol, const char *host_and_port,
                          guint16 *port, GError **error)
{
    guint index = 0;
    while (!g_str_equal(protocols[index]->name, protocol)) {
        index++;
    }
    ANT_HOLD(&field->monitor);
    /* One of the parameters' own may have that very address. */
    for (guint i = field->ports->len; i-- > 0;) {
        if (((const AntPort *)field->ports->pdata[i])->protocol == protocols[index]) {
            g_ptr_array_remove_index(field->ports, i);
        }
    }
    g_autoptr(GSocketAddress) address = ant_listener_parse_address(host_and_port, error);
    g_autoptr(GSocket) listener = address != NULL ? ant_listener_open(address, error) : NULL;
    if (listener == NULL) {
        g_prefix_error(error, _("cannot listen on %s: "), host_and_port);
        return FALSE;
    }
    g_set_object(&field->fixed[index], listener);
    *port = ant_listener_get_port(listener);
    update_locked(field);
    return TRUE;
}
