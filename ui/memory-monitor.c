#include "ui/memory-monitor-private.h"

#include "ui/refusal.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define INTERVAL_MS 100
#define HIGHLIGHT_MS 700
#define FORMAT_KEY "format"
#define START_KEY "start"

G_DEFINE_FINAL_TYPE(AntMemoryMonitor, ant_memory_monitor, ANT_TYPE_MONITOR_PANEL)

/* A buffer's cells also go by their decimal numbers, as in `in.logic[77]`. */
static char *dup_address(AntMemoryMonitor *self, guint32 cell)
{
    g_autofree char *address = ant_area_format_address(cell);
    return ant_area_is_buffer(self->cache.view.area) ? g_strdup_printf("%s [%u]", address, cell)
                                                     : g_steal_pointer(&address);
}

static AntMemoryRowWidths get_widths(AntMemoryMonitor *self)
{
    g_autofree char *last = dup_address(self, MAX(self->cache.size, 1) - 1);
    guint title = g_utf8_strlen(_("Address"), -1);
    return (AntMemoryRowWidths){MAX(strlen(last), title),
                                ant_memory_view_get_width(self->cache.view)};
}

static gboolean fade_highlights(gpointer user_data)
{
    AntMemoryMonitor *self = user_data;
    self->highlight_timer = 0;
    ant_memory_grid_refresh(self->grid);
    return G_SOURCE_REMOVE;
}

static gboolean is_highlighted(const AntCachedRow *row)
{
    return row->change_time != 0 &&
           g_get_monotonic_time() - row->change_time < HIGHLIGHT_MS * G_TIME_SPAN_MILLISECOND;
}

static void fill_row(AntMemoryMonitor *self, guint index, AntMemoryRow *widget)
{
    const AntCachedRow *row = ant_memory_cache_get(&self->cache, index);
    guint32 cell = index * get_span(self);
    g_autofree char *address = dup_address(self, cell);
    g_autofree char *value = NULL;
    AntMemoryRowLook look = {address, "…", "", .is_stale = TRUE};
    if (row != NULL) {
        value = ant_memory_view_format(self->cache.view, row->label.type, row->cell.bits);
        look.value = value;
        look.is_stale = self->is_stale || !row->is_current;
        look.is_changed = !look.is_stale && is_highlighted(row);
        look.is_forced = row->cell.forced;
    }
    if (row != NULL && row->label.text != NULL) {
        look.names = row->label.text;
        look.is_editable = ant_memory_label_check_change(&row->label, NULL);
    }
    look.is_cyclic =
        self->writer != NULL && ant_cyclic_writer_holds_any(self->writer, cell, get_span(self));
    ant_memory_row_set_widths(widget, get_widths(self));
    ant_memory_row_show(widget, &look);
    if (look.is_changed && self->highlight_timer == 0) {
        self->highlight_timer = g_timeout_add(HIGHLIGHT_MS, fade_highlights, self);
    }
}

/* Refreshing would drop the reading under way, and so show nothing for as long as the user scrolls.
 * That reading comes back here instead. */
static void read_missing_rows(AntMemoryMonitor *self)
{
    if (!self->is_reading &&
        !ant_memory_cache_covers(&self->cache, ant_memory_grid_get_visible(self->grid))) {
        ant_monitor_panel_refresh(self);
    }
}

static void on_scrolled(AntMemoryMonitor *self)
{
    if (self->cache.size > 0) {
        self->start = ant_memory_grid_get_visible(self->grid).first * get_span(self);
    }
    g_autofree char *address = ant_area_format_address(self->start);
    ant_entry_show_value(self->address_entry, address);
    read_missing_rows(self);
}

/* After the size or the format has changed. */
static void arrange_rows(AntMemoryMonitor *self)
{
    guint32 top = self->start / get_span(self);
    ant_memory_row_set_widths(self->titles, get_widths(self));
    ant_memory_grid_set_row_count(self->grid,
                                  ant_memory_view_count_rows(self->cache.view, self->cache.size));
    ant_memory_grid_select(self->grid, top);
    ant_memory_grid_scroll_to(self->grid, top);
}

static void show_no_rows(AntMemoryMonitor *self, const char *reason)
{
    ant_label_show_text(self->absence, reason);
    if (self->cache.size > 0) {
        ant_memory_cache_forget(&self->cache);
        arrange_rows(self);
    }
}

static gpointer prepare_reading(gpointer widget)
{
    AntMemoryMonitor *self = widget;
    self->is_reading = TRUE;
    return ant_memory_reading_new(&self->cache, ant_memory_grid_get_visible(self->grid));
}

