#include "ui/setpoints-page.h"

#include "model/literal.h"
#include "model/setpoints.h"
#include "ui/feed.h"
#include "ui/refusal.h"
#include "ui/table.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define REFRESH_INTERVAL_MS 400
#define GROUP_DIFFERENT 1U

typedef enum {
    COLUMN_NAME,
    COLUMN_TYPE,
    COLUMN_PROJECT,
    COLUMN_CONTROLLER,
    COLUMN_KEPT,
} Column;

/* A row's id is its index here, plus one. */
struct _AntSetpointsPage {
    AntPanel parent_instance;
    GtkStack *stack;
    GtkWidget *content;
    AdwStatusPage *status_page;
    GtkEditable *search_entry;
    GtkCheckButton *different_button;
    GtkWidget *take_button;
    GtkWidget *send_button;
    AntTable *table;
    GtkLabel *hint_label;

    AntFeed *feed;
    AntImage *image;   /* that the rows belong to; NULL when there are none */
    GArray *setpoints; /* AntSetpoint: the project's */
    GArray *values;    /* AntLiveValue: the controller's; without a type until read */
    gboolean needs_all;
};

G_DEFINE_FINAL_TYPE(AntSetpointsPage, ant_setpoints_page, ANT_TYPE_PANEL)

static AntLive *get_live(AntSetpointsPage *self)
{
    return ant_workspace_get_live(ant_panel_get_workspace(self));
}

static AntTarget *get_target(AntSetpointsPage *self)
{
    return ant_workspace_get_target(ant_panel_get_workspace(self));
}

static void put_row(AntSetpointsPage *self, guint index)
{
    const AntSetpoint *setpoint = &g_array_index(self->setpoints, AntSetpoint, index);
    const AntLiveValue *live = &g_array_index(self->values, AntLiveValue, index);
    const AntSymbol *symbol = &g_array_index(self->image->symbols, AntSymbol, setpoint->handle);
    gboolean is_read = live->type != ANT_TYPE_NONE;
    gboolean differs = is_read && ant_value_to_bits(live->type, live->value) !=
                                      ant_value_to_bits(setpoint->type, setpoint->value);
    g_autofree char *name = ant_image_dup_name(self->image, setpoint->handle);
    char initial[ANT_VALUE_TEXT_SIZE];
    char present[ANT_VALUE_TEXT_SIZE];
    const char *cells[] = {
        name,
        ant_type_get_name(setpoint->type),
        ant_value_display(setpoint->type, setpoint->value, initial),
        is_read ? ant_value_display(live->type, live->value, present) : "—",
        symbol->flags & ANT_SYMBOL_RETAINED ? _("Over a restart") : _("Until a restart"),
        NULL,
    };
    const char *warning = differs ? _("It differs from the project") : NULL;
    AntTableRow row = {index + 1, cells, differs ? GROUP_DIFFERENT : 0,
                       live->forced ? _("It is forced") : warning, COLUMN_CONTROLLER};
    ant_table_put(self->table, &row);
}

/* Some of the rows, on their way to or from the controller. */
typedef struct {
    AntImage *image;
    guint32 checksum;
    GArray *ids;
    GArray *values; /* AntLiveValue, with the project's values at first */
} Batch;

/* Takes over `ids`. */
static Batch *new_batch(AntSetpointsPage *self, GArray *ids)
{
    Batch *batch = g_new(Batch, 1);
    *batch = (Batch){self->image != NULL ? ant_image_ref(self->image) : NULL,
                     ant_live_get_checksum(get_live(self)), ids,
                     g_array_new(FALSE, FALSE, sizeof(AntLiveValue))};
    for (guint i = 0; i < ids->len; i++) {
        const AntSetpoint *setpoint =
            &g_array_index(self->setpoints, AntSetpoint, g_array_index(ids, guint32, i) - 1);
        AntLiveValue live = {setpoint->handle, setpoint->type, setpoint->value};
        g_array_append_val(batch->values, live);
    }
    return batch;
}

static void free_batch(gpointer data)
{
    Batch *batch = data;
    g_clear_pointer(&batch->image, ant_image_unref);
    g_array_unref(batch->ids);
    g_array_unref(batch->values);
    g_free(batch);
}

static GArray *list_all(AntSetpointsPage *self)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (guint32 id = 1; id <= self->setpoints->len; id++) {
        g_array_append_val(ids, id);
    }
    return ids;
}

static gboolean read_batch(AntClient *client, gpointer data, GError **error)
{
    Batch *batch = data;
    return ant_client_read_many(client, batch->checksum, batch->values, error);
}

static gpointer prepare_reading(gpointer widget)
{
    AntSetpointsPage *self = widget;
    return new_batch(self, self->needs_all ? list_all(self) : ant_table_list_visible(self->table));
}

