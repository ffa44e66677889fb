/* A list of places in the project, each a click away, under a line that sums them up. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_RESULT_LIST (ant_result_list_get_type())
G_DECLARE_FINAL_TYPE(AntResultList, ant_result_list, ANT, RESULT_LIST, AntPanel)

/* `results` holds an AntItem for each. Its id is a diagram, tag or element; for a pin, its `number`
 * is the side and its key the name. The list keeps its scroll position. */
void ant_result_list_show(AntResultList *self, const char *summary, GPtrArray *results);
/* Call it before showing the results of another question. */
void ant_result_list_rewind(AntResultList *self);
/* Goes to the result after the one last visited, and round again. */
void ant_result_list_go_to_next(AntResultList *self);

/* Where a tag or element is: "Project", "Main › TON1.IN". `pin` may be NULL. */
char *ant_result_dup_place(const AntProject *project, AntId object, const char *pin);
