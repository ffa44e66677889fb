#include "model/fitting.h"

#include "model/composites.h"
#include "model/edits.h"
#include "model/link-edits.h"
#include "model/link-rules.h"

#define BOOLEAN ANT_TYPE_BIT(ANT_TYPE_BOOL)
#define DURATION ANT_TYPE_BIT(ANT_TYPE_TIME)

/* The blocks that most links lead to or come from, and the usual types of those links. */
static const struct {
    const char *name;
    AntTypeSet types;
} common_blocks[] = {
    {"AND", ANT_ANY_BIT},
    {"OR", ANT_ANY_BIT},
    {"NOT", ANT_ANY_BIT},
    {"TON", BOOLEAN | DURATION},
    {"RS", BOOLEAN},
    {"SR", BOOLEAN},
    {"R_TRIG", BOOLEAN},
    {"TOF", BOOLEAN | DURATION},
    {"TP", BOOLEAN | DURATION},
    {"ADD", ANT_ANY_MAGNITUDE},
    {"SUB", ANT_ANY_MAGNITUDE},
    {"MUL", ANT_ANY_NUM},
    {"DIV", ANT_ANY_NUM},
    {"GT", ANT_ANY},
    {"LT", ANT_ANY},
    {"EQ", ANT_ANY},
    {"SEL", ANT_ANY},
    {"LIMIT", ANT_ANY_MAGNITUDE},
    {"HIGH_ALARM", ANT_ANY},
    {"LOW_ALARM", ANT_ANY},
    {"CTU", ANT_ANY},
    {"MOVE", ANT_ANY},
    {"FEEDBACK", ANT_ANY},
};

typedef struct {
    AntSide side; /* of the pins that are looked for */
    AntTypeSet types;
    GArray *blocks;
    GHashTable *tried; /* library entries */
} Offer;

int ant_signature_find_fitting(const AntSignature *signature, AntSide side, AntTypeSet types)
{
    for (guint i = 0; i < signature->counts[side]; i++) {
        if ((signature->pins[side][i].types & types) != 0) {
            return (int)i;
        }
    }
    return -1;
}

static void offer_entry(const Offer *offer, const AntLibraryEntry *entry)
{
    if (!g_hash_table_add(offer->tried, (gpointer)entry)) {
        return;
    }
    g_autoptr(AntSignature) signature = ant_signature_of_entry(entry, 0, FALSE);
    if (ant_signature_find_fitting(signature, offer->side, offer->types) >= 0) {
        AntFittingBlock block = {entry->name, entry};
        g_array_append_val(offer->blocks, block);
    }
}

static void offer_composites(const Offer *offer, const AntProject *project, AntId diagram)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *composite = diagrams->pdata[i];
        if (!ant_diagram_is_placeable(composite)) {
            continue;
        }
        g_autoptr(AntElement) instance = ant_element_new(diagram, ANT_ELEMENT_BLOCK, (AntPoint){0});
        instance->composite = composite->object.id;
        g_autoptr(AntSignature) signature = ant_signature_of_element(project, instance);
        gboolean is_on_page = ant_project_get_diagram(project, diagram)->kind == ANT_DIAGRAM_PAGE;
        if (ant_signature_find_fitting(signature, offer->side, offer->types) >= 0 &&
            (is_on_page || !ant_diagram_contains(project, composite->object.id, diagram))) {
            AntFittingBlock block = {composite->name, NULL, composite->object.id};
            g_array_append_val(offer->blocks, block);
        }
    }
}

