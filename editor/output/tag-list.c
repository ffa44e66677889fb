#include "editor/output/tag-list.h"

#include "model/tags.h"

#include <glib/gi18n-lib.h>

#define LINE_HEIGHT 15
#define ROW_PADDING 3
#define CELL_PADDING 5
#define HEADING_HEIGHT 22
#define RULE_WIDTH 0.5
/* No letter is wider, so a text that fits at this width need not be measured. */
#define WIDEST_CHARACTER 13

typedef enum {
    COLUMN_NAME,
    COLUMN_KIND,
    COLUMN_TYPE,
    COLUMN_ADDRESS,
    COLUMN_VALUE,
    COLUMN_COMMENT,
    COLUMN_USES,
    COLUMN_COUNT,
} Column;

static const struct {
    const char *title;
    gint32 right; /* in hundredths of the width */
} columns[COLUMN_COUNT] = {
    {N_("Name"), 18},  {N_("Kind"), 32},    {N_("Type"), 39},        {N_("Address"), 51},
    {N_("Value"), 59}, {N_("Comment"), 80}, {N_("Where used"), 100},
};

/* One line of the table: a row has as many as its longest cell. */
typedef struct {
    const char *cells[COLUMN_COUNT]; /* NULL for a blank */
    gint32 y;
    gboolean is_heading; /* names the owner of the tags below */
    gboolean ends_row;
} Line;

struct AntTagList {
    AntRectangle window;
    GPtrArray *sheets; /* each a GArray of Line */
    GStringChunk *texts;
};

typedef struct {
    AntTagList *list;
    const AntProject *project;
    GHashTable *uses; /* by tag id: a GArray of Use */
    AntTextCache *texts;
    char *owner;           /* the heading of the present rows */
    gboolean owner_is_new; /* it has yet to be written */
    gint32 y;
} Writer;

typedef enum {
    ACCESS_WRITE,
    ACCESS_READ,
    ACCESS_ADDRESS,
    ACCESS_COUNT,
} Access;

typedef struct {
    Access access;
    const AntDiagram *diagram;
    guint sheet; /* 0 when the diagram is not printed */
} Use;

static GHashTable *group_uses(const AntProject *project, GHashTable *sheets)
{
    GHashTable *by_tag = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    g_autoptr(GArray) all = ant_project_list_tag_uses(project, ANT_NO_ID);
    for (guint i = 0; i < all->len; i++) {
        const AntTagUse *found = &g_array_index(all, AntTagUse, i);
        AntId element = found->pin.element;
        Use use = {
            found->writes ? ACCESS_WRITE : ACCESS_READ,
            ant_project_get_diagram(project, ant_project_get(project, element)->owner),
            GPOINTER_TO_UINT(g_hash_table_lookup(sheets, GUINT_TO_POINTER(element))),
        };
        use.access = found->is_address ? ACCESS_ADDRESS : use.access;
        GArray *uses = g_hash_table_lookup(by_tag, GUINT_TO_POINTER(found->tag));
        if (uses == NULL) {
            uses = g_array_new(FALSE, FALSE, sizeof(Use));
            g_hash_table_insert(by_tag, GUINT_TO_POINTER(found->tag), uses);
        }
        g_array_append_val(uses, use);
    }
    return by_tag;
}

static int compare_uses(gconstpointer first, gconstpointer second)
{
    const Use *one = first;
    const Use *other = second;
    if (one->sheet != other->sheet) {
        return (int)one->sheet - (int)other->sheet;
    }
    return (int)one->diagram->object.id - (int)other->diagram->object.id;
}

/* "Tank (1, 2), Alarms (4)", from sorted uses. */
static char *dup_places(const GArray *uses, Access access)
{
    GString *text = g_string_new("");
    const Use *previous = NULL;
    for (guint i = 0; i < uses->len; i++) {
        const Use *use = &g_array_index(uses, Use, i);
        if (use->access != access || (previous != NULL && compare_uses(previous, use) == 0)) {
            continue;
        }
        if (previous != NULL && previous->diagram == use->diagram && previous->sheet > 0) {
            g_string_truncate(text, text->len - strlen(")"));
            g_string_append_printf(text, ", %u)", use->sheet);
        } else {
            g_string_append_printf(text, "%s%s", previous != NULL ? ", " : "", use->diagram->name);
            if (use->sheet > 0) {
                g_string_append_printf(text, " (%u)", use->sheet);
            }
        }
        previous = use;
    }
    return g_string_free(text, FALSE);
}

