/* Keeps what a widget shows up to date by reading it from the controller again and again, but only
 * while the widget is on screen and the link is up. One reading at most is under way, and commands
 * go before it, so a slow line slows the refresh and nothing else. */
#pragma once

#include "ui/target.h"

#include <gtk/gtk.h>

typedef struct {
    /* Returns the data of one reading: what to ask for, and room for the answer. Never NULL. */
    gpointer (*prepare)(gpointer widget);
    /* Its `finish` shows the answer, or the error. */
    AntErrand errand;
    guint interval_ms; /* from the end of one reading to the next */
} AntFeedKind;

G_DECLARE_FINAL_TYPE(AntFeed, ant_feed, ANT, FEED, GObject)

/* The feed belongs to the widget. `kind` must outlive it. */
AntFeed *ant_feed_new(AntTarget *target, gpointer widget, const AntFeedKind *kind);

/* Reads as soon as it can. An answer that is on its way is dropped, as it may be to an older
 * question. */
void ant_feed_refresh(AntFeed *feed);

/* A barred feed asks for nothing, as each refusal would be an entry in the audit log. */
void ant_feed_set_barred(AntFeed *feed, gboolean barred);

/* Without animation it reads only when refreshed, shown, or linked anew. At first it is on. */
void ant_feed_set_animated(AntFeed *feed, gboolean animated);
