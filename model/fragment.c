#include "model/fragment.h"

#include <glib/gi18n-lib.h>

#include "model/checksum.h"
#include "model/error.h"
#include "model/plcopen/plcopen.h"
#include "model/tags.h"
#include "model/transplant.h"

/* Objects keep their ids in a fragment, so nothing in them has to change. */
static void take(AntProject *fragment, gconstpointer object, GPtrArray *elements)
{
    const AntObject *taken = object;
    if (taken == NULL || ant_project_get(fragment, taken->id) != NULL) {
        return;
    }
    ant_project_put(fragment, ant_object_copy(taken));
    if (taken->kind == ANT_OBJECT_ELEMENT) {
        g_ptr_array_add(elements, (gpointer)taken);
    }
}

static void take_composite(AntProject *fragment, const AntProject *project, AntId id,
                           GPtrArray *elements)
{
    if (id == ANT_NO_ID || ant_project_get(fragment, id) != NULL) {
        return;
    }
    take(fragment, ant_project_get(project, id), elements);
    for (AntObjectKind kind = ANT_OBJECT_TAG; kind <= ANT_OBJECT_LINK; kind++) {
        g_autoptr(GPtrArray) contents = ant_project_list(project, kind, id);
        for (guint i = 0; i < contents->len; i++) {
            take(fragment, contents->pdata[i], elements);
        }
    }
}

/* `elements` grows as the composites among them are taken. */
static void take_what_is_used(AntProject *fragment, const AntProject *project, GPtrArray *elements)
{
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(AntTagUse));
    for (guint i = 0; i < elements->len; i++) {
        const AntElement *element = elements->pdata[i];
        ant_element_append_tag_uses(element, uses);
        take_composite(fragment, project, element->composite, elements);
    }
    for (guint i = 0; i < uses->len; i++) {
        take(fragment, ant_project_get(project, g_array_index(uses, AntTagUse, i).tag), elements);
    }
}

static gboolean stays_whole(const AntProject *fragment, const AntLinkEnd *end)
{
    return end->element == ANT_NO_ID || ant_project_get(fragment, end->element) != NULL;
}

static void take_inner_links(AntProject *fragment, const AntProject *project, GPtrArray *elements)
{
    for (guint i = 0; i < elements->len; i++) {
        AntId element = ((const AntObject *)elements->pdata[i])->id;
        g_autoptr(GPtrArray) links = ant_project_list_links_at(project, element);
        for (guint k = 0; k < links->len; k++) {
            const AntLink *link = links->pdata[k];
            if (stays_whole(fragment, &link->source) && stays_whole(fragment, &link->target)) {
                take(fragment, link, elements);
            }
        }
    }
}

AntProject *ant_fragment_new(const AntProject *project, const AntId *ids, guint count)
{
    g_autoptr(AntProject) fragment = ant_project_new();
    g_autoptr(GPtrArray) elements = g_ptr_array_new();
    ant_project_begin(fragment, "");
    for (guint i = 0; i < count; i++) {
        take(fragment, ant_project_get_element(project, ids[i]), elements);
    }
    if (elements->len == 0) {
        return NULL;
    }
    AntId diagram = ((const AntObject *)elements->pdata[0])->owner;
    AntDiagram *page =
        ant_diagram_new(ANT_DIAGRAM_PAGE, ant_project_get_diagram(project, diagram)->name);
    page->object.id = diagram;
    ant_project_put(fragment, page);
    ant_project_put(fragment, ant_object_copy(ant_project_get_settings(project)));
    take_inner_links(fragment, project, elements);
    take_what_is_used(fragment, project, elements);
    ant_project_commit(fragment);
    ant_project_forget_history(fragment);
    return g_steal_pointer(&fragment);
}

GBytes *ant_fragment_write(const AntProject *fragment)
{
    return ant_plcopen_write(fragment);
}

AntId ant_fragment_get_page(const AntProject *fragment)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(fragment);
    return diagrams->len > 0 ? ((const AntObject *)diagrams->pdata[0])->id : ANT_NO_ID;
}

AntProject *ant_fragment_read(GBytes *xml, GError **error)
{
    g_autoptr(AntProject) fragment = ant_plcopen_read(xml, _("The clipboard"), NULL, error);
    if (fragment == NULL) {
        return NULL;
    }
    g_autoptr(GPtrArray) elements =
        ant_project_list(fragment, ANT_OBJECT_ELEMENT, ant_fragment_get_page(fragment));
    if (elements->len == 0) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID, _("The clipboard holds no diagram"));
        return NULL;
    }
    return g_steal_pointer(&fragment);
}

AntRectangle ant_fragment_get_bounds(const AntProject *fragment)
{
    g_autoptr(GPtrArray) elements =
        ant_project_list(fragment, ANT_OBJECT_ELEMENT, ant_fragment_get_page(fragment));
    return ant_shape_enclose(fragment, elements);
}

/* In the project that it was copied from, a composite is the same one even if edited since. */
static gboolean is_own(const AntTransplant *transplant, const AntDiagram *composite)
{
    const AntDiagram *here = ant_project_get_diagram(transplant->target, composite->object.id);
    return here != NULL && here->kind == composite->kind &&
           g_str_equal(here->name, composite->name) &&
           here->version_minor > composite->version_minor &&
           g_str_equal(ant_project_get_settings(transplant->target)->name,
                       ant_project_get_settings(transplant->source)->name);
}

static AntId find_composite(AntTransplant *transplant, const AntDiagram *composite, GError **error)
{
    if (is_own(transplant, composite)) {
        return composite->object.id;
    }
    g_autofree char *checksum =
        ant_composite_dup_checksum(transplant->source, composite->object.id);
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(transplant->target);
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *here = diagrams->pdata[i];
        /* An earlier paste may have added a number to the name. */
        if (here->kind == composite->kind && g_str_has_prefix(here->name, composite->name)) {
            g_autofree char *own = ant_composite_dup_checksum(transplant->target, here->object.id);
            if (g_str_equal(own, checksum)) {
                return here->object.id;
            }
        }
    }
    return ant_transplant_composite(transplant, composite, ant_object_copy(composite), error);
}

GArray *ant_edit_paste(AntProject *project, AntId diagram, const AntProject *fragment,
                       AntPoint shift, GPtrArray *notes, GError **error)
{
    g_auto(AntTransplant) transplant = {NULL};
    ant_transplant_init(&transplant, project, fragment, find_composite, notes);
    g_autoptr(GArray) added = g_array_new(FALSE, FALSE, sizeof(AntId));
    ant_project_begin(project, _("Paste"));
    gboolean is_pasted = ant_transplant_drawing(&transplant, ant_fragment_get_page(fragment),
                                                diagram, shift, added, error);
    return ant_project_finish(project, is_pasted) ? g_steal_pointer(&added) : NULL;
}
