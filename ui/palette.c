#include "ui/palette.h"

#include "model/blocks/families.h"
#include "model/blocks/help.h"
#include "model/composites.h"
#include "model/names.h"
#include "model/offers.h"
#include "ui/palette-row.h"
#include "ui/system-library.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntPalette {
    AntPanel parent_instance;
    GtkEditable *search_entry;
    GtkWidget *nothing_label;
    GtkListView *list;

    GListStore *roots;
    GtkTreeListModel *tree;
    AntItem *composites;
    GPtrArray *families; /* AntItem */
    GSimpleAction *order_action;
};

G_DEFINE_FINAL_TYPE(AntPalette, ant_palette, ANT_TYPE_PANEL)

static guint chosen_signal;

typedef enum {
    RANK_EXACT,
    RANK_START,
    RANK_NAME,
    RANK_TITLE,
    RANK_CONVERSION, /* there are so many that they would bury the rest */
    RANK_NO_MATCH,
} Rank;

static void add_plain_elements(GPtrArray *items)
{
    for (AntElementKind kind = ANT_ELEMENT_INPUT_CONTACT; kind <= ANT_ELEMENT_FRAME; kind++) {
        AntItemInfo info = {.id = kind, .key = "", .title = ant_element_kind_get_title(kind)};
        g_ptr_array_add(items, ant_item_new(&info));
    }
}

static AntItem *new_block_item(const char *key, const char *name, const char *description)
{
    AntItemInfo info = {
        .id = ANT_ELEMENT_BLOCK, .key = key, .title = name, .subtitle = description};
    return ant_item_new(&info);
}

static AntItem *new_composite_item(const AntDiagram *composite, const char *prefix)
{
    g_autofree char *key = g_strconcat(prefix, composite->name, NULL);
    g_autofree char *first_line = ant_text_dup_first_line(composite->comment);
    return new_block_item(key, composite->name, first_line);
}

static AntItem *new_system_family(void)
{
    AntItem *family = ant_item_new(&(AntItemInfo){.title = _("System Library")});
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(ant_system_library_get()->project);
    for (guint i = 0; i < diagrams->len; i++) {
        if (ant_diagram_is_placeable(diagrams->pdata[i])) {
            g_autoptr(AntItem) item = new_composite_item(diagrams->pdata[i], ANT_SYSTEM_PREFIX);
            g_list_store_append(ant_item_get_children(family), item);
        }
    }
    return family;
}

static GPtrArray *list_families(void)
{
    GPtrArray *families = ant_item_array_new();
    g_ptr_array_add(families, new_system_family());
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
        g_autofree char *title = ant_block_help_dup_title(entry);
        g_autoptr(AntItem) item = new_block_item(entry->name, entry->name, title);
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
    Rank name_rank = g_str_has_prefix(name, folded) ? RANK_START : RANK_NAME;
    if (entry == NULL) {
        return is_in_name ? name_rank : RANK_NO_MATCH;
    }
    if (!ant_library_entry_matches(entry, query)) {
        return RANK_NO_MATCH;
    }
    if (entry->family == &ant_conversion_family) {
        return RANK_CONVERSION;
    }
    return is_in_name ? name_rank : RANK_TITLE;
}

static GPtrArray *list_leaves(GPtrArray *roots)
{
    GPtrArray *leaves = ant_item_array_new();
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
    return leaves;
}

static int compare_names(gconstpointer first, gconstpointer second)
{
    g_autofree char *one = ant_name_fold(ant_item_get_info(*(AntItem **)first)->title);
    g_autofree char *other = ant_name_fold(ant_item_get_info(*(AntItem **)second)->title);
    return strcmp(one, other);
}

static const AntLibraryEntry *find_coded_entry(AntItem *item)
{
    const AntLibraryEntry *entry = ant_library_find(ant_item_get_info(item)->key, NULL);
    return entry != NULL && entry->code != NULL ? entry : NULL;
}

/* Those that have a code come first, and lead with it. */
static GPtrArray *sort_by_code(GPtrArray *leaves)
{
    GPtrArray *sorted = ant_item_array_new();
    g_autoptr(GPtrArray) others = ant_item_array_new();
    for (guint i = 0; i < leaves->len; i++) {
        const AntLibraryEntry *entry = find_coded_entry(leaves->pdata[i]);
        if (entry != NULL) {
            g_ptr_array_add(sorted, new_block_item(entry->name, entry->code, _(entry->title)));
        } else {
            g_ptr_array_add(others, g_object_ref(leaves->pdata[i]));
        }
    }
    g_ptr_array_sort(sorted, compare_names);
    g_ptr_array_sort(others, compare_names);
    g_ptr_array_extend_and_steal(sorted, g_steal_pointer(&others));
    return sorted;
}

