#include "model/signature.h"

#include <glib/gi18n-lib.h>

#include "model/names.h"
#include "model/tags.h"

/* Signatures of library blocks and contacts depend on no project, so each is made once. */
typedef struct {
    const AntLibraryEntry *entry;
    guint input_count;
    gboolean has_enable;
} CacheKey;

G_LOCK_DEFINE_STATIC(cache);

static AntSignature *new_signature(const char *title)
{
    AntSignature *signature = g_atomic_rc_box_new0(AntSignature);
    signature->title = g_strdup(title);
    return signature;
}

static void clear_signature(gpointer data)
{
    AntSignature *signature = data;
    for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
        for (guint i = 0; i < signature->counts[side]; i++) {
            g_free(signature->pins[side][i].name);
            g_free(signature->pins[side][i].help);
            g_free(signature->pins[side][i].initial);
        }
        g_free(signature->pins[side]);
    }
    g_free(signature->title);
}

void ant_signature_unref(AntSignature *signature)
{
    g_atomic_rc_box_release_full(signature, clear_signature);
}

static AntPin *add_pin(AntSignature *signature, AntSide side, const char *name, AntType type,
                       const char *help, const char *initial)
{
    guint index = signature->counts[side]++;
    signature->pins[side] = g_renew(AntPin, signature->pins[side], index + 1);
    signature->pins[side][index] = (AntPin){
        .name = g_strdup(name),
        .help = g_strdup(help),
        .initial = g_strdup(initial == NULL ? "" : initial),
        .type = type,
        .types = type < ANT_TYPE_COUNT ? ANT_TYPE_BIT(type) : ANT_ANY,
    };
    return &signature->pins[side][index];
}

static void add_enable_pins(AntSignature *signature)
{
    add_pin(signature, ANT_SIDE_INPUT, ANT_ENABLE_INPUT, ANT_TYPE_BOOL,
            _("The block runs only while this is TRUE; otherwise its outputs hold"), "TRUE");
    add_pin(signature, ANT_SIDE_OUTPUT, ANT_ENABLE_OUTPUT, ANT_TYPE_BOOL,
            _("TRUE when the block ran and did not fail"), NULL);
}

static void add_defined_pin(AntSignature *signature, AntSide side, const char *name,
                            const AntPinDefinition *definition)
{
    const AntBlock *block = signature->entry->block;
    const AntBlockVariant *variant = signature->entry->variant;
    AntType type = definition->type;
    if (variant != NULL && type == ANT_TYPE_GENERIC && variant->type != ANT_TYPE_NONE) {
        type = variant->type;
    } else if (variant != NULL && type == ANT_TYPE_SECOND && variant->second != ANT_TYPE_NONE) {
        type = variant->second;
    }
    const char *help = definition->help == NULL ? "" : _(definition->help);
    AntPin *pin = add_pin(signature, side, name, type, help, definition->initial);
    pin->retained = definition->retained;
    if (type >= ANT_TYPE_COUNT) {
        pin->types = type == ANT_TYPE_GENERIC ? block->types : block->second_types;
    }
}

static void add_defined_pins(AntSignature *signature, AntSide side, const AntPinDefinition *pins,
                             guint count)
{
    for (guint i = 0; i < count; i++) {
        add_defined_pin(signature, side, pins[i].name, &pins[i]);
    }
}

static void add_inputs(AntSignature *signature, guint repeats)
{
    const AntBlock *block = signature->entry->block;
    const AntBlockVariant *variant = signature->entry->variant;
    guint fixed = ant_pin_definitions_count(block->inputs) - (repeats > 0);
    add_defined_pins(signature, ANT_SIDE_INPUT, block->inputs, fixed);
    for (guint i = 0; i < repeats; i++) {
        g_autofree char *name =
            variant != NULL && variant->input_stem != NULL
                ? g_strdup_printf("%s%02u", variant->input_stem, i + 1)
                : g_strdup_printf("%s%u", block->inputs[fixed].name, block->first_number + i);
        add_defined_pin(signature, ANT_SIDE_INPUT, name, &block->inputs[fixed]);
    }
}

static AntSignature *build_for_entry(const CacheKey *key)
{
    const AntLibraryEntry *entry = key->entry;
    const AntBlock *block = entry->block;
    gboolean shows_count = key->input_count > 0 && g_strcmp0(entry->code, entry->name) == 0;
    g_autofree char *title = shows_count ? g_strdup_printf("%s-%02u", entry->name, key->input_count)
                                         : g_strdup(entry->name);
    AntSignature *signature = new_signature(title);
    signature->entry = entry;
    if (key->has_enable) {
        add_enable_pins(signature);
    }
    add_inputs(signature, key->input_count);
    if (entry->variant != NULL && entry->variant->output != NULL) {
        add_defined_pin(signature, ANT_SIDE_OUTPUT, entry->variant->output, block->outputs);
    } else {
        add_defined_pins(signature, ANT_SIDE_OUTPUT, block->outputs,
                         ant_pin_definitions_count(block->outputs));
    }
    add_defined_pins(signature, ANT_SIDE_ATTRIBUTE, block->attributes,
                     ant_pin_definitions_count(block->attributes));
    return signature;
}

static guint hash_key(gconstpointer data)
{
    const CacheKey *key = data;
    return g_direct_hash(key->entry) + 2 * key->input_count + key->has_enable;
}

static gboolean keys_equal(gconstpointer first, gconstpointer second)
{
    const CacheKey *one = first;
    const CacheKey *other = second;
    return one->entry == other->entry && one->input_count == other->input_count &&
           one->has_enable == other->has_enable;
}

