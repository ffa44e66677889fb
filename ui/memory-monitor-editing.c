/* Writing, cyclic writing, forcing and releasing the selected row of a memory monitor. */
#include "ui/memory-monitor-private.h"

#include "model/error.h"
#include "ui/prompt-popover.h"
#include "ui/refusal.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

typedef struct {
    AntMessage command;
    gboolean is_cyclic;
    AntMemoryChange change;
    guint32 checksum;
    guint32 cell;
} Command;

static void tell(AntMemoryMonitor *self, const char *text, gboolean is_problem)
{
    ant_widget_set_css_class(self->message, "error", is_problem);
    ant_label_show_text(self->message, text);
}

static void clear_message(AntMemoryMonitor *self)
{
    tell(self, NULL, FALSE);
}

static AntTarget *get_target(AntMemoryMonitor *self)
{
    return ant_workspace_get_target(ant_panel_get_workspace(self));
}

static gboolean is_cyclic(AntMemoryMonitor *self, guint32 row)
{
    return ant_cyclic_writer_holds_any(self->writer, row * get_span(self), get_span(self));
}

static void stop_cyclic(AntMemoryMonitor *self, guint32 row)
{
    ant_cyclic_writer_drop(self->writer, row * get_span(self), get_span(self));
}

/* NULL, with the reason, unless the row can be changed now. */
static const AntCachedRow *find_edited_row(AntMemoryMonitor *self, GError **error)
{
    const AntCachedRow *row = ant_memory_cache_get(&self->cache, self->edited_row);
    const char *obstacle = NULL;
    if (ant_target_get_status(get_target(self)) == NULL) {
        obstacle = _("There is no link to the controller");
    } else if (!ant_target_may(get_target(self), ANT_MESSAGE_WRITE)) {
        obstacle = ant_target_explain_refusal(get_target(self), ANT_MESSAGE_WRITE);
    } else if (self->edited_checksum != self->cache.checksum) {
        obstacle = _("Another algorithm was loaded meanwhile");
    } else if (self->cache.size == 0) {
        obstacle = _("The algorithm has no cells here");
    } else if (self->is_stale || row == NULL || !row->is_current || row->label.text == NULL) {
        obstacle = _("This row has not been read yet");
    }
    if (obstacle != NULL) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_INVALID, obstacle);
        return NULL;
    }
    return ant_memory_label_check_change(&row->label, error) ? row : NULL;
}

/* Makes the selection the edited row, or shows why it cannot be changed. */
static const AntCachedRow *take_selection(AntMemoryMonitor *self)
{
    g_autoptr(GError) error = NULL;
    self->edited_checksum = self->cache.checksum;
    self->edited_row = ant_memory_grid_get_selection(self->grid);
    ant_memory_grid_select(self->grid, self->edited_row);
    const AntCachedRow *row = find_edited_row(self, &error);
    tell(self, error != NULL ? error->message : NULL, TRUE);
    return row;
}

static AntMemoryPlace get_place(AntMemoryMonitor *self, const AntCachedRow *row)
{
    return (AntMemoryPlace){self->cache.view, self->cache.size, self->edited_row, &row->label};
}

static char *dup_value(AntMemoryMonitor *self, const AntCachedRow *row)
{
    return ant_memory_view_format(self->cache.view, row->label.type, row->cell.bits);
}

static gboolean run_command(AntClient *client, gpointer data, GError **error)
{
    const Command *command = data;
    return ant_client_change(client, command->command, command->checksum, command->change.values,
                             command->change.count, error);
}

static void finish_command(gpointer owner, gpointer data, const GError *error)
{
    AntMemoryMonitor *self = owner;
    const Command *command = data;
    if (error != NULL) {
        g_autofree char *text = g_strdup_printf(_("Could not change the row: %s"), error->message);
        tell(self, text, TRUE);
    } else if (command->is_cyclic && self->writer != NULL) {
        ant_cyclic_writer_hold(self->writer, command->checksum, command->cell, &command->change);
    }
    ant_monitor_panel_refresh(self);
}

