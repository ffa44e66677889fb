#include "ui/archive-page.h"

#include "service/archive.h"
#include "ui/feed.h"
#include "ui/table.h"
#include "ui/window-private.h"

#include <glib/gi18n-lib.h>

#define READING_INTERVAL_MS 500
#define MOST_SHOWN 1000
#define BEYOND_THE_END G_MAXUINT64

struct _AntArchivePage {
    AntPanel parent_instance;
    GtkEditable *search_entry;
    GtkLabel *state_label;
    GtkWidget *export_button;
    GtkWidget *erase_button;
    AntTable *table;

    AntFeed *feed;
    /* The rows are the events between these two. Until the first answer both are beyond the end. */
    guint64 first;
    guint64 next;
};

G_DEFINE_FINAL_TYPE(AntArchivePage, ant_archive_page, ANT_TYPE_PANEL)

typedef struct {
    guint64 from;
    GArray *events;
    AntArchiveState state;
} Reading;

static AntTarget *get_target(AntArchivePage *self)
{
    return ant_workspace_get_target(ant_panel_get_workspace(self));
}

static guint32 get_row_id(guint64 number)
{
    return number % G_MAXUINT32 + 1;
}

static void put_row(AntArchivePage *self, const AntArchiveEvent *event)
{
    g_autofree char *number = g_strdup_printf("%" G_GUINT64_FORMAT, event->number);
    g_autofree char *time = ant_archive_event_dup_time(event, TRUE);
    g_autofree char *code = g_strdup_printf("%d", event->code);
    char value[ANT_VALUE_TEXT_SIZE];
    ant_value_display(ANT_TYPE_REAL, (AntValue){.real = event->value}, value);
    ant_table_put_row(self->table, get_row_id(event->number),
                      (const char *const[]){number, time, event->source, code, value, NULL});
}

static void start_at(AntArchivePage *self, guint64 number)
{
    ant_table_clear(self->table);
    self->first = number;
    self->next = number;
}

static void show_state(AntArchivePage *self, const AntArchiveState *state)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, _("Events: %u of %u. Table index: %u. Next number: %lu."),
                    (guint)(state->next - state->oldest), ANT_ARCHIVE_CAPACITY, state->table,
                    (gulong)state->next);
    if (state->next - state->oldest > MOST_SHOWN) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("The last %u are shown; Export saves all."), MOST_SHOWN);
    }
    if (state->lost > 0) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("Lost, as the disk was too slow: %lu."),
                               (gulong)state->lost);
    }
    gtk_label_set_label(self->state_label, text->str);
}

static gpointer prepare_reading(gpointer widget)
{
    Reading reading = {ANT_ARCHIVE_PAGE(widget)->next,
                       g_array_new(FALSE, FALSE, sizeof(AntArchiveEvent))};
    return g_memdup2(&reading, sizeof reading);
}

static void free_reading(gpointer reading)
{
    g_array_unref(((Reading *)reading)->events);
    g_free(reading);
}

static gboolean read_portion(AntClient *client, gpointer data, GError **error)
{
    Reading *reading = data;
    return ant_client_read_archive(client, &reading->from, reading->events, &reading->state, error);
}

static void show_reading(gpointer owner, gpointer data, const GError *error)
{
    AntArchivePage *self = owner;
    const Reading *reading = data;
    if (error != NULL) {
        return;
    }
    const AntArchiveState *state = &reading->state;
    guint64 first = MAX(state->oldest, state->next - MIN(state->next, MOST_SHOWN));
    show_state(self, state);
    if (self->next > state->next || self->next < first) {
        start_at(self, first);
    } else if (reading->from != self->next || self->first < first) {
        for (; self->first < first; self->first++) {
            ant_table_remove_row(self->table, get_row_id(self->first));
        }
        for (guint i = 0; i < reading->events->len; i++) {
            put_row(self, &g_array_index(reading->events, AntArchiveEvent, i));
        }
        self->next = reading->from;
        ant_table_finish_changes(self->table);
    }
    if (self->next < state->next) {
        ant_feed_refresh(self->feed);
    }
}

