#include "ui/choice.h"

#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

enum {
    PROPERTY_TITLE = 1,
    PROPERTY_ACCESSIBLE_NAME,
};

struct _AntChoice {
    GtkBox parent_instance;
    GtkLabel *caption;
    GtkDropDown *drop_down;
    GtkStringList *titles;
    GArray *values; /* guint32: one for each title */
    guint offered_count;
    gboolean is_refreshing;
};

G_DEFINE_FINAL_TYPE(AntChoice, ant_choice, GTK_TYPE_BOX)

static guint commit_signal;

static void drop_options_from(AntChoice *self, guint position)
{
    if (position < self->values->len) {
        gtk_string_list_splice(self->titles, position, self->values->len - position, NULL);
        g_array_set_size(self->values, position);
    }
}

void ant_choice_offer(AntChoice *self, guint32 value, const char *title)
{
    guint position = self->offered_count++;
    self->is_refreshing = TRUE;
    /* An option that is already there is left alone, as the list may be open. */
    if (position < self->values->len && g_array_index(self->values, guint32, position) == value &&
        g_str_equal(gtk_string_list_get_string(self->titles, position), title)) {
        return;
    }
    drop_options_from(self, position);
    g_array_append_val(self->values, value);
    gtk_string_list_append(self->titles, title);
}

void ant_choice_show_value(AntChoice *self, guint32 value)
{
    self->is_refreshing = TRUE;
    if (self->offered_count > 0) {
        drop_options_from(self, self->offered_count);
    }
    for (guint i = 0; i < self->values->len; i++) {
        if (g_array_index(self->values, guint32, i) == value) {
            gtk_drop_down_set_selected(self->drop_down, i);
        }
    }
    self->offered_count = 0;
    self->is_refreshing = FALSE;
}

static gboolean has_selection(AntChoice *self)
{
    return gtk_drop_down_get_selected(self->drop_down) < self->values->len;
}

guint32 ant_choice_get_value(AntChoice *self)
{
    if (!has_selection(self)) {
        return 0;
    }
    return g_array_index(self->values, guint32, gtk_drop_down_get_selected(self->drop_down));
}

static void on_selected(AntChoice *self)
{
    if (!self->is_refreshing && has_selection(self) && gtk_widget_get_mapped(GTK_WIDGET(self))) {
        g_signal_emit(self, commit_signal, 0);
    }
}

static void ant_choice_set_property(GObject *object, guint id, const GValue *value,
                                    GParamSpec *spec)
{
    GtkLabel *caption = ANT_CHOICE(object)->caption;
    gtk_label_set_label(caption, g_value_get_string(value));
    ant_widget_show_if(caption, id == PROPERTY_TITLE);
}

static void ant_choice_finalize(GObject *object)
{
    g_array_unref(ANT_CHOICE(object)->values);
    G_OBJECT_CLASS(ant_choice_parent_class)->finalize(object);
}

static void ant_choice_class_init(AntChoiceClass *klass)
{
    G_OBJECT_CLASS(klass)->set_property = ant_choice_set_property;
    G_OBJECT_CLASS(klass)->finalize = ant_choice_finalize;
    ant_text_property_install(klass, PROPERTY_TITLE, "title");
    ant_text_property_install(klass, PROPERTY_ACCESSIBLE_NAME, "accessible-name");
    commit_signal = ant_signal_new(klass, "commit", 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("choice"));
    gtk_widget_class_bind_template_child(widget_class, AntChoice, caption);
    gtk_widget_class_bind_template_child(widget_class, AntChoice, drop_down);
    gtk_widget_class_bind_template_child(widget_class, AntChoice, titles);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
}

static void ant_choice_init(AntChoice *self)
{
    self->values = g_array_new(FALSE, FALSE, sizeof(guint32));
    gtk_widget_init_template(GTK_WIDGET(self));
}