GArray *ant_pin_list_fitting_blocks(const AntProject *project, AntPinRef pin)
{
    GArray *blocks = g_array_new(FALSE, FALSE, sizeof(AntFittingBlock));
    const AntElement *element = ant_project_get_element(project, pin.element);
    if (element == NULL || pin.side == ANT_SIDE_ATTRIBUTE) {
        return blocks;
    }
    g_autoptr(GHashTable) tried = g_hash_table_new(NULL, NULL);
    Offer offer = {ant_side_get_opposite(pin.side), ant_pin_get_possible_types(project, pin),
                   blocks, tried};
    AntType usual = ant_type_set_get_usual(offer.types);
    for (guint i = 0; i < G_N_ELEMENTS(common_blocks); i++) {
        if (ant_type_is_in(usual, common_blocks[i].types)) {
            offer_entry(&offer, ant_library_find(common_blocks[i].name, NULL));
        }
    }
    offer_composites(&offer, project, element->object.owner);
    const GPtrArray *entries = ant_library_get_entries();
    for (guint i = 0; i < entries->len; i++) {
        offer_entry(&offer, entries->pdata[i]);
    }
    return blocks;
}

GPtrArray *ant_pin_list_fitting_tags(const AntProject *project, AntPinRef pin)
{
    GPtrArray *fitting = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    const AntElement *element = ant_project_get_element(project, pin.element);
    if (element == NULL) {
        return fitting;
    }
    AntTypeSet types = ant_pin_get_possible_types(project, pin);
    const AntId owners[] = {element->object.owner, ANT_NO_ID};
    for (guint i = 0; i < G_N_ELEMENTS(owners); i++) {
        g_autoptr(GPtrArray) tags = ant_project_list_tags(project, owners[i]);
        for (guint j = 0; j < tags->len; j++) {
            const AntTag *tag = tags->pdata[j];
            AntBinding binding = {ANT_BINDING_TAG, tag->object.id, ""};
            if ((ant_binding_get_types(project, &binding) & types) != 0 &&
                ant_binding_check_use(project, &binding, pin.side, NULL) &&
                ant_project_resolve_tag(project, element->object.owner, tag->name) == tag) {
                g_ptr_array_add(fitting, ant_object_ref(tag));
            }
        }
    }
    return fitting;
}

gboolean ant_pin_is_free(const AntProject *project, AntPinRef pin)
{
    if (pin.side == ANT_SIDE_OUTPUT) {
        return TRUE;
    }
    const AntElement *element = ant_project_get_element(project, pin.element);
    const AntPinSetting *setting = ant_element_find_setting(element, pin.side, pin.pin);
    g_autoptr(GPtrArray) links = ant_pin_list_links(project, pin);
    return links->len == 0 && (setting == NULL || setting->binding.kind == ANT_BINDING_NONE);
}

int ant_element_find_free_pin(const AntProject *project, AntId element, AntPinRef pin)
{
    const AntElement *found = ant_project_get_element(project, element);
    if (found == NULL) {
        return -1;
    }
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, found);
    AntSide side = ant_side_get_opposite(pin.side);
    for (guint i = found->has_enable ? 1 : 0; i < signature->counts[side]; i++) {
        AntPinRef own = {element, side, signature->pins[side][i].name};
        if (ant_pin_is_free(project, own) && ant_link_check(project, pin, own, NULL)) {
            return (int)i;
        }
    }
    return -1;
}

gboolean ant_element_can_grow_for(const AntProject *project, AntId element, AntPinRef pin)
{
    const AntElement *found = ant_project_get_element(project, element);
    g_autoptr(AntSignature) signature =
        found != NULL ? ant_signature_of_element(project, found) : NULL;
    if (found == NULL || pin.side != ANT_SIDE_OUTPUT || !ant_signature_can_grow(signature, found)) {
        return FALSE;
    }
    /* The repeated inputs share a type, unless one is the factor of a TIME. */
    guint count = signature->counts[ANT_SIDE_INPUT];
    AntTypeSet types = ant_pin_get_possible_types(project, pin);
    for (guint i = count - ANT_FEWEST_REPEATED_INPUTS; i < count; i++) {
        const AntPin *input = &signature->pins[ANT_SIDE_INPUT][i];
        types &= input->types & ant_pin_get_possible_types(
                                    project, (AntPinRef){element, ANT_SIDE_INPUT, input->name});
    }
    return types != 0;
}
