/* Setpoints: the attributes and retained values of an algorithm, which are tuned while it runs and
 * can then be taken back into the project as its initial values. */
#pragma once

#include "model/project.h"
#include "model/symbols.h"

typedef struct {
    AntHandle handle;
    AntType type;
    AntValue value;
} AntSetpoint;

/* AntSetpoint, by handle, with their initial values. */
GArray *ant_image_list_setpoints(const AntImage *image);

/* Makes these the initial values, in one undo step. `image` is the project's own. A value is left
 * out, with a line in `omissions`, if it comes from a constant, has no literal, or is set inside a
 * composite whose other instances need another. Returns how many of the values differed and were
 * taken. */
guint ant_edit_take_setpoints(AntProject *project, const AntImage *image, const AntSetpoint *values,
                              guint count, GString *omissions);
