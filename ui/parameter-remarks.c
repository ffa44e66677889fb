#include "ui/parameter-remarks.h"

#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntParameterRemarks {
    GtkBox parent_instance;
    GtkLabel *note_label;
    GtkLabel *warning_label;
    GtkLabel *error_label;
    GString *note;
    GString *warnings;
    GString *errors;
};

G_DEFINE_FINAL_TYPE(AntParameterRemarks, ant_parameter_remarks, GTK_TYPE_BOX)

void ant_parameter_remarks_begin(AntParameterRemarks *self)
{
    g_string_truncate(self->note, 0);
    g_string_truncate(self->warnings, 0);
    g_string_truncate(self->errors, 0);
}

/* A fault that the project and the controller share is told once. */
static void add_line(GString *lines, const char *lead, const char *text)
{
    if (strstr(lines->str, text) == NULL) {
        g_string_append(lines, lines->len > 0 ? "\n" : "");
        g_string_append_printf(lines, "%s%s%s", lead, *lead != '\0' ? ": " : "", text);
    }
}

void ant_parameter_remarks_add_faults(AntParameterRemarks *self, AntParameterStore *store,
                                      AntValues which, const AntParameter *parameter,
                                      AntParameterField *field)
{
    const char *problem = ant_parameter_field_get_problem(field);
    const GArray *faults = ant_parameter_store_get_faults(store, which);
    const char *lead = which == ANT_VALUES_PROJECT ? _("Error") : _("In the controller");
    gboolean is_faulty = FALSE;
    for (guint i = 0; problem == NULL && i < faults->len; i++) {
        const AntParameterFault *fault = &g_array_index(faults, AntParameterFault, i);
        if (fault->parameter.key != parameter->key) {
            continue;
        }
        is_faulty |= !fault->is_warning;
        add_line(fault->is_warning ? self->warnings : self->errors,
                 fault->is_warning ? _("Warning") : lead, fault->cause);
    }
    if (problem != NULL) {
        add_line(self->errors, "", problem);
    }
    ant_widget_set_css_class(field, "faulty", is_faulty);
}

void ant_parameter_remarks_add_note(AntParameterRemarks *self, const char *note)
{
    if (note != NULL && self->note->len == 0) {
        g_string_assign(self->note, note);
    }
}

void ant_parameter_remarks_finish(AntParameterRemarks *self)
{
    ant_label_show_text(self->note_label, self->note->str);
    ant_label_show_text(self->warning_label, self->warnings->str);
    ant_label_show_text(self->error_label, self->errors->str);
    ant_widget_show_if(self, self->note->len + self->warnings->len + self->errors->len > 0);
}

static gboolean differs(const char *value, const char *other)
{
    return value != NULL && other != NULL && !g_str_equal(value, other);
}

static void tell(GString *note, const char *lead, const AntParameter *parameter, const char *value)
{
    g_autofree char *shown = ant_parameter_display(parameter->info, value);
    g_string_append(note, note->len > 0 ? "  ·  " : "");
    g_string_append_printf(note, "%s: %s", lead, shown);
}

/* Tells of the values beside the project's. Returns the one that the switch points to. */
static const char *compare_project(GString *note, AntParameterStore *store,
                                   const AntParameter *parameter)
{
    const char *project = ant_parameter_store_get_text(store, ANT_VALUES_PROJECT, parameter);
    const char *loaded = ant_parameter_store_get_text(store, ANT_VALUES_LOADED, parameter);
    if (differs(loaded, project)) {
        tell(note, _("In the loaded algorithm"), parameter, loaded);
    }
    if (ant_parameter_store_get_source(store, parameter) == ANT_SOURCE_ALGORITHM) {
        return loaded != NULL ? loaded : project;
    }
    const char *own = ant_parameter_store_get_text(store, ANT_VALUES_OWN, parameter);
    const char *active = ant_parameter_store_get_text(store, ANT_VALUES_ACTIVE, parameter);
    if (differs(own, project) && g_strcmp0(own, active) == 0) {
        tell(note, _("The controller’s own value is in effect"), parameter, own);
    }
    return own;
}

char *ant_parameter_dup_note(AntParameterStore *store, AntValues which,
                             const AntParameter *parameter)
{
    GString *note = g_string_new(NULL);
    const char *expected = which == ANT_VALUES_PROJECT
                               ? compare_project(note, store, parameter)
                               : ant_parameter_store_get_text(store, which, parameter);
    const char *project = ant_parameter_store_get_text(store, ANT_VALUES_PROJECT, parameter);
    if (which != ANT_VALUES_PROJECT && differs(project, expected)) {
        tell(note, _("In the project"), parameter, project);
    }
    const char *active = ant_parameter_store_get_text(store, ANT_VALUES_ACTIVE, parameter);
    if (ant_parameter_get_switch(parameter) != NULL && differs(active, expected)) {
        tell(note, _("In effect now"), parameter, active);
    }
    return g_string_free(note, note->len == 0);
}

static void ant_parameter_remarks_finalize(GObject *object)
{
    AntParameterRemarks *self = ANT_PARAMETER_REMARKS(object);
    g_string_free(self->note, TRUE);
    g_string_free(self->warnings, TRUE);
    g_string_free(self->errors, TRUE);
    G_OBJECT_CLASS(ant_parameter_remarks_parent_class)->finalize(object);
}

static void ant_parameter_remarks_class_init(AntParameterRemarksClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_parameter_remarks_finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("parameter-remarks"));
    gtk_widget_class_bind_template_child(widget_class, AntParameterRemarks, note_label);
    gtk_widget_class_bind_template_child(widget_class, AntParameterRemarks, warning_label);
    gtk_widget_class_bind_template_child(widget_class, AntParameterRemarks, error_label);
}

static void ant_parameter_remarks_init(AntParameterRemarks *self)
{
    self->note = g_string_new(NULL);
    self->warnings = g_string_new(NULL);
    self->errors = g_string_new(NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
}
