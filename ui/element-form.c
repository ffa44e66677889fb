#include "ui/element-form.h"

#include "model/blocks/help.h"
#include "model/signature.h"
#include "ui/pin-row.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntElementForm {
    AntForm parent_instance;
    GtkLabel *heading;
    GtkLabel *subheading;
    GtkWidget *open_button;
    AntEntry *name_entry;
    GtkWidget *count_row;
    GtkSpinButton *count_spin;
    GtkBox *inputs_box;
    GtkBox *outputs_box;
    GtkBox *attributes_box;
    GtkLabel *inputs_heading;
    GtkLabel *outputs_heading;
    GtkLabel *attributes_heading;
    GtkWidget *execution_box;
    AntEntry *order_entry;
    GtkWidget *enable_check;
    GtkWidget *reset_check;
    AntTextArea *comment_area;
    GtkWidget *help_box;
    GtkLabel *help_label;

    AntSignature *signature; /* the one that the pin rows were made for */
    gboolean is_showing_count;
};

G_DEFINE_FINAL_TYPE(AntElementForm, ant_element_form, ANT_TYPE_FORM)

static gboolean have_same_pins(const AntSignature *first, const AntSignature *second, AntSide side)
{
    if (first == NULL || first->counts[side] != second->counts[side]) {
        return FALSE;
    }
    for (guint i = 0; i < first->counts[side]; i++) {
        if (!g_str_equal(first->pins[side][i].name, second->pins[side][i].name)) {
            return FALSE;
        }
    }
    return TRUE;
}

static void show_pins(AntElementForm *self, const AntSignature *signature, AntSide side,
                      GtkBox *box)
{
    ant_widget_show_if(box, signature->counts[side] > 0);
    if (have_same_pins(self->signature, signature, side)) {
        return;
    }
    while (ANT_IS_PIN_ROW(gtk_widget_get_last_child(GTK_WIDGET(box)))) {
        gtk_box_remove(box, gtk_widget_get_last_child(GTK_WIDGET(box)));
    }
    for (guint i = 0; i < signature->counts[side]; i++) {
        AntPinRef pin = {ant_form_get_id(self), side, signature->pins[side][i].name};
        gtk_box_append(box, ant_pin_row_new(ant_form_get_workspace(self), pin));
    }
}

static void show_heading(AntElementForm *self, const AntElement *element,
                         const AntSignature *signature)
{
    const char *heading = signature->title;
    const char *subheading = NULL;
    if (element->kind == ANT_ELEMENT_FRAME) {
        heading = _("Frame");
    } else if (element->kind == ANT_ELEMENT_INPUT_CONTACT) {
        heading = _("Input Contact");
        subheading = _("Reads a tag");
    } else if (element->kind == ANT_ELEMENT_OUTPUT_CONTACT) {
        heading = _("Output Contact");
        subheading = _("Writes a tag");
    } else if (signature->entry != NULL) {
        subheading = _(signature->entry->title);
    } else {
        subheading = signature->is_unknown ? _("Not in the library") : _("Composite");
    }
    gtk_label_set_label(self->heading, heading);
    ant_label_show_text(self->subheading, subheading);
}

static void show_help(AntElementForm *self, const AntElement *element,
                      const AntSignature *signature)
{
    const AntDiagram *composite =
        ant_project_get_diagram(ant_form_get_project(self), element->composite);
    g_autoptr(GString) help = g_string_new(NULL);
    if (signature->entry != NULL) {
        g_autofree char *description = ant_block_help_dup_description(signature->entry);
        g_string_append_printf(help, "%s\n", g_strchomp(description));
    } else if (composite != NULL) {
        g_string_append_printf(help, "%s\n", composite->comment);
    }
    for (AntSide side = 0; element->kind == ANT_ELEMENT_BLOCK && side < ANT_SIDE_COUNT; side++) {
        const char *previous = "";
        for (guint i = 0; i < signature->counts[side]; i++) {
            const AntPin *pin = &signature->pins[side][i];
            /* Repeated inputs share their help. */
            if (*pin->help != '\0' && !g_str_equal(pin->help, previous)) {
                g_string_append_printf(help, "\n%s: %s", pin->name, pin->help);
            }
            previous = pin->help;
        }
    }
    gtk_label_set_label(self->help_label, g_strstrip(help->str));
    ant_widget_show_if(self->help_box, *help->str != '\0');
}

