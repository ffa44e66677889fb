#include "model/offers.h"

#include <glib/gi18n-lib.h>

#include "model/blocks/families.h"
#include "model/composites.h"
#include "model/edits.h"
#include "model/error.h"
#include "model/fitting.h"
#include "model/link-edits.h"
#include "model/link-rules.h"
#include "model/literal.h"
#include "model/names.h"
#include "model/search.h"
#include "model/tag-proposals.h"
#include "model/tags.h"

/* New tags come after this many matches, so that they are in sight however many there are. */
#define MATCHES_BEFORE_NEW_TAGS 4
/* How many kinds of new tag are offered, shared between the two kinds of contact. */
#define MOST_NEW_TAGS 4

typedef enum {
    RANK_EXACT,
    RANK_START,
    RANK_NAME,
    RANK_TITLE,
    RANK_CONVERSION, /* there are so many that they would bury the rest */
    RANK_COMMENT,    /* after new tags, since a word such as "start" is in many a comment */
    RANK_COUNT,      /* no match */
} Rank;

typedef struct {
    const AntProject *project;
    const AntOfferScope *scope;
    const char *query;
    const char *folded;
    guint limit;
    AntTypeSet types;           /* that the pin could take */
    GArray *ranked[RANK_COUNT]; /* AntOffer, which the result takes over */
} Search;

const char *ant_element_kind_get_title(AntElementKind kind)
{
    static const char *const titles[] = {
        [ANT_ELEMENT_BLOCK] = N_("Block"),
        [ANT_ELEMENT_INPUT_CONTACT] = N_("Input contact"),
        [ANT_ELEMENT_OUTPUT_CONTACT] = N_("Output contact"),
        [ANT_ELEMENT_FRAME] = N_("Frame"),
    };
    return _(titles[kind]);
}

static void clear_offer(gpointer data)
{
    AntOffer *offer = data;
    g_free(offer->text);
    g_clear_pointer(&offer->composite, ant_object_unref);
    g_clear_pointer(&offer->tag, ant_object_unref);
}

static AntOffer hold_offer(AntOffer offer, const char *text)
{
    offer.text = g_strdup(text);
    offer.composite = offer.composite != NULL ? ant_object_ref(offer.composite) : NULL;
    offer.tag = offer.tag != NULL ? ant_object_ref(offer.tag) : NULL;
    return offer;
}

static void add_offer(Search *search, Rank rank, AntOffer offer, const char *text)
{
    if (rank != RANK_COUNT) {
        offer = hold_offer(offer, text);
        g_array_append_val(search->ranked[rank], offer);
    }
}

static gboolean has_pin(const Search *search)
{
    return search->scope->pin.element != ANT_NO_ID;
}

static gboolean wants(const Search *search, AntElementKind kind)
{
    AntElementKind linked = search->scope->pin.side == ANT_SIDE_INPUT ? ANT_ELEMENT_INPUT_CONTACT
                                                                      : ANT_ELEMENT_OUTPUT_CONTACT;
    return (search->scope->elements & ANT_ELEMENT_BIT(kind)) != 0 &&
           (!has_pin(search) || kind == ANT_ELEMENT_BLOCK || kind == linked);
}

static Rank rank_name(const Search *search, const char *name, const char *description)
{
    g_autofree char *folded = ant_name_fold(name);
    if (g_str_has_prefix(folded, search->folded)) {
        return g_str_equal(folded, search->folded) ? RANK_EXACT : RANK_START;
    }
    if (strstr(folded, search->folded) != NULL) {
        return RANK_NAME;
    }
    g_autofree char *folded_description = ant_name_fold(description);
    return strstr(folded_description, search->folded) != NULL ? RANK_COMMENT : RANK_COUNT;
}

static Rank rank_entry(const Search *search, const AntLibraryEntry *entry)
{
    if (ant_name_equal(entry->russian_title, search->query)) {
        return RANK_EXACT;
    }
    if (!ant_library_entry_matches(entry, search->query)) {
        return RANK_COUNT;
    }
    if (entry->family == &ant_conversion_family) {
        return RANK_CONVERSION;
    }
    return MIN(rank_name(search, entry->name, ""), RANK_TITLE);
}

