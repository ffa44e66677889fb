/* Searches for what to place on a diagram, as the user types.
 *
 * Signals:
 *   chosen (AntOffer *)  The popover has just closed. */
#pragma once

#include "model/offers.h"
#include "ui/document.h"

#include <gtk/gtk.h>

#define ANT_TYPE_SEARCH_POPOVER (ant_search_popover_get_type())
G_DECLARE_FINAL_TYPE(AntSearchPopover, ant_search_popover, ANT, SEARCH_POPOVER, GtkPopover)

/* `scope` is copied, and gains the system library. `typed` is what the search starts with. `parent`
 * and `area` are as in ant_popover_show_once(). */
AntSearchPopover *ant_search_popover_show(AntDocument *document, const AntOfferScope *scope,
                                          const char *typed, GtkWidget *parent,
                                          const GdkRectangle *area);

const AntOfferScope *ant_search_popover_get_scope(AntSearchPopover *self);
