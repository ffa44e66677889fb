#include "ui/result-list.h"

#include "model/offers.h"
#include "ui/item-row.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

/* Rows are slow to build, so a long list gains them as it is scrolled. */
#define ROWS_AT_A_TIME 30

struct _AntResultList {
    AntPanel parent_instance;
    GtkLabel *summary;
    GtkListView *list;

    GPtrArray *results;
    GListStore *shown;
    guint next;
    guint more_source;
};

G_DEFINE_FINAL_TYPE(AntResultList, ant_result_list, ANT_TYPE_PANEL)

/* Contacts have no names, so one is told from another by the first pin that it is linked to. */
static char *describe_contact(const AntProject *project, const AntElement *contact)
{
    gboolean reads = contact->kind == ANT_ELEMENT_INPUT_CONTACT;
    g_autoptr(GPtrArray) links = ant_project_list_links_at(project, contact->object.id);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        const AntLinkEnd *end = reads ? &link->target : &link->source;
        const AntElement *block = ant_project_get_element(project, end->element);
        if (block != NULL && block->kind == ANT_ELEMENT_BLOCK) {
            g_autofree char *label = ant_element_dup_label(project, block);
            return g_strdup_printf(_("Contact at %s.%s"), label, end->pin);
        }
    }
    return g_strdup(ant_element_kind_get_title(contact->kind));
}

char *ant_result_dup_place(const AntProject *project, AntId object, const char *pin)
{
    const AntDiagram *diagram =
        ant_project_get_diagram(project, ant_project_get(project, object)->owner);
    const char *scope = diagram != NULL ? diagram->name : _("Project");
    const AntElement *element = ant_project_get_element(project, object);
    if (element == NULL) {
        return g_strdup(scope);
    }
    g_autofree char *label = element->kind == ANT_ELEMENT_BLOCK
                                 ? ant_element_dup_label(project, element)
                                 : describe_contact(project, element);
    gboolean has_pin = pin != NULL && element->kind == ANT_ELEMENT_BLOCK;
    return g_strconcat(scope, " › ", label, has_pin ? "." : NULL, pin, NULL);
}

static void show_rows(AntResultList *self, guint count)
{
    g_autoptr(GPtrArray) first = g_ptr_array_new();
    for (guint i = 0; i < MIN(count, self->results->len); i++) {
        g_ptr_array_add(first, self->results->pdata[i]);
    }
    ant_items_update(self->shown, first);
}

static guint count_rows(AntResultList *self)
{
    return g_list_model_get_n_items(G_LIST_MODEL(self->shown));
}

static gboolean show_more(gpointer user_data)
{
    AntResultList *self = user_data;
    self->more_source = 0;
    show_rows(self, count_rows(self) + ROWS_AT_A_TIME);
    return G_SOURCE_REMOVE;
}

/* It may come during layout, when the list must not change. */
static void on_scrolled(AntResultList *self, GtkAdjustment *adjustment)
{
    double page = gtk_adjustment_get_page_size(adjustment);
    double below =
        gtk_adjustment_get_upper(adjustment) - gtk_adjustment_get_value(adjustment) - page;
    if (below < page && gtk_adjustment_get_value(adjustment) > 0 && self->more_source == 0) {
        self->more_source = g_idle_add(show_more, self);
    }
}

void ant_result_list_rewind(AntResultList *self)
{
    self->next = 0;
    g_list_store_remove_all(self->shown);
}

void ant_result_list_show(AntResultList *self, const char *summary, GPtrArray *results)
{
    ant_label_show_text(self->summary, summary);
    g_ptr_array_unref(self->results);
    self->results = g_ptr_array_ref(results);
    show_rows(self, MAX(count_rows(self), ROWS_AT_A_TIME));
}

static void go_to(AntResultList *self, guint position)
{
    g_autoptr(AntItem) item = g_object_ref(self->results->pdata[position]);
    const AntItemInfo *info = ant_item_get_info(item);
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    const AntProject *project = ant_panel_get_project(self);
    const AntObject *object = ant_project_get(project, info->id);
    self->next = position + 1;
    if (object == NULL) {
        return;
    }
    if (object->kind == ANT_OBJECT_DIAGRAM) {
        ant_workspace_open_diagram(workspace, info->id);
    } else if (object->kind == ANT_OBJECT_TAG) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-panel", "s", "tags");
        ant_workspace_inspect(workspace, info->id);
    } else {
        /* An instance that is open stays in front, with its values. */
        AntSpot spot = {*ant_workspace_get_place(workspace), info->id, info->number, info->key};
        if (spot.place.diagram != object->owner) {
            spot.place = ant_place_of_diagram(project, object->owner);
        }
        ant_workspace_reveal(workspace, &spot);
    }
}

void ant_result_list_go_to_next(AntResultList *self)
{
    if (self->results->len > 0) {
        go_to(self, self->next < self->results->len ? self->next : 0);
    }
}

static gboolean ant_result_list_grab_focus(GtkWidget *widget)
{
    return gtk_widget_child_focus(GTK_WIDGET(ANT_RESULT_LIST(widget)->list), GTK_DIR_TAB_FORWARD);
}

static void ant_result_list_attach(AntPanel *panel, AntWorkspace *workspace)
{
    ant_observe(workspace, "document-replaced", ant_result_list_rewind, panel);
}

static void ant_result_list_dispose(GObject *object)
{
    g_clear_handle_id(&ANT_RESULT_LIST(object)->more_source, g_source_remove);
    G_OBJECT_CLASS(ant_result_list_parent_class)->dispose(object);
}

static void ant_result_list_finalize(GObject *object)
{
    AntResultList *self = ANT_RESULT_LIST(object);
    g_ptr_array_unref(self->results);
    g_object_unref(self->shown);
    G_OBJECT_CLASS(ant_result_list_parent_class)->finalize(object);
}

static void ant_result_list_class_init(AntResultListClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ant_result_list_dispose;
    G_OBJECT_CLASS(klass)->finalize = ant_result_list_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_result_list_attach;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->grab_focus = ant_result_list_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("result-list"));
    gtk_widget_class_bind_template_child(widget_class, AntResultList, summary);
    gtk_widget_class_bind_template_child(widget_class, AntResultList, list);
    gtk_widget_class_bind_template_callback(widget_class, go_to);
}

static void ant_result_list_init(AntResultList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->results = ant_item_array_new();
    self->shown = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_view_show_items(self->list, self->shown);
    ant_observe(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->list)), "value-changed",
                on_scrolled, self);
}