static char *dup_access(Access access, const char *places)
{
    switch (access) {
    case ACCESS_WRITE:
        return g_strdup_printf(_("Written in %s"), places);
    case ACCESS_READ:
        return g_strdup_printf(_("Read in %s"), places);
    default:
        return g_strdup_printf(_("Address used in %s"), places);
    }
}

static char *dup_uses(GArray *uses)
{
    if (uses == NULL) {
        return g_strdup(_("Not used"));
    }
    g_array_sort(uses, compare_uses);
    GString *text = g_string_new("");
    for (Access access = 0; access < ACCESS_COUNT; access++) {
        g_autofree char *places = dup_places(uses, access);
        if (places[0] != '\0') {
            g_autofree char *line = dup_access(access, places);
            g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", line);
        }
    }
    return g_string_free(text, FALSE);
}

static char *dup_kind(const AntTag *tag)
{
    static const char *const usages[] = {
        [ANT_USAGE_INPUT] = N_("Variable (input)"),
        [ANT_USAGE_OUTPUT] = N_("Variable (output)"),
        [ANT_USAGE_IN_OUT] = N_("Variable (in-out)"),
        [ANT_USAGE_TEMPORARY] = N_("Variable (temporary)"),
    };
    gboolean has_usage = tag->kind == ANT_TAG_VARIABLE && tag->usage != ANT_USAGE_LOCAL;
    const char *kind = _(has_usage ? usages[tag->usage] : ant_tag_kind_get_info(tag->kind)->title);
    /* Translators: %s is a kind of tag. */
    return tag->retained ? g_strdup_printf(_("%s, retained"), kind) : g_strdup(kind);
}

static char *dup_address(const AntTag *tag)
{
    if (ant_tag_kind_get_info(tag->kind)->is_cell) {
        return ant_tag_dup_cell_name(tag);
    }
    if (tag->retained && tag->address != ANT_NO_ADDRESS) {
        return g_strdup_printf(_("Flash %d"), tag->address);
    }
    return g_strdup(tag->location);
}

static AntRectangle get_cell(const AntTagList *list, Column column, gint32 y, gint32 height)
{
    const gint32 whole = columns[COLUMN_COUNT - 1].right;
    gint32 left = column > 0 ? list->window.width * columns[column - 1].right / whole : 0;
    gint32 right = list->window.width * columns[column].right / whole;
    return (AntRectangle){list->window.x + left + CELL_PADDING, y, right - left - 2 * CELL_PADDING,
                          height};
}

static void put_line(const Writer *writer, GArray *row, guint index, Column column,
                     const char *text, gssize length)
{
    g_array_set_size(row, MAX(row->len, index + 1));
    g_array_index(row, Line, index).cells[column] =
        g_string_chunk_insert_len(writer->list->texts, text, length);
}

/* Takes over `text`. */
static void put_cell(const Writer *writer, GArray *row, Column column, char *text)
{
    gint32 width = get_cell(writer->list, column, 0, 0).width;
    if (g_utf8_strlen(text, -1) * WIDEST_CHARACTER <= width && strchr(text, '\n') == NULL) {
        put_line(writer, row, 0, column, text, -1);
    } else {
        PangoLayout *layout =
            ant_text_cache_get(writer->texts, text, ANT_TEXT_COMMENT, width, ANT_ANY_SIZE)->layout;
        guint index = 0;
        for (const GSList *at = pango_layout_get_lines_readonly(layout); at != NULL;
             at = at->next) {
            const PangoLayoutLine *line = at->data;
            put_line(writer, row, index++, column, text + line->start_index, line->length);
        }
    }
    g_free(text);
}

