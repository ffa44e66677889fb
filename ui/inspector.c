#include "ui/inspector.h"

#include "model/signature.h"
#include "ui/diagram-form.h"
#include "ui/element-form.h"
#include "ui/tag-form.h"

#include <glib/gi18n-lib.h>

struct _AntInspector {
    AntPanel parent_instance;
    GtkStack *stack;
    GtkWidget *scroller;
    AdwBin *holder;
    GtkWidget *summary;
    GtkLabel *heading;
    GtkLabel *description;
};

G_DEFINE_FINAL_TYPE(AntInspector, ant_inspector, ANT_TYPE_PANEL)

static GType get_form_type(const AntObject *subject)
{
    switch (subject != NULL ? subject->kind : ANT_OBJECT_KIND_COUNT) {
    case ANT_OBJECT_DIAGRAM:
        return ANT_TYPE_DIAGRAM_FORM;
    case ANT_OBJECT_TAG:
        return ANT_TYPE_TAG_FORM;
    case ANT_OBJECT_ELEMENT:
        return ANT_TYPE_ELEMENT_FORM;
    default:
        return G_TYPE_INVALID;
    }
}

static char *dup_end_name(const AntProject *project, const AntLinkEnd *end)
{
    const AntElement *element = ant_project_get_element(project, end->element);
    if (element == NULL) {
        return g_strdup(_("a loose end"));
    }
    g_autofree char *label = ant_element_dup_label(project, element);
    return g_strdup_printf("%s.%s", label, end->pin);
}

static void show_summary(AntInspector *self, AntWorkspace *workspace)
{
    const AntProject *project = ant_workspace_get_project(workspace);
    const AntLink *link = ant_project_get_link(project, ant_workspace_get_subject(workspace));
    guint count = ant_workspace_count_selected(workspace);
    if (link != NULL) {
        g_autofree char *source = dup_end_name(project, &link->source);
        g_autofree char *target = dup_end_name(project, &link->target);
        g_autofree char *description = g_strdup_printf(_("From %s to %s"), source, target);
        gtk_label_set_label(self->heading, _("Link"));
        gtk_label_set_label(self->description, description);
    } else if (count > 1) {
        g_autofree char *heading =
            g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u Object", "%u Objects", count), count);
        gtk_label_set_label(self->heading, heading);
        gtk_label_set_label(self->description, _("Select one to see its properties."));
    } else {
        gtk_label_set_label(self->heading, _("Nothing Selected"));
        gtk_label_set_label(self->description, _("Open a diagram, or select a tag."));
    }
}

static void on_subject_changed(AntInspector *self, AntWorkspace *workspace)
{
    /* Before the form goes, so that it can still commit what was typed in it. */
    if (gtk_widget_get_focus_child(GTK_WIDGET(self->holder)) != NULL) {
        gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
    }
    AntId subject = ant_workspace_get_subject(workspace);
    GType type = get_form_type(ant_project_get(ant_workspace_get_project(workspace), subject));
    if (type == G_TYPE_INVALID) {
        adw_bin_set_child(self->holder, NULL);
        show_summary(self, workspace);
        gtk_stack_set_visible_child(self->stack, self->summary);
    } else {
        adw_bin_set_child(self->holder,
                          ant_form_start(g_object_new(type, NULL), workspace, subject));
        gtk_stack_set_visible_child(self->stack, self->scroller);
    }
}

static GtkWidget *find_first_field(GtkWidget *widget)
{
    if (widget == NULL || !gtk_widget_get_visible(widget)) {
        return NULL;
    }
    if (ANT_IS_ENTRY(widget) || ANT_IS_TEXT_AREA(widget)) {
        return widget;
    }
    GtkWidget *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child)) {
        found = find_first_field(child);
    }
    return found;
}

static void on_edit_subject(AntInspector *self)
{
    gtk_widget_show(GTK_WIDGET(self));
    GtkWidget *field = find_first_field(adw_bin_get_child(self->holder));
    if (field != NULL) {
        gtk_widget_grab_focus(field);
    }
}

static void ant_inspector_attach(AntPanel *panel, AntWorkspace *workspace)
{
    ant_observe(workspace, "subject-changed", on_subject_changed, panel);
    ant_observe(workspace, "edit-subject", on_edit_subject, panel);
    on_subject_changed(ANT_INSPECTOR(panel), workspace);
}

static void ant_inspector_class_init(AntInspectorClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_inspector_attach;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("inspector"));
    gtk_widget_class_bind_template_child(widget_class, AntInspector, stack);
    gtk_widget_class_bind_template_child(widget_class, AntInspector, scroller);
    gtk_widget_class_bind_template_child(widget_class, AntInspector, holder);
    gtk_widget_class_bind_template_child(widget_class, AntInspector, summary);
    gtk_widget_class_bind_template_child(widget_class, AntInspector, heading);
    gtk_widget_class_bind_template_child(widget_class, AntInspector, description);
}

static void ant_inspector_init(AntInspector *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
