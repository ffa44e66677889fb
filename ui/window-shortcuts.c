/* The window's keyboard shortcuts. */
#include "ui/window-private.h"

#include "ui/keyboard.h"
#include "ui/shortcuts-window.h"
#include "ui/shortcuts.h"

static void add_key(GtkShortcutController *controller, const AntShortcut *entry, guint key,
                    GdkModifierType modifiers)
{
    GtkShortcut *shortcut = gtk_shortcut_new(gtk_keyval_trigger_new(key, modifiers),
                                             gtk_named_action_new(entry->action));
    if (entry->target != NULL) {
        gtk_shortcut_set_arguments(shortcut, g_variant_new_string(entry->target));
    }
    gtk_shortcut_controller_add_shortcut(controller, shortcut);
}

/* Backward, as menus show the key that was added last. */
static void add_keys(GtkShortcutController *controller, const AntShortcut *entry)
{
    g_auto(GStrv) alternatives = g_strsplit(entry->keys, " ", -1);
    for (guint i = g_strv_length(alternatives); i-- > 0;) {
        guint key = 0;
        GdkModifierType modifiers = 0;
        gtk_accelerator_parse(alternatives[i], &key, &modifiers);
        guint twin = ant_key_get_russian_twin(key);
        if (twin != 0) {
            add_key(controller, entry, twin, modifiers);
        }
        add_key(controller, entry, key, modifiers);
    }
}

static void add_shortcuts(AntWindow *self, AntShortcutKind kind, GtkPropagationPhase phase)
{
    GtkEventController *controller = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(controller, phase);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
    for (const AntShortcutGroup *group = ant_shortcut_groups; group->title != NULL; group++) {
        for (const AntShortcut *entry = group->shortcuts; entry->title != NULL; entry++) {
            if (entry->kind == kind) {
                add_keys(GTK_SHORTCUT_CONTROLLER(controller), entry);
            }
        }
    }
}

static void show_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    gtk_window_present(g_object_new(ANT_TYPE_SHORTCUTS_WINDOW, "transient-for", self, NULL));
}

static gboolean rescue_focus(gpointer user_data)
{
    AntWindow *self = user_data;
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    if (focus != NULL && !gtk_widget_get_visible(GTK_WIDGET(gtk_widget_get_native(focus)))) {
        g_autoptr(GtkWidget) last = g_weak_ref_get(&self->last_focus);
        if (last == NULL || !gtk_widget_get_mapped(last) || !gtk_widget_grab_focus(last)) {
            gtk_window_set_focus(GTK_WINDOW(self), NULL);
        }
    }
    return G_SOURCE_REMOVE;
}

/* A menu that closes from a submenu keeps the focus while hidden, and swallows every key. */
static void on_focus_moved(AntWindow *self)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    if (focus != NULL && GTK_IS_POPOVER(gtk_widget_get_native(focus))) {
        g_idle_add_full(G_PRIORITY_HIGH, rescue_focus, g_object_ref(self), g_object_unref);
    } else if (focus != NULL && gtk_widget_get_ancestor(focus, GTK_TYPE_MENU_BUTTON) == NULL) {
        g_weak_ref_set(&self->last_focus, focus);
    }
}

void ant_window_init_shortcuts(AntWindow *self)
{
    static const GActionEntry actions[] = {{"show-shortcuts", show_shortcuts}};
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_signal_connect(self, "notify::focus-widget", G_CALLBACK(on_focus_moved), NULL);
    add_shortcuts(self, ANT_KEYS_ANYWHERE, GTK_PHASE_CAPTURE);
    add_shortcuts(self, ANT_KEYS_AFTER_TEXT, GTK_PHASE_BUBBLE);
}
