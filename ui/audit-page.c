#include "ui/audit-page.h"

#include "service/audit.h"
#include "ui/feed.h"
#include "ui/table.h"
#include "ui/widgets.h"
#include "ui/window-private.h"

#include <glib/gi18n-lib.h>

#define READING_INTERVAL_MS 1000
#define TIME_FORMAT "%F %T"

/* In the order of the drop-down. Each is a bit of a row's groups. */
typedef enum {
    GROUP_ALL,
    GROUP_CHANGES,
    GROUP_PROBLEMS,
    GROUP_CONTROLLER,
} Group;

enum {
    COLUMN_NUMBER,
    COLUMN_TIME,
    COLUMN_ROLE,
    COLUMN_PEER,
    COLUMN_ACTION,
    COLUMN_OUTCOME,
    COLUMN_DETAILS,
    COLUMN_COUNT,
};

static const char *const column_titles[COLUMN_COUNT] = {
    N_("No."), N_("Time"), N_("Role"), N_("From"), N_("Action"), N_("Outcome"), N_("Details"),
};

static const char *const outcome_titles[ANT_AUDIT_OUTCOME_COUNT] = {N_("Done"), N_("Failed"),
                                                                    N_("Denied")};

struct _AntAuditPage {
    AntPanel parent_instance;
    GtkEditable *search_entry;
    GtkDropDown *group_drop_down;
    GtkLabel *count_label;
    AntTable *table;
    GtkLabel *entry_label;

    AntFeed *feed;
    AntAuditCursor cursor;
    GHashTable *entries; /* a number to AntAuditEntry */
};

G_DEFINE_FINAL_TYPE(AntAuditPage, ant_audit_page, ANT_TYPE_PANEL)

static const AntAuditEntry *find_entry(AntAuditPage *self, guint32 number)
{
    return g_hash_table_lookup(self->entries, GUINT_TO_POINTER(number));
}

static const char *get_actor_title(guint8 actor)
{
    if (actor < ANT_ROLE_COUNT) {
        return ant_role_get_title(actor);
    }
    return actor == ANT_ACTOR_CONTROLLER ? _("Controller") : _("No key");
}

static char *dup_details(const AntAuditEntry *entry)
{
    const char *separator = *entry->details != '\0' && *entry->cause != '\0' ? ": " : "";
    return g_strconcat(entry->details, separator, entry->cause, NULL);
}

static guint32 get_groups(const AntAuditEntry *entry)
{
    guint32 groups = 1U << GROUP_ALL;
    if (entry->outcome != ANT_AUDIT_DONE) {
        groups |= 1U << GROUP_PROBLEMS;
    }
    if (entry->actor == ANT_ACTOR_CONTROLLER) {
        groups |= 1U << GROUP_CONTROLLER;
    } else if (entry->outcome == ANT_AUDIT_DONE) {
        groups |= 1U << GROUP_CHANGES;
    }
    return groups;
}

static void put_row(AntAuditPage *self, const AntAuditEntry *entry)
{
    g_autofree char *number = g_strdup_printf("%u", entry->number);
    g_autofree char *time = ant_moment_format(entry->first, TIME_FORMAT);
    g_autofree char *repeated = g_strdup_printf("%s × %u", entry->action, entry->count);
    g_autofree char *details = dup_details(entry);
    const char *const cells[COLUMN_COUNT + 1] = {
        [COLUMN_NUMBER] = number,
        [COLUMN_TIME] = time,
        [COLUMN_ROLE] = get_actor_title(entry->actor),
        [COLUMN_PEER] = entry->peer,
        [COLUMN_ACTION] = entry->count > 1 ? repeated : entry->action,
        [COLUMN_OUTCOME] = _(outcome_titles[entry->outcome]),
        [COLUMN_DETAILS] = details,
    };
    const char *warning = entry->outcome != ANT_AUDIT_DONE ? entry->cause : NULL;
    ant_table_put(self->table,
                  &(AntTableRow){entry->number, cells, get_groups(entry), warning, COLUMN_OUTCOME});
}

static char *describe_entry(const AntAuditEntry *entry)
{
    g_autofree char *details = dup_details(entry);
    g_autofree char *last = ant_moment_format(entry->last, ANT_MOMENT_PLAIN);
    if (entry->count == 1) {
        return g_strdup_printf("%s  %s  %s", last, entry->action, details);
    }
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u time, last at %s:  %s  %s",
                                       "%u times, last at %s:  %s  %s", entry->count),
                           entry->count, last, entry->action, details);
}

static void show_selected(AntAuditPage *self)
{
    g_autoptr(GArray) selection = ant_table_list_selection(self->table);
    const AntAuditEntry *entry =
        selection->len == 1 ? find_entry(self, g_array_index(selection, guint32, 0)) : NULL;
    g_autofree char *text = entry != NULL ? describe_entry(entry) : NULL;
    ant_label_show_text(self->entry_label, text);
}

