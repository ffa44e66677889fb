/* Parameters of one section under a title: a row for each, and a grid for those of channels. */
#pragma once

#include "ui/parameter-store.h"

#define ANT_TYPE_PARAMETER_GROUP (ant_parameter_group_get_type())
G_DECLARE_FINAL_TYPE(AntParameterGroup, ant_parameter_group, ANT, PARAMETER_GROUP, GtkBox)

/* All that the section has among those values, but for the modules of a rack's slots. */
AntParameterGroup *ant_parameter_group_new(AntParameterStore *store, AntValues which,
                                           const AntSection *section);
/* Just the row that chooses a slot's module. */
AntParameterGroup *ant_parameter_group_new_for_module(AntParameterStore *store, guint rack,
                                                      guint slot);

/* A last row, which its maker keeps up to date. */
void ant_parameter_group_append(AntParameterGroup *self, GtkWidget *row);
/* Stands in place of the section's title. */
void ant_parameter_group_set_title(AntParameterGroup *self, const char *title);
/* A text at the other end of the title. */
void ant_parameter_group_show_remark(AntParameterGroup *self, const char *text, gboolean is_error);

void ant_parameter_group_refresh(AntParameterGroup *self);
/* Puts the cursor in a parameter's row, if it has one here. */
void ant_parameter_group_focus(AntParameterGroup *self, const char *key);
