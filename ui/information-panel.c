#include "ui/information-panel.h"

#include "service/identity.h"
#include "ui/counter-card.h"
#include "ui/feed.h"
#include "ui/lamp.h"
#include "ui/table.h"

#include <glib/gi18n-lib.h>

#define UNKNOWN "—"
#define IDENTITY_INTERVAL_MS 5000

struct _AntInformationPanel {
    AntPanel parent_instance;
    AntTable *table;
    AntTable *device_table; /* apart, as its long texts would crowd out the project's column */
    guint32 row_count;
    GDateTime *read_at;
    AntIdentity *identity; /* NULL until it is read */
};

G_DEFINE_FINAL_TYPE(AntInformationPanel, ant_information_panel, ANT_TYPE_PANEL)

/* Takes over both values; NULL is one that is not known. */
static void put_pair(AntInformationPanel *self, const char *title, char *controller, char *project)
{
    const char *const cells[] = {title, controller != NULL ? controller : UNKNOWN,
                                 project != NULL ? project : UNKNOWN, NULL};
    ant_table_put_row(self->table, ++self->row_count, cells);
    g_free(controller);
    g_free(project);
}

static void put(AntInformationPanel *self, const char *title, char *controller)
{
    put_pair(self, title, controller, g_strdup(""));
}

static char *dup_count(gboolean is_known, guint64 count)
{
    return is_known ? g_strdup_printf("%" G_GUINT64_FORMAT, count) : NULL;
}

static char *dup_time(gboolean is_known, guint64 microseconds)
{
    return is_known ? ant_microseconds_display(microseconds) : NULL;
}

static char *dup_source(guint32 size)
{
    return size > 0 ? g_format_size(size) : g_strdup(_("Not stored"));
}

static char *dup_checksum(gboolean is_known, guint32 checksum)
{
    return is_known ? g_strdup_printf("%08X", checksum) : NULL;
}

static char *dup_period(gboolean is_known, guint32 ms)
{
    return is_known ? g_strdup_printf(_("%u ms"), ms) : NULL;
}

static void put_algorithm(AntInformationPanel *self, const AntStatus *status, const AntImage *image)
{
    const AntSettings *settings = ant_project_get_settings(ant_panel_get_project(self));
    gboolean is_loaded = status->algorithm != ANT_ALGORITHM_NONE;
    gboolean is_built = image != NULL;
    put_pair(self, _("Name"), g_strdup(is_loaded ? status->name : NULL), g_strdup(settings->name));
    put_pair(self, _("Version"), g_strdup(is_loaded ? status->version : NULL),
             g_strdup_printf("%d.%d", settings->version_major, settings->version_minor));
    put_pair(self, _("Checksum"), dup_checksum(is_loaded, status->checksum),
             dup_checksum(is_built, is_built ? image->checksum : 0));
    put_pair(self, _("Blocks"), dup_count(is_loaded, status->block_count),
             dup_count(is_built, is_built ? image->block_count : 0));
    put_pair(self, _("Period"), dup_period(is_loaded, status->period_ms),
             dup_period(is_built, is_built ? ant_image_get_cycle_ms(image) : 0));
    put(self, _("Source"), is_loaded ? dup_source(status->source_size) : NULL);
    put(self, _("Cycle time"), dup_time(is_loaded, status->last_scan_time));
    put(self, _("Longest cycle"), dup_time(is_loaded, status->longest_scan_time));
    put(self, _("Block faults"), dup_count(is_loaded, status->block_faults));
    put(self, _("Forces"), dup_count(is_loaded, status->force_count));
}

/* Takes over the value. */
static void put_device(AntInformationPanel *self, const char *title, char *value)
{
    const char *const cells[] = {title, value != NULL ? value : UNKNOWN, NULL};
    ant_table_put_row(self->device_table, ++self->row_count, cells);
    g_free(value);
}

static void put_identity(AntInformationPanel *self)
{
    static const AntIdentity unknown = {NULL};
    const AntIdentity *identity = self->identity != NULL ? self->identity : &unknown;
    gboolean is_issued = identity->serial != 0;
    put_device(self, _("Type"), g_strdup(identity->type));
    put_device(self, _("Serial number"), dup_count(is_issued, identity->serial));
    put_device(self, _("First start"),
               is_issued ? ant_moment_format(identity->issued, "%F") : NULL);
    put_device(self, _("Host"), g_strdup(identity->host));
    put_device(self, _("System"), g_strdup(identity->system));
    g_auto(GStrv) addresses =
        g_strsplit(identity->addresses != NULL ? identity->addresses : "", " ", -1);
    for (char **address = addresses; *address != NULL; address++) {
        put_device(self, _("IP address"), g_strdup(*address));
    }
}

