#include "ui/diagram-tab.h"

#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define PERCENT 100

struct _AntDiagramTab {
    GtkBox parent_instance;
    AntCanvas *canvas;
    GtkLabel *empty_hint;
    GtkLabel *trail_label;
    GtkLabel *hint_label;
    GtkButton *zoom_button;
};

G_DEFINE_FINAL_TYPE(AntDiagramTab, ant_diagram_tab, GTK_TYPE_BOX)

static void on_view_changed(AntDiagramTab *self)
{
    double zoom = ant_editor_get_zoom(ant_canvas_get_editor(self->canvas));
    g_autofree char *text = g_strdup_printf(_("%.0f%%"), zoom * PERCENT);
    if (g_strcmp0(text, gtk_button_get_label(self->zoom_button)) != 0) {
        gtk_button_set_label(self->zoom_button, text);
    }
}

GtkWidget *ant_diagram_tab_new(AntWorkspace *workspace, const AntPlace *place)
{
    AntDiagramTab *self = g_object_new(ANT_TYPE_DIAGRAM_TAB, NULL);
    ant_canvas_open(self->canvas, workspace, place);
    on_view_changed(self);
    return GTK_WIDGET(self);
}

AntCanvas *ant_diagram_tab_get_canvas(AntDiagramTab *self)
{
    return self->canvas;
}

static const char *get_empty_hint(const AntProject *project, AntId id)
{
    const AntDiagram *diagram = ant_project_get_diagram(project, id);
    if (diagram->body == ANT_BODY_FOREIGN) {
        return diagram->obstacle;
    }
    g_autoptr(GPtrArray) elements = ant_project_list(project, ANT_OBJECT_ELEMENT, id);
    if (elements->len > 0) {
        return NULL;
    }
    return _("Pick a block in the palette and click here to place it, or drag it here.");
}

static const char *get_hint(AntLive *live, const AntPlace *place)
{
    if (!ant_live_is_enabled(live)) {
        return _("Drag from a pin to link it; double-click it to bind");
    }
    if (place->depth == 0) {
        return _("Live: open an instance to see its values");
    }
    return _("Live: double-click a pin to force it");
}

void ant_diagram_tab_refresh(AntDiagramTab *self, AntWorkspace *workspace)
{
    const AntProject *project = ant_workspace_get_project(workspace);
    const AntPlace *place = ant_canvas_get_place(self->canvas);
    g_autofree char *trail = ant_place_dup_trail(place, project);
    ant_label_show_text(self->trail_label, place->depth > 1 ? trail : NULL);
    gtk_label_set_label(self->hint_label, get_hint(ant_workspace_get_live(workspace), place));
    ant_label_show_text(self->empty_hint, get_empty_hint(project, place->diagram));
}

static void ant_diagram_tab_class_init(AntDiagramTabClass *klass)
{
    g_type_ensure(ANT_TYPE_CANVAS);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("diagram-tab"));
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, canvas);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, empty_hint);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, trail_label);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, hint_label);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, zoom_button);
    gtk_widget_class_bind_template_callback(widget_class, on_view_changed);
}

static void ant_diagram_tab_init(AntDiagramTab *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
