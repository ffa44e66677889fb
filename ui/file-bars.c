#include "ui/file-bars.h"

#include "ui/recovery-row.h"
#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

struct _AntFileBars {
    GtkBox parent_instance;
    GtkWidget *changed_bar;
    GtkWidget *deleted_bar;
    GtkWidget *shared_bar;
    GtkWidget *problem_bar;
    GtkLabel *problem_label;
    GtkWidget *recovery_bar;
    AdwBin *recovery_slot;

    AntFileWatch *watch;
    gboolean is_sharing_seen;
    gboolean is_recovery_put_off;
};

G_DEFINE_FINAL_TYPE(AntFileBars, ant_file_bars, GTK_TYPE_BOX)

static void on_file_changed(AntFileBars *self)
{
    AntFileState state = ant_file_watch_get_state(self->watch);
    gboolean is_shared = ant_file_watch_is_shared(self->watch);
    self->is_sharing_seen = self->is_sharing_seen && is_shared;
    ant_widget_show_if(self->changed_bar, state == ANT_FILE_CHANGED);
    ant_widget_show_if(self->deleted_bar, state == ANT_FILE_DELETED);
    ant_widget_show_if(self->shared_bar, is_shared && !self->is_sharing_seen);
}

static void on_problem_changed(AntFileBars *self, AntAutosave *autosave)
{
    const char *problem = ant_autosave_get_problem(autosave);
    if (problem != NULL) {
        g_autofree char *text = g_strdup_printf(
            _("The recovery copy cannot be written, so a crash would lose unsaved edits. %s"),
            problem);
        gtk_label_set_label(self->problem_label, text);
    }
    ant_widget_show_if(self->problem_bar, problem != NULL);
}

static void keep(AntFileBars *self)
{
    ant_file_watch_keep(self->watch);
}

static void accept_sharing(AntFileBars *self)
{
    self->is_sharing_seen = TRUE;
    on_file_changed(self);
}

static void put_recovery_off(AntFileBars *self)
{
    self->is_recovery_put_off = TRUE;
    ant_file_bars_offer(self, NULL);
}

void ant_file_bars_follow(AntFileBars *self, AntFileWatch *watch, AntAutosave *autosave)
{
    self->watch = g_object_ref(watch);
    ant_observe(watch, "changed", on_file_changed, self);
    ant_observe(autosave, "changed", on_problem_changed, self);
}

void ant_file_bars_offer(AntFileBars *self, const AntOrphan *orphan)
{
    gboolean is_offered = orphan != NULL && !self->is_recovery_put_off;
    adw_bin_set_child(self->recovery_slot, is_offered ? ant_recovery_row_new(orphan) : NULL);
    ant_widget_show_if(self->recovery_bar, is_offered);
}

static void ant_file_bars_finalize(GObject *object)
{
    g_clear_object(&ANT_FILE_BARS(object)->watch);
    G_OBJECT_CLASS(ant_file_bars_parent_class)->finalize(object);
}

static void ant_file_bars_class_init(AntFileBarsClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_file_bars_finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("file-bars"));
    gtk_widget_class_bind_template_child(widget_class, AntFileBars, changed_bar);
    gtk_widget_class_bind_template_child(widget_class, AntFileBars, deleted_bar);
    gtk_widget_class_bind_template_child(widget_class, AntFileBars, shared_bar);
    gtk_widget_class_bind_template_child(widget_class, AntFileBars, problem_bar);
    gtk_widget_class_bind_template_child(widget_class, AntFileBars, problem_label);
    gtk_widget_class_bind_template_child(widget_class, AntFileBars, recovery_bar);
    gtk_widget_class_bind_template_child(widget_class, AntFileBars, recovery_slot);
    gtk_widget_class_bind_template_callback(widget_class, keep);
    gtk_widget_class_bind_template_callback(widget_class, accept_sharing);
    gtk_widget_class_bind_template_callback(widget_class, put_recovery_off);
}

static void ant_file_bars_init(AntFileBars *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
