#include "ui/palette.h"

#include "model/blocks/families.h"
#include "model/blocks/library.h"
#include "model/names.h"
#include "ui/item.h"
#include "ui/palette-row.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

/* An item's id is the kind of element that it places, and its key is the block's type. */
struct _AntPalette {
    AntPanel parent_instance;
    GtkEditable *search_entry;
    GtkWidget *nothing_label;
    GtkListView *list;

    GListStore *roots;
    GtkTreeListModel *tree;
    AntItem *composites;
    GPtrArray *families; /* AntItem */
};

G_DEFINE_FINAL_TYPE(AntPalette, ant_palette, ANT_TYPE_PANEL)

typedef enum {
    RANK_EXACT,
    RANK_NAME,
    RANK_TITLE,
    RANK_CONVERSION, /* there are so many that they would bury the rest */
    RANK_NO_MATCH,
} Rank;

static const struct {
    AntElementKind kind;
    const char *title;
} plain_elements[] = {
    {ANT_ELEMENT_INPUT_CONTACT, N_("Input contact")},
    {ANT_ELEMENT_OUTPUT_CONTACT, N_("Output contact")},
    {ANT_ELEMENT_FRAME, N_("Frame")},
};

static void add_plain_elements(GPtrArray *items)
{
    for (gsize i = 0; i < G_N_ELEMENTS(plain_elements); i++) {
        AntItemInfo info = {
            .id = plain_elements[i].kind, .key = "", .title = _(plain_elements[i].title)};
        g_ptr_array_add(items, ant_item_new(&info));
    }
}

static AntItem *new_block_item(const char *type, const char *description)
{
    AntItemInfo info = {
        .id = ANT_ELEMENT_BLOCK, .key = type, .title = type, .subtitle = description};
    return ant_item_new(&info);
}

static GPtrArray *list_families(void)
{
    GPtrArray *families = ant_item_array_new();
    AntItem *conversions = NULL;
    AntItem *family = NULL;
    const GPtrArray *entries = ant_library_get_entries();
    for (guint i = 0; i < entries->len; i++) {
        const AntLibraryEntry *entry = entries->pdata[i];
        if (i == 0 || entry->family != ((AntLibraryEntry *)entries->pdata[i - 1])->family) {
            family = ant_item_new(&(AntItemInfo){.title = _(entry->family->title)});
            if (entry->family == &ant_conversion_family) {
                conversions = family;
            } else {
                g_ptr_array_add(families, family);
            }
        }
        g_autoptr(AntItem) item = new_block_item(entry->name, _(entry->title));
        g_list_store_append(ant_item_get_children(family), item);
    }
    g_ptr_array_add(families, conversions);
    return families;
}

static Rank rank_item(const AntItemInfo *item, const char *query)
{
    const AntLibraryEntry *entry = ant_library_find(item->key, NULL);
    g_autofree char *name = ant_name_fold(item->title);
    g_autofree char *folded = ant_name_fold(query);
    if (g_str_equal(name, folded) || (entry != NULL && entry == ant_library_find(query, NULL))) {
        return RANK_EXACT;
    }
    gboolean is_in_name = strstr(name, folded) != NULL;
    if (entry == NULL) {
        return is_in_name ? RANK_NAME : RANK_NO_MATCH;
    }
    if (!ant_library_entry_matches(entry, query)) {
        return RANK_NO_MATCH;
    }
    if (entry->family == &ant_conversion_family) {
        return RANK_CONVERSION;
    }
    return is_in_name ? RANK_NAME : RANK_TITLE;
}

static GPtrArray *search(GPtrArray *roots, const char *query)
{
    g_autoptr(GPtrArray) leaves = ant_item_array_new();
    for (guint i = 0; i < roots->len; i++) {
        if (!ant_item_has_children(roots->pdata[i])) {
            g_ptr_array_add(leaves, g_object_ref(roots->pdata[i]));
            continue;
        }
        GListModel *children = G_LIST_MODEL(ant_item_get_children(roots->pdata[i]));
        for (guint k = 0; k < g_list_model_get_n_items(children); k++) {
            g_ptr_array_add(leaves, g_list_model_get_item(children, k));
        }
    }
    g_autofree Rank *ranks = g_new(Rank, leaves->len);
    for (guint i = 0; i < leaves->len; i++) {
        ranks[i] = rank_item(ant_item_get_info(leaves->pdata[i]), query);
    }
    GPtrArray *found = ant_item_array_new();
    for (Rank rank = 0; rank < RANK_NO_MATCH; rank++) {
        for (guint i = 0; i < leaves->len; i++) {
            if (ranks[i] == rank) {
                g_ptr_array_add(found, g_object_ref(leaves->pdata[i]));
            }
        }
    }
    return found;
}

