#include "ui/devices-page.h"

#include "ui/choice.h"
#include "ui/device-view.h"
#include "ui/feed.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define LISTING_INTERVAL_MS 1000
#define DEVICE_KEY "ant-device"

struct _AntDevicesPage {
    AntPanel parent_instance;
    GtkStack *availability;
    AdwStatusPage *notice_page;
    AntChoice *port_choice;
    GtkWidget *range_box;
    GtkSpinButton *from_button;
    GtkSpinButton *to_button;
    GtkWidget *scan_button;
    GtkWidget *stop_button;
    GtkProgressBar *progress_bar;
    GtkLabel *scan_label;
    GtkListBox *device_list;
    GtkStack *details;
    AntDeviceView *view;

    AntLines lines;
    gboolean knows_lines;
    guint port; /* whose devices are listed; 0 for none */
    guint found;
    gboolean is_scanning;
    gboolean wants_stop;
};

G_DEFINE_FINAL_TYPE(AntDevicesPage, ant_devices_page, ANT_TYPE_PANEL)

typedef struct {
    AntMksaDevice device;
    gboolean answers;
} Probe;

static AntTarget *get_target(AntDevicesPage *self)
{
    return ant_workspace_get_target(ant_panel_get_workspace(self));
}

static void describe_device(gpointer row, AntMksaDevice device)
{
    const AntMksaProfile *profile = device.profile;
    g_autofree char *title =
        g_strdup_printf("%u: %s", device.address, profile != NULL ? profile->name : "?");
    g_object_set(row, "title", title, "subtitle",
                 profile != NULL ? _(profile->title) : _("Answers, but is not identified"),
                 "selectable", profile != NULL, NULL);
    g_object_set_data_full(row, DEVICE_KEY, g_memdup2(&device, sizeof device), g_free);
}

static void on_device_selected(AntDevicesPage *self, GtkListBoxRow *row)
{
    if (row != NULL) {
        const AntMksaDevice *device = g_object_get_data(G_OBJECT(row), DEVICE_KEY);
        ant_device_view_open(self->view, *device);
    }
    gtk_stack_set_visible_child_name(self->details, row != NULL ? "device" : "none");
}

static void on_device_changed(AntDevicesPage *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->device_list);
    if (row != NULL) {
        describe_device(row, ant_device_view_get_device(self->view));
    }
}

static void forget_devices(AntDevicesPage *self)
{
    gtk_list_box_unselect_all(self->device_list);
    for (; self->found > 0; self->found--) {
        gtk_list_box_remove(self->device_list,
                            GTK_WIDGET(gtk_list_box_get_row_at_index(self->device_list, 0)));
    }
    gtk_label_set_label(self->scan_label, _("Not scanned yet"));
}

static void set_scanning(AntDevicesPage *self, gboolean is_scanning)
{
    self->is_scanning = is_scanning;
    self->wants_stop = FALSE;
    ant_widget_show_if(self->scan_button, !is_scanning);
    ant_widget_show_if(self->stop_button, is_scanning);
    ant_widget_show_if(self->progress_bar, is_scanning);
    gtk_widget_set_sensitive(self->range_box, !is_scanning);
}

static gboolean probe_address(AntClient *client, gpointer data, GError **error)
{
    Probe *probe = data;
    return ant_mksa_probe(client, &probe->device, &probe->answers, error);
}

static void add_device(AntDevicesPage *self, AntMksaDevice device)
{
    GtkWidget *row = adw_action_row_new();
    describe_device(row, device);
    gtk_list_box_append(self->device_list, row);
    self->found++;
    if (device.profile != NULL && gtk_list_box_get_selected_row(self->device_list) == NULL) {
        gtk_list_box_select_row(self->device_list, GTK_LIST_BOX_ROW(row));
    }
}

static void end_scan(AntDevicesPage *self, guint address)
{
    g_autofree char *text =
        self->found > 0
            ? g_strdup_printf(_("Scanned up to address %u; devices found: %u"), address,
                              self->found)
            : g_strdup_printf(_("Nothing answers up to address %u. Check the port’s protocol, "
                                "speed and parity."),
                              address);
    gtk_label_set_label(self->scan_label, text);
    set_scanning(self, FALSE);
}

static void ask_address(AntDevicesPage *self, guint address);

static void finish_probe(gpointer owner, gpointer data, const GError *error)
{
    AntDevicesPage *self = owner;
    const Probe *probe = data;
    if (error != NULL || probe->device.port != self->port) {
        set_scanning(self, FALSE);
        if (error != NULL && probe != NULL) {
            gtk_label_set_label(self->scan_label, error->message);
        }
        return;
    }
    if (probe->answers) {
        add_device(self, probe->device);
    }
    guint address = probe->device.address;
    if (self->wants_stop || (int)address >= gtk_spin_button_get_value_as_int(self->to_button)) {
        end_scan(self, address);
    } else {
        ask_address(self, address + 1);
    }
}

/* An address at a time, so that commands and the other readings get their turn. */
static void ask_address(AntDevicesPage *self, guint address)
{
    static const AntErrand errand = {probe_address, g_free, finish_probe, .is_reading = TRUE};
    double from = gtk_spin_button_get_value(self->from_button);
    double to = gtk_spin_button_get_value(self->to_button);
    g_autofree char *text = g_strdup_printf(_("Asking address %u"), address);
    gtk_label_set_label(self->scan_label, text);
    gtk_progress_bar_set_fraction(self->progress_bar, (address - from) / (to - from + 1));
    Probe probe = {{self->port, address}};
    ant_target_run(get_target(self), &errand, g_memdup2(&probe, sizeof probe), self);
}

