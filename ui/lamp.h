/* A coloured light with its meaning in words beside it, and what each state of a target lights. */
#pragma once

#include "ui/live.h"

#include <gtk/gtk.h>

typedef enum {
    ANT_LIGHT_OFF,
    ANT_LIGHT_RED,
    ANT_LIGHT_YELLOW,
    ANT_LIGHT_GREEN,
    ANT_LIGHT_COUNT,
} AntLight;

typedef struct {
    AntLight light;
    const char *words; /* translated */
} AntIndication;

AntIndication ant_indicate_link(AntTarget *target);
AntIndication ant_indicate_kernel(AntTarget *target);
AntIndication ant_indicate_algorithm(AntTarget *target);
AntIndication ant_indicate_debugging(AntLive *live);

#define ANT_TYPE_LAMP (ant_lamp_get_type())
G_DECLARE_FINAL_TYPE(AntLamp, ant_lamp, ANT, LAMP, GtkBox)

void ant_lamp_show(AntLamp *self, AntIndication indication);
