/* Who sent a request. */
#pragma once

#include "service/messages.h"

#define ANT_PLACE_SIZE 64
#define ANT_USER_SIZE 48

typedef struct {
    /* Known from its link. */
    AntRole role;
    gboolean is_encrypted;
    guint64 link;               /* no two links have the same */
    char place[ANT_PLACE_SIZE]; /* an IP address, a serial device, or "local" */

    /* The client's own word. */
    guint32 identity;         /* it keeps this across links */
    char user[ANT_USER_SIZE]; /* known for commands only */
} AntCaller;

/* "anna@192.0.2.7" */
char *ant_caller_dup_name(const AntCaller *caller);

/* Copies as much of any text as fits, without control characters and as valid UTF-8. */
void ant_copy_one_line(char *line, const char *text, gsize size);
