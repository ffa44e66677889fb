#include "service/faults.h"

#include <glib/gi18n-lib.h>

static const struct {
    AntFault code;
    const char *meaning;
    const char *remedy;
} faults[] = {
    {ANT_FAULT_STORED_CONFIGURATION, N_("the stored parameters are damaged"),
     N_("write or restore them and restart, or load an algorithm to use its own")},
    {ANT_FAULT_STORED_ALGORITHM, N_("the stored algorithm is damaged"),
     N_("load it again, or restore it from a backup")},
    {ANT_FAULT_CONFIGURATION, N_("the parameters cannot be used"), N_("correct them and restart")},
    {ANT_FAULT_REMOTE_LINK, N_("the link to the stations has failed"), N_("mend it and restart")},
    {ANT_FAULT_NO_STATIONS, N_("all stations are lost"), N_("bring one back and restart")},
    {ANT_FAULT_INTERFACES, N_("the interface modules are not those that the algorithm expects"),
     N_("correct the rack and restart, or load an algorithm that suits it")},
    {ANT_FAULT_FACTORY_DATA, N_("the factory data are damaged"),
     N_("restart the controller, which then takes a new serial number")},
    {ANT_FAULT_WATCHDOG, N_("a scan took longer than the watchdog allows"),
     N_("restart the controller or load an algorithm")},
};

char *ant_fault_describe(guint32 code, const char *cause)
{
    for (guint i = 0; i < G_N_ELEMENTS(faults); i++) {
        if (faults[i].code != code) {
            continue;
        }
        if (cause == NULL || *cause == '\0') {
            return g_strdup_printf("%s; %s", _(faults[i].meaning), _(faults[i].remedy));
        }
        return g_strdup_printf("%s (%s); %s", _(faults[i].meaning), cause, _(faults[i].remedy));
    }
    return NULL;
}
