/* Sets what stands at the terminals of a simulated module: an analog input's signal and measuring
 * error, pulses at a discrete input, or a valve's position and travel time. */
#pragma once

#include <gtk/gtk.h>

#define ANT_TYPE_SIGNAL_POPOVER (ant_signal_popover_get_type())
G_DECLARE_FINAL_TYPE(AntSignalPopover, ant_signal_popover, ANT, SIGNAL_POPOVER, GtkPopover)

/* `parent` stands in a module monitor, and `number` is that of an input or a valve. */
void ant_signal_popover_show(GtkWidget *parent, guint number);
