/* The things on the canvas in words, for tooltips and screen readers. */
#include "editor/editor-private.h"

#include "model/link-edits.h"
#include "model/link-rules.h"
#include "model/tags.h"

#include <glib/gi18n-lib.h>

#define MOST_TARGETS_NAMED 8

static void add_line(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);

static void add_line(GString *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (*line != '\0') {
        g_string_append(text, text->len > 0 ? "\n" : "");
        g_string_append(text, line);
    }
}

/* "TON1.Q", or what a contact holds. */
static char *dup_end_name(const AntEditor *editor, const AntLinkEnd *end)
{
    const AntNode *node = ant_scene_get_node(editor->scene, end->element);
    if (node == NULL) {
        return g_strdup(_("a loose end"));
    }
    if (!ant_node_is_block(node) && node->caption[0] != '\0') {
        return g_strdup(node->caption);
    }
    g_autofree char *label = ant_element_dup_label(editor->project, node->element);
    return g_strconcat(label, ".", end->pin, NULL);
}

static void describe_source(GString *text, const AntEditor *editor, const AntLink *link)
{
    g_autofree char *name = dup_end_name(editor, &link->source);
    add_line(text, _("Comes from %s."), name);
}

static void describe_targets(GString *text, const AntEditor *editor, const GPtrArray *links)
{
    for (guint i = 0; i < MIN(links->len, MOST_TARGETS_NAMED); i++) {
        g_autofree char *name = dup_end_name(editor, &((const AntLink *)links->pdata[i])->target);
        add_line(text, _("Leads to %s."), name);
    }
    if (links->len > MOST_TARGETS_NAMED) {
        guint rest = links->len - MOST_TARGETS_NAMED;
        add_line(text,
                 g_dngettext(GETTEXT_PACKAGE, "Leads to %u more input.", "Leads to %u more inputs.",
                             rest),
                 rest);
    }
}

static void describe_binding(GString *text, const AntEditor *editor, const AntBinding *binding)
{
    const AntTag *tag = ant_project_get_tag(editor->project, binding->tag);
    g_autofree char *shown = ant_binding_dup_text(editor->project, binding);
    if (tag == NULL) {
        if (binding->kind == ANT_BINDING_LITERAL) {
            add_line(text, _("Literal %s"), shown);
        }
        return;
    }
    g_autofree char *cell = ant_tag_dup_cell_name(tag);
    const char *details[] = {ant_type_get_name(tag->type), cell, tag->location};
    add_line(text, "%s: %s", shown, _(ant_tag_kind_get_info(tag->kind)->title));
    for (guint i = 0; i < G_N_ELEMENTS(details); i++) {
        if (*details[i] != '\0') {
            g_string_append_printf(text, ", %s", details[i]);
        }
    }
    if (*tag->value != '\0') {
        add_line(text, tag->kind == ANT_TAG_CONSTANT ? _("Value: %s") : _("Initial value: %s"),
                 tag->value);
    }
    add_line(text, "%s", tag->comment);
}

static void describe_links(GString *text, const AntEditor *editor, AntPinRef pin)
{
    g_autoptr(GPtrArray) links = ant_pin_list_links(editor->project, pin);
    if (pin.side == ANT_SIDE_OUTPUT) {
        describe_targets(text, editor, links);
    } else if (links->len > 0) {
        describe_source(text, editor, links->pdata[0]);
    }
}

static void describe_modifiers(GString *text, const AntNodePin *pin)
{
    if (pin->inverted) {
        add_line(text, "%s", _("The value is inverted."));
    }
    if (pin->edge != ANT_EDGE_NONE) {
        add_line(text, "%s",
                 pin->edge == ANT_EDGE_RISING ? _("It takes a rising edge.")
                                              : _("It takes a falling edge."));
    }
}

static char *dup_type_name(const AntEditor *editor, AntCanvasPin pin)
{
    AntTypeSet types = ant_pin_get_possible_types(editor->project, pin.ref);
    if (ant_type_set_get_single(types) == ANT_TYPE_NONE &&
        editor->annotations.get_pin_type != NULL) {
        AntType known = editor->annotations.get_pin_type(pin, editor->annotations_data);
        types = known > ANT_TYPE_NONE && known < ANT_TYPE_COUNT ? ANT_TYPE_BIT(known) : types;
    }
    return ant_type_set_describe(types);
}

