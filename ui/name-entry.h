/* A field for the name of a value, which offers the project's names as one is typed. Up and Down
 * pick an offer, and Tab takes it.
 *
 * Properties: `accessible-name`, `placeholder`.
 * Signals:
 *   activate  A name was entered or picked: call ant_name_entry_take(). */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_NAME_ENTRY (ant_name_entry_get_type())
G_DECLARE_FINAL_TYPE(AntNameEntry, ant_name_entry, ANT, NAME_ENTRY, AntPanel)

/* Returns the name and empties the field. With `must_exist`, a name that the compiled project
 * lacks stays in the field, with the reason under it, and the result is NULL. */
char *ant_name_entry_take(AntNameEntry *self, gboolean must_exist);
