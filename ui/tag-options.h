/* What the table and the forms offer for those fields of a tag that are picked from a list,
 * and the warning that the forms share. */
#pragma once

#include "model/project.h"

#include <gtk/gtk.h>

/* ant_choice_offer() and ant_table_offer() are such functions. */
typedef void (*AntOfferFunc)(gpointer widget, guint32 value, const char *title);

void ant_tag_offer_owners(const AntProject *project, AntOfferFunc offer, gpointer widget);
void ant_tag_offer_kinds(const AntProject *project, const AntTag *tag, AntOfferFunc offer,
                         gpointer widget);
void ant_tag_offer_types(const AntTag *tag, AntOfferFunc offer, gpointer widget);

/* Names another tag with the same address, or hides the label. */
void ant_label_show_overlap(GtkLabel *label, const AntProject *project, const AntTag *tag);