/* A cyclic write starts once its first write has been accepted. */
static void send_command(AntMemoryMonitor *self, Command command)
{
    static const AntErrand errand = {run_command, g_free, finish_command};
    command.checksum = self->edited_checksum;
    command.cell = self->edited_row * get_span(self);
    if (command.command == ANT_MESSAGE_WRITE) {
        stop_cyclic(self, self->edited_row);
    }
    ant_target_run(get_target(self), &errand, g_memdup2(&command, sizeof command), self);
}

static gboolean would_repeat(AntMemoryMonitor *self)
{
    return ant_monitor_panel_is_animated(self) || is_cyclic(self, self->edited_row);
}

static void on_edit(AntMemoryMonitor *self, const char *typed)
{
    const AntCachedRow *row = take_selection(self);
    if (row == NULL) {
        return;
    }
    g_autofree char *value = dup_value(self, row);
    ant_memory_grid_begin_edit(self->grid, typed != NULL ? typed : value, typed == NULL);
    tell(self,
         would_repeat(self) ? _("Enter writes cyclically, Shift+Enter once")
                            : _("Enter writes once"),
         FALSE);
}

static void on_commit(AntMemoryMonitor *self, const char *text, gboolean once)
{
    g_autoptr(GError) error = NULL;
    Command command = {ANT_MESSAGE_WRITE, !once && would_repeat(self)};
    const AntCachedRow *row = find_edited_row(self, &error);
    if (row == NULL ||
        !ant_memory_place_parse(get_place(self, row), text, &command.change, &error)) {
        tell(self, error->message, TRUE);
        return;
    }
    ant_memory_grid_end_edit(self->grid);
    tell(self, row->cell.forced ? _("What is written under a force shows after its release") : NULL,
         FALSE);
    send_command(self, command);
}

/* For the commands that take no new value. */
static void send_present_value(AntMemoryMonitor *self, Command command)
{
    const AntCachedRow *row = take_selection(self);
    if (row != NULL) {
        command.change = ant_memory_place_set(get_place(self, row), row->cell.bits);
        send_command(self, command);
    }
}

static void on_flag(AntMemoryMonitor *self)
{
    guint32 row = ant_memory_grid_get_selection(self->grid);
    if (is_cyclic(self, row)) {
        stop_cyclic(self, row);
    } else {
        send_present_value(self, (Command){ANT_MESSAGE_WRITE, TRUE});
    }
}

static gboolean accept_force(GtkWidget *grid, const char *text, GError **error)
{
    AntMemoryMonitor *self =
        ANT_MEMORY_MONITOR(gtk_widget_get_ancestor(grid, ANT_TYPE_MEMORY_MONITOR));
    Command command = {ANT_MESSAGE_FORCE};
    const AntCachedRow *row = find_edited_row(self, error);
    if (row == NULL ||
        !ant_memory_place_parse(get_place(self, row), text, &command.change, error)) {
        return FALSE;
    }
    send_command(self, command);
    return TRUE;
}

static void force_row(GtkWidget *widget, const char *action, GVariant *parameter)
{
    AntMemoryMonitor *self = ANT_MEMORY_MONITOR(widget);
    const AntCachedRow *row = take_selection(self);
    if (row == NULL) {
        return;
    }
    g_autofree char *address = ant_area_format_address(self->edited_row * get_span(self));
    g_autofree char *title = g_strdup_printf(_("Force %s (%s)"), address,
                                             ant_memory_format_get_title(self->cache.view.format));
    g_autofree char *value = dup_value(self, row);
    GdkRectangle place = ant_memory_grid_locate_selection(self->grid);
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
    ant_prompt_popover_show(&(AntPrompt){title, value, _("Force"), accept_force},
                            GTK_WIDGET(self->grid), &place);
}

static void release_row(GtkWidget *widget, const char *action, GVariant *parameter)
{
    send_present_value(ANT_MEMORY_MONITOR(widget), (Command){ANT_MESSAGE_RELEASE});
}

static void edit_row(GtkWidget *widget, const char *action, GVariant *parameter)
{
    on_edit(ANT_MEMORY_MONITOR(widget), NULL);
}

