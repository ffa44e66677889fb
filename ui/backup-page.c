#include "ui/backup-page.h"

#include "ui/backup-sections.h"
#include "ui/widgets.h"
#include "ui/window-private.h"

#include <glib/gi18n-lib.h>

/* More would make the page slow; the command line prints them all. */
#define MOST_REMARKS 200

struct _AntBackupPage {
    AntPanel parent_instance;
    GtkWidget *back_up_button;
    GtkWidget *file_box;
    GtkLabel *file_label;
    AntBackupSections *sections;
    GtkWidget *restore_button;
    GtkWidget *update_button;
    GtkWidget *report_box;
    GtkLabel *outcome_label;
    GtkLabel *remarks_label;
    GtkWidget *restart_now_button;
    gboolean is_busy;
};

G_DEFINE_FINAL_TYPE(AntBackupPage, ant_backup_page, ANT_TYPE_PANEL)

static const AntFileKind backup_files = {N_("Backups of controllers"), {ANT_BACKUP_SUFFIX}};

/* A backup or a restore under way. */
typedef struct {
    AntBackupChoice choice;
    char *path;
    AntBackup *backup;
    gboolean start;
    AntRestoreReport *report;
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    g_free(job->path);
    g_clear_pointer(&job->backup, ant_backup_free);
    g_clear_pointer(&job->report, ant_restore_report_free);
    g_free(job);
}

static AntTarget *get_target(AntBackupPage *self)
{
    return ant_workspace_get_target(ant_panel_get_workspace(self));
}

static AntWindow *get_window(AntBackupPage *self)
{
    return ANT_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
}

static AntBackupChoice get_restorable_ticks(AntBackupPage *self)
{
    const AntOpenBackup *file = ant_backup_sections_get_file(self->sections);
    AntBackupChoice present = file != NULL ? ant_backup_get_sections(file->backup) : 0;
    return ant_backup_sections_get_ticks(self->sections) & present & ANT_BACKUP_RESTORABLE;
}

static void refresh(AntBackupPage *self)
{
    const AntStatus *status = ant_target_get_status(get_target(self));
    gboolean is_ready = status != NULL && !self->is_busy;
    gboolean may_back_up = is_ready && ant_target_may(get_target(self), ANT_MESSAGE_BACKUP);
    gboolean may_restore = is_ready && ant_target_may(get_target(self), ANT_MESSAGE_RESTORE);
    gtk_widget_set_sensitive(self->back_up_button, may_back_up);
    gtk_widget_set_sensitive(self->restore_button, may_restore && get_restorable_ticks(self) != 0);
    gtk_widget_set_sensitive(self->update_button,
                             may_back_up && ant_backup_sections_get_ticks(self->sections) != 0);
    ant_widget_show_if(self->restart_now_button,
                       is_ready && (status->needs_restart || status->kernel == ANT_KERNEL_FAULT));
}

static void hide_report(AntBackupPage *self)
{
    gtk_widget_hide(self->report_box);
}

static void set_busy(AntBackupPage *self, gboolean is_busy)
{
    self->is_busy = is_busy;
    hide_report(self);
    refresh(self);
}

static void read_in_thread(GTask *task, gpointer source, gpointer path, GCancellable *unused)
{
    GError *error = NULL;
    AntOpenBackup *file = ant_open_backup_read(path, &error);
    if (file != NULL) {
        g_task_return_pointer(task, file, (GDestroyNotify)ant_open_backup_free);
    } else {
        g_task_return_error(task, error);
    }
}

static void on_file_read(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntBackupPage) self = user_data;
    g_autoptr(GError) error = NULL;
    g_autoptr(AntOpenBackup) file = g_task_propagate_pointer(G_TASK(result), &error);
    if (gtk_widget_get_root(GTK_WIDGET(self)) == NULL) {
        return;
    }
    if (file == NULL) {
        ant_workspace_fail(ant_panel_get_workspace(self), _("Could Not Open the Backup"),
                           error->message);
        return;
    }
    g_autofree char *name = g_filename_display_basename(file->path);
    gtk_label_set_label(self->file_label, name);
    ant_backup_sections_show(self->sections, g_steal_pointer(&file));
    gtk_widget_show(self->file_box);
    hide_report(self);
    refresh(self);
}

