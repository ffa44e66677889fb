#include "ui/watch-row.h"

#include "model/rack/channels.h"
#include "ui/feed.h"
#include "ui/resources.h"
#include "ui/value-control.h"
#include "ui/widgets.h"

struct _AntWatchRow {
    GtkListBoxRow parent_instance;
    GtkLabel *name_label;
    AntValueControl *value_control;
    AntWorkspace *workspace; /* the value control keeps it alive */
    AntRadix radix;
    AntFeed *channel_feed;
    guint32 parameter_revision; /* when the channel was last looked for */
};

G_DEFINE_FINAL_TYPE(AntWatchRow, ant_watch_row, GTK_TYPE_LIST_BOX_ROW)

enum {
    PROPERTY_RADIX = 1,
};

static guint remove_signal;

/* `handle` counts only without an error. */
static void show(AntWatchRow *self, AntHandle handle, const GError *error)
{
    ant_widget_set_css_class(self->name_label, "error", error != NULL);
    ant_widget_update_tooltip(self->name_label,
                              error != NULL ? error->message : ant_watch_row_get_name(self));
    ant_value_control_show(self->value_control, self->workspace,
                           error == NULL ? handle : ANT_NO_HANDLE);
}

static void find_in_image(AntWatchRow *self)
{
    const AntImage *image = ant_live_get_image(ant_workspace_get_live(self->workspace));
    AntHandle handle = ANT_NO_HANDLE;
    g_autoptr(GError) error = NULL;
    if (image != NULL) {
        ant_image_resolve(image, ant_watch_row_get_name(self), &handle, &error);
    }
    show(self, handle, error);
}

typedef struct {
    char *name;
    AntLiveValue found;
} Question;

static void free_question(gpointer data)
{
    Question *question = data;
    g_free(question->name);
    g_free(question);
}

static gpointer prepare_question(gpointer self)
{
    Question *question = g_new0(Question, 1);
    question->name = g_strdup(ant_watch_row_get_name(self));
    return question;
}

static gboolean ask(AntClient *client, gpointer data, GError **error)
{
    Question *question = data;
    guint32 checksum = 0;
    return ant_client_resolve(client, (const char *const *)&question->name, 1, &question->found,
                              &checksum, error);
}

/* After a fault of the link, the last value stays and turns grey. */
static void show_answer(gpointer self, gpointer data, const GError *error)
{
    if (error == NULL || error->domain == ANT_REFUSAL) {
        show(self, ((Question *)data)->found.handle, error);
    }
}

static void on_target_changed(AntWatchRow *self, AntTarget *target)
{
    const AntStatus *status = ant_target_get_status(target);
    if (status != NULL && status->parameter_revision != self->parameter_revision) {
        self->parameter_revision = status->parameter_revision;
        ant_feed_refresh(self->channel_feed);
    }
}

/* The modules in effect need not be the project's, and a poll with one channel that the controller
 * lacks is refused as a whole. */
static void find_in_controller(AntWatchRow *self)
{
    static const AntFeedKind kind = {prepare_question, {ask, free_question, show_answer}};
    AntTarget *target = ant_workspace_get_target(self->workspace);
    show(self, ANT_NO_HANDLE, NULL);
    self->channel_feed = ant_feed_new(target, self, &kind);
    ant_feed_set_animated(self->channel_feed, FALSE);
    ant_observe(target, "changed", on_target_changed, self);
}

GtkWidget *ant_watch_row_new(AntWorkspace *workspace, const char *name, AntRadix radix)
{
    AntWatchRow *self = g_object_new(ANT_TYPE_WATCH_ROW, "radix", ant_radix_get_name(radix), NULL);
    self->workspace = workspace;
    gtk_label_set_label(self->name_label, name);
    if (ant_name_is_channel(name)) {
        find_in_controller(self);
    } else {
        ant_observe(workspace, "compiled", find_in_image, self);
        find_in_image(self);
    }
    return GTK_WIDGET(self);
}

const char *ant_watch_row_get_name(AntWatchRow *self)
{
    return gtk_label_get_label(self->name_label);
}

AntRadix ant_watch_row_get_radix(AntWatchRow *self)
{
    return self->radix;
}

static void add_to_trend(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntWatchRow *self = ANT_WATCH_ROW(widget);
    ant_workspace_trend(self->workspace, ant_watch_row_get_name(self));
}

static void on_remove_clicked(AntWatchRow *self)
{
    g_signal_emit(self, remove_signal, 0);
}

static void ant_watch_row_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_static_string(value, ant_radix_get_name(ANT_WATCH_ROW(object)->radix));
}

static void ant_watch_row_set_property(GObject *object, guint id, const GValue *value,
                                       GParamSpec *spec)
{
    AntWatchRow *self = ANT_WATCH_ROW(object);
    self->radix = ant_radix_from_name(g_value_get_string(value));
    ant_value_control_set_radix(self->value_control, self->radix);
}

static void ant_watch_row_class_init(AntWatchRowClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->get_property = ant_watch_row_get_property;
    object_class->set_property = ant_watch_row_set_property;
    g_object_class_install_property(
        object_class, PROPERTY_RADIX,
        g_param_spec_string("radix", NULL, NULL, NULL, G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
    remove_signal = ant_signal_new(klass, "remove", 0);
    g_type_ensure(ANT_TYPE_VALUE_CONTROL);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_install_property_action(widget_class, "row.radix", "radix");
    gtk_widget_class_install_action(widget_class, "row.trend", NULL, add_to_trend);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("watch-row"));
    gtk_widget_class_bind_template_child(widget_class, AntWatchRow, name_label);
    gtk_widget_class_bind_template_child(widget_class, AntWatchRow, value_control);
    gtk_widget_class_bind_template_callback(widget_class, on_remove_clicked);
}

static void ant_watch_row_init(AntWatchRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
