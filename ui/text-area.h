/* A field of several lines with its caption, which is the `title` property. It emits `commit` when
 * the cursor leaves it with the text changed. */
#pragma once

#include <gtk/gtk.h>

#define ANT_TYPE_TEXT_AREA (ant_text_area_get_type())
G_DECLARE_FINAL_TYPE(AntTextArea, ant_text_area, ANT, TEXT_AREA, GtkBox)

/* Shows the stored value. What is being typed stays unless that value has changed. */
void ant_text_area_show_value(AntTextArea *self, const char *value);
char *ant_text_area_dup_text(AntTextArea *self);
