#include "ui/target-dialog.h"

#include "service/endpoint.h"
#include "service/keys.h"
#include "service/serial-ports.h"
#include "service/serial.h"
#include "ui/choice.h"
#include "ui/entry.h"
#include "ui/item-row.h"
#include "ui/preferences.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define KIND_SIMULATOR "simulator"
#define KIND_TCP "tcp"
#define KIND_SERIAL "serial"

struct _AntTargetDialog {
    AdwWindow parent_instance;
    GtkStack *stack;
    AntEntry *host_entry;
    AntEntry *port_entry;
    AntEntry *key_entry;
    AntEntry *device_entry;
    GtkWidget *port_scroller;
    GtkListBox *port_list;
    AntChoice *baud_choice;
    AntEntry *address_entry;
    GtkWidget *connect_button;

    AntTarget *target;
    GListStore *ports;
    guint32 bridge_baud; /* a TCP URL may give one, though the form has no field for it */
};

G_DEFINE_FINAL_TYPE(AntTargetDialog, ant_target_dialog, ADW_TYPE_WINDOW)

static gboolean is_kind(AntTargetDialog *self, const char *kind)
{
    return g_strcmp0(gtk_stack_get_visible_child_name(self->stack), kind) == 0;
}

static void on_kind_changed(AntTargetDialog *self)
{
    if (self->target != NULL) {
        gtk_widget_set_sensitive(GTK_WIDGET(self->address_entry), !is_kind(self, KIND_SIMULATOR));
    }
}

static void show_baud(AntTargetDialog *self, guint32 baud)
{
    for (guint i = 0; ant_serial_get_baud(i) != 0; i++) {
        g_autofree char *title = g_strdup_printf("%u", ant_serial_get_baud(i));
        ant_choice_offer(self->baud_choice, ant_serial_get_baud(i), title);
    }
    ant_choice_show_value(self->baud_choice, baud);
}

/* Fills in the fields of the URL's kind, and returns that kind. */
static const char *show_url(AntTargetDialog *self, const char *url)
{
    g_autoptr(AntEndpoint) endpoint = ant_endpoint_parse(url, NULL);
    if (endpoint == NULL) {
        return KIND_SIMULATOR;
    }
    g_autofree char *address = g_strdup_printf("%u", endpoint->address);
    ant_entry_set_text(self->address_entry, endpoint->address != 0 ? address : "");
    if (endpoint->device != NULL) {
        ant_entry_set_text(self->device_entry, endpoint->device);
        show_baud(self, endpoint->baud);
        return KIND_SERIAL;
    }
    g_autofree char *port = g_strdup_printf("%u", endpoint->port);
    ant_entry_set_text(self->host_entry, endpoint->host);
    ant_entry_set_text(self->port_entry, port);
    ant_entry_set_text(self->key_entry, endpoint->key_file != NULL ? endpoint->key_file : "");
    self->bridge_baud = endpoint->baud;
    return KIND_TCP;
}

static char *dup_required(AntEntry *entry, const char *problem)
{
    g_autofree char *text = ant_entry_dup_stripped(entry);
    if (*text == '\0') {
        ant_entry_set_problem(entry, problem);
        return NULL;
    }
    return g_steal_pointer(&text);
}

/* The path is remembered, so it must not depend on where the studio was started. */
static char *dup_key_file(AntTargetDialog *self)
{
    g_autofree char *typed = ant_entry_dup_stripped(self->key_entry);
    if (g_str_has_prefix(typed, "~/")) {
        return g_build_filename(g_get_home_dir(), typed + 1, NULL);
    }
    return *typed != '\0' ? g_canonicalize_filename(typed, NULL) : NULL;
}

/* NULL after marking the field at fault. */
static char *dup_typed_url(AntTargetDialog *self)
{
    g_autoptr(AntEndpoint) endpoint = g_new0(AntEndpoint, 1);
    gint32 number = 0;
    if (is_kind(self, KIND_SERIAL)) {
        endpoint->device = dup_required(self->device_entry, _("Enter the port’s device"));
        endpoint->baud = ant_choice_get_value(self->baud_choice);
    } else if (ant_entry_read_number(self->port_entry, 1, G_MAXUINT16, &number)) {
        endpoint->host = dup_required(self->host_entry, _("Enter a host name or an IP address"));
        endpoint->port = number;
        endpoint->baud = self->bridge_baud;
        endpoint->key_file = dup_key_file(self);
    }
    g_autofree char *address = ant_entry_dup_stripped(self->address_entry);
    number = 0;
    if ((*address != '\0' && !ant_entry_read_number(self->address_entry, 0, G_MAXUINT8, &number)) ||
        (endpoint->device == NULL && endpoint->host == NULL)) {
        return NULL;
    }
    endpoint->address = number;
    return ant_endpoint_dup_url(endpoint);
}

static void accept_url(AntTargetDialog *self, const char *url, const char *kind)
{
    gboolean is_serial = g_str_equal(kind, KIND_SERIAL);
    g_autoptr(GError) error = NULL;
    if (!ant_target_connect(self->target, url, &error)) {
        ant_entry_set_problem(is_serial ? self->device_entry : self->host_entry, error->message);
        return;
    }
    ant_preferences_set(ANT_PREFERENCE_TARGET, url);
    if (!g_str_equal(kind, KIND_SIMULATOR)) {
        ant_preferences_set(is_serial ? ANT_PREFERENCE_SERIAL_URL : ANT_PREFERENCE_TCP_URL, url);
    }
    gtk_window_close(GTK_WINDOW(self));
}

