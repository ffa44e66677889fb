/* A family or a placeable thing in the palette. The latter can be dragged to a canvas. */
#pragma once

#include "ui/item.h"

#include <adwaita.h>

#define ANT_TYPE_PALETTE_ROW (ant_palette_row_get_type())
G_DECLARE_FINAL_TYPE(AntPaletteRow, ant_palette_row, ANT, PALETTE_ROW, AdwBin)

/* The row's item is an AntItem. */
void ant_palette_row_show(AntPaletteRow *self, GtkTreeListRow *row);
/* NULL for a family. */
AntItem *ant_palette_row_dup_item(AntPaletteRow *self);
