/* The studio as a program: its command line, its resources and its window. */
#pragma once

#include "ui/window.h"

/* What the command line asked for. Any member may be NULL. */
typedef struct {
    const char *file;
    const char *example;
    const char *target;
    gboolean shows_welcome; /* in place of a new project */
} AntLaunch;

#define ANT_TYPE_APPLICATION (ant_application_get_type())
G_DECLARE_FINAL_TYPE(AntApplication, ant_application, ANT, APPLICATION, AdwApplication)

AntApplication *ant_application_new(AntSimulator simulator);

/* The application must have started. */
AntWindow *ant_application_open_window(AntApplication *self, const AntLaunch *launch);
