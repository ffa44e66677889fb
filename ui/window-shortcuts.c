/* The window's keyboard shortcuts. */
#include "ui/window-private.h"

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
    {CONTROL, GDK_KEY_w, "win.close-tab"},
    {CONTROL, GDK_KEY_q, "window.close"},
    {0, GDK_KEY_F9, "win.compile"},
    {CONTROL, GDK_KEY_F9, "win.load"},
    {CONTROL, GDK_KEY_e, "win.live"},
    {0, GDK_KEY_F8, "win.show-panel", "messages"},
    {0, GDK_KEY_F4, "win.show-panel", "tags"},
    {CONTROL, GDK_KEY_j, "win.view", "controller"},
    {CONTROL, GDK_KEY_i, "win.view", "service"},
    {CONTROL, GDK_KEY_b, "win.find-block"},
    {CONTROL, GDK_KEY_k, "win.add-input-contact"},
    {CONTROL_SHIFT, GDK_KEY_k, "win.add-output-contact"},
    {CONTROL, GDK_KEY_r, "win.add-frame"},
    {CONTROL, GDK_KEY_KP_Add, "win.zoom-in"},
    {CONTROL, GDK_KEY_equal, "win.zoom-in"},
    {CONTROL, GDK_KEY_plus, "win.zoom-in"},
    {CONTROL, GDK_KEY_KP_Subtract, "win.zoom-out"},
    {CONTROL, GDK_KEY_minus, "win.zoom-out"},
    {CONTROL, GDK_KEY_0, "win.zoom-fit"},
    {CONTROL, GDK_KEY_1, "win.zoom-actual"},
    {0},
};

/* A text field has its own use for these, and comes first. */
static const Shortcut edits[] = {
    {CONTROL, GDK_KEY_z, "win.undo"},
    {CONTROL, GDK_KEY_y, "win.redo"},
    {CONTROL_SHIFT, GDK_KEY_z, "win.redo"},
    {CONTROL, GDK_KEY_a, "win.select-all"},
    {0},
};

/* The letter that a Russian layout has on the same key, or 0. GTK finds it by itself only if a
 * Latin layout is installed too. */
static guint get_russian_twin(guint key)
{
    static const char from_a_to_z[] = "фисвуапршолдьтщзйкыегмцчня";
    if (key < GDK_KEY_a || key > GDK_KEY_z) {
        return 0;
    }
    const char *letter = g_utf8_offset_to_pointer(from_a_to_z, key - GDK_KEY_a);
    return gdk_unicode_to_keyval(g_utf8_get_char(letter));
}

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
        guint twin = get_russian_twin(entry->key);
        if (twin != 0) {
            add_key(GTK_SHORTCUT_CONTROLLER(controller), entry, twin);
        }
        add_key(GTK_SHORTCUT_CONTROLLER(controller), entry, entry->key);
    }
}

void ant_window_init_shortcuts(AntWindow *self)
{
    add_shortcuts(self, commands, GTK_PHASE_CAPTURE);
    add_shortcuts(self, edits, GTK_PHASE_BUBBLE);
}