static void show_count(AntAuditPage *self)
{
    AntTarget *target = ant_workspace_get_target(ant_panel_get_workspace(self));
    guint shown = g_list_model_get_n_items(G_LIST_MODEL(ant_table_get_model(self->table)));
    gboolean is_whole = self->cursor.stamp != 0 && self->cursor.known != 0;
    g_autofree char *count =
        g_strdup_printf(_("%u of %u"), shown, g_hash_table_size(self->entries));
    if (ant_target_get_state(target) != ANT_TARGET_ONLINE) {
        gtk_label_set_label(self->count_label, _("No link"));
    } else {
        gtk_label_set_label(self->count_label, is_whole ? count : _("Reading…"));
    }
    ant_panel_enable_action(self, "export-audit", is_whole && shown > 0);
}

static void on_filter_changed(AntAuditPage *self)
{
    if (self->feed == NULL) {
        return;
    }
    ant_table_set_filter(self->table, gtk_editable_get_text(self->search_entry),
                         1U << gtk_drop_down_get_selected(self->group_drop_down));
    show_count(self);
    show_selected(self);
}

static void forget_entries(AntAuditPage *self)
{
    self->cursor = (AntAuditCursor){0};
    g_hash_table_remove_all(self->entries);
    ant_table_clear(self->table);
    show_selected(self);
}

typedef struct {
    AntAuditCursor cursor;
    GPtrArray *page;
} Reading;

static gpointer prepare_reading(gpointer widget)
{
    return g_memdup2(&(Reading){ANT_AUDIT_PAGE(widget)->cursor}, sizeof(Reading));
}

static gboolean read_page(AntClient *client, gpointer data, GError **error)
{
    Reading *reading = data;
    reading->page = ant_client_read_audit_page(client, &reading->cursor, error);
    return reading->page != NULL;
}

static void free_reading(gpointer data)
{
    Reading *reading = data;
    g_clear_pointer(&reading->page, g_ptr_array_unref);
    g_free(reading);
}

static void show_reading(gpointer widget, gpointer data, const GError *error)
{
    AntAuditPage *self = widget;
    const Reading *reading = data;
    if (error != NULL) {
        return;
    }
    if (reading->cursor.stamp != self->cursor.stamp) {
        forget_entries(self);
    }
    self->cursor = reading->cursor;
    if (reading->page->len == 0) {
        return;
    }
    while (reading->page->len > 0) {
        AntAuditEntry *entry = g_ptr_array_steal_index_fast(reading->page, 0);
        g_hash_table_insert(self->entries, GUINT_TO_POINTER(entry->number), entry);
        put_row(self, entry);
    }
    ant_table_finish_changes(self->table);
    show_count(self);
    show_selected(self);
    if (self->cursor.before != 0) {
        ant_feed_refresh(self->feed);
    }
}

static const AntFeedKind feed_kind = {
    prepare_reading, {read_page, free_reading, show_reading}, READING_INTERVAL_MS};

static char *format_shown_rows(AntAuditPage *self)
{
    AntTableModel *model = ant_table_get_model(self->table);
    GString *csv = g_string_new(ANT_AUDIT_CSV_HEADER);
    for (guint i = 0; ant_table_model_get_row(model, i) != NULL; i++) {
        ant_audit_entry_append_csv(find_entry(self, ant_table_model_get_row(model, i)->id), csv);
    }
    return g_string_free(csv, FALSE);
}

static void export_rows(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_window_export_table(ANT_WINDOW(gtk_widget_get_root(self)), _("Export the Audit Log"),
                            "audit", format_shown_rows(self));
}

static void ant_audit_page_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const GActionEntry actions[] = {{"export-audit", export_rows}};
    AntAuditPage *self = ANT_AUDIT_PAGE(panel);
    AntTarget *target = ant_workspace_get_target(workspace);
    ant_panel_add_actions(self, actions, G_N_ELEMENTS(actions));
    self->feed = ant_feed_new(target, self, &feed_kind);
    ant_observe(target, "replaced", forget_entries, self);
    ant_observe(target, "changed", show_count, self);
    show_count(self);
}

static void ant_audit_page_finalize(GObject *object)
{
    g_hash_table_unref(ANT_AUDIT_PAGE(object)->entries);
    G_OBJECT_CLASS(ant_audit_page_parent_class)->finalize(object);
}

static void ant_audit_page_class_init(AntAuditPageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_audit_page_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_audit_page_attach;
    g_type_ensure(ANT_TYPE_TABLE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("audit-page"));
    gtk_widget_class_bind_template_child(widget_class, AntAuditPage, search_entry);
    gtk_widget_class_bind_template_child(widget_class, AntAuditPage, group_drop_down);
    gtk_widget_class_bind_template_child(widget_class, AntAuditPage, count_label);
    gtk_widget_class_bind_template_child(widget_class, AntAuditPage, table);
    gtk_widget_class_bind_template_child(widget_class, AntAuditPage, entry_label);
    gtk_widget_class_bind_template_callback(widget_class, on_filter_changed);
    gtk_widget_class_bind_template_callback(widget_class, show_selected);
}

static void ant_audit_page_init(AntAuditPage *self)
{
    self->entries = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ant_audit_entry_free);
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint column = 0; column < COLUMN_COUNT; column++) {
        ant_table_add_column(self->table, _(column_titles[column]), column == COLUMN_DETAILS);
    }
    ant_table_model_sort(ant_table_get_model(self->table), COLUMN_NUMBER, TRUE);
}
