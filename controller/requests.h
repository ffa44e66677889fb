/* Hands each request to its handler in answers/. */
#pragma once

#include "controller/runtime.h"
#include "controller/sessions.h"

typedef struct AntRequests AntRequests;

/* Borrows the runtime. */
AntRequests *ant_requests_new(AntRuntime *runtime);
void ant_requests_free(AntRequests *requests);

/* An AntRequestFunc. Queries may be answered in several threads at once, commands in only one. */
gboolean ant_requests_answer(const AntFrame *request, GByteArray *reply, gpointer user_data,
                             GError **error);