guint ant_block_get_most_repeats(const AntBlock *block)
{
    return (block->flags & ANT_BLOCK_EXTENSIBLE) ? ANT_MAX_PINS : 0;
}

AntSignature *ant_signature_of_entry(const AntLibraryEntry *entry, guint input_count,
                                     gboolean has_enable)
{
    static GHashTable *cache;
    guint repeats =
        MIN(MAX(input_count, ANT_FEWEST_REPEATED_INPUTS), ant_block_get_most_repeats(entry->block));
    CacheKey key = {entry, repeats, has_enable != FALSE};
    G_LOCK(cache);
    if (cache == NULL) {
        cache = g_hash_table_new(hash_key, keys_equal);
    }
    AntSignature *signature = g_hash_table_lookup(cache, &key);
    if (signature == NULL) {
        signature = build_for_entry(&key);
        g_hash_table_insert(cache, g_memdup2(&key, sizeof key), signature);
    }
    G_UNLOCK(cache);
    return g_atomic_rc_box_acquire(signature);
}

static AntSignature *build_for_composite(const AntProject *project, const AntDiagram *composite,
                                         gboolean has_enable)
{
    AntSignature *signature = new_signature(composite->name);
    if (has_enable) {
        add_enable_pins(signature);
    }
    g_autoptr(GPtrArray) tags = ant_project_list_tags(project, composite->object.id);
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *tag = tags->pdata[i];
        for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
            if (ant_tag_is_on_side(tag, side)) {
                AntPin *pin =
                    add_pin(signature, side, tag->name, tag->type, tag->comment, tag->value);
                pin->tag = tag->object.id;
                pin->retained = tag->retained;
            }
        }
    }
    return signature;
}

static void add_pin_in_use(AntSignature *signature, AntSide side, const char *name)
{
    if (ant_signature_find(signature, side, name) < 0) {
        add_pin(signature, side, name, ANT_TYPE_GENERIC, "", NULL);
    }
}

static AntSignature *build_for_unknown(const AntProject *project, const AntElement *element)
{
    AntSignature *signature = new_signature(element->type);
    signature->is_unknown = TRUE;
    if (element->has_enable) {
        add_enable_pins(signature);
    }
    AntId id = element->object.id;
    g_autoptr(GPtrArray) links = ant_project_list_links_at(project, id);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        if (link->target.element == id) {
            add_pin_in_use(signature, ANT_SIDE_INPUT, link->target.pin);
        }
        if (link->source.element == id) {
            add_pin_in_use(signature, ANT_SIDE_OUTPUT, link->source.pin);
        }
    }
    for (guint i = 0; i < ant_element_count_settings(element); i++) {
        const AntPinSetting *setting = ant_element_get_setting(element, i);
        add_pin_in_use(signature, setting->side, setting->pin);
    }
    return signature;
}

static AntSignature *get_for_plain_element(AntElementKind kind)
{
    static AntSignature *signatures[ANT_ELEMENT_FRAME + 1];
    G_LOCK(cache);
    if (signatures[kind] == NULL) {
        signatures[kind] = new_signature("");
        if (kind == ANT_ELEMENT_INPUT_CONTACT) {
            add_pin(signatures[kind], ANT_SIDE_OUTPUT, ANT_CONTACT_OUTPUT, ANT_TYPE_GENERIC,
                    _("The value read"), NULL);
        } else if (kind == ANT_ELEMENT_OUTPUT_CONTACT) {
            add_pin(signatures[kind], ANT_SIDE_INPUT, ANT_CONTACT_INPUT, ANT_TYPE_GENERIC,
                    _("The value to write"), NULL);
        }
    }
    G_UNLOCK(cache);
    return g_atomic_rc_box_acquire(signatures[kind]);
}

AntSignature *ant_signature_of_element(const AntProject *project, const AntElement *element)
{
    if (element->kind != ANT_ELEMENT_BLOCK) {
        return get_for_plain_element(element->kind);
    }
    const AntDiagram *composite = ant_project_get_diagram(project, element->composite);
    if (composite != NULL) {
        return build_for_composite(project, composite, element->has_enable);
    }
    guint suffix = 0;
    const AntLibraryEntry *entry = ant_library_find(element->type, &suffix);
    if (entry == NULL) {
        return build_for_unknown(project, element);
    }
    guint input_count = element->input_count > 0 ? (guint)element->input_count : suffix;
    return ant_signature_of_entry(entry, input_count, element->has_enable);
}

int ant_signature_find(const AntSignature *signature, AntSide side, const char *pin)
{
    /* Stored names nearly always have the signature's spelling, which is quicker to compare. */
    for (guint i = 0; i < signature->counts[side]; i++) {
        if (g_str_equal(signature->pins[side][i].name, pin)) {
            return (int)i;
        }
    }
    for (guint i = 0; i < signature->counts[side]; i++) {
        if (ant_name_equal(signature->pins[side][i].name, pin)) {
            return (int)i;
        }
    }
    return -1;
}

char *ant_element_dup_label(const AntProject *project, const AntElement *element)
{
    if (*element->name != '\0') {
        return g_strdup(element->name);
    }
    const AntDiagram *composite = ant_project_get_diagram(project, element->composite);
    const char *stem = composite != NULL ? composite->name : element->type;
    if (element->kind != ANT_ELEMENT_BLOCK) {
        stem = element->kind == ANT_ELEMENT_FRAME ? "frame" : "contact";
    }
    return g_strdup_printf("%s_%u", stem, element->object.id);
}