static void offer_entry(Search *search, const AntLibraryEntry *entry)
{
    AntOffer offer = {ANT_OFFER_ELEMENT, ANT_ELEMENT_BLOCK, .entry = entry};
    guint input_count = 0;
    if (ant_library_find(search->query, &input_count) != entry) {
        add_offer(search, rank_entry(search, entry), offer, entry->name);
        return;
    }
    /* A code such as F0026-03 also says how many inputs. */
    g_autofree char *code = g_ascii_strup(search->query, -1);
    add_offer(search, RANK_EXACT, offer, input_count > 0 ? code : entry->name);
}

static void offer_composite(Search *search, AntOfferKind kind, const AntDiagram *composite)
{
    add_offer(search, rank_name(search, composite->name, composite->comment),
              (AntOffer){kind, ANT_ELEMENT_BLOCK, .composite = composite}, composite->name);
}

static void offer_fitting_blocks(Search *search)
{
    g_autoptr(GArray) blocks = ant_pin_list_fitting_blocks(search->project, search->scope->pin);
    for (guint i = 0; i < blocks->len; i++) {
        const AntFittingBlock *block = &g_array_index(blocks, AntFittingBlock, i);
        if (block->entry != NULL) {
            offer_entry(search, block->entry);
        } else {
            offer_composite(search, ANT_OFFER_ELEMENT,
                            ant_project_get_diagram(search->project, block->composite));
        }
    }
}

static void offer_all_blocks(Search *search)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(search->project);
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        if (ant_diagram_is_placeable(diagram) &&
            rank_name(search, diagram->name, diagram->comment) != RANK_COUNT &&
            !ant_diagram_contains(search->project, diagram->object.id, search->scope->diagram)) {
            offer_composite(search, ANT_OFFER_ELEMENT, diagram);
        }
    }
    const GPtrArray *entries = ant_library_get_entries();
    for (guint i = 0; i < entries->len; i++) {
        offer_entry(search, entries->pdata[i]);
    }
}

static void offer_borrowed(Search *search)
{
    const AntOfferScope *scope = search->scope;
    for (guint i = 0; scope->library != NULL && i < scope->borrowed->len; i++) {
        const AntDiagram *composite = scope->borrowed->pdata[i];
        g_autoptr(AntElement) instance =
            ant_element_new(ANT_NO_ID, ANT_ELEMENT_BLOCK, (AntPoint){0});
        instance->composite = composite->object.id;
        g_autoptr(AntSignature) signature = ant_signature_of_element(scope->library, instance);
        if (!has_pin(search) ||
            ant_signature_find_fitting(signature, ant_side_get_opposite(scope->pin.side),
                                       search->types) >= 0) {
            offer_composite(search, ANT_OFFER_BORROWED, composite);
        }
    }
}

static void offer_blanks(Search *search)
{
    for (AntElementKind kind = ANT_ELEMENT_INPUT_CONTACT; kind <= ANT_ELEMENT_FRAME; kind++) {
        Rank rank = rank_name(search, ant_element_kind_get_title(kind), "");
        if (wants(search, kind) && !has_pin(search)) {
            add_offer(search, rank == RANK_EXACT ? rank : MAX(rank, RANK_TITLE),
                      (AntOffer){ANT_OFFER_ELEMENT, kind}, "");
        }
    }
}

static gboolean can_use(const AntProject *project, const AntTag *tag, AntBindingKind kind,
                        AntSide side, AntTypeSet types)
{
    AntBinding binding = {kind, tag->object.id, ""};
    return ant_binding_check_use(project, &binding, side, NULL) &&
           (ant_binding_get_types(project, &binding) & types) != 0;
}

static GPtrArray *complete(const AntProject *project, AntId diagram, const char *query,
                           AntSide side, AntTypeSet types, guint limit)
{
    gboolean is_address = *query == '&';
    g_autoptr(GPtrArray) named = ant_project_complete_tags(
        project, diagram, is_address ? query + 1 : query, is_address ? ANT_ANY : types, G_MAXUINT);
    GPtrArray *tags = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    for (guint i = 0; i < named->len && tags->len < limit; i++) {
        if (can_use(project, named->pdata[i], is_address ? ANT_BINDING_ADDRESS : ANT_BINDING_TAG,
                    side, types)) {
            g_ptr_array_add(tags, ant_object_ref(named->pdata[i]));
        }
    }
    return tags;
}