static void open_file(AntWindow *window, const char *path, gpointer self)
{
    if (path != NULL) {
        g_autoptr(GTask) task = g_task_new(NULL, NULL, on_file_read, g_object_ref(self));
        g_task_set_task_data(task, g_strdup(path), g_free);
        g_task_run_in_thread(task, read_in_thread);
    }
}

static void on_open_clicked(AntBackupPage *self)
{
    ant_window_choose_file(get_window(self), _("Open Backup"), &backup_files, NULL, open_file,
                           self);
}

static gboolean back_up(AntClient *client, gpointer data, GError **error)
{
    const Job *job = data;
    return ant_client_back_up(client, job->choice, job->path, error);
}

static void finish_backup(gpointer self, gpointer data, const GError *error)
{
    const Job *job = data;
    set_busy(self, FALSE);
    if (error == NULL) {
        ant_window_tell_saved(ant_panel_get_workspace(self), job->path);
        open_file(NULL, job->path, self);
    }
}

static void start_backup(AntBackupPage *self, const char *path, AntBackupChoice choice)
{
    static const AntErrand errand = {back_up, free_job, finish_backup, N_("Could Not Back Up")};
    Job job = {choice, g_strdup(path)};
    set_busy(self, TRUE);
    ant_target_run(get_target(self), &errand, g_memdup2(&job, sizeof job), self);
}

static void on_destination_chosen(AntWindow *window, const char *path, gpointer self)
{
    if (path != NULL) {
        start_backup(self, path, ANT_BACKUP_AVAILABLE);
    }
}

static void on_back_up_clicked(AntBackupPage *self)
{
    const AntStatus *status = ant_target_get_status(get_target(self));
    g_autofree char *today = ant_moment_format(ant_moment_now(), "%F");
    const char *name = status != NULL && *status->name != '\0' ? status->name : _("Controller");
    g_autofree char *stem = g_strdelimit(g_strconcat(name, " ", today, NULL), "/", '-');
    ant_window_choose_file(get_window(self), _("Back Up"), &backup_files, stem,
                           on_destination_chosen, self);
}

static void on_update_answered(AntWindow *window, const char *answer, GObject *dialog)
{
    AntBackupPage *self = g_object_get_data(dialog, "page");
    if (g_str_equal(answer, "replace")) {
        start_backup(self, ant_backup_sections_get_file(self->sections)->path,
                     ant_backup_sections_get_ticks(self->sections));
    }
}

