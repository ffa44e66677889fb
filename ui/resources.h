/* What is built into the studio: templates, style, icons and the example projects. */
#pragma once

#include <gio/gio.h>

#define ANT_APPLICATION_ID "app.antares.Studio"
#define ANT_RESOURCE_ROOT "/app/antares/Studio"
#define ANT_TEMPLATE(name) ANT_RESOURCE_ROOT "/ui/" name ".ui"

/* Defined by the source that glib-compile-resources generates. */
void ant_register_resource(void);

/* The names of the examples, such as "tank-level", sorted. */
char **ant_examples_list(void);
/* "Tank level" */
char *ant_example_dup_title(const char *name);
/* What it shows, in one translated line; NULL if that has not been written. */
const char *ant_example_get_summary(const char *name);
/* The example's PLCopen XML. The error lists the examples there are. */
GBytes *ant_example_read(const char *name, GError **error);
