#include "ui/minimap-view.h"

#include "editor/minimap.h"
#include "ui/preferences.h"
#include "ui/resources.h"
#include "ui/widgets.h"

struct _AntMinimapView {
    GtkWidget parent_instance;
    AntCanvas *canvas; /* keeps the minimap's editor alive */
    AntMinimap *minimap;
};

G_DEFINE_FINAL_TYPE(AntMinimapView, ant_minimap_view, GTK_TYPE_WIDGET)

void ant_minimap_view_follow(AntMinimapView *self, AntCanvas *canvas)
{
    self->canvas = g_object_ref(canvas);
    self->minimap = ant_minimap_new(ant_canvas_get_editor(canvas));
    ant_observe(canvas, "redraw", gtk_widget_queue_draw, self);
    g_object_bind_property(ant_preferences_get(), ANT_PREFERENCE_SHOW_MINIMAP, self, "visible",
                           G_BINDING_SYNC_CREATE);
}

static void on_drag_begin(AntMinimapView *self, double x, double y)
{
    ant_minimap_press(self->minimap, x, y);
}

static void on_drag_update(AntMinimapView *self, double dx, double dy, GtkGestureDrag *gesture)
{
    double x = 0;
    double y = 0;
    gtk_gesture_drag_get_start_point(gesture, &x, &y);
    ant_minimap_drag(self->minimap, x + dx, y + dy);
}

static void ant_minimap_view_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    ant_minimap_set_size(ANT_MINIMAP_VIEW(widget)->minimap, width, height,
                         gtk_widget_get_scale_factor(widget));
}

static void ant_minimap_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    cairo_t *cr = ant_widget_append_cairo(widget, snapshot);
    ant_minimap_draw(ANT_MINIMAP_VIEW(widget)->minimap, cr);
    cairo_destroy(cr);
}

static void ant_minimap_view_finalize(GObject *object)
{
    AntMinimapView *self = ANT_MINIMAP_VIEW(object);
    g_clear_pointer(&self->minimap, ant_minimap_free);
    g_clear_object(&self->canvas);
    G_OBJECT_CLASS(ant_minimap_view_parent_class)->finalize(object);
}

static void ant_minimap_view_class_init(AntMinimapViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_minimap_view_finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->size_allocate = ant_minimap_view_size_allocate;
    widget_class->snapshot = ant_minimap_view_snapshot;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("minimap-view"));
    gtk_widget_class_bind_template_callback(widget_class, on_drag_begin);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_update);
}

static void ant_minimap_view_init(AntMinimapView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "move");
}