static void try_key(GTask *task, gpointer source, gpointer url, GCancellable *unused)
{
    g_task_return_pointer(task, ant_client_dup_key_problem(url), g_free);
}

static void on_key_tried(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntTargetDialog) self = user_data;
    g_autofree char *problem = g_task_propagate_pointer(G_TASK(result), NULL);
    if (self->target == NULL || !gtk_widget_get_visible(GTK_WIDGET(self))) {
        return;
    }
    gtk_widget_set_sensitive(self->connect_button, TRUE);
    if (problem != NULL) {
        ant_entry_set_problem(self->key_entry, problem);
    } else {
        accept_url(self, g_task_get_task_data(G_TASK(result)), KIND_TCP);
    }
}

static void connect_target(AntTargetDialog *self)
{
    g_autofree char *url =
        is_kind(self, KIND_SIMULATOR) ? g_strdup(ANT_SIMULATOR_URL) : dup_typed_url(self);
    if (url == NULL || !gtk_widget_get_sensitive(self->connect_button)) {
        return;
    }
    if (!is_kind(self, KIND_TCP)) {
        accept_url(self, url, gtk_stack_get_visible_child_name(self->stack));
        return;
    }
    gtk_widget_set_sensitive(self->connect_button, FALSE);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_key_tried, g_object_ref(self));
    g_task_set_task_data(task, g_steal_pointer(&url), g_free);
    g_task_run_in_thread(task, try_key);
}

static void on_key_chosen(GtkFileChooser *chooser, int response, gpointer user_data)
{
    g_autoptr(AntTargetDialog) self = user_data;
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    if (self->target != NULL && file != NULL && g_file_peek_path(file) != NULL) {
        ant_entry_set_text(self->key_entry, g_file_peek_path(file));
    }
    g_object_unref(chooser);
}

static void choose_key(AntTargetDialog *self)
{
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        _("Choose a Key File"), GTK_WINDOW(self), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, _("Key files"));
    gtk_file_filter_add_pattern(filter, "*" ANT_KEY_SUFFIX);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), filter);
    g_signal_connect(chooser, "response", G_CALLBACK(on_key_chosen), g_object_ref(self));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void on_port_activated(AntTargetDialog *self, GtkListBoxRow *row)
{
    ant_entry_set_text(self->device_entry,
                       ant_items_get_info(self->ports, gtk_list_box_row_get_index(row))->title);
}

static void list_ports(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
    g_task_return_pointer(task, ant_serial_list_ports(), (GDestroyNotify)g_ptr_array_unref);
}

static void on_ports_listed(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntTargetDialog) self = user_data;
    g_autoptr(GPtrArray) ports = g_task_propagate_pointer(G_TASK(result), NULL);
    for (guint i = 0; i < ports->len; i++) {
        const AntSerialPort *port = ports->pdata[i];
        g_autoptr(AntItem) item =
            ant_item_new(&(AntItemInfo){.title = port->device, .subtitle = port->description});
        g_list_store_append(self->ports, item);
    }
    ant_widget_show_if(self->port_scroller, ports->len > 0);
}

void ant_target_dialog_show(GtkWindow *parent, AntTarget *target)
{
    AntTargetDialog *self = g_object_new(ANT_TYPE_TARGET_DIALOG, "transient-for", parent, NULL);
    g_autofree char *tcp = ant_preferences_dup(ANT_PREFERENCE_TCP_URL, "");
    g_autofree char *serial = ant_preferences_dup(ANT_PREFERENCE_SERIAL_URL, "");
    self->target = g_object_ref(target);
    ant_entry_set_text(self->host_entry, "127.0.0.1");
    show_baud(self, ANT_DEFAULT_BAUD);
    show_url(self, serial);
    show_url(self, tcp);
    gtk_stack_set_visible_child_name(self->stack, show_url(self, ant_target_get_url(target)));
    on_kind_changed(self);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_ports_listed, g_object_ref(self));
    g_task_run_in_thread(task, list_ports);
    gtk_window_present(GTK_WINDOW(self));
}

static void ant_target_dialog_dispose(GObject *object)
{
    AntTargetDialog *self = ANT_TARGET_DIALOG(object);
    g_clear_object(&self->target);
    g_clear_object(&self->ports);
    G_OBJECT_CLASS(ant_target_dialog_parent_class)->dispose(object);
}

static void ant_target_dialog_class_init(AntTargetDialogClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ant_target_dialog_dispose;
    g_type_ensure(ANT_TYPE_CHOICE);
    g_type_ensure(ANT_TYPE_ENTRY);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("target-dialog"));
    gtk_widget_class_bind_template_child(widget_class, AntTargetDialog, stack);
    gtk_widget_class_bind_template_child(widget_class, AntTargetDialog, host_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTargetDialog, port_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTargetDialog, key_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTargetDialog, device_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTargetDialog, port_scroller);
    gtk_widget_class_bind_template_child(widget_class, AntTargetDialog, port_list);
    gtk_widget_class_bind_template_child(widget_class, AntTargetDialog, baud_choice);
    gtk_widget_class_bind_template_child(widget_class, AntTargetDialog, address_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTargetDialog, connect_button);
    gtk_widget_class_bind_template_callback(widget_class, choose_key);
    gtk_widget_class_bind_template_callback(widget_class, connect_target);
    gtk_widget_class_bind_template_callback(widget_class, on_kind_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_port_activated);
}

static void ant_target_dialog_init(AntTargetDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->ports = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_box_show_items(self->port_list, self->ports);
}