static void show_batch(gpointer owner, gpointer data, const GError *error)
{
    AntSetpointsPage *self = owner;
    const Batch *batch = data;
    if (error != NULL || batch->image != self->image) {
        return;
    }
    self->needs_all &= batch->ids->len < self->setpoints->len;
    gboolean has_news = FALSE;
    for (guint i = 0; i < batch->ids->len; i++) {
        guint index = g_array_index(batch->ids, guint32, i) - 1;
        AntLiveValue *shown = &g_array_index(self->values, AntLiveValue, index);
        const AntLiveValue *read = &g_array_index(batch->values, AntLiveValue, i);
        if (!ant_live_values_equal(shown, read)) {
            *shown = *read;
            put_row(self, index);
            has_news = TRUE;
        }
    }
    if (has_news) {
        ant_table_finish_changes(self->table);
    }
}

static void read_all(AntSetpointsPage *self)
{
    self->needs_all = TRUE;
    ant_feed_refresh(self->feed);
}

static const char *get_hint(AntSetpointsPage *self)
{
    if (ant_target_get_state(get_target(self)) != ANT_TARGET_ONLINE) {
        return _("There is no link. The controller’s values may be old.");
    }
    return ant_target_may(get_target(self), ANT_MESSAGE_WRITE)
               ? _("Double-click a row to change its value in the controller")
               : _("You may not change these values");
}

static void update_buttons(AntSetpointsPage *self)
{
    g_autoptr(GArray) selection = ant_table_list_selection(self->table);
    gboolean is_online = ant_target_get_state(get_target(self)) == ANT_TARGET_ONLINE;
    gtk_label_set_label(self->hint_label, get_hint(self));
    gtk_widget_set_sensitive(self->take_button, is_online);
    gtk_widget_set_sensitive(self->send_button,
                             is_online && selection->len > 0 &&
                                 ant_target_may(get_target(self), ANT_MESSAGE_WRITE));
    gtk_button_set_label(GTK_BUTTON(self->take_button),
                         selection->len > 0 ? _("Take into Project") : _("Take All into Project"));
}

static void list_setpoints(AntSetpointsPage *self, AntImage *image)
{
    g_clear_pointer(&self->image, ant_image_unref);
    g_array_set_size(self->setpoints, 0);
    g_array_set_size(self->values, 0);
    ant_table_clear(self->table);
    if (image != NULL) {
        self->image = ant_image_ref(image);
        g_array_unref(self->setpoints);
        self->setpoints = ant_image_list_setpoints(image);
        g_array_set_size(self->values, self->setpoints->len);
        for (guint i = 0; i < self->setpoints->len; i++) {
            put_row(self, i);
        }
    }
    ant_table_finish_rows(self->table);
}

static void refresh(AntSetpointsPage *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return;
    }
    AntLive *live = get_live(self);
    gboolean matches = ant_live_get_match(live) == ANT_MATCH_SAME;
    AntImage *image = matches ? ant_live_get_image(live) : NULL;
    if (image != self->image) {
        list_setpoints(self, image);
    }
    g_autofree char *description = g_markup_escape_text(
        matches ? _("The attributes of blocks and composites, and retained values, are listed here")
                : ant_live_describe_match(live),
        -1);
    adw_status_page_set_description(self->status_page, description);
    gtk_stack_set_visible_child(
        self->stack, self->setpoints->len > 0 ? self->content : GTK_WIDGET(self->status_page));
    update_buttons(self);
    read_all(self);
}

static void on_filter_changed(AntSetpointsPage *self)
{
    gboolean only_different = gtk_check_button_get_active(self->different_button);
    ant_table_set_filter(self->table, gtk_editable_get_text(self->search_entry),
                         only_different ? GROUP_DIFFERENT : 0);
    update_buttons(self);
}

static void on_activated(AntSetpointsPage *self, guint id)
{
    const AntLiveValue *live = &g_array_index(self->values, AntLiveValue, id - 1);
    const char *obstacle = ant_target_get_state(get_target(self)) == ANT_TARGET_ONLINE
                               ? ant_target_explain_write_refusal(
                                     get_target(self), self->image,
                                     g_array_index(self->setpoints, AntSetpoint, id - 1).handle)
                               : _("There is no link to the controller");
    char text[ANT_VALUE_TEXT_SIZE];
    if (obstacle != NULL) {
        ant_workspace_notify(ant_panel_get_workspace(self), obstacle);
    } else if (live->type != ANT_TYPE_NONE) {
        ant_table_edit(self->table, id, COLUMN_CONTROLLER,
                       ant_value_display(live->type, live->value, text));
    }
}

static gboolean write_batch(AntClient *client, gpointer data, GError **error)
{
    Batch *batch = data;
    return ant_client_change(client, ANT_MESSAGE_WRITE, batch->checksum,
                             (AntLiveValue *)(gpointer)batch->values->data, batch->values->len,
                             error) &&
           read_batch(client, batch, error);
}

static const AntErrand writing = {write_batch, free_batch, show_batch,
                                  N_("Could Not Write the Value")};