static void describe_pin(GString *text, const AntEditor *editor, const AntNode *node, AntPinRef ref)
{
    int index = ant_signature_find(node->signature, ref.side, ref.pin);
    if (index < 0) {
        return;
    }
    const AntPin *pin = &node->signature->pins[ref.side][index];
    const AntPinSetting *setting = ant_element_find_setting(node->element, ref.side, ref.pin);
    g_autofree char *label = ant_element_dup_label(editor->project, node->element);
    g_autofree char *type = dup_type_name(editor, (AntCanvasPin){ref, (guint)index});
    add_line(text, ref.side == ANT_SIDE_INPUT ? _("Input %s of %s: %s") : _("Output %s of %s: %s"),
             pin->name, label, type);
    add_line(text, "%s", pin->help);
    describe_modifiers(text, &node->pins[ref.side][index]);
    describe_links(text, editor, ref);
    if (setting != NULL) {
        describe_binding(text, editor, &setting->binding);
    }
}

static void describe_block(GString *text, const AntEditor *editor, const AntNode *node)
{
    const AntLibraryEntry *entry = node->signature->entry;
    const AntDiagram *composite =
        ant_project_get_diagram(editor->project, node->element->composite);
    const char *title = composite != NULL ? _("Composite") : _("Unknown block");
    const char *help = composite != NULL ? composite->comment : "";
    if (entry != NULL) {
        title = _(entry->title);
        help = _(entry->block->help);
    }
    if (node->caption[0] != '\0') {
        add_line(text, "%s (%s): %s", node->caption, node->signature->title, title);
    } else {
        add_line(text, "%s: %s", node->signature->title, title);
    }
    add_line(text, "%.*s", (int)strcspn(help, "\n"), help);
    add_line(text, "%s", node->element->comment);
}

static void describe_contact(GString *text, const AntEditor *editor, const AntNode *node)
{
    AntPinRef pin = ant_node_describe_contact(node).ref;
    add_line(text, "%s", pin.side == ANT_SIDE_OUTPUT ? _("Input contact") : _("Output contact"));
    if (node->element->binding.kind == ANT_BINDING_NONE) {
        add_line(text, "%s", _("It has no tag yet."));
    }
    describe_binding(text, editor, &node->element->binding);
    if (node->element->reset_after_read) {
        add_line(text, "%s", _("The tag is reset after it is read."));
    }
    describe_modifiers(text, &node->pins[pin.side][0]);
    describe_links(text, editor, pin);
    add_line(text, "%s", node->element->comment);
}

static void describe_wire(GString *text, const AntEditor *editor, const AntSceneWire *wire)
{
    const AntNode *source = ant_scene_get_node(editor->scene, wire->source.element);
    g_autoptr(GPtrArray) links = g_ptr_array_new();
    for (guint i = 0; i < wire->net->wires->len; i++) {
        const AntSceneWire *branch = wire->net->wires->pdata[i];
        g_ptr_array_insert(links, branch == wire ? 0 : -1, (gpointer)branch->link);
    }
    if (source != NULL) {
        g_autofree char *type = dup_type_name(
            editor, ant_node_describe_pin(source, ANT_SIDE_OUTPUT, wire->source.index));
        add_line(text, _("Link: %s"), type);
    } else {
        add_line(text, "%s", C_("noun", "Link"));
    }
    describe_source(text, editor, wire->link);
    describe_targets(text, editor, links);
}

char *ant_editor_dup_description(const AntEditor *editor, AntHit hit)
{
    const AntNode *node = ant_scene_get_node(editor->scene, hit.object);
    const AntSceneWire *wire = ant_editor_get_wire(editor, hit.object);
    if (node == NULL && wire == NULL) {
        return NULL;
    }
    GString *text = g_string_new("");
    if (node == NULL) {
        describe_wire(text, editor, wire);
    } else if (hit.kind == ANT_HIT_PLUS) {
        add_line(text, "%s", _("Click to add an input."));
    } else if (ant_node_is_frame(node)) {
        add_line(text, "%s", _("Frame"));
        add_line(text, "%s", node->caption);
    } else if (!ant_node_is_block(node)) {
        describe_contact(text, editor, node);
    } else if (hit.pin.element != ANT_NO_ID) {
        describe_pin(text, editor, node, hit.pin);
    } else {
        describe_block(text, editor, node);
    }
    return g_string_free(text, FALSE);
}
