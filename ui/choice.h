/* A drop-down of numbered options with its caption, which is the `title` property, or is hidden if
 * given as `accessible-name`. It emits `commit` when the user picks another option. */
#pragma once

#include <gtk/gtk.h>

#define ANT_TYPE_CHOICE (ant_choice_get_type())
G_DECLARE_FINAL_TYPE(AntChoice, ant_choice, ANT, CHOICE, GtkBox)

/* To refresh it, offer each option in turn, then show the one that is chosen. If none is offered,
 * the options stay as they are. */
void ant_choice_offer(AntChoice *self, guint32 value, const char *title);
void ant_choice_show_value(AntChoice *self, guint32 value);
/* 0 while it has no options. */
guint32 ant_choice_get_value(AntChoice *self);
