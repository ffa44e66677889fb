#include "ui/watch-panel.h"

#include "model/names.h"
#include "ui/entry.h"
#include "ui/watch-row.h"
#include "ui/widgets.h"

struct _AntWatchPanel {
    AntPanel parent_instance;
    AntEntry *name_entry;
    GtkLabel *match_label;
    GtkListBox *list;
    GtkStringList *names;
};

G_DEFINE_FINAL_TYPE(AntWatchPanel, ant_watch_panel, ANT_TYPE_PANEL)

static guint count_names(AntWatchPanel *self)
{
    return g_list_model_get_n_items(G_LIST_MODEL(self->names));
}

static void add_name(AntWatchPanel *self, const char *name)
{
    for (guint i = 0; i < count_names(self); i++) {
        if (ant_name_equal(gtk_string_list_get_string(self->names, i), name)) {
            return;
        }
    }
    gtk_string_list_append(self->names, name);
}

static void on_name_entered(AntWatchPanel *self)
{
    AntLive *live = ant_workspace_get_live(ant_panel_get_workspace(self));
    const AntImage *image = ant_live_get_image(live);
    g_autofree char *name = ant_entry_dup_stripped(self->name_entry);
    g_autoptr(GError) error = NULL;
    AntHandle handle = ANT_NO_HANDLE;
    if (*name == '\0') {
        return;
    }
    if (image != NULL && !ant_image_resolve(image, name, &handle, &error)) {
        ant_entry_set_problem(self->name_entry, error->message);
        return;
    }
    add_name(self, name);
    ant_entry_set_text(self->name_entry, "");
}

static void on_remove(AntWatchPanel *self, GtkWidget *row)
{
    int position = gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(gtk_widget_get_parent(row)));
    gtk_string_list_remove(self->names, position);
}

static GtkWidget *create_row(gpointer item, gpointer self)
{
    GtkWidget *row =
        ant_watch_row_new(ant_panel_get_workspace(self), gtk_string_object_get_string(item));
    ant_observe(row, "remove", on_remove, self);
    return row;
}

static void on_live_changed(AntWatchPanel *self, AntLive *live)
{
    gboolean matches = ant_live_get_match(live) == ANT_MATCH_SAME;
    ant_label_show_text(self->match_label, matches ? NULL : ant_live_describe_match(live));
}

static void on_document_replaced(AntWatchPanel *self)
{
    gtk_string_list_splice(self->names, 0, count_names(self), NULL);
}

static void ant_watch_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    ant_observe(workspace, "watch", add_name, panel);
    ant_observe(workspace, "document-replaced", on_document_replaced, panel);
    ant_observe(ant_workspace_get_live(workspace), "changed", on_live_changed, panel);
    on_live_changed(ANT_WATCH_PANEL(panel), ant_workspace_get_live(workspace));
}

static void ant_watch_panel_finalize(GObject *object)
{
    g_object_unref(ANT_WATCH_PANEL(object)->names);
    G_OBJECT_CLASS(ant_watch_panel_parent_class)->finalize(object);
}

static void ant_watch_panel_class_init(AntWatchPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_watch_panel_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_watch_panel_attach;
    g_type_ensure(ANT_TYPE_ENTRY);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("watch-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntWatchPanel, name_entry);
    gtk_widget_class_bind_template_child(widget_class, AntWatchPanel, match_label);
    gtk_widget_class_bind_template_child(widget_class, AntWatchPanel, list);
    gtk_widget_class_bind_template_callback(widget_class, on_name_entered);
}

static void ant_watch_panel_init(AntWatchPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->names = gtk_string_list_new(NULL);
    gtk_list_box_bind_model(self->list, G_LIST_MODEL(self->names), create_row, self, NULL);
}
