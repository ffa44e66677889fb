/* The table of tags in a printout, broken into lines and sheets, in the units of sheet.h. */
#pragma once

#include "editor/drawing/painter.h"

typedef struct AntTagList AntTagList;

/* All tags, or those that `diagram` has or uses. `sheets` gives, by element id, the number of the
 * sheet that an element is printed on. `window` is the room on each sheet. */
AntTagList *ant_tag_list_new(const AntProject *project, AntId diagram, GHashTable *sheets,
                             AntRectangle window);
void ant_tag_list_free(AntTagList *list);

/* 0 when there are no tags. */
guint ant_tag_list_count_sheets(const AntTagList *list);
void ant_tag_list_draw(const AntTagList *list, guint sheet, const AntPainter *painter);
