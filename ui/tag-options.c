#include "ui/tag-options.h"

#include "model/tag-addresses.h"
#include "model/tag-proposals.h"
#include "model/tags.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

/* These come first, where they need no scrolling. */
#define EVERYDAY_TYPES                                                                             \
    (ANT_TYPE_BIT(ANT_TYPE_BOOL) | ANT_TYPE_BIT(ANT_TYPE_INT) | ANT_TYPE_BIT(ANT_TYPE_REAL) |      \
     ANT_TYPE_BIT(ANT_TYPE_TIME))

void ant_tag_offer_owners(const AntProject *project, AntOfferFunc offer, gpointer widget)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    offer(widget, ANT_NO_ID, _("Project"));
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        offer(widget, diagram->object.id, diagram->name);
    }
}

void ant_tag_offer_kinds(const AntProject *project, const AntTag *tag, AntOfferFunc offer,
                         gpointer widget)
{
    for (AntTagKind kind = 0; kind < ANT_TAG_KIND_COUNT; kind++) {
        if (ant_tag_kind_suits_owner(project, kind, tag->object.owner)) {
            offer(widget, kind, _(ant_tag_kind_get_info(kind)->title));
        }
    }
}

static void offer_types_in(AntTypeSet types, AntOfferFunc offer, gpointer widget)
{
    for (AntType type = 0; type < ANT_TYPE_COUNT; type++) {
        if (ant_type_is_in(type, types)) {
            offer(widget, type, ant_type_get_name(type));
        }
    }
}

void ant_tag_offer_types(const AntTag *tag, AntOfferFunc offer, gpointer widget)
{
    AntTypeSet types = ant_tag_kind_get_info(tag->kind)->types | ANT_TYPE_BIT(tag->type);
    offer_types_in(types & EVERYDAY_TYPES, offer, widget);
    offer_types_in(types & ~EVERYDAY_TYPES, offer, widget);
}

void ant_label_show_overlap(GtkLabel *label, const AntProject *project, const AntTag *tag)
{
    const AntTag *other = ant_tag_find_overlap(project, tag);
    g_autofree char *text = other != NULL ? ant_tag_describe_overlap(tag, other) : NULL;
    ant_label_show_text(label, text);
}
