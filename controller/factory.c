#include "controller/factory.h"

#include "model/error.h"
#include "service/monitor.h"

#include <glib/gi18n-lib.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <sys/utsname.h>

#define RECORD "factory"
#define RECORD_VERSION 1
/* Eight digits. */
#define LEAST_SERIAL 10000000
#define SERIAL_END 100000000
/* Keeps the reply short on a host with many interfaces. */
#define LONGEST_ADDRESS_LIST 400

struct AntFactory {
    AntRecords *records;
    GError *damage;
    AntMonitor monitor;
    guint32 serial;
    AntMoment issued;
};

static void adopt(AntFactory *factory, guint32 serial, AntMoment issued)
{
    g_clear_error(&factory->damage);
    ANT_HOLD(&factory->monitor);
    factory->serial = serial;
    factory->issued = issued;
}

/* A number that could not be kept is never shown. An unwritable folder is the store's to report. */
static void issue(AntFactory *factory)
{
    guint32 serial = g_random_int_range(LEAST_SERIAL, SERIAL_END);
    AntMoment now = ant_moment_now();
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    ant_bytes_put_u32(bytes, serial);
    ant_moment_put(now, bytes);
    if (ant_records_write(factory->records, RECORD, RECORD_VERSION, bytes, NULL)) {
        adopt(factory, serial, now);
    }
}

/* FALSE when there is none, or with an error when it is damaged. */
static gboolean read_record(AntFactory *factory, GError **error)
{
    g_autoptr(GBytes) bytes = ant_records_read(factory->records, RECORD, RECORD_VERSION, error);
    if (bytes == NULL || g_bytes_get_size(bytes) == 0) {
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(bytes);
    guint32 serial = ant_reader_get_u32(&reader);
    AntMoment issued = ant_moment_read(&reader);
    if (reader.failed) {
        return ant_fail(error, ANT_ERROR_DAMAGED, _("%s is damaged or cut short"), RECORD);
    }
    adopt(factory, serial, issued);
    return TRUE;
}

AntFactory *ant_factory_new(AntRecords *records)
{
    AntFactory *factory = g_new0(AntFactory, 1);
    factory->records = records;
    ant_monitor_init(&factory->monitor);
    if (!read_record(factory, &factory->damage) && factory->damage == NULL) {
        issue(factory);
    }
    return factory;
}

void ant_factory_free(AntFactory *factory)
{
    g_clear_error(&factory->damage);
    ant_monitor_clear(&factory->monitor);
    g_free(factory);
}

const GError *ant_factory_get_damage(const AntFactory *factory)
{
    return factory->damage;
}

void ant_factory_renew(AntFactory *factory)
{
    if (factory->serial == 0 && !read_record(factory, NULL)) {
        issue(factory);
    }
}

/* NULL for what is not an IP address that another computer could use. */
static char *dup_address(const struct ifaddrs *interface)
{
    struct sockaddr *native = interface->ifa_addr;
    if (native == NULL || (interface->ifa_flags & IFF_UP) == 0 ||
        (native->sa_family != AF_INET && native->sa_family != AF_INET6)) {
        return NULL;
    }
    g_autoptr(GSocketAddress) socket_address =
        g_socket_address_new_from_native(native, sizeof(struct sockaddr_storage));
    GInetAddress *address =
        g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(socket_address));
    gboolean is_local =
        g_inet_address_get_is_loopback(address) || g_inet_address_get_is_link_local(address);
    return is_local ? NULL : g_inet_address_to_string(address);
}

static char *dup_addresses(void)
{
    GString *list = g_string_new(NULL);
    struct ifaddrs *interfaces = NULL;
    if (getifaddrs(&interfaces) != 0) {
        return g_string_free(list, FALSE);
    }
    for (const struct ifaddrs *at = interfaces; at != NULL; at = at->ifa_next) {
        g_autofree char *address = dup_address(at);
        if (address != NULL && list->len < LONGEST_ADDRESS_LIST) {
            g_string_append_printf(list, "%s%s", list->len > 0 ? " " : "", address);
        }
    }
    freeifaddrs(interfaces);
    return g_string_free(list, FALSE);
}

AntIdentity *ant_factory_dup_identity(AntFactory *factory)
{
    struct utsname names = {0};
    uname(&names);
    g_autofree char *system = g_strjoin(" ", names.sysname, names.release, names.machine, NULL);
    gboolean is_simulator = ant_records_get_folder(factory->records) == NULL;
    AntIdentity *identity = g_new0(AntIdentity, 1);
    identity->type = g_strdup(is_simulator ? "simulator" : "antares-controller");
    identity->host = g_utf8_make_valid(names.nodename, -1);
    identity->system = g_utf8_make_valid(system, -1);
    identity->addresses = dup_addresses();
    ANT_HOLD(&factory->monitor);
    identity->serial = factory->serial;
    identity->issued = factory->issued;
    return identity;
}
