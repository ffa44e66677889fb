#include "editor/drawing/text-cache.h"

#define FONT_FAMILY "Cantarell, sans-serif"
#define SIZE_STEP 0.5
#define SMALLEST_SHARE 0.72
#define CAP_HEIGHT_SHARE 0.7
#define TEXTS_KEPT 4000

static const struct {
    double size;
    PangoWeight weight;
} styles[ANT_TEXT_STYLE_COUNT] = {
    [ANT_TEXT_TITLE] = {12, PANGO_WEIGHT_BOLD},     [ANT_TEXT_NAME] = {11.5, PANGO_WEIGHT_NORMAL},
    [ANT_TEXT_PIN] = {10.5, PANGO_WEIGHT_NORMAL},   [ANT_TEXT_NUMBER] = {9, PANGO_WEIGHT_NORMAL},
    [ANT_TEXT_BADGE] = {9.5, PANGO_WEIGHT_BOLD},    [ANT_TEXT_VALUE] = {9.5, PANGO_WEIGHT_BOLD},
    [ANT_TEXT_COMMENT] = {12, PANGO_WEIGHT_NORMAL},
};

typedef struct {
    const char *content;
    AntTextStyle style;
    int width;
    int height;
    AntText text;
    gboolean was_used;
} Entry;

struct AntTextCache {
    PangoContext *context;
    GHashTable *entries;
};

static guint hash_entry(gconstpointer key)
{
    const Entry *entry = key;
    return g_str_hash(entry->content) + (guint)entry->width * ANT_TEXT_STYLE_COUNT + entry->style;
}

static gboolean entries_equal(gconstpointer first_key, gconstpointer second_key)
{
    const Entry *first = first_key;
    const Entry *second = second_key;
    return first->style == second->style && first->width == second->width &&
           first->height == second->height && g_str_equal(first->content, second->content);
}

static void free_entry(gpointer data)
{
    Entry *entry = data;
    g_object_unref(entry->text.layout);
    g_free((char *)entry->content);
    g_free(entry);
}

AntTextCache *ant_text_cache_new(void)
{
    AntTextCache *cache = g_new0(AntTextCache, 1);
    cache->entries = g_hash_table_new_full(hash_entry, entries_equal, free_entry, NULL);
    cache->context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    pango_context_set_round_glyph_positions(cache->context, FALSE);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(cache->context, options);
    cairo_font_options_destroy(options);
    ant_text_cache_set_family(cache, NULL);
    return cache;
}

void ant_text_cache_set_family(AntTextCache *cache, const char *family)
{
    PangoFontDescription *font =
        pango_font_description_copy(pango_context_get_font_description(cache->context));
    pango_font_description_set_family(font,
                                      family != NULL && *family != '\0' ? family : FONT_FAMILY);
    pango_context_set_font_description(cache->context, font);
    pango_font_description_free(font);
    g_hash_table_remove_all(cache->entries);
}

void ant_text_cache_free(AntTextCache *cache)
{
    g_hash_table_unref(cache->entries);
    g_object_unref(cache->context);
    g_free(cache);
}

static void measure(AntText *text)
{
    PangoRectangle extents;
    pango_layout_get_extents(text->layout, NULL, &extents);
    text->width = pango_units_to_double(extents.width);
    text->height = pango_units_to_double(extents.height);
    text->baseline = pango_units_to_double(pango_layout_get_baseline(text->layout));
}

static gboolean fits_at_size(Entry *entry, double size)
{
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_weight(font, styles[entry->style].weight);
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_layout_set_font_description(entry->text.layout, font);
    pango_font_description_free(font);
    entry->text.cap_height = size * CAP_HEIGHT_SHARE;
    measure(&entry->text);
    return entry->text.width <= entry->width && entry->text.height <= entry->height;
}

static void lay_out(Entry *entry, PangoContext *context)
{
    gboolean wraps = entry->style == ANT_TEXT_COMMENT;
    PangoLayout *layout = pango_layout_new(context);
    entry->text.layout = layout;
    pango_layout_set_text(layout, entry->content, -1);
    pango_layout_set_single_paragraph_mode(layout, !wraps);
    if (wraps) {
        pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
        pango_layout_set_width(layout, entry->width * PANGO_SCALE);
    }
    double full_size = styles[entry->style].size;
    for (int step = 0; full_size - step * SIZE_STEP >= full_size * SMALLEST_SHARE; step++) {
        if (fits_at_size(entry, full_size - step * SIZE_STEP)) {
            return;
        }
    }
    /* Names often differ only at their ends. */
    pango_layout_set_ellipsize(layout, wraps ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_MIDDLE);
    pango_layout_set_width(layout, entry->width * PANGO_SCALE);
    if (wraps) {
        pango_layout_set_height(layout, entry->height * PANGO_SCALE);
    }
    measure(&entry->text);
}

const AntText *ant_text_cache_get(AntTextCache *cache, const char *text, AntTextStyle style,
                                  int width, int height)
{
    Entry key = {text, style, CLAMP(width, 1, ANT_ANY_SIZE),
                 style == ANT_TEXT_COMMENT ? CLAMP(height, 1, ANT_ANY_SIZE) : ANT_ANY_SIZE};
    Entry *entry = g_hash_table_lookup(cache->entries, &key);
    if (entry == NULL) {
        entry = g_memdup2(&key, sizeof key);
        entry->content = g_strdup(text);
        lay_out(entry, cache->context);
        g_hash_table_add(cache->entries, entry);
    }
    entry->was_used = TRUE;
    return &entry->text;
}

static gboolean is_unused(gpointer key, gpointer value, gpointer user_data)
{
    Entry *entry = key;
    gboolean unused = !entry->was_used;
    entry->was_used = FALSE;
    return unused;
}

void ant_text_cache_trim(AntTextCache *cache)
{
    if (g_hash_table_size(cache->entries) > TEXTS_KEPT) {
        g_hash_table_foreach_remove(cache->entries, is_unused, NULL);
    }
}