static void on_edited(AntSetpointsPage *self, guint id, Column column, const char *text)
{
    AntValue value;
    g_autoptr(GError) error = NULL;
    if (!ant_literal_parse(text, g_array_index(self->setpoints, AntSetpoint, id - 1).type, &value,
                           &error)) {
        ant_table_refuse(self->table, error->message);
        return;
    }
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(guint32));
    Batch *batch = new_batch(self, g_array_append_val(ids, id));
    g_array_index(batch->values, AntLiveValue, 0).value = value;
    ant_target_run(get_target(self), &writing, batch, self);
}

static void on_send_clicked(AntSetpointsPage *self)
{
    Batch *batch = new_batch(self, ant_table_list_selection(self->table));
    ant_target_run(get_target(self), &writing, batch, self);
}

static void take_batch(gpointer owner, gpointer data, const GError *error)
{
    AntSetpointsPage *self = owner;
    const Batch *batch = data;
    if (error != NULL || batch->image != self->image) {
        return;
    }
    g_autoptr(GString) omissions = g_string_new(NULL);
    g_autoptr(GArray) wanted = g_array_new(FALSE, FALSE, sizeof(AntSetpoint));
    for (guint i = 0; i < batch->values->len; i++) {
        const AntLiveValue *live = &g_array_index(batch->values, AntLiveValue, i);
        g_autofree char *name =
            live->forced ? ant_image_dup_name(batch->image, live->handle) : NULL;
        if (live->forced) {
            g_string_append_printf(omissions, _("%s: it is forced\n"), name);
        } else {
            g_array_append_val(wanted, ((AntSetpoint){live->handle, live->type, live->value}));
        }
    }
    guint taken =
        ant_edit_take_setpoints(ant_panel_get_project(self), batch->image,
                                (AntSetpoint *)(gpointer)wanted->data, wanted->len, omissions);
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    g_autofree char *text = g_strdup_printf(_("Setpoints taken into the project: %u"), taken);
    ant_workspace_notify(workspace, text);
    if (omissions->len > 0) {
        ant_workspace_fail(workspace, _("Some Setpoints Were Left Out"),
                           g_strchomp(omissions->str));
    }
}

static void on_take_clicked(AntSetpointsPage *self)
{
    static const AntErrand taking = {read_batch, free_batch, take_batch,
                                     N_("Could Not Read the Setpoints")};
    g_autoptr(GArray) selection = ant_table_list_selection(self->table);
    GArray *ids = selection->len > 0 ? g_steal_pointer(&selection) : list_all(self);
    ant_target_run(get_target(self), &taking, new_batch(self, ids), self);
}

static void ant_setpoints_page_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntFeedKind kind = {
        prepare_reading, {read_batch, free_batch, show_batch}, REFRESH_INTERVAL_MS};
    AntSetpointsPage *self = ANT_SETPOINTS_PAGE(panel);
    self->feed = ant_feed_new(get_target(self), self, &kind);
    ant_observe(get_live(self), "changed", refresh, self);
    ant_observe(get_target(self), "changed", update_buttons, self);
    ant_observe(self->different_button, "toggled", read_all, self);
    g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
}

static void ant_setpoints_page_finalize(GObject *object)
{
    AntSetpointsPage *self = ANT_SETPOINTS_PAGE(object);
    g_clear_pointer(&self->image, ant_image_unref);
    g_array_unref(self->setpoints);
    g_array_unref(self->values);
    G_OBJECT_CLASS(ant_setpoints_page_parent_class)->finalize(object);
}

static void ant_setpoints_page_class_init(AntSetpointsPageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_setpoints_page_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_setpoints_page_attach;
    g_type_ensure(ANT_TYPE_TABLE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("setpoints-page"));
    gtk_widget_class_bind_template_child(widget_class, AntSetpointsPage, stack);
    gtk_widget_class_bind_template_child(widget_class, AntSetpointsPage, content);
    gtk_widget_class_bind_template_child(widget_class, AntSetpointsPage, status_page);
    gtk_widget_class_bind_template_child(widget_class, AntSetpointsPage, search_entry);
    gtk_widget_class_bind_template_child(widget_class, AntSetpointsPage, different_button);
    gtk_widget_class_bind_template_child(widget_class, AntSetpointsPage, take_button);
    gtk_widget_class_bind_template_child(widget_class, AntSetpointsPage, send_button);
    gtk_widget_class_bind_template_child(widget_class, AntSetpointsPage, table);
    gtk_widget_class_bind_template_child(widget_class, AntSetpointsPage, hint_label);
    gtk_widget_class_bind_template_callback(widget_class, on_filter_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_send_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_take_clicked);
    gtk_widget_class_bind_template_callback(widget_class, update_buttons);
}

static void ant_setpoints_page_init(AntSetpointsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->setpoints = g_array_new(FALSE, FALSE, sizeof(AntSetpoint));
    self->values = g_array_new(FALSE, TRUE, sizeof(AntLiveValue));
    ant_table_add_column(self->table, _("Name"), TRUE);
    ant_table_add_column(self->table, _("Type"), FALSE);
    ant_table_add_column(self->table, _("In the Project"), TRUE);
    ant_table_add_column(self->table, _("In the Controller"), TRUE);
    ant_table_add_column(self->table, _("Kept"), FALSE);
}