static GPtrArray *search(GPtrArray *leaves, const char *query)
{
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

static GPtrArray *arrange(AntPalette *self, GPtrArray *roots)
{
    g_autofree char *query = g_strstrip(g_strdup(gtk_editable_get_text(self->search_entry)));
    g_autoptr(GVariant) state = g_action_get_state(G_ACTION(self->order_action));
    const char *order = g_variant_get_string(state, NULL);
    g_autoptr(GPtrArray) leaves = list_leaves(roots);
    if (*query != '\0') {
        return search(leaves, query);
    }
    if (g_str_equal(order, "code")) {
        return sort_by_code(leaves);
    }
    if (g_str_equal(order, "name")) {
        g_ptr_array_sort(leaves, compare_names);
        return g_steal_pointer(&leaves);
    }
    return g_ptr_array_ref(roots);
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
    g_autoptr(GPtrArray) shown = arrange(self, roots);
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
    const AntProject *system = ant_system_library_get()->project;
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(ant_panel_get_project(self));
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        gboolean is_in_system_family = diagram->origin == ANT_ORIGIN_SYSTEM &&
                                       g_str_equal(diagram->name, diagram->library_name) &&
                                       ant_project_find_diagram(system, diagram->name) != NULL;
        if (ant_diagram_is_placeable(diagram) && !is_in_system_family) {
            g_ptr_array_add(items, new_composite_item(diagram, ""));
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
    if (ant_item_has_children(item)) {
        gtk_tree_list_row_set_expanded(row, !gtk_tree_list_row_get_expanded(row));
    } else {
        g_signal_emit(self, chosen_signal, 0, item);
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

static gboolean ant_palette_grab_focus(GtkWidget *widget)
{
    GtkEditable *entry = ANT_PALETTE(widget)->search_entry;
    gboolean has_focus = gtk_widget_grab_focus(GTK_WIDGET(entry));
    gtk_editable_select_region(entry, 0, -1);
    return has_focus;
}

static AntItem *dup_item_in_state(AntPalette *self, GtkStateFlags state)
{
    for (GtkWidget *holder = gtk_widget_get_first_child(GTK_WIDGET(self->list)); holder != NULL;
         holder = gtk_widget_get_next_sibling(holder)) {
        GtkWidget *row = gtk_widget_get_first_child(holder);
        if ((gtk_widget_get_state_flags(holder) & state) != 0 && ANT_IS_PALETTE_ROW(row)) {
            return ant_palette_row_dup_item(ANT_PALETTE_ROW(row));
        }
    }
    return NULL;
}

AntItem *ant_palette_dup_current(AntPalette *self)
{
    GtkStateFlags entry_state = gtk_widget_get_state_flags(GTK_WIDGET(self->search_entry));
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return NULL;
    }
    if ((entry_state & GTK_STATE_FLAG_FOCUS_WITHIN) != 0 &&
        *gtk_editable_get_text(self->search_entry) != '\0') {
        return g_list_model_get_item(G_LIST_MODEL(self->roots), 0);
    }
    AntItem *focused = dup_item_in_state(self, GTK_STATE_FLAG_FOCUS_WITHIN);
    return focused != NULL ? focused : dup_item_in_state(self, GTK_STATE_FLAG_PRELIGHT);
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
    g_object_unref(self->order_action);
    G_OBJECT_CLASS(ant_palette_parent_class)->finalize(object);
}

static void ant_palette_class_init(AntPaletteClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_palette_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_palette_attach;
    chosen_signal = ant_signal_new(klass, "chosen", 1, ANT_TYPE_ITEM);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->grab_focus = ant_palette_grab_focus;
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

    self->order_action = g_simple_action_new_stateful("order", G_VARIANT_TYPE_STRING,
                                                      g_variant_new_string("family"));
    ant_observe(self->order_action, "notify::state", on_search_changed, self);
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action(G_ACTION_MAP(actions), G_ACTION(self->order_action));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "palette", G_ACTION_GROUP(actions));
}