static gboolean read_all(AntClient *client, gpointer csv, GError **error)
{
    guint64 missed = 0;
    g_autoptr(GString) read = ant_client_export_archive(client, 0, &missed, error);
    if (read != NULL) {
        g_string_assign(csv, read->str);
    }
    return read != NULL;
}

static void free_csv(gpointer csv)
{
    g_string_free(csv, TRUE);
}

static void save_all(gpointer owner, gpointer csv, const GError *error)
{
    if (error == NULL) {
        ant_window_export_table(ANT_WINDOW(gtk_widget_get_root(owner)), _("Export the Archive"),
                                "archive", g_strdup(((const GString *)csv)->str));
    }
}

static void on_export_clicked(AntArchivePage *self)
{
    static const AntErrand errand = {read_all, free_csv, save_all, N_("Could Not Export")};
    ant_target_run(get_target(self), &errand, g_string_new(NULL), self);
}

static gboolean erase(AntClient *client, gpointer unused, GError **error)
{
    return ant_client_control(client, ANT_MESSAGE_ERASE_ARCHIVE, error);
}

static void on_erase_answered(AntWindow *window, const char *answer, GObject *dialog)
{
    static const AntErrand errand = {erase, .failure_heading = N_("Could Not Erase the Archive")};
    if (g_str_equal(answer, "erase")) {
        ant_target_run(ant_workspace_get_target(window->workspace), &errand, NULL, window);
    }
}

static void on_erase_clicked(AntArchivePage *self)
{
    const AntResponse answers[] = {{"erase", _("_Erase"), ADW_RESPONSE_DESTRUCTIVE}, {NULL}};
    g_autofree char *body =
        g_strdup_printf(_("All events in the controller at %s are lost for good."),
                        ant_target_get_name(get_target(self)));
    ant_window_ask(ANT_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), _("Erase the Archive?"), body,
                   answers, on_erase_answered);
}

static void on_filter_changed(AntArchivePage *self)
{
    ant_table_set_filter(self->table, gtk_editable_get_text(self->search_entry), 0);
}

static void update_buttons(AntArchivePage *self)
{
    AntTarget *target = get_target(self);
    gboolean is_online = ant_target_get_state(target) == ANT_TARGET_ONLINE;
    gtk_widget_set_sensitive(self->export_button, is_online);
    gtk_widget_set_sensitive(self->erase_button,
                             is_online && ant_target_may(target, ANT_MESSAGE_ERASE_ARCHIVE));
    if (!is_online) {
        gtk_label_set_label(self->state_label, _("No link"));
    }
}

static void forget_events(AntArchivePage *self)
{
    start_at(self, BEYOND_THE_END);
    update_buttons(self);
}

static void ant_archive_page_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntFeedKind kind = {
        prepare_reading, {read_portion, free_reading, show_reading}, READING_INTERVAL_MS};
    AntArchivePage *self = ANT_ARCHIVE_PAGE(panel);
    forget_events(self);
    self->feed = ant_feed_new(get_target(self), self, &kind);
    ant_observe(get_target(self), "replaced", forget_events, self);
    ant_observe(get_target(self), "changed", update_buttons, self);
}

static void ant_archive_page_class_init(AntArchivePageClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_archive_page_attach;
    g_type_ensure(ANT_TYPE_TABLE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("archive-page"));
    gtk_widget_class_bind_template_child(widget_class, AntArchivePage, search_entry);
    gtk_widget_class_bind_template_child(widget_class, AntArchivePage, state_label);
    gtk_widget_class_bind_template_child(widget_class, AntArchivePage, export_button);
    gtk_widget_class_bind_template_child(widget_class, AntArchivePage, erase_button);
    gtk_widget_class_bind_template_child(widget_class, AntArchivePage, table);
    gtk_widget_class_bind_template_callback(widget_class, on_filter_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_export_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_erase_clicked);
}

static void ant_archive_page_init(AntArchivePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_table_add_column(self->table, _("No."), FALSE);
    ant_table_add_column(self->table, _("Time"), FALSE);
    ant_table_add_column(self->table, _("Block"), TRUE);
    ant_table_add_column(self->table, _("Code"), FALSE);
    ant_table_add_column(self->table, _("Value"), TRUE);
    ant_table_sort(self->table, 0, TRUE);
}