GPtrArray *ant_pin_complete_binding(AntProject *project, AntPinRef pin, const char *query,
                                    guint limit)
{
    const AntElement *element = ant_project_get_element(project, pin.element);
    /* A contact's pin faces the diagram, so its tag is on the other side. */
    AntSide side = element->kind == ANT_ELEMENT_BLOCK ? pin.side : ant_side_get_opposite(pin.side);
    return complete(project, element->object.owner, query, side,
                    ant_pin_get_unbound_types(project, pin), limit);
}

/* Both kinds of contact for a tag named in full; else only the likelier, to keep the list short. */
static void offer_tag(Search *search, const AntTag *tag)
{
    Rank rank = rank_name(search, tag->name, tag->comment);
    gboolean reads = wants(search, ANT_ELEMENT_INPUT_CONTACT);
    gboolean writes = wants(search, ANT_ELEMENT_OUTPUT_CONTACT) &&
                      can_use(search->project, tag, ANT_BINDING_TAG, ANT_SIDE_OUTPUT, ANT_ANY);
    AntOffer reader = {ANT_OFFER_CONTACT, ANT_ELEMENT_INPUT_CONTACT, .tag = tag};
    AntOffer writer = {ANT_OFFER_CONTACT, ANT_ELEMENT_OUTPUT_CONTACT, .tag = tag};
    gboolean prefers_writing = writes && (!reads || ant_tag_is_output(tag));
    add_offer(search, rank, prefers_writing ? writer : reader, tag->name);
    if (reads && writes && rank == RANK_EXACT) {
        add_offer(search, rank, prefers_writing ? reader : writer, tag->name);
    }
}

static void offer_tags(Search *search)
{
    gboolean reads = wants(search, ANT_ELEMENT_INPUT_CONTACT);
    gboolean is_address = *search->query == '&';
    if (!reads && (is_address || !wants(search, ANT_ELEMENT_OUTPUT_CONTACT))) {
        return;
    }
    g_autoptr(GPtrArray) tags =
        complete(search->project, search->scope->diagram, search->query,
                 reads ? ANT_SIDE_INPUT : ANT_SIDE_OUTPUT, search->types, search->limit);
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *tag = tags->pdata[i];
        if (is_address) {
            g_autofree char *text = g_strconcat("&", tag->name, NULL);
            add_offer(search, RANK_START,
                      (AntOffer){ANT_OFFER_CONTACT, ANT_ELEMENT_INPUT_CONTACT, .tag = tag}, text);
        } else {
            offer_tag(search, tag);
        }
    }
}

/* Whether a contact could hold the query as it stands, and be linked to the pin. */
static gboolean check_text(const Search *search, GError **error)
{
    gboolean reads = wants(search, ANT_ELEMENT_INPUT_CONTACT);
    g_autoptr(AntElement) contact = ant_element_new(
        search->scope->diagram, reads ? ANT_ELEMENT_INPUT_CONTACT : ANT_ELEMENT_OUTPUT_CONTACT,
        (AntPoint){0});
    return ant_contact_set_text(search->project, contact, search->query, error) &&
           ant_binding_check_type(search->project, &contact->binding, search->types, error);
}

static GPtrArray *list_new_tags(const Search *search, AntElementKind kind, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(search->query, ":", 2);
    const char *type_name = parts[1] != NULL ? g_strstrip(parts[1]) : "";
    AntType type = ant_type_from_name(type_name);
    if (*type_name != '\0' && !ant_type_is_in(type, search->types)) {
        g_autofree char *types = ant_type_set_describe(search->types);
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID,
                    has_pin(search) ? _("The type after “:” must be %s")
                                    : _("The type after “:” must be one such as %s"),
                    has_pin(search) ? types : "BOOL, INT, REAL, TIME");
        return NULL;
    }
    return ant_tag_list_contact_proposals(
        search->project, search->scope->diagram, kind, g_strstrip(parts[0]),
        *type_name != '\0' ? ANT_TYPE_BIT(type) : search->types, error);
}