static void flag_row(GtkWidget *widget, const char *action, GVariant *parameter)
{
    on_flag(ANT_MEMORY_MONITOR(widget));
}

static void stop_all_cyclic(GtkWidget *widget, const char *action, GVariant *parameter)
{
    ant_cyclic_writer_drop_all(ANT_MEMORY_MONITOR(widget)->writer);
}

static void enable_menu(GtkMenuButton *button, gpointer widget)
{
    AntMemoryMonitor *self = widget;
    guint32 selection = ant_memory_grid_get_selection(self->grid);
    const AntCachedRow *row = ant_memory_cache_get(&self->cache, selection);
    gboolean may_write = ant_target_may(get_target(self), ANT_MESSAGE_WRITE);
    gboolean may_force = ant_target_may(get_target(self), ANT_MESSAGE_FORCE);
    gtk_widget_action_set_enabled(widget, "memory.edit", may_write);
    gtk_widget_action_set_enabled(widget, "memory.force", may_force);
    gtk_widget_action_set_enabled(widget, "memory.release",
                                  may_force && row != NULL && row->cell.forced);
    gtk_widget_action_set_enabled(widget, "memory.start-cyclic",
                                  may_write && !is_cyclic(self, selection));
    gtk_widget_action_set_enabled(widget, "memory.stop-cyclic", is_cyclic(self, selection));
    gtk_widget_action_set_enabled(widget, "memory.stop-all-cyclic",
                                  ant_cyclic_writer_count_cells(self->writer) > 0);
}

static void on_menu(AntMemoryMonitor *self, const GdkRectangle *place)
{
    if (self->cache.view.area == ANT_AREA_PROGRAM) {
        return;
    }
    enable_menu(self->cell_button, self);
    GtkWidget *menu =
        gtk_popover_menu_new_from_model(gtk_menu_button_get_menu_model(self->cell_button));
    gtk_popover_set_has_arrow(GTK_POPOVER(menu), FALSE);
    ant_popover_show_once(GTK_POPOVER(menu), GTK_WIDGET(self->grid), place);
}

static void on_cyclic_changed(AntMemoryMonitor *self)
{
    guint count = ant_cyclic_writer_count_cells(self->writer);
    g_autofree char *warning = g_strdup_printf(_("Cyclic: %u"), count);
    ant_monitor_panel_set_warning(self, count > 0 ? warning : NULL);
    ant_memory_grid_refresh(self->grid);
}

static void on_cyclic_ended(AntMemoryMonitor *self, const char *cause)
{
    g_autofree char *text = g_strdup_printf(_("Cyclic writing has ended: %s"), cause);
    tell(self, text, TRUE);
    ant_workspace_notify(ant_panel_get_workspace(self), text);
}

void ant_memory_monitor_attach_editing(AntMemoryMonitor *self, AntTarget *target)
{
    self->writer = ant_cyclic_writer_new(target);
    ant_observe(self->writer, "changed", on_cyclic_changed, self);
    ant_observe(self->writer, "ended", on_cyclic_ended, self);
    gtk_menu_button_set_create_popup_func(self->cell_button, enable_menu, self, NULL);
}

void ant_memory_monitor_class_init_editing(GtkWidgetClass *widget_class)
{
    gtk_widget_class_bind_template_callback(widget_class, clear_message);
    gtk_widget_class_bind_template_callback(widget_class, on_edit);
    gtk_widget_class_bind_template_callback(widget_class, on_commit);
    gtk_widget_class_bind_template_callback(widget_class, on_flag);
    gtk_widget_class_bind_template_callback(widget_class, on_menu);
    gtk_widget_class_install_action(widget_class, "memory.edit", NULL, edit_row);
    gtk_widget_class_install_action(widget_class, "memory.force", NULL, force_row);
    gtk_widget_class_install_action(widget_class, "memory.release", NULL, release_row);
    gtk_widget_class_install_action(widget_class, "memory.start-cyclic", NULL, flag_row);
    gtk_widget_class_install_action(widget_class, "memory.stop-cyclic", NULL, flag_row);
    gtk_widget_class_install_action(widget_class, "memory.stop-all-cyclic", NULL, stop_all_cyclic);
}
