#include "ui/welcome-page.h"

#include "ui/item-row.h"
#include "ui/recent.h"
#include "ui/recovery-row.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntWelcomePage {
    AdwBin parent_instance;
    GtkWidget *new_button;
    GtkWidget *recovery_group;
    GtkListBox *recovery_list;
    GtkWidget *recent_group;
    GtkListBox *recent_list;
    GListStore *recent_items;
    GtkListBox *example_list;
    GListStore *example_items;
};

G_DEFINE_FINAL_TYPE(AntWelcomePage, ant_welcome_page, ADW_TYPE_BIN)

static void open_row(GtkListBoxRow *row, GListStore *items, const char *action)
{
    const AntItemInfo *info = ant_items_get_info(items, gtk_list_box_row_get_index(row));
    gtk_widget_activate_action(GTK_WIDGET(row), action, "s", info->key);
}

static void on_recent_activated(AntWelcomePage *self, GtkListBoxRow *row)
{
    open_row(row, self->recent_items, "win.open-recent");
}

static void on_example_activated(AntWelcomePage *self, GtkListBoxRow *row)
{
    open_row(row, self->example_items, "win.open-example");
}

void ant_welcome_page_show_recent(AntWelcomePage *self, const GPtrArray *files)
{
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (guint i = 0; i < files->len; i++) {
        const AntRecentFile *file = files->pdata[i];
        g_autofree char *forget = g_strconcat("win.forget-recent::", file->uri, NULL);
        AntItemInfo info = {.key = file->uri,
                            .icon = "document-open-recent-symbolic",
                            .title = file->name,
                            .subtitle = file->folder};
        if (file->is_missing) {
            info.icon = "dialog-warning-symbolic";
            info.style = "warning";
            info.detail = _("Not found");
            info.button = _("Forget");
            info.action = forget;
        }
        g_ptr_array_add(items, ant_item_new(&info));
    }
    ant_items_update(self->recent_items, items);
    ant_widget_show_if(self->recent_group, files->len > 0);
}

void ant_welcome_page_show_orphans(AntWelcomePage *self, const GPtrArray *orphans)
{
    GtkListBoxRow *row = NULL;
    while ((row = gtk_list_box_get_row_at_index(self->recovery_list, 0)) != NULL) {
        gtk_list_box_remove(self->recovery_list, GTK_WIDGET(row));
    }
    for (guint i = 0; i < orphans->len; i++) {
        GtkWidget *offer = ant_recovery_row_new(orphans->pdata[i]);
        gtk_list_box_append(self->recovery_list, offer);
        gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(gtk_widget_get_parent(offer)), FALSE);
    }
    ant_widget_show_if(self->recovery_group, orphans->len > 0);
}

static void list_examples(AntWelcomePage *self)
{
    g_auto(GStrv) names = ant_examples_list();
    for (char **name = names; *name != NULL; name++) {
        g_autofree char *title = ant_example_dup_title(*name);
        g_autoptr(AntItem) item = ant_item_new(&(AntItemInfo){
            .key = *name,
            .icon = "media-playback-start-symbolic",
            .title = title,
            .subtitle = ant_example_get_summary(*name),
            .wraps = TRUE,
        });
        g_list_store_append(self->example_items, item);
    }
}

static gboolean ant_welcome_page_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(ANT_WELCOME_PAGE(widget)->new_button);
}

static void ant_welcome_page_finalize(GObject *object)
{
    AntWelcomePage *self = ANT_WELCOME_PAGE(object);
    g_object_unref(self->recent_items);
    g_object_unref(self->example_items);
    G_OBJECT_CLASS(ant_welcome_page_parent_class)->finalize(object);
}

static void ant_welcome_page_class_init(AntWelcomePageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_welcome_page_finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->grab_focus = ant_welcome_page_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("welcome-page"));
    gtk_widget_class_bind_template_child(widget_class, AntWelcomePage, new_button);
    gtk_widget_class_bind_template_child(widget_class, AntWelcomePage, recovery_group);
    gtk_widget_class_bind_template_child(widget_class, AntWelcomePage, recovery_list);
    gtk_widget_class_bind_template_child(widget_class, AntWelcomePage, recent_group);
    gtk_widget_class_bind_template_child(widget_class, AntWelcomePage, recent_list);
    gtk_widget_class_bind_template_child(widget_class, AntWelcomePage, example_list);
    gtk_widget_class_bind_template_callback(widget_class, on_recent_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_example_activated);
}

static void ant_welcome_page_init(AntWelcomePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->recent_items = g_list_store_new(ANT_TYPE_ITEM);
    self->example_items = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_box_show_items(self->recent_list, self->recent_items);
    ant_list_box_show_items(self->example_list, self->example_items);
    list_examples(self);
}