static void refresh(AntInformationPanel *self)
{
    static const AntStatus no_status = {.algorithm = ANT_ALGORITHM_NONE};
    AntTarget *target = ant_workspace_get_target(ant_panel_get_workspace(self));
    AntLive *live = ant_workspace_get_live(ant_panel_get_workspace(self));
    const AntStatus *status = ant_target_get_status(target);
    gboolean is_online = status != NULL;
    if (is_online) {
        g_clear_pointer(&self->read_at, g_date_time_unref);
        self->read_at = g_date_time_new_now_local();
    } else {
        status = &no_status;
        g_clear_pointer(&self->identity, ant_identity_free);
    }
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return;
    }
    self->row_count = 0;
    put_algorithm(self, status, ant_live_get_image(live));
    put(self, _("Error code"), dup_count(is_online, status->error_code));
    put_pair(self, _("Antares version"), g_strdup(status->controller_version),
             g_strdup(ANT_VERSION));
    put_pair(self, _("Protocol version"), dup_count(is_online, status->protocol_version),
             dup_count(TRUE, ANT_PROTOCOL_VERSION));
    put_pair(self, _("Image format"), dup_count(is_online, status->image_format),
             dup_count(TRUE, ANT_IMAGE_FORMAT_VERSION));
    ant_table_finish_rows(self->table);
    put_device(self, _("Algorithm"), g_strdup(ant_indicate_algorithm(target).words));
    put_device(self, _("Kernel"), g_strdup(ant_indicate_kernel(target).words));
    put_device(self, _("Debugging"), g_strdup(ant_indicate_debugging(live).words));
    put_device(self, _("Last read"),
               self->read_at != NULL ? g_date_time_format(self->read_at, "%F %T") : NULL);
    put_device(self, _("Address"), dup_count(is_online, status->address));
    put_identity(self);
    ant_table_finish_rows(self->device_table);
}

static void on_copy_clicked(AntInformationPanel *self)
{
    g_autofree char *algorithm = ant_table_dup_text(self->table);
    g_autofree char *device = ant_table_dup_text(self->device_table);
    g_autofree char *text = g_strjoin("\n", algorithm, device, NULL);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
    ant_workspace_notify(ant_panel_get_workspace(self), _("Copied to the clipboard"));
}

static gpointer prepare_reading(gpointer self)
{
    return g_new0(AntIdentity *, 1);
}

static void free_reading(gpointer data)
{
    g_autofree AntIdentity **identity = data;
    g_clear_pointer(identity, ant_identity_free);
}

static gboolean read_identity(AntClient *client, gpointer data, GError **error)
{
    AntIdentity **identity = data;
    *identity = ant_client_read_identity(client, error);
    return *identity != NULL;
}

static void finish_reading(gpointer owner, gpointer data, const GError *error)
{
    AntInformationPanel *self = owner;
    g_clear_pointer(&self->identity, ant_identity_free);
    self->identity = g_steal_pointer((AntIdentity **)data);
    refresh(self);
}

static void ant_information_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntFeedKind kind = {
        prepare_reading, {read_identity, free_reading, finish_reading}, IDENTITY_INTERVAL_MS};
    ant_feed_new(ant_workspace_get_target(workspace), panel, &kind);
    ant_observe(ant_workspace_get_target(workspace), "changed", refresh, panel);
    ant_observe(ant_workspace_get_live(workspace), "changed", refresh, panel);
    g_signal_connect_after(panel, "map", G_CALLBACK(refresh), NULL);
}

static void ant_information_panel_finalize(GObject *object)
{
    g_clear_pointer(&ANT_INFORMATION_PANEL(object)->read_at, g_date_time_unref);
    g_clear_pointer(&ANT_INFORMATION_PANEL(object)->identity, ant_identity_free);
    G_OBJECT_CLASS(ant_information_panel_parent_class)->finalize(object);
}

static void ant_information_panel_class_init(AntInformationPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_information_panel_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_information_panel_attach;
    g_type_ensure(ANT_TYPE_TABLE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("information-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntInformationPanel, table);
    gtk_widget_class_bind_template_child(widget_class, AntInformationPanel, device_table);
    gtk_widget_class_bind_template_callback(widget_class, on_copy_clicked);
}

static void ant_information_panel_init(AntInformationPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_table_add_column(self->table, "", FALSE);
    ant_table_add_column(self->table, _("Controller"), TRUE);
    ant_table_add_column(self->table, _("Project"), TRUE);
    ant_table_show_whole(self->table);
    ant_table_add_column(self->device_table, "", FALSE);
    ant_table_add_column(self->device_table, _("Controller"), TRUE);
    ant_table_show_whole(self->device_table);
}
