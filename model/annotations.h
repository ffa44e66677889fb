/* What a drawing shows beyond the diagram itself: the compiler's findings and a running
 * algorithm's values. These questions are asked while a frame or a sheet is drawn, and only about
 * what is on it, so each answer should be a quick look-up. */
#pragma once

#include "model/objects.h"

/* An input or output of an element, by name and by its index in the element's signature. */
typedef struct {
    AntPinRef ref;
    guint index;
} AntCanvasPin;

typedef enum {
    ANT_MARK_NONE,
    ANT_MARK_WARNING,
    ANT_MARK_ERROR,
} AntMark;

typedef struct {
    AntType type;
    AntValue value;
    gboolean forced;
    gboolean stale; /* the last value known before the controller fell silent */
} AntCanvasValue;

/* Any member may be NULL. None may change the project or call the editor. */
typedef struct {
    /* The type worked out for a pin, or ANT_TYPE_NONE. */
    AntType (*get_pin_type)(AntCanvasPin pin, gpointer user_data);
    /* A block's execution number, as both `first` and `last`, or the range of a composite. FALSE
     * when it has none. */
    gboolean (*get_numbers)(AntId element, guint *first, guint *last, gpointer user_data);
    /* The worst diagnostic of an element or link. */
    AntMark (*get_mark)(AntId object, gpointer user_data);
    /* Asked in Live mode only. FALSE when the pin has no value to show. */
    gboolean (*get_value)(AntCanvasPin pin, AntCanvasValue *value, gpointer user_data);
} AntAnnotations;
