/* Says in words what is under the pointer, as a tooltip, and what has the keyboard focus, as the
 * canvas's accessible label. Both include what the compiler has against it. */
#include "ui/canvas-private.h"

#include "ui/preferences.h"

#include <glib/gi18n-lib.h>

#define MOST_DIAGNOSTICS 3

static gboolean holds(const GArray *ids, AntId id)
{
    for (guint i = 0; ids != NULL && i < ids->len; i++) {
        if (g_array_index(ids, AntId, i) == id) {
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean is_marked(AntCanvas *self, AntId object)
{
    return g_hash_table_contains(self->marks, GUINT_TO_POINTER(object));
}

static char *dup_hint(AntCanvas *self, AntHit hit)
{
    g_autofree char *description = ant_editor_dup_description(self->editor, hit);
    if (description == NULL || !is_marked(self, hit.object)) {
        return g_steal_pointer(&description);
    }
    GString *hint = g_string_new(description);
    const GPtrArray *diagnostics = ant_document_get_compilation(self->document)->diagnostics;
    for (guint i = 0, shown = 0; i < diagnostics->len && shown < MOST_DIAGNOSTICS; i++) {
        const AntDiagnostic *diagnostic = diagnostics->pdata[i];
        if (diagnostic->object == hit.object || holds(diagnostic->related, hit.object) ||
            holds(diagnostic->path, hit.object)) {
            g_string_append_printf(hint, "\n\n%s: %s", diagnostic->code, diagnostic->message);
            shown++;
        }
    }
    return g_string_free(hint, FALSE);
}

gboolean ant_canvas_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                                  GtkTooltip *tooltip)
{
    AntCanvas *self = ANT_CANVAS(widget);
    if (!ant_preferences_get_flag(ANT_PREFERENCE_SHOW_HINTS) || ant_canvas_has_popover(self) ||
        ant_editor_has_gesture(self->editor)) {
        return FALSE;
    }
    AntHit hit =
        by_keyboard ? ant_editor_get_focus(self->editor) : ant_editor_hit_test(self->editor, x, y);
    if (hit.kind == ANT_HIT_LINK && !ant_preferences_get_flag(ANT_PREFERENCE_LINK_HINTS) &&
        !is_marked(self, hit.object)) {
        return FALSE;
    }
    g_autofree char *hint = dup_hint(self, hit);
    if (hint == NULL) {
        return FALSE;
    }
    gtk_label_set_label(self->tooltip_label, hint);
    gtk_tooltip_set_custom(tooltip, GTK_WIDGET(self->tooltip_label));
    return TRUE;
}

void ant_canvas_update_label(AntCanvas *self)
{
    g_autofree char *hint = dup_hint(self, ant_editor_get_focus(self->editor));
    const char *label = hint != NULL ? hint : _("Diagram");
    /* A screen reader speaks at each change. */
    if (g_strcmp0(label, self->label) != 0) {
        g_free(self->label);
        self->label = g_strdup(label);
        gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                       -1);
    }
}