static void show_reading(AntMemoryMonitor *self, const AntMemoryReading *reading)
{
    AntMemoryCache before = self->cache;
    ant_memory_cache_take(&self->cache, reading);
    self->is_stale = FALSE;
    ant_label_show_text(self->absence,
                        self->cache.size == 0 ? _("The algorithm has no cells here") : NULL);
    if (self->cache.size != before.size || self->cache.checksum != before.checksum) {
        arrange_rows(self);
    }
    ant_memory_grid_refresh(self->grid);
}

static void finish_reading(gpointer owner, gpointer reading, const GError *error)
{
    AntMemoryMonitor *self = owner;
    if (error == NULL) {
        show_reading(self, reading);
    } else if (g_error_matches(error, ANT_REFUSAL, ANT_RESULT_STALE_HANDLE)) {
        ant_monitor_panel_refresh(self);
    } else if (g_error_matches(error, ANT_REFUSAL, ANT_RESULT_WRONG_STATE)) {
        show_no_rows(self, _("The controller holds no algorithm"));
    } else if (error->domain == ANT_REFUSAL) {
        show_no_rows(self, error->message);
    } else {
        self->is_stale = TRUE;
        ant_memory_grid_refresh(self->grid);
    }
    self->is_reading = FALSE;
    if (error == NULL) {
        read_missing_rows(self);
    }
}

static void check_right_to_read(AntMemoryMonitor *self, AntTarget *target)
{
    gboolean is_program = self->cache.view.area == ANT_AREA_PROGRAM;
    const char *refusal = ant_target_explain_refusal(target, is_program ? ANT_MESSAGE_READ_PROGRAM
                                                                        : ANT_MESSAGE_READ_MEMORY);
    ant_monitor_panel_set_barred(self, refusal != NULL);
    if (refusal != NULL) {
        show_no_rows(self, refusal);
    }
}

/* Even without animation, the rows of one algorithm must not pass for those of another. */
static void on_target_changed(AntMemoryMonitor *self, AntTarget *target)
{
    const AntStatus *status = ant_target_get_status(target);
    guint32 checksum = status != NULL ? status->checksum : 0;
    check_right_to_read(self, target);
    if (status == NULL && self->cache.size == 0) {
        ant_label_show_text(self->absence, _("There is no link to the controller"));
    }
    if (checksum == self->announced_checksum) {
        return;
    }
    self->announced_checksum = checksum;
    self->is_stale = TRUE;
    ant_memory_grid_refresh(self->grid);
    ant_monitor_panel_refresh(self);
}

static void show_view(AntMemoryMonitor *self, AntMemoryView view)
{
    ant_memory_cache_set_view(&self->cache, view);
    for (AntMemoryFormat format = 0; format < ANT_MEMORY_FORMAT_COUNT; format++) {
        if (ant_memory_view_is_valid((AntMemoryView){view.area, format})) {
            ant_choice_offer(self->format_choice, format, ant_memory_format_get_title(format));
        }
    }
    ant_choice_show_value(self->format_choice, view.format);
    arrange_rows(self);
}

static void on_format_chosen(AntMemoryMonitor *self)
{
    AntMemoryView view = {self->cache.view.area, ant_choice_get_value(self->format_choice)};
    show_view(self, view);
    ant_monitor_panel_refresh(self);
}

static void on_address_entered(AntMemoryMonitor *self)
{
    g_autofree char *text = ant_entry_dup_stripped(self->address_entry);
    g_autoptr(GError) error = NULL;
    guint32 cell = 0;
    if (!ant_area_parse_address(text, self->cache.size, &cell, &error)) {
        ant_entry_set_problem(self->address_entry, error->message);
        return;
    }
    ant_memory_grid_select(self->grid, cell / get_span(self));
    ant_memory_grid_scroll_to(self->grid, cell / get_span(self));
}

static void on_address_activated(AntMemoryMonitor *self)
{
    g_autofree char *text = ant_entry_dup_stripped(self->address_entry);
    guint32 cell = 0;
    if (ant_area_parse_address(text, self->cache.size, &cell, NULL)) {
        gtk_widget_grab_focus(GTK_WIDGET(self->grid));
    }
}

static gboolean ant_memory_monitor_open(AntMonitorPanel *panel, const char *kind,
                                        const char *argument, GError **error)
{
    AntMemoryMonitor *self = ANT_MEMORY_MONITOR(panel);
    AntArea area = ANT_AREA_DATA;
    if (!ant_area_parse(kind, &area, error)) {
        return FALSE;
    }
    ant_monitor_panel_set_title(self, ant_area_get_title(area));
    ant_memory_row_show_titles(self->titles, area != ANT_AREA_PROGRAM);
    ant_widget_show_if(self->cell_button, area != ANT_AREA_PROGRAM);
    show_view(self, ant_memory_view_of_area(area));
    return TRUE;
}

