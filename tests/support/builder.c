#include "tests/support/builder.h"

#include "model/blocks/library.h"
#include "model/literal.h"
#include "model/tags.h"

/* Taller than any block, so that none covers another. */
#define ROW_HEIGHT 800

AntProject *build_project_copy(const AntProject *project)
{
    g_autoptr(AntSnapshot) snapshot = ant_project_take_snapshot(project);
    return ant_project_new_from_snapshot(snapshot);
}

gpointer build_copy(const AntProject *project, AntId id)
{
    return ant_object_copy(ant_project_get(project, id));
}

AntId build_put(AntProject *project, gpointer object)
{
    ant_project_begin(project, "Build");
    AntId id = ant_project_put(project, object);
    ant_project_commit(project);
    return id;
}

AntId build_page(AntProject *project, const char *name)
{
    return build_put(project, ant_diagram_new(ANT_DIAGRAM_PAGE, name));
}

AntId build_composite(AntProject *project, const char *name)
{
    return build_put(project, ant_diagram_new(ANT_DIAGRAM_COMPOSITE, name));
}

AntId build_tag(AntProject *project, AntId owner, AntTagKind kind, const char *name, AntType type,
                const char *value)
{
    AntTag *tag = ant_tag_new(owner, kind, name, type);
    if (ant_tag_kind_get_info(kind)->is_cell) {
        tag->address = value == NULL ? 0 : (gint32)g_ascii_strtoll(value, NULL, 10);
    } else {
        ant_text_set(&tag->value, value);
    }
    return build_put(project, tag);
}

static AntElement *new_element(const AntProject *project, AntId diagram, AntElementKind kind)
{
    AntPoint position = {0, (gint32)ant_project_get_next_id(project) * ROW_HEIGHT};
    return ant_element_new(diagram, kind, position);
}

AntId build_block(AntProject *project, AntId diagram, const char *type, const char *name)
{
    AntElement *block = new_element(project, diagram, ANT_ELEMENT_BLOCK);
    const AntDiagram *composite = ant_project_find_diagram(project, type);
    guint input_count = 0;
    const AntLibraryEntry *entry = ant_library_find(type, &input_count);
    if (composite != NULL) {
        block->composite = composite->object.id;
    } else {
        ant_text_set(&block->type, entry != NULL ? entry->name : type);
        block->input_count = (gint32)input_count;
    }
    ant_text_set(&block->name, name);
    return build_put(project, block);
}

static void set_binding(const AntProject *project, AntId diagram, AntBinding *binding,
                        const char *text)
{
    if (*text == '\0' || ant_literal_is_meant(text)) {
        ant_binding_set(binding, *text == '\0' ? ANT_BINDING_NONE : ANT_BINDING_LITERAL, ANT_NO_ID,
                        text);
        return;
    }
    gboolean is_address = *text == '&';
    const AntTag *tag = ant_project_resolve_tag(project, diagram, text + is_address);
    g_assert_nonnull(tag);
    ant_binding_set(binding, is_address ? ANT_BINDING_ADDRESS : ANT_BINDING_TAG, tag->object.id,
                    NULL);
}

static AntId build_contact(AntProject *project, AntId diagram, AntElementKind kind,
                           const char *text)
{
    AntElement *contact = new_element(project, diagram, kind);
    set_binding(project, diagram, &contact->binding, text);
    return build_put(project, contact);
}

AntId build_reader(AntProject *project, AntId diagram, const char *text)
{
    return build_contact(project, diagram, ANT_ELEMENT_INPUT_CONTACT, text);
}

AntId build_writer(AntProject *project, AntId diagram, const char *text)
{
    return build_contact(project, diagram, ANT_ELEMENT_OUTPUT_CONTACT, text);
}

AntId build_link(AntProject *project, AntId source, const char *output, AntId target,
                 const char *input)
{
    AntId diagram = ant_project_get(project, source != ANT_NO_ID ? source : target)->owner;
    return build_put(project, ant_link_new(diagram, source, output, target, input));
}

void build_binding(AntProject *project, AntId element_id, AntSide side, const char *pin,
                   const char *text)
{
    AntElement *element = build_copy(project, element_id);
    set_binding(project, element->object.owner,
                &ant_element_edit_setting(element, side, pin)->binding, text);
    build_put(project, element);
}

AntId build_bound(AntProject *project, AntId diagram, const char *type, const char *name,
                  const char *inputs)
{
    AntId block = build_block(project, diagram, type, name);
    g_auto(GStrv) words = g_strsplit(inputs, " ", -1);
    for (char **word = words; *word != NULL; word += 2) {
        build_binding(project, block, ANT_SIDE_INPUT, word[0], word[1]);
    }
    return block;
}

AntId build_store(AntProject *project, AntId source, const char *output, const char *tag)
{
    AntId contact = build_writer(project, ant_project_get(project, source)->owner, tag);
    build_link(project, source, output, contact, "IN");
    return contact;
}

void set_parameters(AntParameters *parameters, const char *assignments)
{
    g_auto(GStrv) words = g_strsplit_set(assignments, "= ", 0);
    for (char **pair = words; pair[0] != NULL; pair += 2) {
        g_autoptr(GError) error = NULL;
        ant_parameters_edit(parameters, pair[0], pair[1], &error);
        g_assert_no_error(error);
    }
}

void build_parameters(AntProject *project, const char *assignments)
{
    AntSettings *settings = build_copy(project, ANT_SETTINGS_ID);
    set_parameters(settings->parameters, assignments);
    build_put(project, settings);
}
