/* One group of counters, with its title and place. */
#pragma once

#include "service/statistics.h"

#include <gtk/gtk.h>

#define ANT_TYPE_COUNTER_CARD (ant_counter_card_get_type())
G_DECLARE_FINAL_TYPE(AntCounterCard, ant_counter_card, ANT, COUNTER_CARD, GtkBox)

void ant_counter_card_show(AntCounterCard *self, const AntCounterGroup *group);

/* "14.620 ms" */
char *ant_microseconds_display(guint64 microseconds);