/* Cyclic writes are left out: opening a file must not act on a plant. */
static void ant_memory_monitor_save(AntMonitorPanel *panel, GKeyFile *file, const char *group)
{
    AntMemoryMonitor *self = ANT_MEMORY_MONITOR(panel);
    g_autofree char *start = ant_area_format_address(self->start);
    g_key_file_set_string(file, group, FORMAT_KEY,
                          ant_memory_format_get_name(self->cache.view.format));
    g_key_file_set_string(file, group, START_KEY, start);
}

static gboolean ant_memory_monitor_restore(AntMonitorPanel *panel, GKeyFile *file,
                                           const char *group, GError **error)
{
    AntMemoryMonitor *self = ANT_MEMORY_MONITOR(panel);
    AntMemoryView view = self->cache.view;
    g_autofree char *format = g_key_file_get_value(file, group, FORMAT_KEY, NULL);
    g_autofree char *start = g_key_file_get_value(file, group, START_KEY, NULL);
    if ((format != NULL && !ant_memory_view_parse_format(&view, format, error)) ||
        (start != NULL &&
         !ant_area_parse_address(start, ANT_IMAGE_MAX_MEMORY, &self->start, error))) {
        return FALSE;
    }
    show_view(self, view);
    return TRUE;
}

static void ant_memory_monitor_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntFeedKind feed = {
        prepare_reading,
        {ant_memory_reading_run, ant_memory_reading_free, finish_reading},
        INTERVAL_MS,
    };
    AntMemoryMonitor *self = ANT_MEMORY_MONITOR(panel);
    AntTarget *target = ant_workspace_get_target(workspace);
    ant_memory_monitor_attach_editing(self, target);
    ant_observe(target, "changed", on_target_changed, self);
    on_target_changed(self, target);
    ant_monitor_panel_start_feed(self, &feed);
}

static gboolean ant_memory_monitor_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ANT_MEMORY_MONITOR(widget)->grid));
}

/* Cyclic writes end with the closing, whoever may still hold a reference to the monitor. */
static void ant_memory_monitor_unroot(GtkWidget *widget)
{
    g_clear_object(&ANT_MEMORY_MONITOR(widget)->writer);
    GTK_WIDGET_CLASS(ant_memory_monitor_parent_class)->unroot(widget);
}

static void ant_memory_monitor_dispose(GObject *object)
{
    g_clear_handle_id(&ANT_MEMORY_MONITOR(object)->highlight_timer, g_source_remove);
    G_OBJECT_CLASS(ant_memory_monitor_parent_class)->dispose(object);
}

static void ant_memory_monitor_finalize(GObject *object)
{
    ant_memory_cache_clear(&ANT_MEMORY_MONITOR(object)->cache);
    G_OBJECT_CLASS(ant_memory_monitor_parent_class)->finalize(object);
}

static void ant_memory_monitor_class_init(AntMemoryMonitorClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ant_memory_monitor_dispose;
    G_OBJECT_CLASS(klass)->finalize = ant_memory_monitor_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_memory_monitor_attach;
    ANT_MONITOR_PANEL_CLASS(klass)->open = ant_memory_monitor_open;
    ANT_MONITOR_PANEL_CLASS(klass)->save = ant_memory_monitor_save;
    ANT_MONITOR_PANEL_CLASS(klass)->restore = ant_memory_monitor_restore;
    g_type_ensure(ANT_TYPE_CHOICE);
    g_type_ensure(ANT_TYPE_ENTRY);
    g_type_ensure(ANT_TYPE_MEMORY_GRID);
    g_type_ensure(ANT_TYPE_MEMORY_ROW);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->grab_focus = ant_memory_monitor_grab_focus;
    widget_class->unroot = ant_memory_monitor_unroot;
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("memory-monitor"));
    gtk_widget_class_bind_template_child(widget_class, AntMemoryMonitor, address_entry);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryMonitor, format_choice);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryMonitor, cell_button);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryMonitor, titles);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryMonitor, grid);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryMonitor, absence);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryMonitor, message);
    gtk_widget_class_bind_template_callback(widget_class, fill_row);
    gtk_widget_class_bind_template_callback(widget_class, on_scrolled);
    gtk_widget_class_bind_template_callback(widget_class, on_format_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_address_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_address_activated);
    ant_memory_monitor_class_init_editing(widget_class);
}

static void ant_memory_monitor_init(AntMemoryMonitor *self)
{
    ant_memory_cache_init(&self->cache);
    gtk_widget_init_template(GTK_WIDGET(self));
}
