/* Finds widgets and pins, and works them with the pointer and the keys. */
#include "tests/ui/studio.h"

#define PRIMARY "1"
#define SECONDARY "3"
/* Clear of the title, and of the pins at a block's edges. */
#define GRIP_FROM_TOP 8
#define MOST_DRAG_STEPS 200

static gboolean matches(GtkWidget *widget, const char *step)
{
    if (*step == '=' || *step == '~') {
        const char *text = GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget)) : "";
        if (GTK_IS_INSCRIPTION(widget) && gtk_inscription_get_text(GTK_INSCRIPTION(widget))) {
            text = gtk_inscription_get_text(GTK_INSCRIPTION(widget));
        }
        return *step == '=' ? g_str_equal(text, step + 1) : strstr(text, step + 1) != NULL;
    }
    return g_str_equal(G_OBJECT_TYPE_NAME(widget), step) ||
           g_str_equal(gtk_widget_get_name(widget), step) ||
           g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)), step) == 0;
}

static GtkWidget *search(GtkWidget *widget, char **steps)
{
    if (!gtk_widget_get_mapped(widget)) {
        return NULL;
    }
    if (matches(widget, *steps) && *++steps == NULL) {
        return widget;
    }
    GtkWidget *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling(child)) {
        found = search(child, steps);
    }
    return found;
}

gpointer studio_look_up(const char *path)
{
    g_auto(GStrv) steps = g_strsplit(path, "/", -1);
    GListModel *windows = gtk_window_get_toplevels();
    GtkWidget *found = NULL;
    for (guint i = 0; i < g_list_model_get_n_items(windows) && found == NULL; i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        found = search(window, steps);
    }
    return found;
}

gpointer studio_find(const char *path)
{
    gint64 start = g_get_monotonic_time();
    while (studio_look_up(path) == NULL) {
        wait_a_moment(start, path);
    }
    return studio_look_up(path);
}

void studio_await_absence(const char *path)
{
    gint64 start = g_get_monotonic_time();
    while (studio_look_up(path) != NULL) {
        wait_a_moment(start, path);
    }
}

static void scroll_into_view(GtkWidget *widget)
{
    GtkWidget *viewport = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
    graphene_rect_t bounds;
    if (viewport != NULL && gtk_widget_get_native(viewport) == gtk_widget_get_native(widget) &&
        gtk_widget_compute_bounds(widget, gtk_viewport_get_child(GTK_VIEWPORT(viewport)),
                                  &bounds)) {
        gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)),
                                  bounds.origin.y, bounds.origin.y + bounds.size.height);
    }
}

/* Whether a click there would reach the widget, and not a toast in front of it, say. */
static gboolean is_exposed(GtkWidget *widget, double x, double y)
{
    GtkNative *native = gtk_widget_get_native(widget);
    if (!gtk_widget_is_sensitive(widget) || gtk_widget_get_width(widget) == 0 ||
        !gdk_surface_get_mapped(gtk_native_get_surface(native))) {
        return FALSE;
    }
    gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y);
    GtkWidget *picked = gtk_widget_pick(GTK_WIDGET(native), x, y, GTK_PICK_NON_TARGETABLE);
    return picked != NULL && (picked == widget || gtk_widget_is_ancestor(picked, widget));
}

/* GTK sends a click to where it last saw the pointer, and can miss a move just after a popover has
 * closed. */
static gboolean is_hovered(GtkWidget *widget, double x, double y)
{
    GtkWidget *native = GTK_WIDGET(gtk_widget_get_native(widget));
    gtk_widget_translate_coordinates(widget, native, x, y, &x, &y);
    GtkWidget *target = gtk_widget_pick(native, x, y, GTK_PICK_DEFAULT);
    return target != NULL && (gtk_widget_get_state_flags(target) & GTK_STATE_FLAG_PRELIGHT);
}

