/* Draws a motor interlock of thirty elements by typing and linking, tidies it, and runs it:
 *
 *   permit := estop_ok AND breaker_ok AND NOT overload AND NOT fault
 *   motor  := set by start AND permit; reset, which wins, by stop OR NOT permit
 *   fault  := set after 200 ms of motor AND NOT running; reset by a rising edge of ack
 *   lamp   := motor AND running */
#include "model/shape.h"
#include "model/tags.h"
#include "tests/ui/drawing.h"

#define ELEMENT_COUNT 30
#define LINK_COUNT 27

static const char *const inputs[] = {"estop_ok", "breaker_ok", "overload", "start",
                                     "stop",     "running",    "ack"};

/* Points at a free pin and types what to link to it. */
static AntId attach(Studio *studio, AntPinRef pin, const char *text)
{
    studio_show_pin(pin);
    studio_point_at_pin(pin);
    return studio_type_element(studio, text);
}

/* In clear space below all that was drawn. */
static AntId start_network(Studio *studio, const char *type, gint32 y)
{
    ant_editor_go_to(studio_get_editor(), (AntPoint){0, y});
    studio_point_at_canvas(0.5, 0.5);
    return studio_type_element(studio, type);
}

static void attach_inverse(Studio *studio, AntPinRef pin, const char *tag)
{
    attach(studio, INPUT_PIN(attach(studio, pin, "not"), "IN"), tag);
}

static void draw_permit(Studio *studio)
{
    AntId gate = start_network(studio, "f0026-04", 0);
    attach(studio, INPUT_PIN(gate, "L01"), "estop_ok");
    attach(studio, INPUT_PIN(gate, "L02"), "breaker_ok");
    attach_inverse(studio, INPUT_PIN(gate, "L03"), "overload");
    attach(studio, OUTPUT_PIN(gate, "L"), "permit");

    /* The algorithm writes this one, so it is not to be the input that is offered first. */
    AntPinRef pin = INPUT_PIN(attach(studio, INPUT_PIN(gate, "L04"), "not"), "IN");
    studio_show_pin(pin);
    studio_point_at_pin(pin);
    studio_type("fault:");
    studio_press("Down");
    studio_press("Return");
}

static AntId draw_latch(Studio *studio)
{
    AntId latch = start_network(studio, "rs", 400);
    AntId set = attach(studio, INPUT_PIN(latch, "S"), "and");
    attach(studio, INPUT_PIN(set, "IN1"), "start");
    attach(studio, INPUT_PIN(set, "IN2"), "permit");
    AntId reset = attach(studio, INPUT_PIN(latch, "R1"), "or");
    attach(studio, INPUT_PIN(reset, "IN1"), "stop:");
    attach_inverse(studio, INPUT_PIN(reset, "IN2"), "perm");
    attach(studio, OUTPUT_PIN(latch, "Q1"), "motor:");
    return latch;
}

static void draw_lamp(Studio *studio, AntId latch)
{
    AntId gate = start_network(studio, "and", 560);
    studio_link(OUTPUT_PIN(latch, "Q1"), INPUT_PIN(gate, "IN1"));
    attach(studio, INPUT_PIN(gate, "IN2"), "running:");
    attach(studio, OUTPUT_PIN(gate, "OUT"), "lamp:");
}

static void draw_supervision(Studio *studio)
{
    AntId timer = start_network(studio, "ton", 1000);
    AntId gate = attach(studio, INPUT_PIN(timer, "IN"), "and");
    attach(studio, INPUT_PIN(gate, "IN1"), "motor");
    attach_inverse(studio, INPUT_PIN(gate, "IN2"), "running");
    attach(studio, INPUT_PIN(timer, "PT"), "T#200ms");
    AntId latch = attach(studio, OUTPUT_PIN(timer, "Q"), "sr");
    attach(studio, INPUT_PIN(attach(studio, INPUT_PIN(latch, "R"), "r_trig"), "CLK"), "ack:");
    attach(studio, OUTPUT_PIN(latch, "Q1"), "fault");
}

/* Nothing overlaps, and every link runs from left to right. */
static void assert_tidy(const AntProject *project)
{
    g_autoptr(GPtrArray) elements = ant_project_list_all(project, ANT_OBJECT_ELEMENT);
    g_autoptr(GPtrArray) links = ant_project_list_all(project, ANT_OBJECT_LINK);
    g_assert_cmpuint(elements->len, ==, ELEMENT_COUNT);
    g_assert_cmpuint(links->len, ==, LINK_COUNT);
    for (guint i = 0; i < elements->len; i++) {
        for (guint j = 0; j < i; j++) {
            g_assert_false(
                ant_rectangle_intersects(ant_shape_measure(project, elements->pdata[i]),
                                         ant_shape_measure(project, elements->pdata[j])));
        }
    }
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        g_assert_cmpint(ant_shape_get_link_end(project, &link->source, ANT_SIDE_OUTPUT).x, <,
                        ant_shape_get_link_end(project, &link->target, ANT_SIDE_INPUT).x);
    }
}

