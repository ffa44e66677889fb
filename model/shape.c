#include "model/shape.h"

#include "model/tags.h"

#include <math.h>

#define NARROWEST_BLOCK 60
#define NARROWEST_CONTACT_TEXT 30
#define TEXT_MARGIN 5
#define GAP_BETWEEN_PIN_NAMES 10
/* Room for a composite's range of execution numbers, "2878-2888", in a smaller font. */
#define NARROWEST_COMPOSITE 80
#define MAX_LABEL_CHARACTERS 32
#define FRAME_LINE_HEIGHT 17
#define SMALLEST_FRAME_WIDTH 40
#define SMALLEST_FRAME_HEIGHT 30
#define BARE_TEXT_COLUMNS 60
#define EMPTY_TEXT_COLUMNS 4

gint32 ant_snap(gint32 coordinate)
{
    return (gint32)floor((double)coordinate / ANT_GRID + 0.5) * ANT_GRID;
}

gint32 ant_round_up_to_grid(gint32 length)
{
    return (length + ANT_GRID - 1) / ANT_GRID * ANT_GRID;
}

static gint32 measure(const char *text)
{
    return (gint32)g_utf8_strlen(text, -1) * ANT_CHARACTER_WIDTH;
}

static gint32 measure_pin(const AntSignature *signature, AntSide side, guint row)
{
    return row < signature->counts[side] ? measure(signature->pins[side][row].name) : 0;
}

static void size_block(const AntElement *element, const AntSignature *signature,
                       AntRectangle *bounds)
{
    guint rows = MAX(signature->counts[ANT_SIDE_INPUT], signature->counts[ANT_SIDE_OUTPUT]);
    gint32 text_width = measure(signature->title) + 2 * TEXT_MARGIN;
    for (guint row = 0; row < rows; row++) {
        gint32 names = measure_pin(signature, ANT_SIDE_INPUT, row) + GAP_BETWEEN_PIN_NAMES +
                       measure_pin(signature, ANT_SIDE_OUTPUT, row);
        text_width = MAX(text_width, names);
    }
    gint32 narrowest = element->composite != ANT_NO_ID ? NARROWEST_COMPOSITE : NARROWEST_BLOCK;
    bounds->width = ant_round_up_to_grid(MAX(narrowest, text_width + 2 * TEXT_MARGIN));
    bounds->height = ANT_BLOCK_HEADER_HEIGHT + (gint32)MAX(rows, 1) * ANT_PIN_PITCH;
}

static void size_contact(const AntProject *project, const AntElement *element, AntRectangle *bounds)
{
    g_autofree char *text = ant_binding_dup_text(project, &element->binding);
    gint32 text_width = MAX(NARROWEST_CONTACT_TEXT, measure(text) + 2 * TEXT_MARGIN);
    gboolean has_badge = element->binding.kind != ANT_BINDING_LITERAL;
    bounds->width = ant_round_up_to_grid(text_width) + (has_badge ? ANT_CONTACT_BADGE_WIDTH : 0);
    bounds->height = ANT_CONTACT_HEIGHT;
}

AntRectangle ant_shape_get_bounds(const AntProject *project, const AntElement *element,
                                  const AntSignature *signature)
{
    AntRectangle bounds = {element->position.x, element->position.y, element->width,
                           element->height};
    if (element->kind == ANT_ELEMENT_BLOCK) {
        size_block(element, signature, &bounds);
    } else if (element->kind != ANT_ELEMENT_FRAME) {
        size_contact(project, element, &bounds);
    }
    return bounds;
}

AntRectangle ant_shape_measure(const AntProject *project, const AntElement *element)
{
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, element);
    return ant_shape_get_bounds(project, element, signature);
}

AntRectangle ant_shape_enclose(const AntProject *project, const GPtrArray *elements)
{
    AntRectangle whole = {0};
    for (guint i = 0; i < elements->len; i++) {
        AntRectangle bounds = ant_shape_measure(project, elements->pdata[i]);
        whole = i == 0 ? bounds : ant_rectangle_union(whole, bounds);
    }
    return whole;
}

