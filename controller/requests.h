/* The controller's side of each message: reads its payload, acts, and writes the reply. */
#pragma once

#include "controller/runtime.h"
#include "controller/sessions.h"

typedef struct AntRequests AntRequests;

/* Borrows the runtime. */
AntRequests *ant_requests_new(AntRuntime *runtime, guint8 address);
void ant_requests_free(AntRequests *requests);

AntStatus *ant_requests_dup_status(const AntRequests *requests);

/* An AntRequestFunc. Queries may be answered in several threads at once, commands in only one. */
gboolean ant_requests_answer(const AntFrame *request, GByteArray *reply, gpointer requests,
                             GError **error);