static void add_line(Writer *writer, Line line, gint32 height)
{
    GPtrArray *sheets = writer->list->sheets;
    line.y = writer->y;
    g_array_append_val((GArray *)sheets->pdata[sheets->len - 1], line);
    writer->y += height;
}

static void add_heading(Writer *writer)
{
    Line line = {{g_string_chunk_insert(writer->list->texts, writer->owner)}, .is_heading = TRUE};
    add_line(writer, line, HEADING_HEIGHT);
    writer->owner_is_new = FALSE;
}

/* Turns to a new sheet, with the headings again, unless `height` is left on this one. */
static void make_room(Writer *writer, gint32 height)
{
    AntRectangle window = writer->list->window;
    height += writer->owner_is_new ? HEADING_HEIGHT : 0;
    if (writer->list->sheets->len == 0 || writer->y + height > ant_rectangle_bottom(window)) {
        g_ptr_array_add(writer->list->sheets, g_array_new(FALSE, FALSE, sizeof(Line)));
        writer->y = window.y + HEADING_HEIGHT;
        writer->owner_is_new = TRUE;
    }
    if (writer->owner_is_new) {
        add_heading(writer);
    }
}

/* A row is kept on one sheet, unless no sheet could hold it. */
static void add_row(Writer *writer, GArray *row)
{
    gint32 height = (gint32)row->len * LINE_HEIGHT + 2 * ROW_PADDING;
    gboolean can_be_whole = height <= writer->list->window.height - 2 * HEADING_HEIGHT;
    make_room(writer, can_be_whole ? height : LINE_HEIGHT + 2 * ROW_PADDING);
    writer->y += ROW_PADDING;
    for (guint i = 0; i < row->len; i++) {
        Line line = g_array_index(row, Line, i);
        line.ends_row = i + 1 == row->len;
        make_room(writer, LINE_HEIGHT + ROW_PADDING);
        add_line(writer, line, LINE_HEIGHT);
    }
    writer->y += ROW_PADDING;
}

static void add_tag(Writer *writer, const AntTag *tag, GArray *uses)
{
    g_autoptr(GArray) row = g_array_new(FALSE, TRUE, sizeof(Line));
    put_cell(writer, row, COLUMN_NAME, g_strdup(tag->name));
    put_cell(writer, row, COLUMN_KIND, dup_kind(tag));
    put_cell(writer, row, COLUMN_TYPE, g_strdup(ant_type_get_name(tag->type)));
    put_cell(writer, row, COLUMN_ADDRESS, dup_address(tag));
    put_cell(writer, row, COLUMN_VALUE, g_strdup(tag->value));
    put_cell(writer, row, COLUMN_COMMENT, g_strdup(tag->comment));
    put_cell(writer, row, COLUMN_USES, dup_uses(uses));
    add_row(writer, row);
    ant_text_cache_trim(writer->texts);
}

static gboolean is_used_in(const GArray *uses, AntId diagram)
{
    for (guint i = 0; uses != NULL && i < uses->len; i++) {
        if (g_array_index(uses, Use, i).diagram->object.id == diagram) {
            return TRUE;
        }
    }
    return FALSE;
}

static int compare_keys(gconstpointer first, gconstpointer second, gpointer keys)
{
    return strcmp(g_hash_table_lookup(keys, *(gconstpointer const *)first),
                  g_hash_table_lookup(keys, *(gconstpointer const *)second));
}

/* As files are sorted, so that pump2 comes before pump10. */
static void sort_by_name(GPtrArray *tags)
{
    g_autoptr(GHashTable) keys = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    for (guint i = 0; i < tags->len; i++) {
        g_autofree char *name = g_utf8_casefold(((const AntTag *)tags->pdata[i])->name, -1);
        g_hash_table_insert(keys, tags->pdata[i], g_utf8_collate_key_for_filename(name, -1));
    }
    g_ptr_array_sort_with_data(tags, compare_keys, keys);
}