AntPoint ant_shape_get_pin_point(const AntElement *element, AntRectangle bounds, AntSide side,
                                 guint index)
{
    gint32 header = element->kind == ANT_ELEMENT_BLOCK ? ANT_BLOCK_HEADER_HEIGHT : 0;
    return (AntPoint){
        .x = side == ANT_SIDE_OUTPUT ? bounds.x + bounds.width : bounds.x,
        .y = bounds.y + header + (gint32)index * ANT_PIN_PITCH + ANT_PIN_PITCH / 2,
    };
}

AntPoint ant_shape_get_link_end(const AntProject *project, const AntLinkEnd *end, AntSide side)
{
    const AntElement *element = ant_project_get_element(project, end->element);
    if (element == NULL) {
        return end->point;
    }
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, element);
    int index = ant_signature_find(signature, side, end->pin);
    if (index < 0) {
        return element->position;
    }
    return ant_shape_get_pin_point(element, ant_shape_get_bounds(project, element, signature), side,
                                   index);
}

gint32 ant_shape_measure_label(const char *text)
{
    glong length = g_utf8_strlen(text, -1);
    return (gint32)MIN(length, MAX_LABEL_CHARACTERS) * ANT_CHARACTER_WIDTH + 2 * ANT_LABEL_GAP;
}

gboolean ant_shape_is_bare_frame(AntRectangle body)
{
    return body.width < SMALLEST_FRAME_WIDTH || body.height < SMALLEST_FRAME_HEIGHT;
}

/* The room that `text` needs when it is wrapped at `columns` characters. */
static AntPoint measure_paragraphs(const char *text, glong columns)
{
    g_auto(GStrv) paragraphs = g_strsplit(text, "\n", -1);
    glong widest = EMPTY_TEXT_COLUMNS;
    glong lines = 0;
    for (guint i = 0; paragraphs[i] != NULL; i++) {
        glong length = g_utf8_strlen(paragraphs[i], -1);
        widest = MAX(widest, length);
        lines += MAX(1, (length + columns - 1) / columns);
    }
    return (AntPoint){(gint32)MIN(widest, columns) * ANT_CHARACTER_WIDTH,
                      (gint32)MAX(lines, 1) * FRAME_LINE_HEIGHT};
}

AntRectangle ant_shape_get_frame_text(AntRectangle body, const char *text)
{
    AntRectangle inside = ant_rectangle_grow(body, -ANT_FRAME_PADDING);
    gboolean is_bare = ant_shape_is_bare_frame(body);
    glong columns = is_bare ? BARE_TEXT_COLUMNS : inside.width / ANT_CHARACTER_WIDTH;
    AntPoint size = measure_paragraphs(text, columns);
    gint32 height = is_bare ? size.y : MIN(size.y, inside.height);
    return (AntRectangle){inside.x, inside.y, size.x, height};
}

AntRectangle ant_rectangle_grow(AntRectangle rectangle, gint32 margin)
{
    return (AntRectangle){rectangle.x - margin, rectangle.y - margin, rectangle.width + 2 * margin,
                          rectangle.height + 2 * margin};
}

gboolean ant_rectangle_contains(AntRectangle outer, AntRectangle inner)
{
    return inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width &&
           inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}

gboolean ant_rectangle_intersects(AntRectangle first, AntRectangle second)
{
    return first.x < second.x + second.width && second.x < first.x + first.width &&
           first.y < second.y + second.height && second.y < first.y + first.height;
}

AntRectangle ant_rectangle_union(AntRectangle first, AntRectangle second)
{
    gint32 left = MIN(first.x, second.x);
    gint32 top = MIN(first.y, second.y);
    gint32 right = MAX(first.x + first.width, second.x + second.width);
    gint32 bottom = MAX(first.y + first.height, second.y + second.height);
    return (AntRectangle){left, top, right - left, bottom - top};
}
