#include "ui/device-view.h"

#include "ui/device-calibration.h"
#include "ui/device-field.h"
#include "ui/feed.h"
#include "ui/lamp.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define READING_INTERVAL_MS 300

struct _AntDeviceView {
    AntPanel parent_instance;
    GtkLabel *title_label;
    AntLamp *link_lamp;
    GtkCheckButton *changes_check;
    GtkLabel *problem_label;
    GtkStack *pages;
    GtkListBox *values_list;
    GtkListBox *settings_list;
    GtkListBox *commands_list;
    GtkListBox *facts_list;
    AntDeviceCalibration *calibration;

    AntFeed *feed;
    AntMksaDevice device;
    GPtrArray *rows; /* AntDeviceField */
    guint opening;   /* tells the answers about one device from those about the one before */
};

G_DEFINE_FINAL_TYPE(AntDeviceView, ant_device_view, ANT_TYPE_PANEL)

static guint device_changed_signal;

typedef struct {
    AntMksaDevice device;
    guint accesses;
    AntMksaRegisters registers;
} Reading;

/* A write, or with a step a calibration. */
typedef struct {
    guint opening;
    AntMksaDevice device;
    AntMksaPoint point;
    gint64 raw;
    const AntMksaStep *step;
    char *reference;
} Change;

static AntTarget *get_target(AntDeviceView *self)
{
    return ant_workspace_get_target(ant_panel_get_workspace(self));
}

static gboolean is_showing(AntDeviceView *self, const char *page)
{
    return g_strcmp0(gtk_stack_get_visible_child_name(self->pages), page) == 0;
}

static void update_controls(AntDeviceView *self)
{
    gboolean may_write = ant_target_may(get_target(self), ANT_MESSAGE_WRITE_DEVICE);
    gboolean is_editable = may_write && gtk_check_button_get_active(self->changes_check);
    gtk_widget_set_sensitive(GTK_WIDGET(self->changes_check), may_write);
    for (guint i = 0; i < self->rows->len; i++) {
        ant_device_field_set_editable(self->rows->pdata[i], is_editable);
    }
    ant_device_calibration_set_editable(self->calibration, is_editable);
}

/* What is not fresh from the device is grey and takes no clicks. It stays sensitive, as a field
 * that lost the cursor would write what is half typed. */
static void show_freshness(AntDeviceView *self, gboolean is_fresh, const char *problem)
{
    AntIndication indication = is_fresh ? (AntIndication){ANT_LIGHT_GREEN, _("Answers")}
                                        : (AntIndication){ANT_LIGHT_OFF, _("Reading…")};
    ant_lamp_show(self->link_lamp,
                  problem != NULL ? (AntIndication){ANT_LIGHT_RED, _("No link")} : indication);
    ant_label_show_text(self->problem_label, problem);
    GtkWidget *page = gtk_stack_get_visible_child(self->pages);
    GtkWidget *contents = gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(page));
    ant_widget_set_css_class(contents, "stale-device", !is_fresh);
    gtk_widget_set_can_target(contents, is_fresh);
}

static void read_anew(AntDeviceView *self)
{
    if (self->device.profile != NULL && gtk_stack_get_visible_child(self->pages) != NULL) {
        show_freshness(self, FALSE, NULL);
        ant_feed_refresh(self->feed);
    }
}

static void free_change(gpointer change)
{
    g_free(((Change *)change)->reference);
    g_free(change);
}

static gboolean make_change(AntClient *client, gpointer data, GError **error)
{
    Change *change = data;
    return change->step != NULL
               ? ant_mksa_calibrate(client, &change->device, change->step, change->point.channel,
                                    change->reference, error)
               : ant_mksa_write(client, &change->device, change->point, change->raw, error);
}

static void follow_device(AntDeviceView *self, AntMksaDevice device);

static void finish_write(gpointer owner, gpointer data, const GError *error)
{
    AntDeviceView *self = owner;
    const Change *change = data;
    if (change == NULL || change->opening != self->opening) {
        return;
    }
    follow_device(self, change->device);
    ant_feed_refresh(self->feed);
    if (error == NULL && change->point.field->access == ANT_MKSA_COMMAND) {
        g_autofree char *notice = g_strdup_printf(_("Sent: %s"), _(change->point.field->title));
        ant_workspace_notify(ant_panel_get_workspace(self), notice);
    }
}

