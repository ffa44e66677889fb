/* The window's keyboard shortcuts. */
#include "ui/window-private.h"

#include "ui/keyboard.h"

#define CONTROL GDK_CONTROL_MASK
#define CONTROL_SHIFT (GDK_CONTROL_MASK | GDK_SHIFT_MASK)

typedef struct {
    GdkModifierType modifiers;
    guint key;
    const char *action;
    const char *target;
} Shortcut;

/* These work wherever the cursor is. Menus show the last key of each action. */
static const Shortcut commands[] = {
    {CONTROL, GDK_KEY_n, "win.new"},
    {CONTROL, GDK_KEY_o, "win.open"},
    {CONTROL, GDK_KEY_s, "win.save"},
    {CONTROL_SHIFT, GDK_KEY_s, "win.save-as"},
    {CONTROL, GDK_KEY_p, "win.print"},
    {CONTROL, GDK_KEY_comma, "win.preferences"},
    {CONTROL, GDK_KEY_w, "win.close-tab"},
    {CONTROL, GDK_KEY_q, "window.close"},
    {0, GDK_KEY_F9, "win.compile"},
    {CONTROL, GDK_KEY_F9, "win.load"},
    {CONTROL, GDK_KEY_e, "win.live"},
    {0, GDK_KEY_F8, "win.show-panel", "messages"},
    {0, GDK_KEY_F4, "win.show-panel", "tags"},
    {CONTROL, GDK_KEY_d, "win.show-panel", "composites"},
    {CONTROL, GDK_KEY_f, "win.find"},
    {GDK_SHIFT_MASK, GDK_KEY_F12, "win.show-uses"},
    {0, GDK_KEY_F1, "win.help"},
    {CONTROL, GDK_KEY_j, "win.show-parameters"},
    {CONTROL, GDK_KEY_i, "win.view", "service"},
    {CONTROL, GDK_KEY_b, "win.add-block"},
    {CONTROL_SHIFT, GDK_KEY_b, "win.find-block"},
    {CONTROL, GDK_KEY_k, "win.add-contact"},
    {CONTROL_SHIFT, GDK_KEY_k, "win.add-output-contact"},
    {CONTROL, GDK_KEY_r, "win.add-frame"},
    {CONTROL, GDK_KEY_KP_Add, "win.zoom-in-selection"},
    {CONTROL, GDK_KEY_equal, "win.zoom-in-selection"},
    {CONTROL, GDK_KEY_plus, "win.zoom-in-selection"},
    {CONTROL, GDK_KEY_KP_Subtract, "win.zoom-out-selection"},
    {CONTROL, GDK_KEY_minus, "win.zoom-out-selection"},
    {CONTROL, GDK_KEY_0, "win.zoom-fit"},
    {CONTROL, GDK_KEY_1, "win.zoom-actual"},
    {0, GDK_KEY_F5, "win.duplicate"},
    {0, GDK_KEY_F7, "win.replace"},
    {CONTROL, GDK_KEY_l, "win.add-branch"},
    {CONTROL, GDK_KEY_t, "win.break-link"},
    {CONTROL_SHIFT, GDK_KEY_t, "win.tidy"},
    {CONTROL, GDK_KEY_m, "win.make-composite"},
    {CONTROL_SHIFT, GDK_KEY_m, "win.show-minimap"},
    {CONTROL, GDK_KEY_g, "win.go-to"},
    {CONTROL_SHIFT, GDK_KEY_g, "win.set-guides"},
    {CONTROL, GDK_KEY_F1, "win.show-hints"},
    {GDK_ALT_MASK, GDK_KEY_Return, "win.edit-properties"},
    {0},
};

/* A text field has its own use for these, and comes first. */
static const Shortcut edits[] = {
    {CONTROL, GDK_KEY_z, "win.undo"},       {CONTROL, GDK_KEY_y, "win.redo"},
    {CONTROL_SHIFT, GDK_KEY_z, "win.redo"}, {CONTROL, GDK_KEY_a, "win.select-all"},
    {CONTROL, GDK_KEY_x, "win.cut"},        {CONTROL, GDK_KEY_c, "win.copy"},
    {CONTROL, GDK_KEY_v, "win.paste"},      {0, GDK_KEY_F2, "win.remember-place"},
    {0, GDK_KEY_F3, "win.return-to-place"}, {0},
};

static void add_key(GtkShortcutController *controller, const Shortcut *entry, guint key)
{
    GtkShortcut *shortcut = gtk_shortcut_new(gtk_keyval_trigger_new(key, entry->modifiers),
                                             gtk_named_action_new(entry->action));
    if (entry->target != NULL) {
        gtk_shortcut_set_arguments(shortcut, g_variant_new_string(entry->target));
    }
    gtk_shortcut_controller_add_shortcut(controller, shortcut);
}

static void add_shortcuts(AntWindow *self, const Shortcut *entries, GtkPropagationPhase phase)
{
    GtkEventController *controller = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(controller, phase);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
    for (const Shortcut *entry = entries; entry->action != NULL; entry++) {
        guint twin = ant_key_get_russian_twin(entry->key);
        if (twin != 0) {
            add_key(GTK_SHORTCUT_CONTROLLER(controller), entry, twin);
        }
        add_key(GTK_SHORTCUT_CONTROLLER(controller), entry, entry->key);
    }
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
    g_signal_connect(self, "notify::focus-widget", G_CALLBACK(on_focus_moved), NULL);
    add_shortcuts(self, commands, GTK_PHASE_CAPTURE);
    add_shortcuts(self, edits, GTK_PHASE_BUBBLE);
}
