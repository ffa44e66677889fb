/* What a controller is told about its place in the plant when it starts. */
#pragma once

#include "service/keys.h"

typedef struct {
    const AntKeys *keys; /* borrowed for the controller's life; may be NULL */
    guint station;       /* the remote rack that it serves, or 0 to run the algorithm */
} AntSite;