/* `owner` is NULL for the project. Unless `user` is ANT_NO_ID, only the tags that it uses. */
static void add_tags_of(Writer *writer, const AntDiagram *owner, AntId user)
{
    g_autofree char *heading = owner != NULL ? g_strdup_printf(_("Tags of %s"), owner->name)
                                             : g_strdup(_("Tags of the whole project"));
    writer->owner = heading;
    writer->owner_is_new = TRUE;
    g_autoptr(GPtrArray) tags =
        ant_project_list_tags(writer->project, owner != NULL ? owner->object.id : ANT_NO_ID);
    sort_by_name(tags);
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *tag = tags->pdata[i];
        GArray *uses = g_hash_table_lookup(writer->uses, GUINT_TO_POINTER(tag->object.id));
        if (user == ANT_NO_ID || is_used_in(uses, user)) {
            add_tag(writer, tag, uses);
        }
    }
    writer->owner = NULL;
}

AntTagList *ant_tag_list_new(const AntProject *project, AntId diagram, GHashTable *sheets,
                             AntRectangle window)
{
    const gsize chunk_size = 4096;
    AntTagList *list = g_new(AntTagList, 1);
    list->window = window;
    list->sheets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    list->texts = g_string_chunk_new(chunk_size);
    g_autoptr(GHashTable) uses = group_uses(project, sheets);
    g_autoptr(AntTextCache) texts = ant_text_cache_new();
    Writer writer = {list, project, uses, texts};
    add_tags_of(&writer, NULL, diagram);
    g_autoptr(GPtrArray) owners = ant_project_list_diagrams(project);
    for (guint i = 0; i < owners->len; i++) {
        const AntDiagram *owner = owners->pdata[i];
        if (diagram == ANT_NO_ID || owner->object.id == diagram) {
            add_tags_of(&writer, owner, ANT_NO_ID);
        }
    }
    return list;
}

void ant_tag_list_free(AntTagList *list)
{
    g_ptr_array_unref(list->sheets);
    g_string_chunk_free(list->texts);
    g_free(list);
}

guint ant_tag_list_count_sheets(const AntTagList *list)
{
    return list->sheets->len;
}

static void draw_rule(const AntTagList *list, const AntPainter *painter, gint32 y, double width)
{
    AntSegment rule = {{list->window.x, y}, {ant_rectangle_right(list->window), y}};
    ant_paint_add_segment(painter, rule, width);
    ant_paint_fill(painter, painter->palette->frame_outline);
}

static void draw_heading(const AntTagList *list, const AntPainter *painter, const Line *line)
{
    AntRectangle band = {list->window.x, line->y + 1, list->window.width, HEADING_HEIGHT - 2};
    ant_paint_add_rectangle(painter, band);
    ant_paint_fill(painter, painter->palette->header);
    ant_paint_text(painter, line->cells[0], ANT_TEXT_TITLE, ant_rectangle_grow(band, -CELL_PADDING),
                   ANT_ALIGN_LEFT, painter->palette->soft_ink);
}

static void draw_line(const AntTagList *list, const AntPainter *painter, const Line *line)
{
    for (Column column = 0; column < COLUMN_COUNT; column++) {
        if (line->cells[column] != NULL) {
            ant_paint_text(painter, line->cells[column], ANT_TEXT_NAME,
                           get_cell(list, column, line->y, LINE_HEIGHT), ANT_ALIGN_LEFT,
                           painter->palette->ink);
        }
    }
    if (line->ends_row) {
        draw_rule(list, painter, line->y + LINE_HEIGHT + ROW_PADDING, RULE_WIDTH);
    }
}

void ant_tag_list_draw(const AntTagList *list, guint sheet, const AntPainter *painter)
{
    for (Column column = 0; column < COLUMN_COUNT; column++) {
        ant_paint_text(painter, _(columns[column].title), ANT_TEXT_TITLE,
                       get_cell(list, column, list->window.y, HEADING_HEIGHT), ANT_ALIGN_LEFT,
                       painter->palette->ink);
    }
    draw_rule(list, painter, list->window.y + HEADING_HEIGHT, ANT_OUTLINE_WIDTH);
    const GArray *lines = list->sheets->pdata[sheet];
    for (guint i = 0; i < lines->len; i++) {
        const Line *line = &g_array_index(lines, Line, i);
        if (line->is_heading) {
            draw_heading(list, painter, line);
        } else {
            draw_line(list, painter, line);
        }
    }
}
