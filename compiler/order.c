/* Puts each diagram's nodes in the order of execution, and reports its loops. */

#include <glib/gi18n-lib.h>

#include "compiler/report.h"

static void report_loop(AntContext *context, const AntLoop *loop)
{
    const GArray *elements = loop->elements;
    g_autoptr(GString) ring = g_string_new(NULL);
    for (guint i = 0; i <= elements->len; i++) {
        AntId id = g_array_index(elements, AntId, i < elements->len ? i : 0);
        g_autofree char *name = ant_describe_element(context->project, id);
        g_string_append_printf(ring, "%s%s", i > 0 ? " → " : "", name);
    }
    AntDiagnostic *diagnostic =
        ant_report_fault(context, ANT_FAULT_LOOP, ant_place_of(g_array_index(elements, AntId, 0)),
                         _("A loop has no Feedback, so it cannot be ordered: %s"), ring->str);
    g_array_append_vals(diagnostic->related, elements->data, elements->len);
    diagnostic->feedback_link = loop->link;
}

void ant_order(AntContext *context)
{
    for (guint i = 0; i < context->units->len; i++) {
        AntDiagramUnit *unit = context->units->pdata[i];
        g_autoptr(AntFlow) flow = ant_flow_new(context->project, unit->diagram->object.id);
        for (guint k = 0; k < flow->order->len; k++) {
            const AntObject *element = flow->order->pdata[k];
            g_ptr_array_add(unit->order, ant_context_find_node(context, element->id));
        }
        for (guint k = 0; k < flow->loops->len; k++) {
            report_loop(context, &g_array_index(flow->loops, AntLoop, k));
        }
    }
}
