#include "ui/resources.h"

#include "model/error.h"
#include "model/project-file.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

#define EXAMPLES_FOLDER ANT_RESOURCE_ROOT "/examples/"

typedef struct {
    const char *name;
    const char *title;
    const char *summary;
} Example;

static const Example examples[] = {
    {"feedback-counter", N_("Feedback counter"),
     N_("Two blocks that count, by handing a sum from one cycle to the next")},
    {"gas-valve", N_("Gas valve"),
     N_("Commands and limit switches pass through the modules of a simulated rack")},
    {"tank-level", N_("Tank level"),
     N_("A pump keeps a simulated tank between two levels, with alarms to provoke")},
};

static const Example *find_example(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
        if (g_str_equal(examples[i].name, name)) {
            return &examples[i];
        }
    }
    return NULL;
}

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(char *const *)first, *(char *const *)second);
}

char **ant_examples_list(void)
{
    char **names = g_resources_enumerate_children(EXAMPLES_FOLDER, 0, NULL);
    for (char **name = names; *name != NULL; name++) {
        (*name)[strlen(*name) - strlen(ANT_XML_SUFFIX)] = '\0';
    }
    qsort(names, g_strv_length(names), sizeof(char *), compare_names);
    return names;
}

char *ant_example_dup_title(const char *name)
{
    const Example *example = find_example(name);
    return g_strdup(example != NULL ? _(example->title) : name);
}

const char *ant_example_get_summary(const char *name)
{
    const Example *example = find_example(name);
    return example != NULL ? _(example->summary) : NULL;
}

GBytes *ant_example_read(const char *name, GError **error)
{
    g_autofree char *path = g_strconcat(EXAMPLES_FOLDER, name, ANT_XML_SUFFIX, NULL);
    GBytes *xml = g_resources_lookup_data(path, 0, NULL);
    if (xml == NULL) {
        g_auto(GStrv) names = ant_examples_list();
        g_autofree char *list = g_strjoinv(", ", names);
        g_set_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND,
                    _("There is no example named “%s”. The examples are: %s."), name, list);
    }
    return xml;
}
