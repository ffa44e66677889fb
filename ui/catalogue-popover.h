/* The catalogue of modules for a slot, searched as the user types.
 *
 * Signals:
 *   chosen (const AntModuleType *)  NULL for no module. The popover has just closed. */
#pragma once

#include "model/rack/rack.h"

#include <gtk/gtk.h>

#define ANT_TYPE_CATALOGUE_POPOVER (ant_catalogue_popover_get_type())
G_DECLARE_FINAL_TYPE(AntCataloguePopover, ant_catalogue_popover, ANT, CATALOGUE_POPOVER, GtkPopover)

/* Modules that may not stand in that slot of `rack` say why, and cannot be chosen. With a NULL
 * rack, any can. */
AntCataloguePopover *ant_catalogue_popover_show(const AntRack *rack, guint slot, GtkWidget *parent);

/* What it takes of the two budgets: "10 words, 1.2 A". */
char *ant_module_type_dup_needs(const AntModuleType *type);
