/* A controller's error codes in words. Each side translates them, so a client shows them in its own
 * language whatever the controller's is. */
#pragma once

#include "service/status.h"

/* What is wrong and what to do, with `cause` unless that is NULL or empty. NULL for a code that
 * this release does not know, and for ANT_FAULT_NONE. */
char *ant_fault_describe(guint32 code, const char *cause);
