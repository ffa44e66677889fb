#include "model/integrity.h"

#include <glib/gi18n-lib.h>

#include "model/error.h"
#include "model/fields.h"
#include "model/names.h"

static gboolean check_range(const char *what, gint64 value, gint64 lowest, gint64 highest,
                            GError **error)
{
    if (value < lowest || value > highest) {
        return ant_fail(error, ANT_ERROR_INVALID, _("%s must be from %lld to %lld, not %lld"), what,
                        (long long)lowest, (long long)highest, (long long)value);
    }
    return TRUE;
}

static gboolean check_point(AntPoint point, GError **error)
{
    const char *what = _("A coordinate");
    return check_range(what, point.x, -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE, error) &&
           check_range(what, point.y, -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE, error);
}

/* XML can hold no other control characters than these three, nor U+FFFE and U+FFFF. */
static gboolean is_storable_text(const char *text)
{
    if (!g_utf8_validate(text, -1, NULL)) {
        return FALSE;
    }
    for (; *text != '\0'; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        if ((character < ' ' && character != '\t' && character != '\n' && character != '\r') ||
            character == 0xFFFE || character == 0xFFFF) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean check_fields(const AntField *fields, gconstpointer record, GError **error)
{
    for (const AntField *field = fields; field->name != NULL; field++) {
        if (field->kind == ANT_FIELD_TEXT && !is_storable_text(ant_field_get_text(field, record))) {
            return ant_fail(error, ANT_ERROR_INVALID,
                            _("The field “%s” holds control characters or is not UTF-8 text"),
                            field->name);
        }
        if (field->kind == ANT_FIELD_CHOICE &&
            !check_range(field->name, ant_field_get_number(field, record), 0,
                         (gint64)g_strv_length((char **)field->choices) - 1, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean check_settings(const AntSettings *settings, GError **error)
{
    return check_range(_("A version number"), settings->version_major, 0, G_MAXUINT16, error) &&
           check_range(_("A version number"), settings->version_minor, 0, G_MAXUINT16, error);
}

static gboolean check_diagram(const AntProject *project, const AntDiagram *diagram, GError **error)
{
    const AntDiagram *namesake = ant_project_find_diagram(project, diagram->name);
    if (namesake != NULL && namesake->object.id != diagram->object.id) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("There is already a page or composite called “%s”"), namesake->name);
    }
    return ant_name_validate(diagram->name, error) &&
           check_range(_("A version number"), diagram->version_major, 0, G_MAXINT32, error) &&
           check_range(_("A version number"), diagram->version_minor, 0, G_MAXINT32, error) &&
           check_range(_("A period in ms"), diagram->period_ms, 1, ANT_MAX_PERIOD_MS, error);
}

static gboolean check_tag(const AntProject *project, const AntTag *tag, GError **error)
{
    const AntTag *namesake = ant_project_find_tag(project, tag->object.owner, tag->name);
    if (namesake != NULL && namesake->object.id != tag->object.id) {
        return ant_fail(error, ANT_ERROR_INVALID, _("There is already a tag called “%s”"),
                        namesake->name);
    }
    if (tag->kind != ANT_TAG_NAMED_LINK && tag->type == ANT_TYPE_NONE) {
        return ant_fail(error, ANT_ERROR_INVALID, _("“%s” needs a type"), tag->name);
    }
    return ant_name_validate(tag->name, error) &&
           check_range(_("An address"), tag->address, ANT_NO_ADDRESS, G_MAXINT32, error);
}

static gboolean check_binding(const AntProject *project, AntId diagram, const AntBinding *binding,
                              GError **error)
{
    const AntTag *tag = ant_project_get_tag(project, binding->tag);
    gboolean needs_tag = binding->kind == ANT_BINDING_TAG || binding->kind == ANT_BINDING_ADDRESS;
    gboolean is_in_reach =
        tag != NULL && (tag->object.owner == ANT_NO_ID || tag->object.owner == diagram);
    if (needs_tag ? !is_in_reach : binding->tag != ANT_NO_ID) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("It is bound to tag %u, which its diagram does not have"), binding->tag);
    }
    return TRUE;
}

static gboolean check_pin_settings(const AntProject *project, const AntElement *element,
                                   GError **error)
{
    for (guint i = 0; i < ant_element_count_settings(element); i++) {
        const AntPinSetting *setting = ant_element_get_setting(element, i);
        if (!check_fields(ant_fields_of_pin_setting(), setting, error) ||
            !check_binding(project, element->object.owner, &setting->binding, error) ||
            !check_range(_("A flash address"), setting->flash_address, ANT_NO_ADDRESS, G_MAXINT32,
                         error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean check_element(const AntProject *project, const AntElement *element, GError **error)
{
    const AntDiagram *composite = ant_project_get_diagram(project, element->composite);
    if (element->composite != ANT_NO_ID &&
        (composite == NULL || composite->kind == ANT_DIAGRAM_PAGE ||
         element->kind != ANT_ELEMENT_BLOCK)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("It stands for %u, which is not a composite"),
                        element->composite);
    }
    if (element->kind != ANT_ELEMENT_BLOCK && element->has_enable) {
        return ant_fail(error, ANT_ERROR_INVALID, _("Only a block can have EN and ENO"));
    }
    return check_point(element->position, error) &&
           check_range(_("A width"), element->width, 0, ANT_MAX_COORDINATE, error) &&
           check_range(_("A height"), element->height, 0, ANT_MAX_COORDINATE, error) &&
           check_range(_("An order number"), element->order, 0, G_MAXINT32, error) &&
           check_range(_("The number of inputs"), element->input_count, 0, ANT_MAX_PINS, error) &&
           check_binding(project, element->object.owner, &element->binding, error) &&
           check_pin_settings(project, element, error);
}

static gboolean check_link_end(const AntProject *project, AntId diagram, const AntLinkEnd *end,
                               GError **error)
{
    const AntElement *element = ant_project_get_element(project, end->element);
    if (end->element != ANT_NO_ID && (element == NULL || element->object.owner != diagram ||
                                      element->kind == ANT_ELEMENT_FRAME)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("It ends at %u, which is no block or contact of its diagram"),
                        end->element);
    }
    return check_point(end->point, error);
}

static gboolean check_link(const AntProject *project, const AntLink *link, GError **error)
{
    for (guint i = 0; link->bends != NULL && i < link->bends->len; i++) {
        if (!check_point(g_array_index(link->bends, AntPoint, i), error)) {
            return FALSE;
        }
    }
    return check_link_end(project, link->object.owner, &link->source, error) &&
           check_link_end(project, link->object.owner, &link->target, error);
}

static gboolean has_fitting_owner(const AntProject *project, const AntObject *object)
{
    if (object->owner == ANT_NO_ID) {
        return object->kind != ANT_OBJECT_ELEMENT && object->kind != ANT_OBJECT_LINK;
    }
    return object->kind != ANT_OBJECT_SETTINGS && object->kind != ANT_OBJECT_DIAGRAM &&
           ant_project_get_diagram(project, object->owner) != NULL;
}

gboolean ant_object_check_integrity(const AntProject *project, const AntObject *object,
                                    GError **error)
{
    if (!has_fitting_owner(project, object)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("It cannot belong to diagram %u"),
                        object->owner);
    }
    if (!check_range(_("An id"), object->id, 0, ANT_MAX_ID, error) ||
        !check_fields(ant_fields_of_object(object->kind), object, error)) {
        return FALSE;
    }
    switch (object->kind) {
    case ANT_OBJECT_SETTINGS:
        return check_settings((const AntSettings *)object, error);
    case ANT_OBJECT_DIAGRAM:
        return check_diagram(project, (const AntDiagram *)object, error);
    case ANT_OBJECT_TAG:
        return check_tag(project, (const AntTag *)object, error);
    case ANT_OBJECT_ELEMENT:
        return check_element(project, (const AntElement *)object, error);
    default:
        return check_link(project, (const AntLink *)object, error);
    }
}

gboolean ant_project_check_integrity(const AntProject *project, GError **error)
{
    static const char *const titles[ANT_OBJECT_KIND_COUNT] = {
        N_("Settings"), N_("Diagram"), N_("Tag"), N_("Element"), N_("Link"),
    };
    if (ant_project_get_settings(project) == NULL) {
        return ant_fail(error, ANT_ERROR_INVALID, _("The id %d is kept for the settings"),
                        ANT_SETTINGS_ID);
    }
    for (AntObjectKind kind = 0; kind < ANT_OBJECT_KIND_COUNT; kind++) {
        g_autoptr(GPtrArray) objects = ant_project_list_all(project, kind);
        for (guint i = 0; i < objects->len; i++) {
            const AntObject *object = objects->pdata[i];
            if (!ant_object_check_integrity(project, object, error)) {
                g_prefix_error(error, "%s %u: ", _(titles[kind]), object->id);
                return FALSE;
            }
        }
    }
    return TRUE;
}
