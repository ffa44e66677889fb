#include "tests/editor/canvas.h"

#include "editor/tools/routes.h"
#include "model/link-rules.h"

#define COLOUR_MASK 0xffffffU

static void note_redraw(gpointer user_data)
{
    ((Canvas *)user_data)->redraws++;
}

static void note_selection(gpointer user_data)
{
    ((Canvas *)user_data)->selection_changes++;
}

static void note_message(const char *message, gpointer user_data)
{
    Canvas *canvas = user_data;
    g_free(canvas->message);
    canvas->message = g_strdup(message);
}

static char *describe_request(const char *verb, AntId element, const char *pin)
{
    return g_strdup_printf("%s %u%s%s", verb, element, pin != NULL ? "." : "",
                           pin != NULL ? pin : "");
}

static void note_request(Canvas *canvas, char *request, AntArea area)
{
    g_free(canvas->request);
    canvas->request = request;
    canvas->request_area = area;
}

static void note_binding(AntPinRef pin, AntArea area, gpointer canvas)
{
    note_request(canvas, describe_request("bind", pin.element, pin.pin), area);
}

static void note_force(AntPinRef pin, AntArea area, gpointer canvas)
{
    note_request(canvas, describe_request("force", pin.element, pin.pin), area);
}

static void note_text(AntId frame, AntArea area, gpointer canvas)
{
    note_request(canvas, describe_request("text", frame, NULL), area);
}

static void note_opening(AntId instance, gpointer canvas)
{
    note_request(canvas, describe_request("open", instance, NULL), (AntArea){0});
}

static void note_ring(AntId link, const char *message, gpointer canvas)
{
    note_message(message, canvas);
    note_request(canvas, describe_request("feedback", link, NULL), (AntArea){0});
}

static void note_offer(AntPinRef pin, double x, double y, gpointer canvas)
{
    note_request(canvas, describe_request("offer", pin.element, pin.pin), (AntArea){x, y});
}

static void note_search(gunichar character, double x, double y, gpointer canvas)
{
    note_request(canvas, describe_request("search", character, NULL), (AntArea){x, y});
}

static void note_notes(const GPtrArray *notes, gpointer canvas)
{
    note_request(canvas, describe_request("notes", notes->len, NULL), (AntArea){0});
}

static void run_canvas_test(gconstpointer test)
{
    static const AntEditorHost host = {
        .redraw = note_redraw,
        .selection_changed = note_selection,
        .show_message = note_message,
        .edit_binding = note_binding,
        .edit_frame_text = note_text,
        .open_composite = note_opening,
        .force_pin = note_force,
        .offer_feedback = note_ring,
        .offer_elements = note_offer,
        .start_search = note_search,
        .show_notes = note_notes,
    };
    Canvas canvas = {ant_project_new()};
    canvas.page = build_page(canvas.project, "Main");
    canvas.editor = ant_editor_new(canvas.project, canvas.page, &host, &canvas);
    ant_editor_set_size(canvas.editor, CANVAS_WIDTH, CANVAS_HEIGHT);
    ant_editor_set_grid_visible(canvas.editor, FALSE);
    ((CanvasTest)test)(&canvas);
    ant_editor_free(canvas.editor);
    ant_project_free(canvas.project);
    g_free(canvas.message);
    g_free(canvas.request);
}

void add_canvas_test(const char *path, CanvasTest test)
{
    g_test_add_data_func(path, (gconstpointer)test, run_canvas_test);
}

AntId put_at(Canvas *canvas, AntId element, AntPoint position)
{
    BUILD_SET(canvas->project, AntElement, element, position, position);
    return element;
}

AntId add_block(Canvas *canvas, const char *type, AntPoint position)
{
    return put_at(canvas, build_block(canvas->project, canvas->page, type, ""), position);
}

AntId add_frame(Canvas *canvas, AntRectangle area, const char *text)
{
    AntElement *frame = ant_element_new(canvas->page, ANT_ELEMENT_FRAME, AT(area.x, area.y));
    frame->width = area.width;
    frame->height = area.height;
    ant_text_set(&frame->comment, text);
    return build_put(canvas->project, frame);
}

AntId add_loose_link(Canvas *canvas, AntId source, AntPoint end)
{
    AntLink *link = ant_link_new(canvas->page, source, "OUT", ANT_NO_ID, "");
    link->target.point = end;
    return build_put(canvas->project, link);
}

Gates add_gates(Canvas *canvas)
{
    Gates gates = {add_block(canvas, "AND", AT(100, 100))};
    gates.right = add_block(canvas, "AND", AT(400, 100));
    gates.lower = add_block(canvas, "AND", AT(400, 300));
    return gates;
}

AntPoint position_of(const Canvas *canvas, AntId element)
{
    return ant_project_get_element(canvas->project, element)->position;
}

AntPoint tip_of(const Canvas *canvas, AntPinRef pin)
{
    double x = 0;
    double y = 0;
    g_assert_true(ant_editor_get_pin_position(canvas->editor, pin, &x, &y));
    return AT((gint32)x, (gint32)y);
}

guint count_objects(const Canvas *canvas, AntObjectKind kind)
{
    g_autoptr(GPtrArray) objects = ant_project_list(canvas->project, kind, canvas->page);
    return objects->len;
}

