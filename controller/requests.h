/* Hands each request to its handler in answers/, if the warden admits it, and logs how it ended. */
#pragma once

#include "controller/sessions.h"
#include "controller/warden.h"

typedef struct AntRequests AntRequests;

/* Borrows both. */
AntRequests *ant_requests_new(AntRuntime *runtime, AntWarden *warden);
void ant_requests_free(AntRequests *requests);

/* An AntRequestFunc. Queries may be answered in several threads at once, commands in only one. */
gboolean ant_requests_answer(const AntFrame *request, const AntCaller *caller, GByteArray *reply,
                             gpointer user_data, GError **error);
