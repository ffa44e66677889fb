#include "ui/diagram-form.h"

#include "model/composites.h"
#include "ui/pin-list.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntDiagramForm {
    AntForm parent_instance;
    GtkLabel *heading;
    GtkLabel *subheading;
    AntEntry *name_entry;
    GtkWidget *page_box;
    AntEntry *period_entry;
    AntEntry *position_entry;
    GtkWidget *enabled_check;
    GtkWidget *composite_box;
    AntEntry *major_entry;
    AntEntry *minor_entry;
    GtkLabel *source_label;
    GtkButton *instances_button;
    GtkBox *pins_box;
    AntTextArea *comment_area;
};

G_DEFINE_FINAL_TYPE(AntDiagramForm, ant_diagram_form, ANT_TYPE_FORM)

static const struct {
    const char *title;
    const char *description;
} kinds[] = {
    [ANT_DIAGRAM_PAGE] = {N_("Page"), N_("Runs once in each period.")},
    [ANT_DIAGRAM_COMPOSITE] = {N_("Composite"), N_("A diagram to place as a block.")},
    [ANT_DIAGRAM_FUNCTION] = {N_("Function"),
                              N_("A composite whose variables start afresh at each call.")},
};

static char *describe_source(const AntDiagram *diagram)
{
    if (diagram->body == ANT_BODY_FOREIGN) {
        return g_strdup_printf(_("Kept as it was imported: %s"), diagram->obstacle);
    }
    if (diagram->origin == ANT_ORIGIN_COMMON) {
        g_autofree char *file = g_filename_display_basename(diagram->library);
        return g_strdup_printf(_("A copy of “%s” from %s."), diagram->library_name, file);
    }
    if (diagram->origin == ANT_ORIGIN_SYSTEM) {
        return g_strdup_printf(_("A copy of “%s” from the system library."), diagram->library_name);
    }
    return NULL;
}

static void show_composite(AntDiagramForm *self, const AntDiagram *composite)
{
    AntId id = composite->object.id;
    g_autoptr(GPtrArray) instances = ant_composite_list_instances(ant_form_get_project(self), id);
    g_autofree char *count = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "Show %u Instance", "Show %u Instances", instances->len),
        instances->len);
    gtk_button_set_label(self->instances_button, instances->len > 0 ? count : _("No Instances"));
    gtk_widget_set_sensitive(GTK_WIDGET(self->instances_button), instances->len > 0);
    if (composite->body == ANT_BODY_FOREIGN ||
        gtk_widget_get_first_child(GTK_WIDGET(self->pins_box)) != NULL) {
        return;
    }
    for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
        gtk_box_append(self->pins_box, ant_pin_list_new(ant_form_get_workspace(self), id, side));
    }
}

static void ant_diagram_form_refresh(AntForm *form, gconstpointer object)
{
    AntDiagramForm *self = ANT_DIAGRAM_FORM(form);
    const AntDiagram *diagram = object;
    gtk_label_set_label(self->heading, _(kinds[diagram->kind].title));
    gtk_label_set_label(self->subheading, _(kinds[diagram->kind].description));
    ant_widget_show_if(self->page_box, diagram->kind == ANT_DIAGRAM_PAGE);
    ant_widget_show_if(self->composite_box, diagram->kind != ANT_DIAGRAM_PAGE);
    g_autofree char *source = describe_source(diagram);
    ant_label_show_text(self->source_label, source);
    if (diagram->kind != ANT_DIAGRAM_PAGE) {
        show_composite(self, diagram);
    }
}

static void on_instances_clicked(AntDiagramForm *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-uses-of", "u", ant_form_get_id(self));
}

static void ant_diagram_form_class_init(AntDiagramFormClass *klass)
{
    ANT_FORM_CLASS(klass)->refresh = ant_diagram_form_refresh;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("diagram-form"));
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, heading);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, subheading);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, name_entry);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, page_box);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, period_entry);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, position_entry);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, enabled_check);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, composite_box);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, major_entry);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, minor_entry);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, source_label);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, instances_button);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, pins_box);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, comment_area);
    gtk_widget_class_bind_template_callback(widget_class, on_instances_clicked);
}

static void ant_diagram_form_init(AntDiagramForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_form_bind(self, self->name_entry, offsetof(AntDiagram, name));
    ant_form_bind(self, self->comment_area, offsetof(AntDiagram, comment));
    ant_form_bind(self, self->enabled_check, offsetof(AntDiagram, enabled));
    ant_form_bind_number(self, self->major_entry, offsetof(AntDiagram, version_major),
                         (AntNumberRange){0, G_MAXINT32});
    ant_form_bind_number(self, self->minor_entry, offsetof(AntDiagram, version_minor),
                         (AntNumberRange){0, G_MAXINT32});
    ant_form_bind_number(self, self->period_entry, offsetof(AntDiagram, period_ms),
                         (AntNumberRange){1, ANT_MAX_PERIOD_MS});
    ant_form_bind_number(self, self->position_entry, offsetof(AntDiagram, position),
                         (AntNumberRange){0, G_MAXINT32});
}
