/* What the tests of the canvas share, beyond studio.h. */
#pragma once

#include "tests/ui/studio.h"

/* An empty page on the simulator. */
void studio_launch_blank(Studio *studio);

/* Types, and presses Enter. */
void studio_type_line(const char *text);
/* The same into the canvas's search. Returns the element that this places. */
AntId studio_type_element(Studio *studio, const char *text);
/* Scrolls the pin to the middle of the view. */
void studio_show_pin(AntPinRef pin);

guint studio_count(Studio *studio, AntObjectKind kind);
const AntElement *studio_get_element(Studio *studio, AntId id);
/* NULL when the project has no such project-wide tag. */
const AntTag *studio_get_tag(Studio *studio, const char *name);