static void show_input_count(AntElementForm *self, const AntElement *element,
                             const AntSignature *signature)
{
    guint most = signature->entry != NULL ? ant_block_get_most_repeats(signature->entry->block) : 0;
    ant_widget_show_if(self->count_row, most > 0);
    if (most == 0) {
        return;
    }
    self->is_showing_count = TRUE;
    gtk_spin_button_set_range(self->count_spin, ANT_FEWEST_REPEATED_INPUTS, most);
    gtk_spin_button_set_value(self->count_spin, element->input_count);
    self->is_showing_count = FALSE;
}

static void ant_element_form_refresh(AntForm *form, gconstpointer object)
{
    AntElementForm *self = ANT_ELEMENT_FORM(form);
    const AntElement *element = object;
    AntSignature *signature = ant_signature_of_element(ant_form_get_project(self), element);
    show_heading(self, element, signature);
    show_input_count(self, element, signature);
    show_pins(self, signature, ANT_SIDE_INPUT, self->inputs_box);
    show_pins(self, signature, ANT_SIDE_OUTPUT, self->outputs_box);
    show_pins(self, signature, ANT_SIDE_ATTRIBUTE, self->attributes_box);
    show_help(self, element, signature);
    g_clear_pointer(&self->signature, ant_signature_unref);
    self->signature = signature;

    gboolean is_block = element->kind == ANT_ELEMENT_BLOCK;
    gboolean is_frame = element->kind == ANT_ELEMENT_FRAME;
    ant_label_show_text(self->inputs_heading, is_block ? _("Inputs") : NULL);
    ant_label_show_text(self->outputs_heading, is_block ? _("Outputs") : NULL);
    ant_label_show_text(self->attributes_heading, _("Attributes"));
    ant_widget_show_if(self->open_button, element->composite != ANT_NO_ID);
    ant_widget_show_if(self->name_entry, is_block);
    /* Messages and the command line call a block without a name by this label. */
    g_autofree char *label = ant_element_dup_label(ant_form_get_project(self), element);
    g_object_set(self->name_entry, "placeholder", label, NULL);
    ant_widget_show_if(self->execution_box, !is_frame);
    ant_widget_show_if(self->enable_check, is_block);
    ant_widget_show_if(self->reset_check, element->kind == ANT_ELEMENT_INPUT_CONTACT);
    g_object_set(self->comment_area, "title", is_frame ? _("Text") : _("Comment"), NULL);
}

static void on_count_changed(AntElementForm *self)
{
    if (!self->is_showing_count && ant_form_get_object(self) != NULL) {
        g_autoptr(AntElement) copy = ant_object_copy(ant_form_get_object(self));
        copy->input_count = gtk_spin_button_get_value_as_int(self->count_spin);
        ant_form_put(self, copy, NULL);
    }
}

static void on_open_clicked(AntElementForm *self)
{
    ant_workspace_open_instance(ant_form_get_workspace(self), ant_form_get_id(self));
}

static void ant_element_form_finalize(GObject *object)
{
    g_clear_pointer(&ANT_ELEMENT_FORM(object)->signature, ant_signature_unref);
    G_OBJECT_CLASS(ant_element_form_parent_class)->finalize(object);
}

static void ant_element_form_class_init(AntElementFormClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_element_form_finalize;
    ANT_FORM_CLASS(klass)->refresh = ant_element_form_refresh;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("element-form"));
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, heading);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, subheading);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, open_button);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, name_entry);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, count_row);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, count_spin);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, inputs_box);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, outputs_box);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, attributes_box);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, inputs_heading);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, outputs_heading);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, attributes_heading);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, execution_box);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, order_entry);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, enable_check);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, reset_check);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, comment_area);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, help_box);
    gtk_widget_class_bind_template_child(widget_class, AntElementForm, help_label);
    gtk_widget_class_bind_template_callback(widget_class, on_open_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_count_changed);
}

static void ant_element_form_init(AntElementForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_form_bind(self, self->name_entry, offsetof(AntElement, name));
    ant_form_bind(self, self->comment_area, offsetof(AntElement, comment));
    ant_form_bind(self, self->enable_check, offsetof(AntElement, has_enable));
    ant_form_bind(self, self->reset_check, offsetof(AntElement, reset_after_read));
    ant_form_bind_number(self, self->order_entry, offsetof(AntElement, order),
                         (AntNumberRange){1, G_MAXINT32, .may_be_blank = TRUE});
}
