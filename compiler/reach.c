/* Finds the diagrams that the algorithm uses, and whether its composites can be expanded. */

#include <glib/gi18n-lib.h>

#include "compiler/report.h"

typedef struct {
    AntContext *context;
    gboolean is_used;
    GArray *path;     /* AntId: the root, then the instances entered */
    GPtrArray *stack; /* the units entered */
} Walk;

static void report_recursion(Walk *walk, const AntElement *instance, const AntDiagramUnit *callee)
{
    g_autoptr(GString) ring = g_string_new(NULL);
    guint first = 0;
    g_ptr_array_find(walk->stack, callee, &first);
    for (guint i = first; i < walk->stack->len; i++) {
        g_string_append_printf(ring, "%s > ",
                               ((AntDiagramUnit *)walk->stack->pdata[i])->diagram->name);
    }
    g_string_append(ring, callee->diagram->name);
    ant_report_fault(walk->context, ANT_FAULT_RECURSION, ant_place_of(instance->object.id),
                     _("Composites contain each other: %s"), ring->str);
}

static AntDiagramUnit *enter(Walk *walk, const AntDiagram *diagram, AntId step);

/* NULL when the instance cannot be expanded. */
static const AntDiagramUnit *reach_callee(Walk *walk, const AntElement *instance)
{
    AntContext *context = walk->context;
    const AntDiagramUnit *callee = ant_context_find_unit(context, instance->composite);
    if (callee != NULL && callee->is_open) {
        report_recursion(walk, instance, callee);
        return NULL;
    }
    if (walk->stack->len + (callee != NULL ? callee->height : 0) > ANT_MAX_NESTING) {
        AntPlace place = ant_place_of(instance->object.id);
        ant_report_fault(context, ANT_FAULT_NESTING, place,
                         _("Composites nest deeper than %d levels"), ANT_MAX_NESTING);
        return NULL;
    }
    const AntDiagram *composite = ant_project_get_diagram(context->project, instance->composite);
    return callee != NULL ? callee : enter(walk, composite, instance->object.id);
}

static AntDiagramUnit *enter(Walk *walk, const AntDiagram *diagram, AntId step)
{
    AntDiagramUnit *unit = ant_context_add_unit(walk->context, diagram);
    g_array_append_val(walk->path, step);
    g_ptr_array_add(walk->stack, unit);
    if (walk->is_used) {
        g_array_append_vals(unit->path, walk->path->data, walk->path->len);
    }
    unit->is_open = TRUE;
    unit->size = (guint64)unit->elements->len + unit->tags->len;
    for (guint i = 0; i < unit->elements->len; i++) {
        const AntElement *element = unit->elements->pdata[i];
        if (element->composite == ANT_NO_ID) {
            continue;
        }
        const AntDiagramUnit *callee = reach_callee(walk, element);
        if (callee != NULL) {
            unit->height = MAX(unit->height, callee->height + 1);
            unit->size = MIN(unit->size + callee->size, G_MAXUINT32);
        } else if (walk->is_used) {
            walk->context->is_expandable = FALSE;
        }
    }
    unit->is_open = FALSE;
    g_array_set_size(walk->path, walk->path->len - 1);
    g_ptr_array_set_size(walk->stack, (gint)walk->stack->len - 1);
    g_ptr_array_add(walk->context->units, unit);
    return unit;
}

static gboolean does_something(const AntDiagramUnit *unit)
{
    for (guint i = 0; i < unit->elements->len; i++) {
        AntElementKind kind = ((const AntElement *)unit->elements->pdata[i])->kind;
        if (kind == ANT_ELEMENT_BLOCK || kind == ANT_ELEMENT_OUTPUT_CONTACT) {
            return TRUE;
        }
    }
    return unit->diagram->body != ANT_BODY_DRAWING;
}

static void check_extent(AntContext *context)
{
    guint64 size = 0;
    gboolean has_function = FALSE;
    for (guint i = 0; i < context->roots->len; i++) {
        const AntDiagramUnit *root = context->roots->pdata[i];
        size += root->size;
        has_function |= does_something(root);
    }
    if (!has_function) {
        ant_report_fault(context, ANT_FAULT_NO_FUNCTION, ant_place_of(ANT_NO_ID),
                         _("The algorithm has no function"));
    }
    if (size > ANT_MAX_EXPANDED_ELEMENTS) {
        context->is_expandable = FALSE;
        ant_report_fault(context, ANT_FAULT_TOO_LARGE, ant_place_of(ANT_NO_ID),
                         _("With its composites expanded, the algorithm has more than %d blocks, "
                           "contacts and tags"),
                         ANT_MAX_EXPANDED_ELEMENTS);
    }
}

void ant_reach(AntContext *context)
{
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(AntId));
    g_autoptr(GPtrArray) stack = g_ptr_array_new();
    Walk walk = {context, TRUE, path, stack};
    AntId only = context->options.root;
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(context->project);
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        if (only != ANT_NO_ID ? diagram->object.id == only
                              : diagram->kind == ANT_DIAGRAM_PAGE && diagram->enabled) {
            g_ptr_array_add(context->roots, enter(&walk, diagram, diagram->object.id));
        }
    }
    check_extent(context);

    /* A composite is checked while it is being drawn, before anything uses it. */
    walk.is_used = FALSE;
    for (guint i = 0; i < diagrams->len && only == ANT_NO_ID; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        if (diagram->kind != ANT_DIAGRAM_PAGE && diagram->body == ANT_BODY_DRAWING &&
            ant_context_find_unit(context, diagram->object.id) == NULL) {
            enter(&walk, diagram, diagram->object.id);
        }
    }
}
