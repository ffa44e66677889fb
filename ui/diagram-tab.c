#include "ui/diagram-tab.h"

#include "ui/item-row.h"
#include "ui/minimap-view.h"
#include "ui/preferences.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define PERCENT 100

struct _AntDiagramTab {
    GtkBox parent_instance;
    GtkMenuButton *arrange_button;
    GtkMenuButton *view_button;
    GtkWidget *trail_bar;
    GtkListView *trail_list;
    GtkWidget *notes_bar;
    GtkLabel *notes_label;
    GtkScrolledWindow *scroller;
    AntCanvas *canvas;
    AntMinimapView *minimap;
    GtkLabel *empty_hint;
    GtkLabel *hint_label;
    GtkInscription *position_label;
    GtkButton *zoom_button;

    AntWorkspace *workspace;
    GListStore *trail;
    guint64 notes_revision; /* of the project that the notes speak of */
};

G_DEFINE_FINAL_TYPE(AntDiagramTab, ant_diagram_tab, GTK_TYPE_BOX)

static AntEditor *get_editor(AntDiagramTab *self)
{
    return ant_canvas_get_editor(self->canvas);
}

static AntProject *get_project(AntDiagramTab *self)
{
    return ant_editor_get_project(get_editor(self));
}

static void on_view_changed(AntDiagramTab *self)
{
    double zoom = ant_editor_get_zoom(get_editor(self));
    g_autofree char *text = g_strdup_printf(_("%.0f%%"), zoom * PERCENT);
    if (g_strcmp0(text, gtk_button_get_label(self->zoom_button)) != 0) {
        gtk_button_set_label(self->zoom_button, text);
    }
}

static void on_pointer_moved(AntDiagramTab *self, double x, double y)
{
    AntPoint point = ant_editor_to_diagram(get_editor(self), x, y);
    g_autofree char *text = g_strdup_printf("%d, %d", point.x, point.y);
    gtk_inscription_set_text(self->position_label, text);
}

static const char *get_hint(AntDiagramTab *self)
{
    static const char *const hints[] = {
        [ANT_MODE_NONE] = N_("Type to add. Drag from a pin to link; double-click it to bind."),
        [ANT_MODE_BIND] = N_("Click a pin to bind it. Esc ends this mode."),
        [ANT_MODE_INVERT] = N_("Click an input to invert it. Esc ends this mode."),
        [ANT_MODE_LINK] = N_("Click a pin, each bend, then the other pin. Esc ends this mode."),
        [ANT_MODE_PAN] = N_("Drag to move the view. Esc ends this mode."),
    };
    AntMode mode = ant_editor_get_mode(get_editor(self));
    if (!ant_live_is_enabled(ant_workspace_get_live(self->workspace)) || mode == ANT_MODE_PAN) {
        return _(hints[mode]);
    }
    if (ant_canvas_get_place(self->canvas)->depth == 0) {
        return _("Live: open an instance to see its values");
    }
    return _("Live: double-click a pin to force it");
}

static void show_hint(AntDiagramTab *self)
{
    gtk_label_set_label(self->hint_label, get_hint(self));
}

static void on_notes(AntDiagramTab *self, const char *notes)
{
    self->notes_revision = ant_project_get_revision(get_project(self));
    gtk_label_set_label(self->notes_label, notes);
    gtk_widget_show(self->notes_bar);
}

static void hide_notes(AntDiagramTab *self)
{
    gtk_widget_hide(self->notes_bar);
}

/* It lands on the instance that was being looked into. */
static void on_trail_activated(AntDiagramTab *self, guint position)
{
    const AntPlace *place = ant_canvas_get_place(self->canvas);
    guint depth = position + 1;
    if (depth < place->depth) {
        AntSpot spot = {ant_place_get_outer(place, get_project(self), depth), place->path[depth]};
        ant_workspace_reveal(self->workspace, &spot);
    }
}

