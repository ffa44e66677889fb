#include "ui/recovery-row.h"

#include "ui/recent.h"
#include "ui/resources.h"

#include <glib/gi18n-lib.h>

struct _AntRecoveryRow {
    GtkBox parent_instance;
    GtkLabel *title;
    GtkLabel *subtitle;
    GtkActionable *discard_button;
    GtkActionable *restore_button;
};

G_DEFINE_FINAL_TYPE(AntRecoveryRow, ant_recovery_row, GTK_TYPE_BOX)

GtkWidget *ant_recovery_row_new(const AntOrphan *orphan)
{
    AntRecoveryRow *self = g_object_new(ANT_TYPE_RECOVERY_ROW, NULL);
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(orphan->time / G_USEC_PER_SEC);
    g_autofree char *when = time != NULL ? g_date_time_format(time, "%F %T") : g_strdup("?");
    g_autofree char *where = orphan->home.path != NULL ? ant_path_dup_display(orphan->home.path)
                                                       : g_strdup(_("Never saved"));
    g_autofree char *title = g_strdup_printf(_("Unsaved edits of “%s”"), orphan->home.title);
    g_autofree char *subtitle = g_strdup_printf("%s · %s", when, where);
    gtk_label_set_label(self->title, title);
    gtk_label_set_label(self->subtitle, subtitle);
    gtk_actionable_set_action_target(self->discard_button, "s", orphan->name);
    gtk_actionable_set_action_target(self->restore_button, "s", orphan->name);
    return GTK_WIDGET(self);
}

static void ant_recovery_row_class_init(AntRecoveryRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("recovery-row"));
    gtk_widget_class_bind_template_child(widget_class, AntRecoveryRow, title);
    gtk_widget_class_bind_template_child(widget_class, AntRecoveryRow, subtitle);
    gtk_widget_class_bind_template_child(widget_class, AntRecoveryRow, discard_button);
    gtk_widget_class_bind_template_child(widget_class, AntRecoveryRow, restore_button);
}

static void ant_recovery_row_init(AntRecoveryRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
