#include "ui/place.h"

#include "model/signature.h"

AntPlace ant_place_of_diagram(const AntProject *project, AntId diagram)
{
    AntPlace place = {.diagram = diagram};
    const AntDiagram *found = ant_project_get_diagram(project, diagram);
    if (found != NULL && found->kind == ANT_DIAGRAM_PAGE) {
        place.path[place.depth++] = diagram;
    }
    return place;
}

AntPlace ant_place_of_path(const AntProject *project, AntId diagram, const GArray *path)
{
    AntPlace place = {.diagram = diagram};
    if (path != NULL && path->len > 0 && path->len <= G_N_ELEMENTS(place.path)) {
        place.depth = path->len;
        memcpy(place.path, path->data, path->len * sizeof(AntId));
        if (ant_place_exists(&place, project)) {
            return place;
        }
    }
    return ant_place_of_diagram(project, diagram);
}

AntPlace ant_place_enter(const AntPlace *place, const AntElement *instance)
{
    if (place->depth == 0 || place->depth == G_N_ELEMENTS(place->path)) {
        return (AntPlace){.diagram = instance->composite};
    }
    AntPlace inner = *place;
    inner.diagram = instance->composite;
    inner.path[inner.depth++] = instance->object.id;
    return inner;
}

gboolean ant_place_equal(const AntPlace *first, const AntPlace *second)
{
    return first->diagram == second->diagram && first->depth == second->depth &&
           memcmp(first->path, second->path, first->depth * sizeof(AntId)) == 0;
}

gboolean ant_place_exists(const AntPlace *place, const AntProject *project)
{
    AntId reached = place->depth > 0 ? place->path[0] : place->diagram;
    for (guint i = 1; i < place->depth; i++) {
        const AntElement *instance = ant_project_get_element(project, place->path[i]);
        if (instance == NULL || instance->object.owner != reached) {
            return FALSE;
        }
        reached = instance->composite;
    }
    return reached == place->diagram && ant_project_get_diagram(project, reached) != NULL;
}

static char *dup_instance_title(const AntProject *project, AntId id)
{
    const AntElement *instance = ant_project_get_element(project, id);
    g_autofree char *label = ant_element_dup_label(project, instance);
    return g_strdup_printf("%s (%s)", label,
                           ant_project_get_diagram(project, instance->composite)->name);
}

char *ant_place_dup_title(const AntPlace *place, const AntProject *project)
{
    if (place->depth > 1) {
        return dup_instance_title(project, place->path[place->depth - 1]);
    }
    return g_strdup(ant_project_get_diagram(project, place->diagram)->name);
}

AntPlace ant_place_get_outer(const AntPlace *place, const AntProject *project, guint depth)
{
    AntPlace outer = *place;
    AntId last = place->path[depth - 1];
    outer.depth = depth;
    outer.diagram = depth > 1 ? ant_project_get_element(project, last)->composite : last;
    return outer;
}

guint32 ant_place_find_symbol(const AntPlace *place, const AntImage *image, AntId object)
{
    if (image == NULL || place->depth == 0) {
        return ANT_NO_INDEX;
    }
    guint32 parent = ant_image_find_path(image, place->path, place->depth);
    return parent != ANT_NO_INDEX ? ant_image_find_by_id(image, parent, object) : ANT_NO_INDEX;
}

static AntHandle to_handle(const AntImage *image, guint32 symbol)
{
    AntSymbol described;
    gboolean has_value = symbol != ANT_NO_INDEX && ant_image_describe(image, symbol, &described);
    return has_value ? symbol : ANT_NO_HANDLE;
}

AntHandle ant_place_find_tag(const AntPlace *place, const AntImage *image, const AntTag *tag)
{
    if (image == NULL) {
        return ANT_NO_HANDLE;
    }
    if (tag->object.owner == ANT_NO_ID) {
        return to_handle(image, ant_image_find_by_id(image, ANT_NO_INDEX, tag->object.id));
    }
    /* A page's tag is found from anywhere; a composite's only through an instance. */
    AntPlace page = {.diagram = tag->object.owner, .depth = 1, .path = {tag->object.owner}};
    const AntPlace *scope = place->diagram == tag->object.owner ? place : &page;
    return to_handle(image, ant_place_find_symbol(scope, image, tag->object.id));
}

AntHandle ant_place_find_pin(const AntPlace *place, const AntImage *image,
                             const AntProject *project, AntPinRef pin)
{
    const AntElement *element = ant_project_get_element(project, pin.element);
    guint32 parent = ant_place_find_symbol(place, image, pin.element);
    if (element == NULL || parent == ANT_NO_INDEX) {
        return ANT_NO_HANDLE;
    }
    if (element->binding.kind == ANT_BINDING_TAG) {
        const AntTag *tag = ant_project_get_tag(project, element->binding.tag);
        AntHandle handle = tag != NULL ? ant_place_find_tag(place, image, tag) : ANT_NO_HANDLE;
        if (handle != ANT_NO_HANDLE) {
            return handle;
        }
    }
    return to_handle(image, ant_image_find_by_name(image, parent, pin.pin));
}
