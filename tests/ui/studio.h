/* Drives the real studio as a user would. The test hosts the application, finds widgets and pins
 * by name, and sends real events to where they are. Nothing depends on pixels or on timing: each
 * function waits for what it needs, and GTK's warnings and criticals are fatal.
 *
 * A path names a widget that is on screen, in any window or popover. Its steps are separated by
 * `/`, and each is somewhere inside the one before. A step is a type ("AntPalette"), an id in a
 * template ("search_entry"), a widget's name, a label's whole text ("=Load") or a part ("~error").
 */
#pragma once

#include "tests/support/daemon.h"
#include "tests/ui/display.h"
#include "ui/application.h"
#include "ui/canvas.h"

typedef struct {
    AntWindow *window; /* NULL once it has closed */
    AntWorkspace *workspace;
    char *folder; /* empty, and this test's own */
} Studio;

/* These stand in for g_test_init(), g_test_add() and g_test_run(). */
void studio_test_init(int *argc, char ***argv);
void studio_test_add(const char *name, void (*test)(Studio *studio));
int studio_test_run(void);

/* Opens the window as the command line would, and waits until it has the keyboard. */
void studio_launch(Studio *studio, AntLaunch launch);
/* Saves a project that the test built, and launches with that file. */
void studio_launch_project(Studio *studio, const AntProject *project, const char *target);
/* The result is freed when the test ends. */
const char *studio_get_path(Studio *studio, const char *name);

AntProject *studio_get_project(Studio *studio);
AntDocument *studio_get_document(Studio *studio);
AntId studio_get_subject(Studio *studio);
gboolean studio_is_live(Studio *studio);

/* Waits for a notice that holds `text`, among those since the last one awaited. Unlike the toast
 * that shows it, it cannot pass by unseen. */
void studio_await_notice(const char *text);

/* Widgets */

/* NULL when it is not on screen. */
gpointer studio_look_up(const char *path);
/* Waits for it. */
gpointer studio_find(const char *path);
void studio_await_absence(const char *path);
void studio_point_at(const char *path);
void studio_click(const char *path);
/* `keys` is as for xdotool: "F9", "ctrl+s". */
void studio_press(const char *keys);
void studio_type(const char *text);
/* Clicks a text field and types over what it holds. */
void studio_type_into(const char *path, const char *text);
/* The same, and Enter. */
void studio_enter(const char *path, const char *text);
/* Opens a drop-down and picks an option. */
void studio_choose(const char *path, const char *option);
/* Answers the file chooser that is opening. */
void studio_choose_file(const char *path);

/* The canvas in front */

AntEditor *studio_get_editor(void);
/* `across` and `down` are fractions of the view. */
void studio_point_at_canvas(double across, double down);
void studio_point_at_element(AntId element);
void studio_point_at_pin(AntPinRef pin);
/* These three act where the pointer is. */
void studio_click_here(void);
void studio_double_click_here(void);
void studio_right_click_here(void);

/* Drags what is under the pointer to the middle of the canvas. */
void studio_drag_to_canvas(void);

/* Searches the palette, clicks the block and clicks the canvas. Returns the new element. */
AntId studio_place(Studio *studio, const char *type, double across, double down);
void studio_link(AntPinRef from, AntPinRef to);
/* Double-clicks the pin, types, and presses Enter. */
void studio_type_at_pin(AntPinRef pin, const char *text);

#define INPUT_PIN(element, name) ((AntPinRef){(element), ANT_SIDE_INPUT, (name)})
#define OUTPUT_PIN(element, name) ((AntPinRef){(element), ANT_SIDE_OUTPUT, (name)})

/* Whether the studio has polled this value of a pin on the canvas in front. */
gboolean studio_pin_shows(Studio *studio, AntPinRef pin, const char *value);
/* Whether the controller has this value, read over a link of the test's own. */
gboolean controller_has(const Daemon *daemon, const char *name, const char *value);
AntStatus *controller_read_status(const Daemon *daemon);
