/* Writes drawings to files: a printout as PDF, or one diagram as an SVG or PNG picture. It needs no
 * display, and any thread may call it on a project of its own. */
#pragma once

#include "editor/output/printout.h"

/* The largest PNG: pixels along a side, and in all. */
#define ANT_PNG_MAX_SIDE 32000
#define ANT_PNG_MAX_PIXELS 100000000
/* Beyond this, cairo's coordinates overflow. */
#define ANT_SVG_MAX_SIDE 8000000
/* Of a PNG whose options give no scale; that of an SVG is 1. */
#define ANT_PNG_DEFAULT_SCALE 2.0

typedef enum {
    ANT_FORMAT_PDF,
    ANT_FORMAT_SVG,
    ANT_FORMAT_PNG,
} AntOutputFormat;

/* By the path's suffix, in any case. FALSE when it is none of .pdf, .svg and .png. */
gboolean ant_output_format_from_path(const char *path, AntOutputFormat *format);

/* The contents of the file. A picture that would pass the limits fails with ANT_ERROR_LIMIT. */
GBytes *ant_export_render(const AntProject *project, AntOutputFormat format,
                          const AntOutputOptions *options, GError **error);

/* A failure leaves the file that was there. */
gboolean ant_export_write(const AntProject *project, AntOutputFormat format,
                          const AntOutputOptions *options, const char *path, GError **error);
