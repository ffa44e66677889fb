/* Short forms for the two things that nearly every object of the studio does with signals. */
#pragma once

#include <glib-object.h>

/* In a class_init function: a signal without a result. The parameter count and types follow. */
#define ant_signal_new(klass, name, ...)                                                           \
    g_signal_new((name), G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,         \
                 G_TYPE_NONE, __VA_ARGS__)

/* Calls `method` with `observer` as its first argument, until either object is disposed. */
#define ant_observe(source, signal, method, observer)                                              \
    g_signal_connect_object((source), (signal), G_CALLBACK(method), (observer), G_CONNECT_SWAPPED)