static void on_update_clicked(AntBackupPage *self)
{
    const AntResponse answers[] = {{"replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE}, {NULL}};
    g_autofree char *body =
        g_strdup_printf(_("The ticked sections of “%s” give way to what the controller holds now. "
                          "This cannot be undone."),
                        gtk_label_get_label(self->file_label));
    GObject *dialog = ant_window_ask(get_window(self), _("Replace the Sections?"), body, answers,
                                     on_update_answered);
    g_object_set_data(dialog, "page", self);
}

static char *dup_titles(AntBackupChoice choice)
{
    return ant_backup_dup_list(choice, ant_backup_section_get_title, ", ");
}

static void show_report(AntBackupPage *self, const AntRestoreReport *report)
{
    g_autofree char *titles = dup_titles(report->sections);
    g_autofree char *outcome = g_strdup_printf(_("Restored: %s"), titles);
    g_autoptr(GString) remarks = g_string_new(NULL);
    if (report->needs_restart) {
        g_string_append_printf(remarks, "%s\n", _("A restart puts the configuration in effect"));
    }
    for (guint i = 0; i < MIN(report->remarks->len, MOST_REMARKS); i++) {
        g_string_append_printf(remarks, "%s\n", (const char *)report->remarks->pdata[i]);
    }
    if (report->remarks->len > MOST_REMARKS) {
        g_string_append_printf(remarks, _("Further remarks: %u"),
                               report->remarks->len - MOST_REMARKS);
    }
    gtk_label_set_label(self->outcome_label, outcome);
    ant_label_show_text(self->remarks_label, g_strchomp(remarks->str));
    gtk_widget_show(self->report_box);
}

static gboolean restore(AntClient *client, gpointer data, GError **error)
{
    Job *job = data;
    job->report = ant_client_restore(client, job->backup, job->choice, job->start, error);
    return job->report != NULL;
}

static void finish_restore(gpointer self, gpointer data, const GError *error)
{
    const Job *job = data;
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    set_busy(self, FALSE);
    if (error != NULL) {
        return;
    }
    show_report(self, job->report);
    if (job->report->needs_restart) {
        ant_workspace_offer(workspace, _("Restored; a restart is needed"), _("Restart"),
                            "win.restart");
    } else if (ant_backup_is_chosen(job->choice, ANT_BACKUP_ALGORITHM) && !job->start) {
        ant_workspace_offer(workspace, _("Restored, not running yet"), _("Run"), "win.start");
    } else {
        ant_workspace_notify(workspace, _("Restored"));
    }
}

static void start_restore(AntBackupPage *self, gboolean start)
{
    static const AntErrand errand = {restore, free_job, finish_restore, N_("Could Not Restore")};
    Job job = {get_restorable_ticks(self), .backup = ant_backup_new(), .start = start};
    ant_backup_take_sections(job.backup, ant_backup_sections_get_file(self->sections)->backup,
                             job.choice);
    set_busy(self, TRUE);
    ant_target_run(get_target(self), &errand, g_memdup2(&job, sizeof job), self);
}

static void on_restore_answered(AntWindow *window, const char *answer, GObject *dialog)
{
    if (!g_str_equal(answer, "cancel")) {
        start_restore(g_object_get_data(dialog, "page"), g_str_equal(answer, "run"));
    }
}

/* What a restore overwrites is gone, so it is confirmed even on a stopped controller. */
static void on_restore_clicked(AntBackupPage *self)
{
    AntTarget *target = get_target(self);
    if (ant_target_is_simulator(target)) {
        start_restore(self, FALSE);
        return;
    }
    gboolean has_algorithm = ant_backup_is_chosen(get_restorable_ticks(self), ANT_BACKUP_ALGORITHM);
    const char *consequence = has_algorithm ? _("Its running algorithm stops, and all forces end.")
                                            : _("Its algorithm runs on. Setpoints and all that "
                                                "belongs to modules change at once.");
    g_autofree char *titles = dup_titles(get_restorable_ticks(self));
    g_autofree char *body = g_strdup_printf(_("In the controller at %s, this replaces: %s. %s"),
                                            ant_target_get_name(target), titles,
                                            ant_target_is_live_plant(target) ? consequence : "");
    const AntResponse answers[] = {
        {"restore", _("R_estore"), ADW_RESPONSE_DESTRUCTIVE},
        {has_algorithm ? "run" : NULL, _("Restore and _Run"), ADW_RESPONSE_DESTRUCTIVE},
        {NULL},
    };
    GObject *dialog = ant_window_ask(get_window(self), _("Restore the Backup?"), body, answers,
                                     on_restore_answered);
    g_object_set_data(dialog, "page", self);
}

static void ant_backup_page_attach(AntPanel *panel, AntWorkspace *workspace)
{
    ant_observe(ant_workspace_get_target(workspace), "changed", refresh, panel);
    ant_observe(ant_workspace_get_target(workspace), "replaced", hide_report, panel);
    refresh(ANT_BACKUP_PAGE(panel));
}

static void ant_backup_page_class_init(AntBackupPageClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_backup_page_attach;
    g_type_ensure(ANT_TYPE_BACKUP_SECTIONS);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("backup-page"));
    gtk_widget_class_bind_template_child(widget_class, AntBackupPage, back_up_button);
    gtk_widget_class_bind_template_child(widget_class, AntBackupPage, file_box);
    gtk_widget_class_bind_template_child(widget_class, AntBackupPage, file_label);
    gtk_widget_class_bind_template_child(widget_class, AntBackupPage, sections);
    gtk_widget_class_bind_template_child(widget_class, AntBackupPage, restore_button);
    gtk_widget_class_bind_template_child(widget_class, AntBackupPage, update_button);
    gtk_widget_class_bind_template_child(widget_class, AntBackupPage, report_box);
    gtk_widget_class_bind_template_child(widget_class, AntBackupPage, outcome_label);
    gtk_widget_class_bind_template_child(widget_class, AntBackupPage, remarks_label);
    gtk_widget_class_bind_template_child(widget_class, AntBackupPage, restart_now_button);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_back_up_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_open_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_restore_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_update_clicked);
}

static void ant_backup_page_init(AntBackupPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
