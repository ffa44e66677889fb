#include "ui/device-field.h"

#include "service/mksa.h"
#include "ui/choice.h"
#include "ui/entry.h"
#include "ui/lamp.h"
#include "ui/resources.h"
#include "ui/signals.h"

#include <glib/gi18n-lib.h>

#define NARROW_COLUMNS 8
#define WIDE_COLUMNS 4
#define CHOICE_COLUMNS 2
#define SINGLE_WIDTH 170

struct _AntDeviceField {
    GtkListBoxRow parent_instance;
    GtkOrientable *box;
    GtkLabel *title_label;
    GtkGrid *grid;

    const AntMksaField *field;
    GPtrArray *cells; /* the widget of each channel */
    gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(AntDeviceField, ant_device_field, GTK_TYPE_LIST_BOX_ROW)

static guint write_signal;

static void emit_write(AntDeviceField *self, gpointer cell, gint64 raw)
{
    guint channel = 0;
    if (!self->is_showing && g_ptr_array_find(self->cells, cell, &channel)) {
        g_signal_emit(self, write_signal, 0, channel, raw);
    }
}

static void on_clicked(AntDeviceField *self, GtkButton *button)
{
    emit_write(self, button, 1);
}

static void on_switched(AntDeviceField *self, GParamSpec *spec, GtkSwitch *toggle)
{
    emit_write(self, toggle, gtk_switch_get_active(toggle));
}

static void on_chosen(AntDeviceField *self, AntChoice *choice)
{
    emit_write(self, choice, ant_choice_get_value(choice));
}

static void on_entered(AntDeviceField *self, AntEntry *entry)
{
    gint64 raw = 0;
    g_autoptr(GError) error = NULL;
    if (ant_mksa_check_write(self->field, ant_entry_get_text(entry), &raw, &error)) {
        emit_write(self, entry, raw);
    } else {
        ant_entry_set_problem(entry, error->message);
    }
}

static GtkWidget *make_control(AntDeviceField *self, const char *name)
{
    const AntMksaField *field = self->field;
    GtkWidget *control = NULL;
    if (field->access == ANT_MKSA_COMMAND) {
        control = gtk_button_new_with_label(_("Send"));
        ant_observe(control, "clicked", on_clicked, self);
    } else if (ant_mksa_field_is_flag(field)) {
        control = g_object_new(GTK_TYPE_SWITCH, "halign",
                               field->channels > 0 ? GTK_ALIGN_START : GTK_ALIGN_END, NULL);
        ant_observe(control, "notify::active", on_switched, self);
    } else if (field->options != NULL) {
        control = g_object_new(ANT_TYPE_CHOICE, "accessible-name", name, NULL);
        ant_observe(control, "commit", on_chosen, self);
    } else {
        g_autofree char *choices = ant_mksa_field_dup_choices(field);
        control =
            g_object_new(ANT_TYPE_ENTRY, "accessible-name", name, "tooltip-text", choices, NULL);
        ant_observe(control, "commit", on_entered, self);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                   -1);
    return control;
}

static GtkWidget *make_display(const AntMksaField *field)
{
    if (ant_mksa_field_is_flag(field)) {
        return g_object_new(ANT_TYPE_LAMP, "halign",
                            field->channels > 0 ? GTK_ALIGN_START : GTK_ALIGN_END, NULL);
    }
    GtkWidget *label = gtk_label_new(NULL);
    gtk_label_set_xalign(GTK_LABEL(label), field->channels > 0 ? 0 : 1);
    gtk_widget_add_css_class(label, "numeric");
    return label;
}

static guint count_columns(const AntMksaField *field)
{
    if (ant_mksa_field_is_flag(field)) {
        return NARROW_COLUMNS;
    }
    if (ant_mksa_field_is_writable(field)) {
        return field->options != NULL ? CHOICE_COLUMNS : WIDE_COLUMNS;
    }
    return field->channels > WIDE_COLUMNS ? NARROW_COLUMNS : WIDE_COLUMNS;
}

/* Each channel stands under its number. The empty columns keep those of all rows in line. */
static void place_channels(AntDeviceField *self)
{
    guint columns = count_columns(self->field);
    for (guint channel = 0; channel < MAX(self->cells->len, columns); channel++) {
        int column = (int)(channel % columns);
        int row = (int)(channel / columns * 2);
        gboolean is_used = channel < self->cells->len;
        g_autofree char *number = g_strdup_printf("%u", channel + 1);
        GtkWidget *caption =
            g_object_new(GTK_TYPE_LABEL, "label", is_used ? number : "", "xalign", 0.0,
                         "css-classes", (const char *const[]){"dim-label", "caption", NULL}, NULL);
        gtk_grid_attach(self->grid, caption, column, row, 1, 1);
        if (is_used) {
            gtk_grid_attach(self->grid, self->cells->pdata[channel], column, row + 1, 1, 1);
        }
    }
}

AntDeviceField *ant_device_field_new(const AntMksaField *field)
{
    AntDeviceField *self = g_object_new(ANT_TYPE_DEVICE_FIELD, NULL);
    self->field = field;
    g_autofree char *title = ant_mksa_field_dup_title(field);
    gtk_label_set_label(self->title_label, title);
    for (guint channel = 0; channel < ant_mksa_field_count_channels(field); channel++) {
        g_autofree char *name = ant_mksa_point_dup_name((AntMksaPoint){field, channel});
        g_autofree char *spoken =
            field->channels > 0 ? g_strdup_printf("%s: %u", title, channel + 1) : g_strdup(title);
        GtkWidget *cell =
            ant_mksa_field_is_writable(field) ? make_control(self, spoken) : make_display(field);
        gtk_widget_set_name(cell, name);
        gtk_widget_set_valign(cell, GTK_ALIGN_START);
        g_ptr_array_add(self->cells, cell);
    }
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->title_label), field->name);
    if (field->channels > 0) {
        place_channels(self);
    } else {
        gtk_orientable_set_orientation(self->box, GTK_ORIENTATION_HORIZONTAL);
        g_object_set(self->grid, "hexpand", FALSE, "width-request", SINGLE_WIDTH, NULL);
        gtk_grid_attach(self->grid, self->cells->pdata[0], 0, 0, 1, 1);
    }
    return self;
}