static void insert_new_tags(const Search *search, GArray *offers, guint position, GError **error)
{
    static const AntElementKind kinds[] = {ANT_ELEMENT_INPUT_CONTACT, ANT_ELEMENT_OUTPUT_CONTACT};
    guint share = wants(search, kinds[0]) && wants(search, kinds[1])
                      ? MOST_NEW_TAGS / G_N_ELEMENTS(kinds)
                      : MOST_NEW_TAGS;
    for (gsize i = 0; i < G_N_ELEMENTS(kinds) && *error == NULL; i++) {
        g_autoptr(GPtrArray) tags =
            wants(search, kinds[i]) ? list_new_tags(search, kinds[i], error) : NULL;
        for (guint j = 0; tags != NULL && j < MIN(tags->len, share); j++) {
            const AntTag *tag = tags->pdata[j];
            AntOffer offer =
                hold_offer((AntOffer){ANT_OFFER_NEW_TAG, kinds[i], .tag = tag}, tag->name);
            g_array_insert_val(offers, position++, offer);
        }
    }
}

static void offer_matches(Search *search)
{
    /* Before anything is typed, blocks come first: thousands of tags would bury them. */
    gboolean is_blank = *search->query == '\0';
    if (!is_blank) {
        offer_tags(search);
    }
    if (wants(search, ANT_ELEMENT_BLOCK)) {
        (has_pin(search) ? offer_fitting_blocks : offer_all_blocks)(search);
        offer_borrowed(search);
    }
    if (is_blank) {
        offer_tags(search);
    }
    offer_blanks(search);
}

GArray *ant_project_list_offers(const AntProject *project, const AntOfferScope *scope,
                                const char *query, guint limit, GError **problem)
{
    g_autofree char *stripped = g_strstrip(g_strdup(query));
    g_autofree char *folded = ant_name_fold(stripped);
    g_autoptr(GError) error = NULL;
    Search search = {project, scope, stripped, folded, limit};
    search.types = has_pin(&search) ? ant_pin_get_possible_types(project, scope->pin) : ANT_ANY;
    for (Rank rank = 0; rank < RANK_COUNT; rank++) {
        search.ranked[rank] = g_array_new(FALSE, FALSE, sizeof(AntOffer));
    }
    gboolean is_literal = *stripped != '\0' && ant_literal_is_meant(stripped);
    gboolean is_new = !is_literal && *stripped != '\0' && *stripped != '&' &&
                      ant_project_resolve_tag(project, scope->diagram, stripped) == NULL;
    if (*stripped != '\0' && !is_new && check_text(&search, &error) && is_literal) {
        add_offer(&search, RANK_EXACT, (AntOffer){ANT_OFFER_CONTACT, ANT_ELEMENT_INPUT_CONTACT},
                  stripped);
    }
    /* A literal that is refused must not turn into a tag that has its digits in its name. */
    if (error == NULL || !is_literal) {
        offer_matches(&search);
    }

    GArray *offers = g_array_new(FALSE, FALSE, sizeof(AntOffer));
    g_array_set_clear_func(offers, clear_offer);
    guint close_matches = 0;
    for (Rank rank = 0; rank < RANK_COUNT; rank++) {
        g_array_append_vals(offers, search.ranked[rank]->data, search.ranked[rank]->len);
        close_matches += rank != RANK_COMMENT ? search.ranked[rank]->len : 0;
        g_array_unref(search.ranked[rank]);
    }
    if (is_new) {
        insert_new_tags(&search, offers, MIN(close_matches, MATCHES_BEFORE_NEW_TAGS), &error);
    }
    /* Nor a tag that does not fit into another whose name starts the same. */
    gboolean is_refused = error != NULL && !is_new && *stripped != '&' &&
                          ant_library_find(stripped, NULL) == NULL &&
                          ant_project_find_diagram(project, stripped) == NULL;
    g_array_set_size(offers, is_refused ? 0 : MIN(offers->len, limit));
    if (offers->len == 0 && error != NULL) {
        g_propagate_error(problem, g_steal_pointer(&error));
    }
    return offers;
}
