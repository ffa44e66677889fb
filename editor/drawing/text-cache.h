/* Text laid out to fit a box, and kept from frame to frame. Layouts are in diagram units and
 * unhinted, so one serves every zoom and the printed page alike. */
#pragma once

#include <pango/pangocairo.h>

typedef enum {
    ANT_TEXT_TITLE,
    ANT_TEXT_NAME,
    ANT_TEXT_PIN,
    ANT_TEXT_NUMBER,
    ANT_TEXT_BADGE,
    ANT_TEXT_VALUE,
    ANT_TEXT_COMMENT, /* wraps; the others are one line */
    ANT_TEXT_STYLE_COUNT,
} AntTextStyle;

#define ANT_ANY_SIZE 100000

typedef struct {
    PangoLayout *layout;
    double width;
    double height;
    double baseline;   /* of the first line, from the top */
    double cap_height; /* for centring a line by eye */
} AntText;

typedef struct AntTextCache AntTextCache;

AntTextCache *ant_text_cache_new(void);
void ant_text_cache_free(AntTextCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntTextCache, ant_text_cache_free)

/* NULL or "" is the usual family. */
void ant_text_cache_set_family(AntTextCache *cache, const char *family);

/* Text that is too large is set smaller, and then shortened with an ellipsis. `height` matters for
 * comments only. The result holds until ant_text_cache_trim(). */
const AntText *ant_text_cache_get(AntTextCache *cache, const char *text, AntTextStyle style,
                                  int width, int height);
/* Forgets texts that have not been asked for lately. Call it between frames. */
void ant_text_cache_trim(AntTextCache *cache);
