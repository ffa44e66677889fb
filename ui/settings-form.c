#include "ui/settings-form.h"

#include "ui/recent.h"

#include <glib/gi18n-lib.h>

struct _AntSettingsForm {
    AntForm parent_instance;
    AntEntry *name_entry;
    AntEntry *major_entry;
    AntEntry *minor_entry;
    AntTextArea *comment_area;
    GtkLabel *file_label;
};

G_DEFINE_FINAL_TYPE(AntSettingsForm, ant_settings_form, ANT_TYPE_FORM)

static void reset_version(AntSettingsForm *self)
{
    g_autoptr(AntSettings) fresh = ant_object_new(ANT_OBJECT_SETTINGS, ANT_NO_ID);
    g_autoptr(AntSettings) settings = ant_object_copy(ant_form_get_object(self));
    settings->version_major = fresh->version_major;
    settings->version_minor = fresh->version_minor;
    ant_form_put(self, settings, NULL);
}

static void ant_settings_form_refresh(AntForm *form, gconstpointer object)
{
    AntSettingsForm *self = ANT_SETTINGS_FORM(form);
    const char *path =
        ant_document_get_path(ant_workspace_get_document(ant_form_get_workspace(self)));
    g_autofree char *text = path != NULL ? ant_path_dup_display(path) : g_strdup(_("Never saved"));
    gtk_label_set_label(self->file_label, text);
}

void ant_settings_form_focus(AntSettingsForm *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->name_entry));
}

static void ant_settings_form_class_init(AntSettingsFormClass *klass)
{
    ANT_FORM_CLASS(klass)->refresh = ant_settings_form_refresh;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("settings-form"));
    gtk_widget_class_bind_template_child(widget_class, AntSettingsForm, name_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSettingsForm, major_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSettingsForm, minor_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSettingsForm, comment_area);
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
}
