#include "controller/tallies.h"

#include "service/monitor.h"

struct AntTallies {
    AntMonitor monitor;
    GPtrArray *list;
};

AntTallies *ant_tallies_new(void)
{
    AntTallies *tallies = g_new0(AntTallies, 1);
    ant_monitor_init(&tallies->monitor);
    tallies->list = g_ptr_array_new_with_free_func((GDestroyNotify)ant_tally_unref);
    return tallies;
}

void ant_tallies_free(AntTallies *tallies)
{
    g_ptr_array_unref(tallies->list);
    ant_monitor_clear(&tallies->monitor);
    g_free(tallies);
}

void ant_tallies_add(AntTallies *tallies, AntTally *tally)
{
    ANT_HOLD(&tallies->monitor);
    g_ptr_array_add(tallies->list, ant_tally_ref(tally));
}

void ant_tallies_remove(AntTallies *tallies, AntTally *tally)
{
    ANT_HOLD(&tallies->monitor);
    g_ptr_array_remove(tallies->list, tally);
}

static gpointer copy_tally(gconstpointer tally, gpointer user_data)
{
    return ant_tally_ref((AntTally *)tally);
}

GPtrArray *ant_tallies_list(AntTallies *tallies)
{
    ANT_HOLD(&tallies->monitor);
    return g_ptr_array_copy(tallies->list, copy_tally, NULL);
}
