#include "ui/plot-view.h"

#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#include <adwaita.h>
#include <math.h>

#define ZOOM_STEP 2.0
#define WHEEL_ZOOM_STEP 1.25
#define WHEEL_PAN_PIXELS 40
/* A key or button pans by this part of the width. */
#define PAN_PART 4.0

struct _AntPlotView {
    GtkWidget parent_instance;
    AntPlot *plot;
    double pointer_x;
    gboolean is_panning;
    double panned; /* by the drag so far */
};

G_DEFINE_FINAL_TYPE(AntPlotView, ant_plot_view, GTK_TYPE_WIDGET)

static guint view_changed_signal;

void ant_plot_view_open(AntPlotView *self, const AntTimeline *timeline)
{
    self->plot = ant_plot_new(timeline);
}

AntPlot *ant_plot_view_get_plot(AntPlotView *self)
{
    return self->plot;
}

static void announce(AntPlotView *self)
{
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, view_changed_signal, 0);
}

static void zoom(AntPlotView *self, int direction)
{
    ant_plot_zoom(self->plot, pow(ZOOM_STEP, direction));
}

static void pan(AntPlotView *self, int direction)
{
    ant_plot_pan(self->plot, direction * gtk_widget_get_width(GTK_WIDGET(self)) / PAN_PART);
}

static void show_all(AntPlotView *self, int unused)
{
    ant_plot_show_all(self->plot);
}

static void show_oldest(AntPlotView *self, int unused)
{
    ant_plot_show_oldest(self->plot);
}

static void follow(AntPlotView *self, int toggles)
{
    ant_plot_set_following(self->plot, !toggles || !ant_plot_is_following(self->plot));
}

static void step_cursor(AntPlotView *self, int forward)
{
    ant_plot_step_cursor(self->plot, forward);
}

static void remove_cursor(AntPlotView *self, int unused)
{
    ant_plot_remove_cursor(self->plot);
}

static const struct {
    const char *name;
    const char *keys; /* as for gtk_shortcut_trigger_parse_string() */
    void (*run)(AntPlotView *self, int argument);
    int argument;
} commands[] = {
    {"zoom-in", "plus|equal|KP_Add", zoom, 1},
    {"zoom-out", "minus|KP_Subtract", zoom, -1},
    {"show-all", "0|KP_0", show_all},
    {"earlier", "Left", pan, -1},
    {"later", "Right", pan, 1},
    {"oldest", "Home", show_oldest},
    {"follow", "End", follow, FALSE},
    {"toggle-following", "space", follow, TRUE},
    {"previous-cycle", "<Shift>Left", step_cursor, FALSE},
    {"next-cycle", "<Shift>Right", step_cursor, TRUE},
    {"remove-cursor", "Escape", remove_cursor},
};

void ant_plot_view_run(AntPlotView *self, const char *command)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(commands[i].name, command)) {
            commands[i].run(self, commands[i].argument);
            announce(self);
            return;
        }
    }
    g_return_if_reached();
}

static gboolean run_shortcut(GtkWidget *widget, GVariant *arguments, gpointer command)
{
    ant_plot_view_run(ANT_PLOT_VIEW(widget), command);
    return TRUE;
}

static void on_motion(AntPlotView *self, double x)
{
    self->pointer_x = x;
}

static gboolean on_scroll(AntPlotView *self, double across, double down,
                          GtkEventController *controller)
{
    gboolean is_shifted = gtk_event_controller_get_current_event_state(controller) & GDK_SHIFT_MASK;
    if (is_shifted || fabs(across) > fabs(down)) {
        ant_plot_pan(self->plot, (across + down) * WHEEL_PAN_PIXELS);
    } else {
        ant_plot_zoom_about(self->plot, pow(WHEEL_ZOOM_STEP, -down), self->pointer_x);
    }
    announce(self);
    return GDK_EVENT_STOP;
}

static void on_drag_begin(AntPlotView *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->is_panning = FALSE;
    self->panned = 0;
}

static void on_drag_update(AntPlotView *self, double across)
{
    self->is_panning |= gtk_drag_check_threshold(GTK_WIDGET(self), 0, 0, (int)across, 0);
    if (self->is_panning) {
        ant_plot_pan(self->plot, self->panned - across);
        self->panned = across;
        announce(self);
    }
}

static void on_drag_end(AntPlotView *self, double across, double down, GtkGestureDrag *gesture)
{
    double x = 0;
    if (!self->is_panning && gtk_gesture_drag_get_start_point(gesture, &x, NULL)) {
        ant_plot_place_cursor(self->plot, x);
        announce(self);
    }
}

static void ant_plot_view_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    ant_plot_set_size(ANT_PLOT_VIEW(widget)->plot, width, height);
}

static void ant_plot_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    cairo_t *cr = ant_widget_append_cairo(widget, snapshot);
    ant_plot_draw(ANT_PLOT_VIEW(widget)->plot, cr,
                  adw_style_manager_get_dark(adw_style_manager_get_default()));
    cairo_destroy(cr);
}

static void ant_plot_view_finalize(GObject *object)
{
    g_clear_pointer(&ANT_PLOT_VIEW(object)->plot, ant_plot_free);
    G_OBJECT_CLASS(ant_plot_view_parent_class)->finalize(object);
}

static void add_shortcuts(GtkWidgetClass *widget_class)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autoptr(GtkShortcut) shortcut = gtk_shortcut_new(
            gtk_shortcut_trigger_parse_string(commands[i].keys),
            gtk_callback_action_new(run_shortcut, (gpointer)commands[i].name, NULL));
        gtk_widget_class_add_shortcut(widget_class, shortcut);
    }
}

static void ant_plot_view_class_init(AntPlotViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_plot_view_finalize;
    view_changed_signal = ant_signal_new(klass, "view-changed", 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->size_allocate = ant_plot_view_size_allocate;
    widget_class->snapshot = ant_plot_view_snapshot;
    add_shortcuts(widget_class);
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("plot-view"));
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_scroll);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_update);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
}

static void ant_plot_view_init(AntPlotView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_observe(adw_style_manager_get_default(), "notify::dark", gtk_widget_queue_draw, self);
}