static void on_scan_clicked(AntDevicesPage *self)
{
    gtk_spin_button_update(self->from_button);
    gtk_spin_button_update(self->to_button);
    int from = gtk_spin_button_get_value_as_int(self->from_button);
    if (gtk_spin_button_get_value_as_int(self->to_button) < from) {
        gtk_spin_button_set_value(self->to_button, from);
    }
    forget_devices(self);
    set_scanning(self, TRUE);
    gtk_widget_grab_focus(self->stop_button);
    ask_address(self, from);
}

static void on_stop_clicked(AntDevicesPage *self)
{
    self->wants_stop = TRUE;
}

static void choose_port(AntDevicesPage *self, guint port)
{
    if (port != self->port) {
        self->port = port;
        forget_devices(self);
    }
}

static void on_port_chosen(AntDevicesPage *self)
{
    choose_port(self, ant_choice_get_value(self->port_choice));
}

static guint find_first_master(const AntLines *lines)
{
    for (guint port = 1; port <= ANT_SERIAL_PORT_COUNT; port++) {
        if (lines->protocols[port] != ANT_LINE_CLOSED) {
            return port;
        }
    }
    return 0;
}

static void show_notice(AntDevicesPage *self, const char *title, const char *description)
{
    g_object_set(self->notice_page, "title", title, "description", description, NULL);
    gtk_stack_set_visible_child_name(self->availability, "notice");
}

static void show_availability(AntDevicesPage *self)
{
    if (ant_target_is_simulator(get_target(self))) {
        show_notice(self, _("The Simulator Opens No Serial Port"),
                    _("Connect to a controller to work with MKSA devices. To try them without "
                      "hardware, run antares-controller with the line of antares mksa-sim."));
    } else if (ant_target_get_state(get_target(self)) != ANT_TARGET_ONLINE) {
        show_notice(self, _("No link"), _("Connect to a controller to work with MKSA devices."));
    } else if (!self->knows_lines) {
        show_notice(self, _("Reading…"), NULL);
    } else if (find_first_master(&self->lines) == 0) {
        show_notice(self, _("No Master Port Is Open"),
                    _("In the Controller view, give a serial port its device and the protocol "
                      "Modbus master or MKSA master. If it has them, Overview shows why it "
                      "cannot be opened."));
    } else {
        gtk_stack_set_visible_child_name(self->availability, "devices");
    }
}

static void offer_ports(AntDevicesPage *self)
{
    const AntLineProtocol *protocols = self->lines.protocols;
    if (protocols[self->port] == ANT_LINE_CLOSED) {
        choose_port(self, find_first_master(&self->lines));
    }
    for (guint port = 1; port <= ANT_SERIAL_PORT_COUNT; port++) {
        if (protocols[port] != ANT_LINE_CLOSED) {
            g_autofree char *place = ant_line_dup_title(port);
            g_autofree char *title = g_strdup_printf(
                "%s (%s)", place, protocols[port] == ANT_LINE_MODBUS ? "Modbus" : _("Simplified"));
            ant_choice_offer(self->port_choice, port, title);
        }
    }
    ant_choice_show_value(self->port_choice, self->port);
}

static gpointer prepare_listing(gpointer widget)
{
    return g_new0(AntLines, 1);
}

static gboolean list_lines(AntClient *client, gpointer lines, GError **error)
{
    return ant_client_list_lines(client, lines, error);
}

/* While all lines are closed, as during a load, the devices that were found are kept. */
static void show_lines(gpointer owner, gpointer data, const GError *error)
{
    AntDevicesPage *self = owner;
    self->lines = *(const AntLines *)data;
    self->knows_lines = TRUE;
    if (find_first_master(&self->lines) != 0) {
        offer_ports(self);
    }
    show_availability(self);
}

static void forget_lines(AntDevicesPage *self)
{
    self->knows_lines = FALSE;
    choose_port(self, 0);
}

static void ant_devices_page_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntFeedKind kind = {
        prepare_listing, {list_lines, g_free, show_lines}, LISTING_INTERVAL_MS};
    AntDevicesPage *self = ANT_DEVICES_PAGE(panel);
    ant_feed_new(get_target(self), self, &kind);
    ant_observe(get_target(self), "replaced", forget_lines, self);
    ant_observe(get_target(self), "changed", show_availability, self);
    ant_observe(self->device_list, "row-selected", on_device_selected, self);
    ant_observe(self->view, "device-changed", on_device_changed, self);
    set_scanning(self, FALSE);
    show_availability(self);
}

static void ant_devices_page_class_init(AntDevicesPageClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_devices_page_attach;
    g_type_ensure(ANT_TYPE_CHOICE);
    g_type_ensure(ANT_TYPE_DEVICE_VIEW);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("devices-page"));
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, availability);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, notice_page);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, port_choice);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, range_box);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, from_button);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, to_button);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, scan_button);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, stop_button);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, progress_bar);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, scan_label);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, device_list);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, details);
    gtk_widget_class_bind_template_child(widget_class, AntDevicesPage, view);
    gtk_widget_class_bind_template_callback(widget_class, on_port_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_scan_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_stop_clicked);
}

static void ant_devices_page_init(AntDevicesPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_spin_button_set_range(self->from_button, 1, G_MAXUINT8);
    gtk_spin_button_set_range(self->to_button, 1, G_MAXUINT8);
    gtk_spin_button_set_value(self->to_button, ANT_MKSA_LAST_ADDRESS);
}