static void on_write(AntDeviceView *self, guint channel, gint64 raw, AntDeviceField *row)
{
    static const AntErrand errand = {make_change, free_change, finish_write,
                                     N_("Could Not Write to the Device")};
    Change change = {self->opening, self->device, {ant_device_field_get_field(row), channel}, raw};
    ant_target_run(get_target(self), &errand, g_memdup2(&change, sizeof change), self);
    ant_feed_refresh(self->feed);
}

static void finish_step(gpointer owner, gpointer data, const GError *error)
{
    AntDeviceView *self = owner;
    const Change *change = data;
    ant_device_calibration_end_step(self->calibration, error);
    if (change != NULL && change->opening != self->opening && self->device.profile->steps != NULL) {
        ant_device_calibration_begin(self->calibration, self->device.profile);
    }
}

static void on_take_step(AntDeviceView *self)
{
    static const AntErrand errand = {make_change, free_change, finish_step};
    Change change = {
        .opening = self->opening,
        .device = self->device,
        .point.channel = ant_device_calibration_get_channel(self->calibration),
        .step = ant_device_calibration_get_step(self->calibration),
        .reference = ant_device_calibration_dup_reference(self->calibration),
    };
    ant_target_run(get_target(self), &errand, g_memdup2(&change, sizeof change), self);
}

static GtkListBox *get_list(AntDeviceView *self, AntMksaAccess access)
{
    GtkListBox *const lists[ANT_MKSA_ACCESS_COUNT] = {
        [ANT_MKSA_READING] = self->values_list,   [ANT_MKSA_OUTPUT] = self->values_list,
        [ANT_MKSA_SETTING] = self->settings_list, [ANT_MKSA_COMMAND] = self->commands_list,
        [ANT_MKSA_FACT] = self->facts_list,
    };
    return lists[access];
}

static void offer_page(AntDeviceView *self, const char *name, gboolean is_offered)
{
    if (!is_offered && is_showing(self, name)) {
        gtk_stack_set_visible_child_name(self->pages, "values");
    }
    gtk_stack_page_set_visible(
        gtk_stack_get_page(self->pages, gtk_stack_get_child_by_name(self->pages, name)),
        is_offered);
}

static void build_rows(AntDeviceView *self)
{
    const AntMksaProfile *profile = self->device.profile;
    for (guint i = 0; i < self->rows->len; i++) {
        GtkWidget *row = self->rows->pdata[i];
        /* A field that loses the cursor commits its draft, which was not meant for this device. */
        g_signal_handlers_disconnect_by_data(row, self);
        gtk_list_box_remove(GTK_LIST_BOX(gtk_widget_get_parent(row)), row);
    }
    g_ptr_array_set_size(self->rows, 0);
    const AntMksaField *field = NULL;
    for (guint i = 0; (field = ant_mksa_get_field(profile, i)) != NULL; i++) {
        AntDeviceField *row = ant_device_field_new(field);
        ant_observe(row, "write", on_write, self);
        gtk_list_box_append(get_list(self, field->access), GTK_WIDGET(row));
        g_ptr_array_add(self->rows, row);
    }
    if (profile->steps != NULL) {
        ant_device_calibration_begin(self->calibration, profile);
    }
    offer_page(self, "commands", gtk_list_box_get_row_at_index(self->commands_list, 0) != NULL);
    offer_page(self, "calibration", profile->steps != NULL);
    update_controls(self);
    read_anew(self);
}

static void show_title(AntDeviceView *self)
{
    g_autofree char *title =
        g_strdup_printf(_("%s at address %u"), self->device.profile->name, self->device.address);
    gtk_label_set_label(self->title_label, title);
}

static void follow_device(AntDeviceView *self, AntMksaDevice device)
{
    AntMksaDevice old = self->device;
    self->device = device;
    if (device.profile != old.profile) {
        build_rows(self);
    }
    if (device.profile != old.profile || device.address != old.address) {
        show_title(self);
        g_signal_emit(self, device_changed_signal, 0);
    }
}

