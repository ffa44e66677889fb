/* Works out how each slot of the drawn rack looks, from the parameters and from what the
 * controller reports. */
#pragma once

#include "service/rack.h"
#include "ui/parameter-store.h"
#include "ui/rack-view.h"

typedef struct {
    AntParameterStore *store;
    AntValues which; /* the project's, or the controller's */
    AntRack rack;    /* as those lay it out */
    /* Both NULL unless the controller's rack has been read over a link that is still up. */
    const AntRackState *state;
    const AntStatus *status;
    gboolean is_blink_on;
} AntRackFacts;

void ant_rack_view_show_facts(AntRackView *view, const AntRackFacts *facts);