static void show_trail(AntDiagramTab *self)
{
    const AntPlace *place = ant_canvas_get_place(self->canvas);
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (guint depth = 1; depth <= place->depth; depth++) {
        AntPlace outer = ant_place_get_outer(place, get_project(self), depth);
        g_autofree char *title = ant_place_dup_title(&outer, get_project(self));
        AntItemInfo info = {.icon = depth > 1 ? "pan-end-symbolic" : "antares-page-symbolic",
                            .title = title};
        g_ptr_array_add(items, ant_item_new(&info));
    }
    ant_items_update(self->trail, items);
    ant_widget_show_if(self->trail_bar, place->depth > 1);
}

static void follow_scroll_bars(AntDiagramTab *self)
{
    GtkPolicyType policy = ant_preferences_get_flag(ANT_PREFERENCE_SHOW_SCROLL_BARS)
                               ? GTK_POLICY_AUTOMATIC
                               : GTK_POLICY_EXTERNAL;
    gtk_scrolled_window_set_policy(self->scroller, policy, policy);
}

GtkWidget *ant_diagram_tab_new(AntWorkspace *workspace, const AntPlace *place)
{
    AntDiagramTab *self = g_object_new(ANT_TYPE_DIAGRAM_TAB, NULL);
    self->workspace = g_object_ref(workspace);
    ant_canvas_open(self->canvas, workspace, place);
    ant_minimap_view_follow(self->minimap, self->canvas);
    ant_observe(self->canvas, "view-changed", on_view_changed, self);
    ant_observe(self->canvas, "mode-changed", show_hint, self);
    ant_observe(self->canvas, "notes", on_notes, self);
    ant_observe(ant_preferences_get(), "notify::" ANT_PREFERENCE_SHOW_SCROLL_BARS,
                follow_scroll_bars, self);
    follow_scroll_bars(self);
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
    return _("Point here and type the name of a block or a tag, such as AND, or drag a block from "
             "the palette.");
}

void ant_diagram_tab_refresh(AntDiagramTab *self)
{
    const AntProject *project = get_project(self);
    show_trail(self);
    show_hint(self);
    ant_label_show_text(self->empty_hint,
                        get_empty_hint(project, ant_canvas_get_place(self->canvas)->diagram));
    if (ant_project_get_revision(project) != self->notes_revision) {
        hide_notes(self);
    }
}

static gboolean ant_diagram_tab_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ANT_DIAGRAM_TAB(widget)->canvas));
}

static void ant_diagram_tab_finalize(GObject *object)
{
    AntDiagramTab *self = ANT_DIAGRAM_TAB(object);
    g_clear_object(&self->trail);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(ant_diagram_tab_parent_class)->finalize(object);
}

static void ant_diagram_tab_class_init(AntDiagramTabClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_diagram_tab_finalize;
    g_type_ensure(ANT_TYPE_CANVAS);
    g_type_ensure(ANT_TYPE_MINIMAP_VIEW);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->grab_focus = ant_diagram_tab_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("diagram-tab"));
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, arrange_button);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, view_button);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, trail_bar);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, trail_list);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, notes_bar);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, notes_label);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, scroller);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, canvas);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, minimap);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, empty_hint);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, hint_label);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, position_label);
    gtk_widget_class_bind_template_child(widget_class, AntDiagramTab, zoom_button);
    gtk_widget_class_bind_template_callback(widget_class, on_pointer_moved);
    gtk_widget_class_bind_template_callback(widget_class, on_trail_activated);
    gtk_widget_class_bind_template_callback(widget_class, hide_notes);
}

static void ant_diagram_tab_init(AntDiagramTab *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->trail = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_view_show_items(self->trail_list, self->trail);
    /* After a menu, typing goes on drawing. */
    ant_observe(gtk_menu_button_get_popover(self->arrange_button), "closed", gtk_widget_grab_focus,
                self);
    ant_observe(gtk_menu_button_get_popover(self->view_button), "closed", gtk_widget_grab_focus,
                self);
}
