#include "ui/window-private.h"

#include "ui/algorithm-view.h"
#include "ui/controller-view.h"
#include "ui/preferences-window.h"
#include "ui/service-view.h"
#include "ui/status-bar.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define PROPERTY_WORKSPACE 1

G_DEFINE_FINAL_TYPE(AntWindow, ant_window, ADW_TYPE_APPLICATION_WINDOW)

AntWindow *ant_window_new(GtkApplication *application, AntSimulator simulator)
{
    g_autoptr(AntWorkspace) workspace = ant_workspace_new(simulator);
    return g_object_new(ANT_TYPE_WINDOW, "application", application, "workspace", workspace, NULL);
}

AntWorkspace *ant_window_get_workspace(AntWindow *self)
{
    return self->workspace;
}

void ant_window_dismiss_notice(AntWindow *self)
{
    self->is_notice_of_lost_link = FALSE;
    ant_notices_dismiss(self->notices);
}

static void show_notice(AntWindow *self, const char *text, const char *button, const char *action)
{
    self->is_notice_of_lost_link = FALSE;
    self->notice_revision = ant_project_get_revision(ant_workspace_get_project(self->workspace));
    ant_notices_show(self->notices, text, button, action);
}

static void show_failure(AntWindow *self, const char *heading, const char *cause)
{
    GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(self), heading, cause);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    gtk_window_present(GTK_WINDOW(dialog));
}

GObject *ant_window_ask(AntWindow *self, const char *heading, const char *body,
                        const AntResponse *answers, AntResponseFunc answered)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), heading, body));
    adw_message_dialog_add_response(dialog, "cancel", _("_Cancel"));
    adw_message_dialog_set_close_response(dialog, "cancel");
    adw_message_dialog_set_default_response(dialog, "cancel");
    for (const AntResponse *answer = answers; answer->id != NULL; answer++) {
        adw_message_dialog_add_response(dialog, answer->id, answer->label);
        adw_message_dialog_set_response_appearance(dialog, answer->id, answer->appearance);
        if (answer->appearance == ADW_RESPONSE_SUGGESTED) {
            adw_message_dialog_set_default_response(dialog, answer->id);
        }
    }
    ant_observe(dialog, "response", answered, self);
    gtk_window_present(GTK_WINDOW(dialog));
    return G_OBJECT(dialog);
}

static void on_document_changed(AntWindow *self)
{
    AntDocument *document = ant_workspace_get_document(self->workspace);
    const AntProject *project = ant_document_get_project(document);
    g_autofree char *title =
        g_strdup_printf("%s%s – Antares", ant_document_is_modified(document) ? "• " : "",
                        ant_document_get_title(document));
    gtk_window_set_title(GTK_WINDOW(self), ant_window_has_project(self) ? title : "Antares");

    const char *undo_label = ant_project_get_undo_label(project);
    const char *redo_label = ant_project_get_redo_label(project);
    g_autofree char *undo_tip = undo_label ? g_strdup_printf(_("Undo: %s"), undo_label) : NULL;
    g_autofree char *redo_tip = redo_label ? g_strdup_printf(_("Redo: %s"), redo_label) : NULL;
    gtk_widget_set_tooltip_text(self->undo_button, undo_tip != NULL ? undo_tip : _("Undo"));
    gtk_widget_set_tooltip_text(self->redo_button, redo_tip != NULL ? redo_tip : _("Redo"));
    ant_action_set_enabled(self, "undo", undo_label != NULL);
    ant_action_set_enabled(self, "redo", redo_label != NULL);

    /* A notice speaks of the project as it was: its Undo would now take back another edit. */
    if (ant_project_get_revision(project) != self->notice_revision) {
        ant_window_dismiss_notice(self);
    }
}

static void undo(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_project_undo(ant_workspace_get_project(ANT_WINDOW(self)->workspace));
}

static void redo(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_project_redo(ant_workspace_get_project(ANT_WINDOW(self)->workspace));
}

static void show_about(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    adw_show_about_window(
        self, "application-name", "Antares", "application-icon", ANT_APPLICATION_ID, "version",
        ANT_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments",
        _("Draw a function block diagram, load it into a controller and debug it there. Antares is "
          "not safety-certified."),
        NULL);
}

