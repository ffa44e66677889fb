#include "ui/system-library.h"

#include "model/blocks/library.h"
#include "model/project-file.h"
#include "ui/resources.h"

#define LIBRARY_RESOURCE ANT_RESOURCE_ROOT "/library/system.xml"

const AntLibrary *ant_system_library_get(void)
{
    static AntLibrary library = {.origin = ANT_ORIGIN_SYSTEM};
    if (library.project == NULL) {
        g_autoptr(GBytes) xml = g_resources_lookup_data(LIBRARY_RESOURCE, 0, NULL);
        g_autoptr(GError) error = NULL;
        library.project = ant_project_read_xml(xml, LIBRARY_RESOURCE, NULL, &error);
        g_assert_no_error(error);
    }
    return &library;
}

GPtrArray *ant_system_library_list_unused(const AntProject *project)
{
    const AntLibrary *library = ant_system_library_get();
    GPtrArray *diagrams = ant_project_list_diagrams(library->project);
    for (guint i = diagrams->len; i-- > 0;) {
        const AntDiagram *diagram = diagrams->pdata[i];
        if (diagram->kind == ANT_DIAGRAM_PAGE ||
            ant_library_find_copy(project, library, diagram->name) != NULL) {
            g_ptr_array_remove_index(diagrams, i);
        }
    }
    return diagrams;
}

static gboolean has_composite(const AntProject *project, const char *name)
{
    const AntDiagram *diagram = ant_project_find_diagram(project, name);
    return diagram != NULL && diagram->kind != ANT_DIAGRAM_PAGE;
}

char *ant_system_library_dup_type(AntProject *project, const char *name, GError **error)
{
    const AntLibrary *library = ant_system_library_get();
    if (g_str_has_prefix(name, ANT_SYSTEM_PREFIX)) {
        name += strlen(ANT_SYSTEM_PREFIX);
    } else if (has_composite(project, name) || ant_library_find(name, NULL) != NULL ||
               !has_composite(library->project, name)) {
        return g_strdup(name);
    }
    AntId copy = ant_edit_add_from_library(project, library, name, NULL, error);
    return copy != ANT_NO_ID ? g_strdup(ant_project_get_diagram(project, copy)->name) : NULL;
}