guint count_selected(const Canvas *canvas)
{
    g_autoptr(GArray) selection = ant_editor_list_selection(canvas->editor);
    return selection->len;
}

void send_button(Canvas *canvas, AntEventKind kind, AntButton button, AntPoint point)
{
    AntEvent event = {kind, canvas->modifiers, point.x, point.y, button, 1};
    ant_editor_handle_event(canvas->editor, &event);
}

void press(Canvas *canvas, AntPoint point)
{
    send_button(canvas, ANT_EVENT_PRESS, ANT_BUTTON_PRIMARY, point);
}

void hover(Canvas *canvas, AntPoint point)
{
    send_button(canvas, ANT_EVENT_MOTION, ANT_BUTTON_PRIMARY, point);
}

void release(Canvas *canvas, AntPoint point)
{
    send_button(canvas, ANT_EVENT_RELEASE, ANT_BUTTON_PRIMARY, point);
}

void click(Canvas *canvas, AntPoint point)
{
    hover(canvas, point);
    press(canvas, point);
    release(canvas, point);
}

void double_click(Canvas *canvas, AntPoint point)
{
    AntEvent second = {ANT_EVENT_PRESS, canvas->modifiers, point.x, point.y, ANT_BUTTON_PRIMARY, 2};
    click(canvas, point);
    ant_editor_handle_event(canvas->editor, &second);
    release(canvas, point);
}

void drag(Canvas *canvas, AntPoint from, AntPoint to)
{
    press(canvas, from);
    hover(canvas, ant_rectangle_get_centre(ant_rectangle_between(from, to)));
    hover(canvas, to);
    release(canvas, to);
}

gboolean press_key_with(Canvas *canvas, AntModifiers modifiers, AntKey key)
{
    AntEvent event = {ANT_EVENT_KEY_PRESS, modifiers, .key = key};
    return ant_editor_handle_event(canvas->editor, &event);
}

gboolean press_key(Canvas *canvas, AntKey key)
{
    return press_key_with(canvas, canvas->modifiers, key);
}

gboolean type_character(Canvas *canvas, gunichar character)
{
    AntEvent event = {ANT_EVENT_KEY_PRESS, canvas->modifiers, .key = ANT_KEY_CHARACTER,
                      .character = character};
    return ant_editor_handle_event(canvas->editor, &event);
}

static guint32 *draw_area(Canvas *canvas, AntRectangle area)
{
    guint32 *pixels = g_new0(guint32, area.width * area.height);
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((guchar *)pixels, CAIRO_FORMAT_RGB24, area.width,
                                            area.height, area.width * (int)sizeof *pixels);
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, -area.x, -area.y);
    ant_editor_draw(canvas->editor, cr);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return pixels;
}

guint32 colour_at(Canvas *canvas, AntPoint pixel)
{
    g_autofree guint32 *pixels = draw_area(canvas, (AntRectangle){pixel.x, pixel.y, 1, 1});
    return pixels[0] & COLOUR_MASK;
}

guint count_colour(Canvas *canvas, AntRectangle area, guint32 colour)
{
    g_autofree guint32 *pixels = draw_area(canvas, area);
    guint count = 0;
    for (int i = 0; i < area.width * area.height; i++) {
        count += (pixels[i] & COLOUR_MASK) == colour;
    }
    return count;
}

void assert_one_step(Canvas *canvas, guint64 revision)
{
    g_assert_cmpuint(ant_project_get_revision(canvas->project), !=, revision);
    g_assert_true(ant_project_undo(canvas->project));
    g_assert_cmpuint(ant_project_get_revision(canvas->project), ==, revision);
    g_assert_true(ant_project_redo(canvas->project));
}

AntId assert_driven(const Canvas *canvas, AntPinRef input, AntId source)
{
    const AntLink *link = ant_project_find_driver(canvas->project, input);
    g_assert_cmpuint(link != NULL ? link->source.element : ANT_NO_ID, ==, source);
    return link != NULL ? link->object.id : ANT_NO_ID;
}

void assert_drawn_as(Canvas *canvas, AntId link, const char *points)
{
    ant_wiring_settle(ant_scene_get_wiring(canvas->editor->scene),
                      ant_editor_get_view(canvas->editor), ANT_UNLIMITED_WORK);
    g_autoptr(GArray) route = ant_editor_dup_route(canvas->editor, link);
    g_autoptr(GString) text = g_string_new("");
    for (guint i = 0; i < route->len; i++) {
        AntPoint point = ant_path_get(route, i);
        g_string_append_printf(text, "%s%d,%d", i > 0 ? " " : "", point.x, point.y);
    }
    g_assert_cmpstr(text->str, ==, points);
}

void assert_message_has(const Canvas *canvas, const char *words)
{
    g_assert_nonnull(canvas->message);
    if (canvas->message != NULL && strstr(canvas->message, words) == NULL) {
        g_assert_cmpstr(canvas->message, ==, words);
    }
}

void assert_request(const Canvas *canvas, const char *verb, AntId element, const char *pin)
{
    g_autofree char *expected = describe_request(verb, element, pin);
    g_assert_cmpstr(canvas->request, ==, expected);
}
