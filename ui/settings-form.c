#include "ui/settings-form.h"

#include "ui/parameter-row.h"
#include "ui/recent.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntSettingsForm {
    AntForm parent_instance;
    AdwPreferencesPage *page;
    AntEntry *name_entry;
    AntEntry *major_entry;
    AntEntry *minor_entry;
    AntTextArea *comment_area;
    GtkLabel *file_label;
    GtkLabel *free_words_label;
    AntParameterRow *rows[ANT_BUFFER_COUNT + 2];
};

G_DEFINE_FINAL_TYPE(AntSettingsForm, ant_settings_form, ANT_TYPE_FORM)

/* The settings with every allowed value that has been typed. */
static AntSettings *copy_as_typed(AntSettingsForm *self)
{
    AntSettings *settings = ant_object_copy(ant_form_get_object(self));
    for (guint i = 0; i < G_N_ELEMENTS(self->rows); i++) {
        ant_parameter_row_apply(self->rows[i], settings->parameters);
    }
    return settings;
}

static void show_free_words(AntSettingsForm *self)
{
    g_autoptr(AntSettings) typed = copy_as_typed(self);
    int words = (int)ant_parameters_count_free_words(typed->parameters);
    g_autofree char *text = NULL;
    if (words >= 0) {
        text = g_strdup_printf(_("Free words: %d of %d"), words, ANT_BUFFER_POOL_WORDS);
    } else {
        text = g_strdup_printf(_("Words over the limit: %d"), -words);
    }
    gtk_label_set_label(self->free_words_label, text);
    ant_widget_set_css_class(self->free_words_label, "error", words < 0);
}

static void on_committed(AntSettingsForm *self)
{
    g_autoptr(AntSettings) typed = copy_as_typed(self);
    const AntSettings *stored = ant_form_get_object(self);
    if (!ant_object_equal(typed, stored)) {
        ant_form_put(self, typed, NULL);
    }
}

static void reset_version(AntSettingsForm *self)
{
    g_autoptr(AntSettings) fresh = ant_object_new(ANT_OBJECT_SETTINGS, ANT_NO_ID);
    g_autoptr(AntSettings) settings = ant_object_copy(ant_form_get_object(self));
    settings->version_major = fresh->version_major;
    settings->version_minor = fresh->version_minor;
    ant_form_put(self, settings, NULL);
}

static void show_file(AntSettingsForm *self)
{
    const char *path =
        ant_document_get_path(ant_workspace_get_document(ant_form_get_workspace(self)));
    g_autofree char *text = path != NULL ? ant_path_dup_display(path) : g_strdup(_("Never saved"));
    gtk_label_set_label(self->file_label, text);
}

void ant_settings_form_focus_properties(AntSettingsForm *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->name_entry));
}

void ant_settings_form_focus_parameters(AntSettingsForm *self)
{
    gtk_widget_grab_focus(adw_action_row_get_activatable_widget(ADW_ACTION_ROW(self->rows[0])));
}

static void ant_settings_form_refresh(AntForm *form, gconstpointer object)
{
    AntSettingsForm *self = ANT_SETTINGS_FORM(form);
    const AntSettings *settings = object;
    for (guint i = 0; i < G_N_ELEMENTS(self->rows); i++) {
        ant_parameter_row_show_value(self->rows[i], settings->parameters);
    }
    show_free_words(self);
    show_file(self);
}

static void add_parameter_rows(AntSettingsForm *self)
{
    AdwPreferencesGroup *group = NULL;
    g_autoptr(AntParameters) defaults = ant_parameters_new();
    g_autoptr(GArray) all = ant_parameters_list(defaults, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(self->rows); i++) {
        const AntParameter *parameter = &g_array_index(all, AntParameter, i);
        if (parameter->info == parameter->section->parameters) {
            g_autofree char *title = ant_section_dup_title(parameter->section);
            group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
            adw_preferences_page_add(self->page, group);
        }
        if (i == 0) {
            adw_preferences_group_set_header_suffix(group, GTK_WIDGET(self->free_words_label));
        }
        self->rows[i] = ant_parameter_row_new(parameter);
        adw_preferences_group_add(group, GTK_WIDGET(self->rows[i]));
        ant_observe(self->rows[i], "typed", show_free_words, self);
        ant_observe(self->rows[i], "commit", on_committed, self);
    }
}

static void ant_settings_form_class_init(AntSettingsFormClass *klass)
{
    ANT_FORM_CLASS(klass)->refresh = ant_settings_form_refresh;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("settings-form"));
    gtk_widget_class_bind_template_child(widget_class, AntSettingsForm, page);
    gtk_widget_class_bind_template_child(widget_class, AntSettingsForm, name_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSettingsForm, major_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSettingsForm, minor_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSettingsForm, comment_area);
    gtk_widget_class_bind_template_child(widget_class, AntSettingsForm, free_words_label);
    gtk_widget_class_bind_template_child(widget_class, AntSettingsForm, file_label);
    gtk_widget_class_bind_template_callback(widget_class, reset_version);
}

static void ant_settings_form_init(AntSettingsForm *self)
{
    const AntNumberRange version_range = {0, G_MAXUINT16};
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_form_bind(self, self->name_entry, offsetof(AntSettings, name));
    ant_form_bind(self, self->comment_area, offsetof(AntSettings, comment));
    ant_form_bind_number(self, self->major_entry, offsetof(AntSettings, version_major),
                         version_range);
    ant_form_bind_number(self, self->minor_entry, offsetof(AntSettings, version_minor),
                         version_range);
    add_parameter_rows(self);
}