static void show_preferences(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    gtk_window_present(g_object_new(ANT_TYPE_PREFERENCES_WINDOW, "transient-for", self, NULL));
}

/* The template is built here and not in init, as its panels need the workspace. */
static void ant_window_constructed(GObject *object)
{
    static const GActionEntry actions[] = {
        {"undo", undo},
        {"redo", redo},
        {"about", show_about},
        {"preferences", show_preferences},
    };
    AntWindow *self = ANT_WINDOW(object);
    G_OBJECT_CLASS(ant_window_parent_class)->constructed(object);
    gtk_widget_init_template(GTK_WIDGET(self));
    self->notices = ant_notices_new(self->toast_overlay);
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_autoptr(GPropertyAction) view =
        g_property_action_new("view", self->views, "visible-child-name");
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(view));
    ant_window_init_files(self);
    ant_window_init_saving(self);
    ant_window_init_output(self);
    ant_window_init_welcome(self);
    ant_window_init_workspace(self);
    ant_window_init_layout(self);
    ant_window_init_control(self);
    ant_window_init_shortcuts(self);
    ant_observe(self->workspace, "notice", show_notice, self);
    ant_observe(self->workspace, "failure", show_failure, self);
    ant_observe(self->workspace, "document-replaced", ant_window_dismiss_notice, self);
    ant_observe(self->workspace, "document-changed", on_document_changed, self);
    ant_observe(self->views, "notify::visible-child", on_document_changed, self);
    on_document_changed(self);
}

static void ant_window_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_object(value, ANT_WINDOW(object)->workspace);
}

static void ant_window_set_property(GObject *object, guint id, const GValue *value,
                                    GParamSpec *spec)
{
    ANT_WINDOW(object)->workspace = g_value_dup_object(value);
}

/* GTK can keep a window's actions after the window. One that follows a property of a longer-lived
 * object, such as the preferences, would then report to a window that is gone. */
static void ant_window_dispose(GObject *object)
{
    g_auto(GStrv) names = g_action_group_list_actions(G_ACTION_GROUP(object));
    for (char **name = names; *name != NULL; name++) {
        if (G_IS_PROPERTY_ACTION(g_action_map_lookup_action(G_ACTION_MAP(object), *name))) {
            g_action_map_remove_action(G_ACTION_MAP(object), *name);
        }
    }
    G_OBJECT_CLASS(ant_window_parent_class)->dispose(object);
}

static void ant_window_finalize(GObject *object)
{
    AntWindow *self = ANT_WINDOW(object);
    g_clear_object(&self->notices);
    g_clear_object(&self->incoming);
    g_weak_ref_clear(&self->last_focus);
    g_clear_object(&self->autosave);
    g_clear_object(&self->file_watch);
    g_clear_object(&self->keeper);
    g_clear_object(&self->print_settings);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(ant_window_parent_class)->finalize(object);
}

static void ant_window_class_init(AntWindowClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->constructed = ant_window_constructed;
    object_class->get_property = ant_window_get_property;
    object_class->set_property = ant_window_set_property;
    object_class->dispose = ant_window_dispose;
    object_class->finalize = ant_window_finalize;
    GParamFlags flags = G_PARAM_READWRITE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS;
    g_object_class_install_property(
        object_class, PROPERTY_WORKSPACE,
        g_param_spec_object("workspace", NULL, NULL, ANT_TYPE_WORKSPACE, flags));

    g_type_ensure(ANT_TYPE_ALGORITHM_VIEW);
    g_type_ensure(ANT_TYPE_CONTROLLER_VIEW);
    g_type_ensure(ANT_TYPE_FILE_BARS);
    g_type_ensure(ANT_TYPE_SERVICE_VIEW);
    g_type_ensure(ANT_TYPE_STATUS_BAR);
    g_type_ensure(ANT_TYPE_WELCOME_PAGE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("window"));
    gtk_widget_class_bind_template_child(widget_class, AntWindow, undo_button);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, redo_button);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, target_label);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, start_button);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, stop_button);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, toast_overlay);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, views);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, examples_menu);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, recent_menu);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, headers);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, footer);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, file_bars);
    gtk_widget_class_bind_template_child(widget_class, AntWindow, welcome_page);
}

static void ant_window_init(AntWindow *self)
{
}
