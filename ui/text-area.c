#include "ui/text-area.h"

#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#define PROPERTY_TITLE 1

struct _AntTextArea {
    GtkBox parent_instance;
    GtkLabel *caption;
    GtkTextView *view;
    char *value;
};

G_DEFINE_FINAL_TYPE(AntTextArea, ant_text_area, GTK_TYPE_BOX)

static guint commit_signal;

void ant_text_area_show_value(AntTextArea *self, const char *value)
{
    if (g_strcmp0(value, self->value) != 0) {
        g_free(self->value);
        self->value = g_strdup(value);
        gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->view), value, -1);
    }
}

char *ant_text_area_dup_text(AntTextArea *self)
{
    char *text = NULL;
    g_object_get(gtk_text_view_get_buffer(self->view), "text", &text, NULL);
    return text;
}

static void on_focus_left(AntTextArea *self)
{
    g_autofree char *text = ant_text_area_dup_text(self);
    if (g_strcmp0(text, self->value) != 0) {
        g_free(self->value);
        self->value = g_steal_pointer(&text);
        g_signal_emit(self, commit_signal, 0);
    }
}

static gboolean ant_text_area_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ANT_TEXT_AREA(widget)->view));
}

static void ant_text_area_set_property(GObject *object, guint id, const GValue *value,
                                       GParamSpec *spec)
{
    gtk_label_set_label(ANT_TEXT_AREA(object)->caption, g_value_get_string(value));
}

static void ant_text_area_finalize(GObject *object)
{
    g_free(ANT_TEXT_AREA(object)->value);
    G_OBJECT_CLASS(ant_text_area_parent_class)->finalize(object);
}

static void ant_text_area_class_init(AntTextAreaClass *klass)
{
    G_OBJECT_CLASS(klass)->set_property = ant_text_area_set_property;
    G_OBJECT_CLASS(klass)->finalize = ant_text_area_finalize;
    ant_text_property_install(klass, PROPERTY_TITLE, "title");
    commit_signal = ant_signal_new(klass, "commit", 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("text-area"));
    gtk_widget_class_bind_template_child(widget_class, AntTextArea, caption);
    gtk_widget_class_bind_template_child(widget_class, AntTextArea, view);
    gtk_widget_class_bind_template_callback(widget_class, on_focus_left);
    widget_class->grab_focus = ant_text_area_grab_focus;
}

static void ant_text_area_init(AntTextArea *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