static void refill(AntPalette *self)
{
    g_autoptr(GPtrArray) roots = ant_item_array_new();
    add_plain_elements(roots);
    if (g_list_model_get_n_items(G_LIST_MODEL(ant_item_get_children(self->composites))) > 0) {
        g_ptr_array_add(roots, g_object_ref(self->composites));
    }
    for (guint i = 0; i < self->families->len; i++) {
        g_ptr_array_add(roots, g_object_ref(self->families->pdata[i]));
    }
    g_autofree char *query = g_strstrip(g_strdup(gtk_editable_get_text(self->search_entry)));
    g_autoptr(GPtrArray) shown = *query != '\0' ? search(roots, query) : g_ptr_array_ref(roots);
    ant_items_update(self->roots, shown);
    ant_widget_show_if(self->nothing_label, shown->len == 0);
}

static void on_search_changed(AntPalette *self)
{
    refill(self);
    if (g_list_model_get_n_items(G_LIST_MODEL(self->roots)) > 0) {
        gtk_widget_activate_action(GTK_WIDGET(self->list), "list.scroll-to-item", "u", 0);
    }
}

static void on_document_changed(AntPalette *self)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(ant_panel_get_project(self));
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        if (diagram->kind != ANT_DIAGRAM_PAGE) {
            g_autofree char *first_line =
                g_strndup(diagram->comment, strcspn(diagram->comment, "\n"));
            g_ptr_array_add(items, new_block_item(diagram->name, first_line));
        }
    }
    ant_items_update(ant_item_get_children(self->composites), items);
    refill(self);
}

static void on_activated(AntPalette *self, guint position)
{
    g_autoptr(GtkTreeListRow) row = gtk_tree_list_model_get_row(self->tree, position);
    if (row == NULL) {
        return;
    }
    g_autoptr(AntItem) item = gtk_tree_list_row_get_item(row);
    const AntItemInfo *info = ant_item_get_info(item);
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    if (ant_item_has_children(item)) {
        gtk_tree_list_row_set_expanded(row, !gtk_tree_list_row_get_expanded(row));
    } else if (ant_workspace_get_place(workspace)->diagram == ANT_NO_ID) {
        ant_workspace_notify(workspace, _("Open a diagram first"));
    } else {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.place", "(us)", info->id, info->key);
    }
}

static void on_search_activated(AntPalette *self)
{
    if (*gtk_editable_get_text(self->search_entry) != '\0') {
        on_activated(self, 0);
    }
}

static void on_search_stopped(AntPalette *self)
{
    gtk_editable_set_text(self->search_entry, "");
}

void ant_palette_start_search(AntPalette *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->search_entry));
    gtk_editable_select_region(self->search_entry, 0, -1);
}

static void on_setup(AntPalette *self, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(ANT_TYPE_PALETTE_ROW, NULL));
}

static void on_bind(AntPalette *self, GtkListItem *item)
{
    ant_palette_row_show(ANT_PALETTE_ROW(gtk_list_item_get_child(item)),
                         gtk_list_item_get_item(item));
}

static GListModel *get_children(gpointer item, gpointer user_data)
{
    if (!ant_item_has_children(item)) {
        return NULL;
    }
    return G_LIST_MODEL(g_object_ref(ant_item_get_children(item)));
}

static void ant_palette_attach(AntPanel *panel, AntWorkspace *workspace)
{
    ant_observe(workspace, "document-changed", on_document_changed, panel);
    on_document_changed(ANT_PALETTE(panel));
}

static void ant_palette_finalize(GObject *object)
{
    AntPalette *self = ANT_PALETTE(object);
    g_object_unref(self->tree);
    g_object_unref(self->composites);
    g_ptr_array_unref(self->families);
    G_OBJECT_CLASS(ant_palette_parent_class)->finalize(object);
}

static void ant_palette_class_init(AntPaletteClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_palette_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_palette_attach;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("palette"));
    gtk_widget_class_bind_template_child(widget_class, AntPalette, search_entry);
    gtk_widget_class_bind_template_child(widget_class, AntPalette, nothing_label);
    gtk_widget_class_bind_template_child(widget_class, AntPalette, list);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_setup);
    gtk_widget_class_bind_template_callback(widget_class, on_bind);
}

static void ant_palette_init(AntPalette *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->families = list_families();
    self->composites = ant_item_new(&(AntItemInfo){.title = _("Composites")});
    self->roots = g_list_store_new(ANT_TYPE_ITEM);
    self->tree =
        gtk_tree_list_model_new(G_LIST_MODEL(self->roots), FALSE, FALSE, get_children, NULL, NULL);
    g_autoptr(GtkNoSelection) model = gtk_no_selection_new(G_LIST_MODEL(g_object_ref(self->tree)));
    gtk_list_view_set_model(self->list, GTK_SELECTION_MODEL(model));
}
