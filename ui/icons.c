/* GTK loads icons in worker threads, and a worker can be left with an icon's last reference. The
 * cache lists the icon until the worker has finalized it, and a widget that asks for it meanwhile
 * crashes the program. GTK offers no way to load without threads, so each icon is given a reference
 * that stays. That costs one small texture for each name and size in use. */
#include "ui/icons.h"

#include <gtk/gtk.h>

static void (*construct_icon)(GObject *icon);

static void construct_and_keep(GObject *icon)
{
    construct_icon(icon);
    g_object_ref(icon);
}

void ant_icons_keep_loaded(void)
{
    if (construct_icon == NULL) {
        GObjectClass *icon_class = g_type_class_ref(GTK_TYPE_ICON_PAINTABLE);
        construct_icon = icon_class->constructed;
        icon_class->constructed = construct_and_keep;
    }
}
