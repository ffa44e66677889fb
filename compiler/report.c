#include "compiler/report.h"

#include <glib/gi18n-lib.h>

#include "model/tags.h"

/* Scripts rely on the codes: never give one another meaning. E is an error, W a warning. */
static const struct {
    const char *code;
    const char *advice;
} faults[ANT_FAULT_COUNT] = {
    [ANT_FAULT_LINK_TYPES] = {"E101", N_("Put a conversion block, such as INT_TO_REAL, into the "
                                         "link, or link another pin.")},
    [ANT_FAULT_BINDING_TYPE] = {"E102", N_("Change the tag's type, or bind another tag.")},
    [ANT_FAULT_LITERAL] = {"E103", N_("Correct the literal.")},
    [ANT_FAULT_LOGIC_VALUE] = {"E104", N_("Give the pin 0 or 1.")},
    [ANT_FAULT_MODIFIER] = {"E105", N_("Remove the inversion or the edge.")},
    [ANT_FAULT_LOOP] = {"E201", N_("Put a Feedback block into one of the loop's links.")},
    [ANT_FAULT_RECURSION] = {"E202", N_("Delete one of these instances.")},
    [ANT_FAULT_NESTING] = {"E203", N_("Move the inner composites to a higher level.")},
    [ANT_FAULT_TOO_LARGE] = {"E204", N_("Use fewer instances, or split it between controllers.")},
    [ANT_FAULT_NO_FUNCTION] = {"E205", N_("Place a block on a page that is enabled.")},
    [ANT_FAULT_OUTPUTS_JOINED] = {"E206", N_("Keep one of them, or combine them with a block such "
                                             "as OR or SEL.")},
    [ANT_FAULT_COVERED] = {"E207", N_("Move or delete one of the two.")},
    [ANT_FAULT_UNKNOWN_BLOCK] = {"E208", N_("Replace it with a block from the palette.")},
    [ANT_FAULT_UNKNOWN_PIN] = {"E209", N_("Delete the link or the binding, or replace the block.")},
    [ANT_FAULT_EMPTY_CONTACT] = {"E210", N_("Bind a tag to the contact, or delete it.")},
    [ANT_FAULT_BINDING_USE] = {"E211", N_("Bind something else.")},
    [ANT_FAULT_NAME] = {"E212", N_("Rename the block.")},
    [ANT_FAULT_FOREIGN_BODY] = {"E213", N_("Draw it anew as a function block diagram.")},
    [ANT_FAULT_TOO_MANY_PINS] = {"E214", N_("Split the composite.")},
    [ANT_FAULT_FEEDBACK_ENABLE] = {"E215", N_("Switch EN and ENO off for this block.")},
    [ANT_FAULT_TAG] = {"E301", N_("Correct the tag in the Tags table.")},
    [ANT_FAULT_PARAMETERS] = {"E302", N_("Correct the parameters in the Controller view.")},
    [ANT_FAULT_SLOT] =
        {"E303", N_("Correct the slot, or put the right module there in the Controller view.")},
    [ANT_FAULT_CHANNEL] = {"E304", N_("Correct the number, or name another slot.")},
    [ANT_FAULT_LOOSE_END] = {"W401", N_("Connect the link, or delete it.")},
    [ANT_FAULT_LINK_NOT_READ] = {"W402", N_("Bind it to an input, or delete it.")},
    [ANT_FAULT_LINK_NOT_WRITTEN] = {"W403", N_("Bind it to an output; until then it is 0.")},
    [ANT_FAULT_OUTPUT_NOT_WRITTEN] = {"W404", N_("Write it, or read an input variable instead.")},
    [ANT_FAULT_FLASH_ADDRESS] = {"W405", N_("Give each its own address, or switch on automatic "
                                            "flash addressing; until then each is kept by name.")},
    [ANT_FAULT_UNUSED_TAG] = {"W406", N_("Bind it, or delete it.")},
    [ANT_FAULT_IEC_AREA] = {"W407", N_("Enlarge the buffer, or lower the first cell of the data.")},
    [ANT_FAULT_IDLE_CONTACT] = {"W408", N_("Link the contact, or delete it.")},
    [ANT_FAULT_SHARED_CELL] = {"W409", N_("Give one of them another address, unless they are "
                                          "meant to be one value.")},
    [ANT_FAULT_OUTPUT_WRITTEN_TWICE] =
        {"W410", N_("Bind another tag, or combine the two with a block such as OR.")},
    [ANT_FAULT_CHANNEL_WRITTEN_TWICE] =
        {"W411", N_("Write it in one place; until then the block that runs last decides.")},
};

char *ant_describe_element(const AntProject *project, AntId id)
{
    const AntElement *element = ant_project_get_element(project, id);
    if (element->kind == ANT_ELEMENT_BLOCK || element->binding.kind == ANT_BINDING_NONE) {
        return ant_element_dup_label(project, element);
    }
    g_autofree char *text = ant_binding_dup_text(project, &element->binding);
    return g_strdup_printf(_("contact “%s”"), text);
}

static gboolean is_block(const AntProject *project, AntId id)
{
    const AntElement *element = ant_project_get_element(project, id);
    return element != NULL && element->kind == ANT_ELEMENT_BLOCK;
}