void ant_device_view_open(AntDeviceView *self, AntMksaDevice device)
{
    self->opening++;
    self->device = device;
    build_rows(self);
    show_title(self);
    gtk_check_button_set_active(self->changes_check, FALSE);
}

AntMksaDevice ant_device_view_get_device(AntDeviceView *self)
{
    return self->device;
}

/* Only what is on the screen takes the line's time. */
static gpointer prepare_reading(gpointer widget)
{
    AntDeviceView *self = widget;
    Reading *reading = g_new0(Reading, 1);
    reading->device = self->device;
    for (AntMksaAccess access = 0; access < ANT_MKSA_ACCESS_COUNT; access++) {
        if (gtk_widget_is_ancestor(GTK_WIDGET(get_list(self, access)),
                                   gtk_stack_get_visible_child(self->pages))) {
            reading->accesses |= ANT_MKSA_ACCESS_BIT(access);
        }
    }
    if (is_showing(self, "calibration")) {
        reading->accesses = ANT_MKSA_ACCESS_BIT(ANT_MKSA_READING);
    }
    return reading;
}

static gboolean read_device(AntClient *client, gpointer data, GError **error)
{
    Reading *reading = data;
    return ant_mksa_read(client, &reading->device, reading->accesses, &reading->registers, error);
}

static void show_reading(gpointer owner, gpointer data, const GError *error)
{
    AntDeviceView *self = owner;
    const Reading *reading = data;
    if (error != NULL) {
        show_freshness(self, FALSE, error->message);
        return;
    }
    if (reading->device.profile != self->device.profile) {
        follow_device(self, reading->device);
        return;
    }
    for (guint i = 0; i < self->rows->len; i++) {
        AntDeviceField *row = self->rows->pdata[i];
        if (reading->accesses & ANT_MKSA_ACCESS_BIT(ant_device_field_get_field(row)->access)) {
            ant_device_field_show(row, &reading->registers);
        }
    }
    if (is_showing(self, "calibration")) {
        ant_device_calibration_show(self->calibration, &reading->registers);
    }
    show_freshness(self, TRUE, NULL);
}

static void ant_device_view_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntFeedKind kind = {
        prepare_reading, {read_device, g_free, show_reading}, READING_INTERVAL_MS};
    AntDeviceView *self = ANT_DEVICE_VIEW(panel);
    self->feed = ant_feed_new(get_target(self), self, &kind);
    ant_observe(get_target(self), "changed", update_controls, self);
    ant_observe(self->changes_check, "toggled", update_controls, self);
    ant_observe(self->pages, "notify::visible-child", read_anew, self);
    ant_observe(self->calibration, "take-step", on_take_step, self);
    g_signal_connect(self, "map", G_CALLBACK(read_anew), NULL);
}

static void ant_device_view_dispose(GObject *object)
{
    AntDeviceView *self = ANT_DEVICE_VIEW(object);
    self->device.profile = NULL;
    g_ptr_array_set_size(self->rows, 0);
    G_OBJECT_CLASS(ant_device_view_parent_class)->dispose(object);
}

static void ant_device_view_finalize(GObject *object)
{
    g_ptr_array_unref(ANT_DEVICE_VIEW(object)->rows);
    G_OBJECT_CLASS(ant_device_view_parent_class)->finalize(object);
}

static void ant_device_view_class_init(AntDeviceViewClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ant_device_view_dispose;
    G_OBJECT_CLASS(klass)->finalize = ant_device_view_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_device_view_attach;
    device_changed_signal = ant_signal_new(klass, "device-changed", 0);
    g_type_ensure(ANT_TYPE_DEVICE_CALIBRATION);
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("device-view"));
    gtk_widget_class_bind_template_child(widget_class, AntDeviceView, title_label);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceView, link_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceView, changes_check);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceView, problem_label);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceView, pages);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceView, values_list);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceView, settings_list);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceView, commands_list);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceView, facts_list);
    gtk_widget_class_bind_template_child(widget_class, AntDeviceView, calibration);
}

static void ant_device_view_init(AntDeviceView *self)
{
    self->rows = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
