#include "ui/diagram-form.h"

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
    AntTextArea *comment_area;
};

G_DEFINE_FINAL_TYPE(AntDiagramForm, ant_diagram_form, ANT_TYPE_FORM)

static const struct {
    const char *title;
    const char *description;
} kinds[] = {
    [ANT_DIAGRAM_PAGE] = {N_("Page"), N_("Runs once in each period.")},
    [ANT_DIAGRAM_COMPOSITE] = {N_("Composite"),
                               N_("A diagram to place as a block. Its tags give it its inputs, "
                                  "outputs and attributes.")},
    [ANT_DIAGRAM_FUNCTION] = {N_("Function"),
                              N_("A composite whose variables start afresh at each call.")},
};

static void ant_diagram_form_refresh(AntForm *form, gconstpointer object)
{
    AntDiagramForm *self = ANT_DIAGRAM_FORM(form);
    const AntDiagram *diagram = object;
    gtk_label_set_label(self->heading, _(kinds[diagram->kind].title));
    gtk_label_set_label(self->subheading, _(kinds[diagram->kind].description));
    ant_widget_show_if(self->page_box, diagram->kind == ANT_DIAGRAM_PAGE);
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
    gtk_widget_class_bind_template_child(widget_class, AntDiagramForm, comment_area);
}

static void ant_diagram_form_init(AntDiagramForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_form_bind(self, self->name_entry, offsetof(AntDiagram, name));
    ant_form_bind(self, self->comment_area, offsetof(AntDiagram, comment));
    ant_form_bind(self, self->enabled_check, offsetof(AntDiagram, enabled));
    ant_form_bind_number(self, self->period_entry, offsetof(AntDiagram, period_ms),
                         (AntNumberRange){1, ANT_MAX_PERIOD_MS});
    ant_form_bind_number(self, self->position_entry, offsetof(AntDiagram, position),
                         (AntNumberRange){0, G_MAXINT32});
}
