/* Shows a window's notices as toasts. The newest replaces the one before, which would otherwise
 * hold it up.
 *
 * libadwaita 1.2 frees a toast when it has faded out, even if it is still sliding in, and then
 * crashes. So only one toast moves at a time here, and a change waits until it has come to rest. */
#pragma once

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(AntNotices, ant_notices, ANT, NOTICES, GObject)

AntNotices *ant_notices_new(AdwToastOverlay *overlay);

/* `text` is plain. `button` may be NULL; `action` is its detailed action name. */
void ant_notices_show(AntNotices *self, const char *text, const char *button, const char *action);
void ant_notices_dismiss(AntNotices *self);