static gboolean try_pointing_at(const char *path)
{
    g_autoptr(GtkWidget) widget = g_object_ref(studio_find(path));
    double x = gtk_widget_get_width(widget) / 2.0;
    double y = gtk_widget_get_height(widget) / 2.0;
    graphene_rect_t before;
    graphene_rect_t after;
    GtkWidget *native = GTK_WIDGET(gtk_widget_get_native(widget));
    if (!is_exposed(widget, x, y) || !gtk_widget_compute_bounds(widget, native, &before)) {
        scroll_into_view(widget);
        return FALSE;
    }
    display_point_at(widget, x, y);
    /* It may have moved or gone while the pointer was on its way. */
    return gtk_widget_get_mapped(widget) && gtk_widget_compute_bounds(widget, native, &after) &&
           graphene_rect_equal(&before, &after) && is_exposed(widget, x, y) &&
           is_hovered(widget, x, y);
}

static void await_keyboard(GtkWidget *widget)
{
    g_autoptr(GtkWindow) window = GTK_WINDOW(g_object_ref(gtk_widget_get_root(widget)));
    WAIT_UNTIL(gtk_window_is_active(window));
}

void studio_point_at(const char *path)
{
    g_test_message("at %s", path);
    await_keyboard(studio_find(path));
    gint64 start = g_get_monotonic_time();
    while (!try_pointing_at(path)) {
        wait_a_moment(start, path);
    }
}

/* In two steps, as a hand does it: GTK loses a release that was sent to a popover before the press
 * closed it. */
static void click(const char *button)
{
    display_send("mousedown", button, NULL);
    display_send("mouseup", button, NULL);
}

void studio_click_here(void)
{
    click(PRIMARY);
}

void studio_right_click_here(void)
{
    click(SECONDARY);
}

void studio_double_click_here(void)
{
    studio_click_here();
    studio_click_here();
}

void studio_click(const char *path)
{
    studio_point_at(path);
    studio_click_here();
}

/* After a dialog has closed, the window manager takes a moment to hand the keyboard on. */
static gboolean has_keyboard(void)
{
    GListModel *windows = gtk_window_get_toplevels();
    gboolean is_active = FALSE;
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (gtk_widget_get_visible(GTK_WIDGET(window))) {
            is_active = gtk_window_is_active(window);
        }
    }
    return is_active;
}

void studio_press(const char *keys)
{
    WAIT_UNTIL(has_keyboard());
    display_send("key", keys, NULL);
}

void studio_type(const char *text)
{
    WAIT_UNTIL(has_keyboard());
    display_send("type", "--", text, NULL);
}

void studio_type_into(const char *path, const char *text)
{
    g_autofree char *field = g_strconcat(path, "/GtkText", NULL);
    studio_click(field);
    studio_press("ctrl+a");
    studio_type(text);
}

void studio_enter(const char *path, const char *text)
{
    studio_type_into(path, text);
    studio_press("Return");
}

void studio_choose(const char *path, const char *option)
{
    g_autofree char *button = g_strconcat(path, "/GtkToggleButton", NULL);
    g_autofree char *item = g_strconcat(path, "/GtkPopover/=", option, NULL);
    studio_click(button);
    studio_click(item);
}

static gboolean has_chosen(GtkFileChooser *chooser, GFile *file)
{
    g_autoptr(GFile) chosen = gtk_file_chooser_get_file(chooser);
    return chosen != NULL && g_file_equal(chosen, file);
}

void studio_choose_file(const char *path)
{
    GtkFileChooser *chooser = studio_find("GtkFileChooserDialog");
    gboolean saves = gtk_file_chooser_get_action(chooser) == GTK_FILE_CHOOSER_ACTION_SAVE;
    await_keyboard(GTK_WIDGET(chooser));
    /* Not typed: the chooser completes names as they are typed, at a pace of its own. */
    if (saves) {
        gtk_editable_set_text(studio_find("GtkFileChooserEntry"), path);
    } else {
        g_autoptr(GFile) file = g_file_new_for_path(path);
        g_assert_true(gtk_file_chooser_set_file(chooser, file, NULL));
        WAIT_UNTIL(has_chosen(chooser, file));
    }
    studio_click(saves ? "GtkFileChooserDialog/=Save" : "GtkFileChooserDialog/=Open");
    studio_await_absence("GtkFileChooserDialog");
}

