#include "ui/parameter-row.h"

#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntParameterRow {
    AdwActionRow parent_instance;
    GtkEditable *entry; /* holds the value even when the switch is shown in its place */
    GtkSwitch *toggle;

    AntParameter parameter;
    gint64 stored;
    gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(AntParameterRow, ant_parameter_row, ADW_TYPE_ACTION_ROW)

static guint typed_signal;
static guint commit_signal;

AntParameterRow *ant_parameter_row_new(const AntParameter *parameter)
{
    const AntParameterInfo *info = parameter->info;
    AntParameterRow *self = g_object_new(ANT_TYPE_PARAMETER_ROW, "title", _(info->title), NULL);
    gboolean is_switch = info->kind == ANT_PARAMETER_SWITCH;
    GtkWidget *control = is_switch ? GTK_WIDGET(self->toggle) : GTK_WIDGET(self->entry);
    self->parameter = *parameter;
    gtk_widget_show(control);
    gtk_widget_set_name(control, parameter->key);
    adw_action_row_set_activatable_widget(ADW_ACTION_ROW(self), control);
    return self;
}

void ant_parameter_row_show_value(AntParameterRow *self, const AntParameters *parameters)
{
    gint32 value = ant_parameters_get_integer(parameters, "%s", self->parameter.key);
    if (value == self->stored) {
        return;
    }
    self->stored = value;
    self->is_showing = TRUE;
    g_autofree char *text = g_strdup_printf("%d", value);
    if (!g_str_equal(text, gtk_editable_get_text(self->entry))) {
        gtk_editable_set_text(self->entry, text);
    }
    gtk_switch_set_active(self->toggle, value != 0);
    self->is_showing = FALSE;
}

void ant_parameter_row_apply(AntParameterRow *self, AntParameters *parameters)
{
    ant_parameters_set(parameters, self->parameter.key, gtk_editable_get_text(self->entry), NULL);
}

static void on_typed(AntParameterRow *self)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *value =
        ant_parameter_parse(self->parameter.info, gtk_editable_get_text(self->entry), &error);
    gboolean is_valid = value != NULL;
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self), is_valid ? "" : error->message);
    ant_widget_set_css_class(self, "error", !is_valid);
    if (!self->is_showing) {
        g_signal_emit(self, typed_signal, 0);
    }
}

static void commit(AntParameterRow *self)
{
    g_signal_emit(self, commit_signal, 0);
}

static void on_toggled(AntParameterRow *self)
{
    if (!self->is_showing) {
        gtk_editable_set_text(self->entry, gtk_switch_get_active(self->toggle) ? "1" : "0");
        commit(self);
    }
}

static void ant_parameter_row_class_init(AntParameterRowClass *klass)
{
    typed_signal = ant_signal_new(klass, "typed", 0);
    commit_signal = ant_signal_new(klass, "commit", 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("parameter-row"));
    gtk_widget_class_bind_template_child(widget_class, AntParameterRow, entry);
    gtk_widget_class_bind_template_child(widget_class, AntParameterRow, toggle);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, commit);
    gtk_widget_class_bind_template_callback(widget_class, on_toggled);
}

static void ant_parameter_row_init(AntParameterRow *self)
{
    self->stored = G_MININT64;
    gtk_widget_init_template(GTK_WIDGET(self));
}
