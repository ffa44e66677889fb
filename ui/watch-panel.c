#include "ui/watch-panel.h"

#include "model/names.h"
#include "ui/name-entry.h"
#include "ui/watch-row.h"
#include "ui/widgets.h"
#include "ui/workspace-file.h"

#define GROUP "Watch"
#define NAMES_KEY "names"
#define FORMATS_KEY "formats"

struct _AntWatchPanel {
    AntPanel parent_instance;
    AntNameEntry *name_entry;
    GtkLabel *match_label;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(AntWatchPanel, ant_watch_panel, ANT_TYPE_PANEL)

/* NULL beyond the last. */
static AntWatchRow *get_row(AntWatchPanel *self, int index)
{
    return ANT_WATCH_ROW(gtk_list_box_get_row_at_index(self->list, index));
}

static void add_row(AntWatchPanel *self, const char *name, AntRadix radix)
{
    for (int i = 0; get_row(self, i) != NULL; i++) {
        if (ant_name_equal(ant_watch_row_get_name(get_row(self, i)), name)) {
            return;
        }
    }
    GtkWidget *row = ant_watch_row_new(ant_panel_get_workspace(self), name, radix);
    ant_observe(row, "remove", gtk_list_box_remove, self->list);
    gtk_list_box_append(self->list, row);
}

static void add_name(AntWatchPanel *self, const char *name)
{
    add_row(self, name, ANT_RADIX_USUAL);
}

static void on_name_entered(AntWatchPanel *self)
{
    g_autofree char *name = ant_name_entry_take(self->name_entry, TRUE);
    if (name != NULL) {
        add_name(self, name);
    }
}

static void on_live_changed(AntWatchPanel *self, AntLive *live)
{
    gboolean matches = ant_live_get_match(live) == ANT_MATCH_SAME;
    ant_label_show_text(self->match_label, matches ? NULL : ant_live_describe_match(live));
}

static void remove_rows(AntWatchPanel *self)
{
    while (get_row(self, 0) != NULL) {
        gtk_list_box_remove(self->list, GTK_WIDGET(get_row(self, 0)));
    }
}

static void save(gpointer self, GKeyFile *file)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    g_autoptr(GPtrArray) formats = g_ptr_array_new();
    for (int i = 0; get_row(self, i) != NULL; i++) {
        AntWatchRow *row = get_row(self, i);
        g_ptr_array_add(names, (gpointer)ant_watch_row_get_name(row));
        g_ptr_array_add(formats, (gpointer)ant_radix_get_name(ant_watch_row_get_radix(row)));
    }
    if (names->len > 0) {
        g_key_file_set_string_list(file, GROUP, NAMES_KEY, (const char *const *)names->pdata,
                                   names->len);
        g_key_file_set_string_list(file, GROUP, FORMATS_KEY, (const char *const *)formats->pdata,
                                   formats->len);
    }
}

static void restore(gpointer self, GKeyFile *file)
{
    gsize count = 0;
    gsize format_count = 0;
    g_auto(GStrv) names = g_key_file_get_string_list(file, GROUP, NAMES_KEY, &count, NULL);
    g_auto(GStrv) formats =
        g_key_file_get_string_list(file, GROUP, FORMATS_KEY, &format_count, NULL);
    remove_rows(self);
    for (gsize i = 0; i < count; i++) {
        add_row(self, names[i], ant_radix_from_name(i < format_count ? formats[i] : NULL));
    }
}

static void ant_watch_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntWorkspacePart part = {save, NULL, restore};
    ant_workspace_add_part(workspace, &part, panel);
    ant_observe(workspace, "watch", add_name, panel);
    ant_observe(workspace, "document-replaced", remove_rows, panel);
    ant_observe(ant_workspace_get_live(workspace), "changed", on_live_changed, panel);
    on_live_changed(ANT_WATCH_PANEL(panel), ant_workspace_get_live(workspace));
}

static void ant_watch_panel_class_init(AntWatchPanelClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_watch_panel_attach;
    g_type_ensure(ANT_TYPE_NAME_ENTRY);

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
}
