#include "ui/library-dialog.h"

#include "model/composites.h"
#include "ui/item-row.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntLibraryDialog {
    AdwWindow parent_instance;
    AdwWindowTitle *window_title;
    GtkListBox *list;
    GtkLabel *message;

    AntWorkspace *workspace;
    /* A copy, as the file may be read again while the dialog is open. */
    AntProject *contents;
    char *path;
    AntLibrary library;
    GListStore *items;
};

G_DEFINE_FINAL_TYPE(AntLibraryDialog, ant_library_dialog, ADW_TYPE_WINDOW)

static AntItem *new_item(AntLibraryDialog *self, const AntDiagram *composite)
{
    const AntProject *project = ant_workspace_get_project(self->workspace);
    gboolean is_added = ant_library_find_copy(project, &self->library, composite->name) != NULL;
    g_autofree char *title = g_strdup_printf("%s  %d.%d", composite->name, composite->version_major,
                                             composite->version_minor);
    g_autofree char *summary = ant_text_dup_first_line(composite->comment);
    AntItemInfo info = {
        .key = composite->name,
        .icon = is_added ? "object-select-symbolic" : "list-add-symbolic",
        .title = title,
        .subtitle = summary,
        .detail = is_added ? _("In the project") : NULL,
        .wraps = TRUE,
    };
    return ant_item_new(&info);
}

static void refresh(AntLibraryDialog *self)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(self->contents);
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (guint i = 0; i < diagrams->len; i++) {
        if (ant_diagram_is_placeable(diagrams->pdata[i])) {
            g_ptr_array_add(items, new_item(self, diagrams->pdata[i]));
        }
    }
    ant_items_update(self->items, items);
    ant_widget_show_if(self->list, items->len > 0);
    if (items->len == 0) {
        gtk_label_set_label(self->message, _("This project has no composites."));
    }
}

static void on_row_activated(AntLibraryDialog *self, GtkListBoxRow *row)
{
    int position = gtk_list_box_row_get_index(row);
    const char *name = ant_items_get_info(self->items, position)->key;
    AntProject *project = ant_workspace_get_project(self->workspace);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    AntId copy = ant_edit_add_from_library(project, &self->library, name, notes, &error);
    if (copy == ANT_NO_ID) {
        gtk_label_set_label(self->message, error->message);
        return;
    }
    g_ptr_array_add(notes, g_strdup_printf(_("“%s” is in the palette, ready to place."),
                                           ant_project_get_diagram(project, copy)->name));
    g_ptr_array_add(notes, NULL);
    g_autofree char *text = g_strjoinv("\n", (char **)notes->pdata);
    gtk_label_set_label(self->message, text);
    refresh(self);
    gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, position)));
}

void ant_library_dialog_show(GtkWindow *parent, AntWorkspace *workspace, const AntLibrary *library)
{
    AntLibraryDialog *self = g_object_new(ANT_TYPE_LIBRARY_DIALOG, "transient-for", parent, NULL);
    g_autoptr(AntSnapshot) snapshot = ant_project_take_snapshot(library->project);
    self->workspace = g_object_ref(workspace);
    self->contents = ant_project_new_from_snapshot(snapshot);
    self->path = g_strdup(library->path);
    self->library = (AntLibrary){self->contents, library->origin, self->path};
    g_autofree char *name = self->path != NULL ? g_filename_display_basename(self->path)
                                               : g_strdup(_("System Library"));
    adw_window_title_set_subtitle(self->window_title, name);
    refresh(self);
    gtk_window_present(GTK_WINDOW(self));
}

static void ant_library_dialog_finalize(GObject *object)
{
    AntLibraryDialog *self = ANT_LIBRARY_DIALOG(object);
    g_object_unref(self->workspace);
    ant_project_free(self->contents);
    g_free(self->path);
    g_object_unref(self->items);
    G_OBJECT_CLASS(ant_library_dialog_parent_class)->finalize(object);
}

static void ant_library_dialog_class_init(AntLibraryDialogClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_library_dialog_finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("library-dialog"));
    gtk_widget_class_bind_template_child(widget_class, AntLibraryDialog, window_title);
    gtk_widget_class_bind_template_child(widget_class, AntLibraryDialog, list);
    gtk_widget_class_bind_template_child(widget_class, AntLibraryDialog, message);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void ant_library_dialog_init(AntLibraryDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->items = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_box_show_items(self->list, self->items);
}
