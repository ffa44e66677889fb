/* A diagram as the user looks at it: for a composite, also through which instance. The instance
 * decides whose live values and execution numbers are shown. A place is a plain value. */
#pragma once

#include "model/project.h"
#include "model/symbols.h"

typedef struct {
    AntId diagram;
    guint depth;                     /* 0 for a composite's definition, which has no values */
    AntId path[ANT_MAX_NESTING + 1]; /* a page, then the instances that lead to `diagram` */
} AntPlace;

/* A page, or a composite's definition. */
AntPlace ant_place_of_diagram(const AntProject *project, AntId diagram);
/* `path` is as in AntDiagnostic. */
AntPlace ant_place_of_path(const AntProject *project, AntId diagram, const GArray *path);
/* The inside of a composite's instance that stands in `place`. */
AntPlace ant_place_enter(const AntPlace *place, const AntElement *instance);

gboolean ant_place_equal(const AntPlace *first, const AntPlace *second);
/* Whether its diagram and all its instances still exist. The next two need that. */
gboolean ant_place_exists(const AntPlace *place, const AntProject *project);
/* "Main", "pump1 (Pump)" */
char *ant_place_dup_title(const AntPlace *place, const AntProject *project);
/* The place that `place` passes through at `depth`, from 1 for its page. */
AntPlace ant_place_get_outer(const AntPlace *place, const AntProject *project, guint depth);

/* These give ANT_NO_INDEX or ANT_NO_HANDLE when the image, which may be NULL, has no such thing. */
guint32 ant_place_find_symbol(const AntPlace *place, const AntImage *image, AntId object);
AntHandle ant_place_find_tag(const AntPlace *place, const AntImage *image, const AntTag *tag);
/* A contact's pin stands for the contact's tag, if it has one. */
AntHandle ant_place_find_pin(const AntPlace *place, const AntImage *image,
                             const AntProject *project, AntPinRef pin);