char *ant_describe_pin(const AntProject *project, AntPinRef pin)
{
    g_autofree char *element = ant_describe_element(project, pin.element);
    return is_block(project, pin.element) ? g_strconcat(element, ".", pin.pin, NULL)
                                          : g_steal_pointer(&element);
}

static void append_step(GString *text, const char *step)
{
    g_string_append(text, text->len > 0 ? " > " : "");
    g_string_append(text, step);
}

static char *describe_diagram(const AntDiagram *diagram)
{
    return g_strdup_printf(diagram->kind == ANT_DIAGRAM_PAGE ? _("page %s") : _("composite %s"),
                           diagram->name);
}

static void append_path(GString *text, const AntProject *project, const AntDiagnostic *diagnostic)
{
    const GArray *path = diagnostic->path;
    if (path->len == 0) {
        const AntDiagram *diagram = ant_project_get_diagram(project, diagnostic->diagram);
        g_autofree char *step = describe_diagram(diagram);
        g_string_append_printf(text, _("%s (not used)"), step);
        return;
    }
    g_autofree char *root =
        describe_diagram(ant_project_get_diagram(project, g_array_index(path, AntId, 0)));
    append_step(text, root);
    for (guint i = 1; i < path->len; i++) {
        const AntElement *instance =
            ant_project_get_element(project, g_array_index(path, AntId, i));
        g_autofree char *label = ant_element_dup_label(project, instance);
        append_step(text, label);
        g_string_append_printf(text, " (%s)",
                               ant_project_get_diagram(project, instance->composite)->name);
    }
}

static char *describe_link(const AntProject *project, const AntLink *link)
{
    gboolean has_target = link->target.element != ANT_NO_ID;
    if (!has_target && link->source.element == ANT_NO_ID) {
        return g_strdup_printf(_("link at %d, %d"), link->source.point.x, link->source.point.y);
    }
    const AntLinkEnd *end = has_target ? &link->target : &link->source;
    g_autofree char *pin = ant_describe_pin(project, (AntPinRef){end->element, 0, end->pin});
    return g_strdup_printf(has_target ? _("link to %s") : _("link from %s"), pin);
}

static char *describe_object(const AntProject *project, const AntObject *object)
{
    switch (object->kind) {
    case ANT_OBJECT_SETTINGS:
        return g_strdup(_("parameters"));
    case ANT_OBJECT_TAG:
        return g_strdup_printf(_("tag %s"), ((const AntTag *)object)->name);
    case ANT_OBJECT_ELEMENT:
        return ant_describe_element(project, object->id);
    case ANT_OBJECT_LINK:
        return describe_link(project, (const AntLink *)object);
    default:
        return NULL;
    }
}

static char *describe_place(const AntProject *project, const AntDiagnostic *diagnostic)
{
    static const char *const sides[ANT_SIDE_COUNT] = {N_("input"), N_("output"), N_("attribute")};
    GString *text = g_string_new(NULL);
    if (diagnostic->diagram != ANT_NO_ID) {
        append_path(text, project, diagnostic);
    }
    const AntObject *object = ant_project_get(project, diagnostic->object);
    g_autofree char *step = object == NULL ? NULL : describe_object(project, object);
    if (step != NULL) {
        append_step(text, step);
    }
    if (diagnostic->pin != NULL && is_block(project, diagnostic->object)) {
        g_string_append_printf(text, ", %s %s", _(sides[diagnostic->side]), diagnostic->pin);
    }
    if (text->len == 0) {
        append_step(text, _("algorithm"));
    }
    return g_string_free(text, FALSE);
}

static void locate(const AntContext *context, AntPlace place, AntDiagnostic *diagnostic)
{
    const AntObject *object = ant_project_get(context->project, place.object);
    gboolean is_diagram = object != NULL && object->kind == ANT_OBJECT_DIAGRAM;
    diagnostic->diagram = is_diagram ? place.object : object != NULL ? object->owner : ANT_NO_ID;
    diagnostic->object = is_diagram ? ANT_NO_ID : place.object;
    diagnostic->side = place.side;
    diagnostic->pin = g_strdup(place.pin);
    const AntDiagramUnit *unit = ant_context_find_unit(context, diagnostic->diagram);
    const GArray *path = place.path != NULL ? place.path : unit != NULL ? unit->path : NULL;
    diagnostic->path = g_array_new(FALSE, FALSE, sizeof(AntId));
    if (path != NULL) {
        g_array_append_vals(diagnostic->path, path->data, path->len);
    }
    diagnostic->place = describe_place(context->project, diagnostic);
}

AntDiagnostic *ant_report_fault(AntContext *context, AntFault fault, AntPlace place,
                                const char *format, ...)
{
    AntDiagnostic *diagnostic = g_new0(AntDiagnostic, 1);
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    diagnostic->code = faults[fault].code;
    diagnostic->message = g_strconcat(message, ".", NULL);
    diagnostic->advice = g_strdup(_(faults[fault].advice));
    diagnostic->related = g_array_new(FALSE, FALSE, sizeof(AntId));
    locate(context, place, diagnostic);

    gboolean is_used = diagnostic->diagram == ANT_NO_ID || diagnostic->path->len > 0;
    gboolean is_error = diagnostic->code[0] == 'E' && is_used;
    diagnostic->severity = is_error ? ANT_SEVERITY_ERROR : ANT_SEVERITY_WARNING;
    context->error_count += is_error;
    g_ptr_array_add(context->diagnostics, diagnostic);
    return diagnostic;
}