static AntHandle find_handle(Studio *studio, const char *name)
{
    return ant_place_find_tag(ant_workspace_get_place(studio->workspace),
                              ant_document_get_image(studio_get_document(studio)),
                              studio_get_tag(studio, name));
}

static void collect_all(Studio *studio, GArray *handles)
{
    g_autoptr(GPtrArray) tags = ant_project_list_all(studio_get_project(studio), ANT_OBJECT_TAG);
    for (guint i = 0; i < tags->len; i++) {
        AntHandle handle = find_handle(studio, ((const AntTag *)tags->pdata[i])->name);
        g_array_append_val(handles, handle);
    }
}

static gboolean reads(Studio *studio, const char *name, gboolean expected)
{
    const AntLiveValue *live =
        ant_live_get_value(ant_workspace_get_live(studio->workspace), find_handle(studio, name));
    return live != NULL && live->value.bits == (guint64)expected;
}

static void set(Studio *studio, const char *name, gboolean value)
{
    AntLiveValue live = {.handle = find_handle(studio, name), .type = ANT_TYPE_BOOL};
    live.value.bits = value;
    ant_target_send_value(ant_workspace_get_target(studio->workspace), ANT_MESSAGE_WRITE,
                          ant_document_get_image(studio_get_document(studio))->checksum, live);
    WAIT_UNTIL(reads(studio, name, value));
}

static void run(Studio *studio)
{
    AntLive *live = ant_workspace_get_live(studio->workspace);
    studio_click("load_button");
    studio_find("AntStatusBar/=Algorithm running");
    gulong handler = g_signal_connect_swapped(live, "collect", G_CALLBACK(collect_all), studio);
    ant_live_queue_collect(live);

    set(studio, "running", TRUE);
    set(studio, "start", TRUE);
    set(studio, "estop_ok", TRUE);
    g_assert_true(reads(studio, "motor", FALSE));
    set(studio, "breaker_ok", TRUE);
    WAIT_UNTIL(reads(studio, "motor", TRUE) && reads(studio, "lamp", TRUE));
    set(studio, "stop", TRUE);
    WAIT_UNTIL(reads(studio, "motor", FALSE) && reads(studio, "lamp", FALSE));
    set(studio, "stop", FALSE);
    WAIT_UNTIL(reads(studio, "motor", TRUE));
    set(studio, "overload", TRUE);
    WAIT_UNTIL(reads(studio, "motor", FALSE) && reads(studio, "permit", FALSE));
    set(studio, "overload", FALSE);
    WAIT_UNTIL(reads(studio, "motor", TRUE));

    /* It holds without the button, until the contactor fails to answer. */
    set(studio, "start", FALSE);
    g_assert_true(reads(studio, "motor", TRUE) && reads(studio, "fault", FALSE));
    set(studio, "running", FALSE);
    WAIT_UNTIL(reads(studio, "fault", TRUE) && reads(studio, "motor", FALSE));
    set(studio, "ack", TRUE);
    WAIT_UNTIL(reads(studio, "fault", FALSE) && reads(studio, "permit", TRUE));
    g_assert_true(reads(studio, "motor", FALSE));
    g_signal_handler_disconnect(live, handler);
}

static void test_motor_interlock(Studio *studio)
{
    studio_launch_blank(studio);
    draw_permit(studio);
    draw_lamp(studio, draw_latch(studio));
    draw_supervision(studio);
    studio_press("ctrl+shift+t");

    const AntProject *project = studio_get_project(studio);
    g_assert_cmpstr(ant_project_get_undo_label(project), ==, "Tidy");
    assert_tidy(project);
    for (gsize i = 0; i < G_N_ELEMENTS(inputs); i++) {
        const AntTag *tag = ant_project_find_tag(project, ANT_NO_ID, inputs[i]);
        g_assert_cmpint(tag->kind, ==, ANT_TAG_INPUT);
        g_assert_cmpint(tag->address, ==, (gint32)i);
    }
    WAIT_UNTIL(ant_document_is_compiled(studio_get_document(studio)));
    studio_find("=No errors or warnings");
    run(studio);
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/interlock/draw-and-run", test_motor_interlock);
    return studio_test_run();
}
