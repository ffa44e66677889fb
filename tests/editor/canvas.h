/* An editor on an empty page, a host that notes what it is asked, and a hand to work it. The view
 * starts at the origin at a zoom of 1, so pixels are diagram units.
 *
 * An AND block is 70 by 70, with inputs 40 and 60 below its top and its output 40 below. */
#pragma once

#include "editor/commands.h"
#include "editor/geometry.h"
#include "tests/support/builder.h"

#define CANVAS_WIDTH 800
#define CANVAS_HEIGHT 600

typedef struct {
    AntProject *project;
    AntId page;
    AntEditor *editor;
    AntModifiers modifiers; /* held during the events that follow */
    guint redraws;
    guint selection_changes;
    char *message;
    /* The last one: "bind 5.IN1", "force 5.OUT", "text 5", "open 5", "offer 5.OUT", "feedback 7",
     * "search 116" for a character, or "notes 2" for their number. */
    char *request;
    AntArea request_area;
} Canvas;

typedef void (*CanvasTest)(Canvas *canvas);
void add_canvas_test(const char *path, CanvasTest test);

void add_command_tests(void);
void add_drawing_tests(void);
void add_hit_testing_tests(void);
void add_keyboard_tests(void);
void add_link_shaping_tests(void);
void add_linking_tests(void);
void add_placing_tests(void);
void add_minimap_tests(void);
void add_printout_tests(void);
void add_routing_tests(void);
void add_spatial_index_tests(void);
void add_tool_tests(void);
void add_viewport_tests(void);

#define INPUT(element, pin) ((AntPinRef){(element), ANT_SIDE_INPUT, (pin)})
#define OUTPUT(element, pin) ((AntPinRef){(element), ANT_SIDE_OUTPUT, (pin)})
#define AT(x, y) ((AntPoint){(x), (y)})

#define assert_point(point, expected_x, expected_y)                                                \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_assert_cmpint((point).x, ==, (expected_x));                                              \
        g_assert_cmpint((point).y, ==, (expected_y));                                              \
    }                                                                                              \
    G_STMT_END

/* Returns `element`. */
AntId put_at(Canvas *canvas, AntId element, AntPoint position);
AntId add_block(Canvas *canvas, const char *type, AntPoint position);
AntId add_frame(Canvas *canvas, AntRectangle area, const char *text);
AntId add_loose_link(Canvas *canvas, AntId source, AntPoint end);

/* Three AND blocks. The output of `left` is at 170,140, and the first inputs of the others are at
 * 400,140 and 400,340. */
typedef struct {
    AntId left;
    AntId right;
    AntId lower;
} Gates;

Gates add_gates(Canvas *canvas);

AntPoint position_of(const Canvas *canvas, AntId element);
AntPoint tip_of(const Canvas *canvas, AntPinRef pin);
guint count_objects(const Canvas *canvas, AntObjectKind kind);
guint count_selected(const Canvas *canvas);

void send_button(Canvas *canvas, AntEventKind kind, AntButton button, AntPoint point);
void press(Canvas *canvas, AntPoint point);
void hover(Canvas *canvas, AntPoint point);
void release(Canvas *canvas, AntPoint point);
void click(Canvas *canvas, AntPoint point);
void double_click(Canvas *canvas, AntPoint point);
void drag(Canvas *canvas, AntPoint from, AntPoint to);
gboolean press_key(Canvas *canvas, AntKey key);
/* With these modifiers in place of the canvas's. */
gboolean press_key_with(Canvas *canvas, AntModifiers modifiers, AntKey key);
gboolean type_character(Canvas *canvas, gunichar character);

/* The colour, as 0xRRGGBB, that the editor draws at a pixel. */
guint32 colour_at(Canvas *canvas, AntPoint pixel);
/* How many pixels of `area` have the colour. */
guint count_colour(Canvas *canvas, AntRectangle area, guint32 colour);

/* Checks that exactly one step was taken since the project was at `revision`. */
void assert_one_step(Canvas *canvas, guint64 revision);
/* Returns the link that drives the input; `source` is ANT_NO_ID if there must be none. */
AntId assert_driven(const Canvas *canvas, AntPinRef input, AntId source);
/* The link as it is drawn, from its source to its target: "170,140 400,140". */
void assert_drawn_as(Canvas *canvas, AntId link, const char *points);
void assert_message_has(const Canvas *canvas, const char *words);
void assert_request(const Canvas *canvas, const char *verb, AntId element, const char *pin);