AntEditor *studio_get_editor(void)
{
    return ant_canvas_get_editor(studio_find("AntCanvas"));
}

static void point_in_canvas(double x, double y)
{
    GtkWidget *canvas = studio_find("AntCanvas");
    g_assert_true(gtk_widget_contains(canvas, x, y));
    await_keyboard(canvas);
    gint64 start = g_get_monotonic_time();
    display_point_at(canvas, x, y);
    while (!is_hovered(canvas, x, y)) {
        wait_a_moment(start, "the pointer on the canvas");
        display_point_at(canvas, x, y);
    }
}

void studio_point_at_canvas(double across, double down)
{
    GtkWidget *canvas = studio_find("AntCanvas");
    point_in_canvas(across * gtk_widget_get_width(canvas), down * gtk_widget_get_height(canvas));
}

void studio_point_at_element(AntId element)
{
    AntArea area;
    g_assert_true(ant_editor_get_object_area(studio_get_editor(), element, &area));
    point_in_canvas(area.x + area.width / 2, area.y + GRIP_FROM_TOP);
}

void studio_point_at_pin(AntPinRef pin)
{
    double x = 0;
    double y = 0;
    double aimed_x = 0;
    double aimed_y = 0;
    g_assert_true(ant_editor_get_pin_position(studio_get_editor(), pin, &x, &y));
    /* A first view is fitted again when the canvas is resized, which moves the pin. */
    do {
        aimed_x = x;
        aimed_y = y;
        point_in_canvas(x, y);
        g_assert_true(ant_editor_get_pin_position(studio_get_editor(), pin, &x, &y));
    } while (x != aimed_x || y != aimed_y);
}

void studio_drag_to_canvas(void)
{
    display_send("mousedown", PRIMARY, NULL);
    /* GTK starts a drag only after a moment, and the drop needs a motion after that. */
    GtkWidget *canvas = studio_find("AntCanvas");
    for (guint step = 0; !(gtk_widget_get_state_flags(canvas) & GTK_STATE_FLAG_DROP_ACTIVE);
         step++) {
        g_assert_cmpuint(step, <, MOST_DRAG_STEPS);
        display_point_at(canvas, gtk_widget_get_width(canvas) / 2.0 + step % 2,
                         gtk_widget_get_height(canvas) / 2.0);
    }
    display_send("mouseup", PRIMARY, NULL);
}

AntId studio_place(Studio *studio, const char *type, double across, double down)
{
    AntId first_new = ant_project_get_next_id(studio_get_project(studio));
    g_autofree char *row = g_strconcat("AntPaletteRow/=", type, NULL);
    studio_type_into("AntPalette/search_entry", type);
    studio_click(row);
    studio_point_at_canvas(across, down);
    studio_click_here();
    AntId placed = studio_get_subject(studio);
    g_assert_cmpuint(placed, >=, first_new);
    g_assert_nonnull(ant_project_get_element(studio_get_project(studio), placed));
    return placed;
}

void studio_link(AntPinRef from, AntPinRef to)
{
    studio_point_at_pin(from);
    display_send("mousedown", PRIMARY, NULL);
    studio_point_at_pin(to);
    display_send("mouseup", PRIMARY, NULL);
}

void studio_type_at_pin(AntPinRef pin, const char *text)
{
    studio_point_at_pin(pin);
    studio_double_click_here();
    studio_find("AntCanvas/GtkText");
    studio_type(text);
    studio_press("Return");
}
