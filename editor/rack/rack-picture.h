/* A rack as it is drawn: where its slots lie, its frame, and the front panel of each module. All
 * measures are in pixels of the widget. */
#pragma once

#include "editor/drawing/painter.h"
#include "model/rack/rack.h"

#define ANT_RACK_HEIGHT 186
/* The strips above and below the modules, which bear the slots' numbers and marks. */
#define ANT_RACK_RAIL 18

typedef struct {
    guint size;       /* of the rack */
    guint slot_count; /* more than that while modules stand beyond its end */
    gint32 left;      /* of the first slot */
    gint32 slot_width;
} AntRackLayout;

/* What the largest rack needs. */
gint32 ant_rack_layout_get_least_width(void);
/* Centres the rack in `width`. */
AntRackLayout ant_rack_layout_make(const AntRack *rack, gint32 width);
/* With its stretch of both rails. */
AntRectangle ant_rack_layout_get_slot(const AntRackLayout *layout, guint slot);
/* 0 beside the slots. */
guint ant_rack_layout_find_slot(const AntRackLayout *layout, double x);

/* How one slot looks. */
typedef struct {
    guint slot;
    const AntModuleType *type; /* NULL when empty */
    gboolean is_chosen;
    gboolean is_drop_target;
    gboolean is_faded; /* pulled out, or being dragged */
    gboolean has_fault;
    gboolean is_own;  /* its switch stands at the controller */
    gboolean differs; /* between the project and the controller */
    /* Bit 0 is number 1. A supply has one input lamp, and a processor those below. */
    guint32 input_lamps;
    guint32 output_lamps;
} AntSlotFace;

#define ANT_LAMP_POWER (1U << 0)
#define ANT_LAMP_RUN (1U << 0)
#define ANT_LAMP_ERROR (1U << 1)

/* A painter for the two functions below. `scale` is the screen's pixels to one of the widget. */
AntPainter ant_rack_painter_make(cairo_t *cr, AntTextCache *texts, gboolean dark, int scale,
                                 AntRectangle view);
void ant_rack_draw_frame(const AntPainter *painter, const AntRackLayout *layout);
/* Fills the painter's view. */
void ant_rack_draw_slot(const AntPainter *painter, const AntSlotFace *face);

/* For rack-picture.c: a module's front panel. */
void ant_rack_draw_module(const AntPainter *painter, const AntSlotFace *face, AntRectangle panel);
