/* Simulated MKSA devices on one serial line. One thread may serve the line while another gives
 * them orders. */
#pragma once

#include "controller/mksa/device.h"

#include <gio/gio.h>

typedef struct AntSimNetwork AntSimNetwork;

AntSimNetwork *ant_sim_network_new(AntSimLine line);
void ant_sim_network_free(AntSimNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntSimNetwork, ant_sim_network_free)

/* "33:03M" */
gboolean ant_sim_network_add(AntSimNetwork *network, const char *description, GError **error);

/* Carries out "ADDRESS NAME=VALUE…", "ADDRESS NAME…" or "statistics", up to the first word that is
 * wrong, and appends what was asked for as lines of NAME=VALUE. */
gboolean ant_sim_network_obey(AntSimNetwork *network, const char *order, GString *lines,
                              GError **error);

/* Answers requests until it is cancelled or the line fails. */
gboolean ant_sim_network_serve(AntSimNetwork *network, int descriptor, GCancellable *cancellable,
                               GError **error);
