#include "ui/entry.h"

#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DECIMAL 10

struct _AntEntry {
    GtkGrid parent_instance;
    GtkLabel *caption;
    GtkEntry *entry;
    GtkLabel *problem;
    char *value;
};

G_DEFINE_FINAL_TYPE(AntEntry, ant_entry, GTK_TYPE_GRID)

enum {
    PROPERTY_TITLE = 1,
    PROPERTY_ACCESSIBLE_NAME,
    PROPERTY_PLACEHOLDER,
};

static guint changed_signal;
static guint commit_signal;
static guint activate_signal;

const char *ant_entry_get_text(AntEntry *self)
{
    return gtk_editable_get_text(GTK_EDITABLE(self->entry));
}

char *ant_entry_dup_stripped(AntEntry *self)
{
    return g_strstrip(g_strdup(ant_entry_get_text(self)));
}

void ant_entry_set_text(AntEntry *self, const char *text)
{
    if (!g_str_equal(text, ant_entry_get_text(self))) {
        gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
        gtk_editable_set_position(GTK_EDITABLE(self->entry), -1);
    }
}

static void remember_value(AntEntry *self, const char *value)
{
    g_free(self->value);
    self->value = g_strdup(value);
}

void ant_entry_show_value(AntEntry *self, const char *value)
{
    if (!g_str_equal(value, self->value)) {
        remember_value(self, value);
        ant_entry_set_text(self, value);
        ant_entry_set_problem(self, NULL);
        /* A long value shows its start, unless the user is about to type on at its end. */
        if (!(gtk_widget_get_state_flags(GTK_WIDGET(self)) & GTK_STATE_FLAG_FOCUS_WITHIN)) {
            gtk_editable_set_position(GTK_EDITABLE(self->entry), 0);
        }
    }
}

void ant_entry_set_problem(AntEntry *self, const char *problem)
{
    ant_label_show_text(self->problem, problem);
    ant_widget_set_css_class(self->entry, "error", problem != NULL);
}

gboolean ant_entry_read_number(AntEntry *self, gint32 minimum, gint32 maximum, gint32 *number)
{
    g_autofree char *text = ant_entry_dup_stripped(self);
    gint64 parsed = 0;
    if (!g_ascii_string_to_signed(text, DECIMAL, minimum, maximum, &parsed, NULL)) {
        g_autofree char *problem =
            g_strdup_printf(_("Enter a whole number from %d to %d"), minimum, maximum);
        ant_entry_set_problem(self, problem);
        return FALSE;
    }
    *number = (gint32)parsed;
    return TRUE;
}

gboolean ant_entry_read_real(AntEntry *self, double *number)
{
    g_autofree char *text = g_strdelimit(ant_entry_dup_stripped(self), ",", '.');
    char *end = NULL;
    *number = g_ascii_strtod(text, &end);
    gboolean is_number = end != text && *end == '\0' && isfinite(*number);
    ant_entry_set_problem(self, is_number ? NULL : _("Enter a number"));
    return is_number;
}

static gboolean has_draft(AntEntry *self)
{
    return !g_str_equal(ant_entry_get_text(self), self->value);
}

static void commit(AntEntry *self)
{
    if (!has_draft(self) || !g_signal_has_handler_pending(self, commit_signal, 0, FALSE)) {
        return;
    }
    ant_entry_set_problem(self, NULL);
    g_signal_emit(self, commit_signal, 0);
    if (!gtk_widget_has_css_class(GTK_WIDGET(self->entry), "error")) {
        remember_value(self, ant_entry_get_text(self));
    }
}

static void on_activated(AntEntry *self)
{
    commit(self);
    g_signal_emit(self, activate_signal, 0);
}

static void on_text_changed(AntEntry *self)
{
    ant_entry_set_problem(self, NULL);
    g_signal_emit(self, changed_signal, 0);
}

static gboolean on_key_pressed(AntEntry *self, guint key)
{
    gboolean commits = g_signal_has_handler_pending(self, commit_signal, 0, FALSE);
    if (key != GDK_KEY_Escape || !commits || !has_draft(self)) {
        return GDK_EVENT_PROPAGATE;
    }
    ant_entry_set_text(self, self->value);
    return GDK_EVENT_STOP;
}

static gboolean ant_entry_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ANT_ENTRY(widget)->entry));
}

static void ant_entry_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    AntEntry *self = ANT_ENTRY(object);
    const char *text = g_value_get_string(value);
    if (id == PROPERTY_PLACEHOLDER) {
        gtk_entry_set_placeholder_text(self->entry, text);
        return;
    }
    if (id == PROPERTY_TITLE) {
        ant_label_show_text(self->caption, text);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL, text,
                                   -1);
}

static void ant_entry_finalize(GObject *object)
{
    g_free(ANT_ENTRY(object)->value);
    G_OBJECT_CLASS(ant_entry_parent_class)->finalize(object);
}

static void ant_entry_class_init(AntEntryClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->set_property = ant_entry_set_property;
    object_class->finalize = ant_entry_finalize;
    ant_text_property_install(klass, PROPERTY_TITLE, "title");
    ant_text_property_install(klass, PROPERTY_ACCESSIBLE_NAME, "accessible-name");
    ant_text_property_install(klass, PROPERTY_PLACEHOLDER, "placeholder");
    changed_signal = ant_signal_new(klass, "changed", 0);
    commit_signal = ant_signal_new(klass, "commit", 0);
    activate_signal = ant_signal_new(klass, "activate", 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("entry"));
    gtk_widget_class_bind_template_child(widget_class, AntEntry, caption);
    gtk_widget_class_bind_template_child(widget_class, AntEntry, entry);
    gtk_widget_class_bind_template_child(widget_class, AntEntry, problem);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_text_changed);
    gtk_widget_class_bind_template_callback(widget_class, commit);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
    widget_class->grab_focus = ant_entry_grab_focus;
}

static void ant_entry_init(AntEntry *self)
{
    self->value = g_strdup("");
    gtk_widget_init_template(GTK_WIDGET(self));
}