const AntMksaField *ant_device_field_get_field(AntDeviceField *self)
{
    return self->field;
}

/* A device may hold a value that is none of the options. */
static void show_choice(AntChoice *choice, const AntMksaField *field, gint64 raw)
{
    gboolean is_listed = FALSE;
    for (const AntMksaOption *option = field->options; option->name != NULL; option++) {
        g_autofree char *title = ant_mksa_raw_display(field, option->raw);
        ant_choice_offer(choice, option->raw, title);
        is_listed |= option->raw == raw;
    }
    if (!is_listed) {
        g_autofree char *title = ant_mksa_raw_display(field, raw);
        ant_choice_offer(choice, raw, title);
    }
    ant_choice_show_value(choice, raw);
}

static AntIndication indicate_flag(const AntMksaField *field, gboolean is_set)
{
    gboolean is_level = field->format == ANT_MKSA_LEVEL;
    if (!is_set) {
        return (AntIndication){ANT_LIGHT_OFF, is_level ? C_("lamp", "Off") : C_("lamp", "No")};
    }
    return (AntIndication){field->format == ANT_MKSA_ALARM ? ANT_LIGHT_RED : ANT_LIGHT_GREEN,
                           is_level ? C_("lamp", "On") : C_("lamp", "Yes")};
}

static void show_cell(gpointer cell, const AntMksaField *field, gint64 raw)
{
    g_autofree char *text = ant_mksa_raw_display(field, raw);
    if (ANT_IS_LAMP(cell)) {
        ant_lamp_show(cell, indicate_flag(field, raw != 0));
    } else if (GTK_IS_SWITCH(cell)) {
        gtk_switch_set_active(cell, raw != 0);
    } else if (ANT_IS_CHOICE(cell)) {
        show_choice(cell, field, raw);
    } else if (ANT_IS_ENTRY(cell)) {
        ant_entry_show_value(cell, text);
    } else if (GTK_IS_LABEL(cell)) {
        gtk_label_set_label(cell, text);
    }
}

void ant_device_field_show(AntDeviceField *self, const AntMksaRegisters *registers)
{
    self->is_showing = TRUE;
    for (guint channel = 0; channel < self->cells->len; channel++) {
        show_cell(self->cells->pdata[channel], self->field,
                  ant_mksa_get_raw(registers, (AntMksaPoint){self->field, channel}));
    }
    self->is_showing = FALSE;
}

void ant_device_field_set_editable(AntDeviceField *self, gboolean is_editable)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self->grid),
                             is_editable || !ant_mksa_field_is_writable(self->field));
}

static void ant_device_field_finalize(GObject *object)
{
    g_ptr_array_unref(ANT_DEVICE_FIELD(object)->cells);
    G_OBJECT_CLASS(ant_device_field_parent_class)->finalize(object);
}

static void ant_device_field_class_init(AntDeviceFieldClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_device_field_finalize;
    write_signal = ant_signal_new(klass, "write", 2, G_TYPE_UINT, G_TYPE_INT64);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("device-field"));
    gtk_widget_class_bind_template_child(widget_class, AntDeviceField, box);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceField, title_label);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceField, grid);
}

static void ant_device_field_init(AntDeviceField *self)
{
    self->cells = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
