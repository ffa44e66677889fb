/* Drawings of a project for files and printers, with execution numbers and the colours of types.
 * They are made from a snapshot in another thread, so editing may go on meanwhile. */
#pragma once

#include "editor/output/export.h"

#include <gio/gio.h>

/* Of `options`, only the diagram and the sheet are read. The path's suffix gives the format. */
void ant_output_export_async(const AntProject *project, const AntOutputOptions *options,
                             const char *path, GAsyncReadyCallback callback, gpointer user_data);
gboolean ant_output_export_finish(GAsyncResult *result, GError **error);

void ant_output_paginate_async(const AntProject *project, const AntOutputOptions *options,
                               GAsyncReadyCallback callback, gpointer user_data);
/* The printout belongs to `result`. */
AntPrintout *ant_output_paginate_finish(GAsyncResult *result, GError **error);
