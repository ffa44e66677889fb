/* The base of a monitor: the contents of one card on the Monitors page. The card gives it a title
 * bar, and unmaps it while it is collapsed or scrolled out of sight, which pauses its feed.
 *
 * A new kind is a subclass and a line in monitor-kinds.c. It is opened by the action
 * `win.open-monitor` with its address, "KIND" or "KIND:ARGUMENT".
 *
 * Signal:
 *   changed  The title, the warning, the animation or the bar. */
#pragma once

#include "ui/feed.h"
#include "ui/panel.h"

#define ANT_TYPE_MONITOR_PANEL (ant_monitor_panel_get_type())
G_DECLARE_DERIVABLE_TYPE(AntMonitorPanel, ant_monitor_panel, ANT, MONITOR_PANEL, AntPanel)

/* `open` and `restore` come before AntPanel's `attach`, and so without a workspace: a monitor is
 * also made, restored and dropped unseen, to check a file. */
struct _AntMonitorPanelClass {
    AntPanelClass parent_class;
    /* Takes in its address, and sets the title. `argument` may be NULL. */
    gboolean (*open)(AntMonitorPanel *panel, const char *kind, const char *argument,
                     GError **error);
    /* Optional: the rest of its state, in one group. The card has the keys `monitor` and
     * `collapsed`. */
    void (*save)(AntMonitorPanel *panel, GKeyFile *file, const char *group);
    gboolean (*restore)(AntMonitorPanel *panel, GKeyFile *file, const char *group, GError **error);
};

/* The reference is not floating. */
AntMonitorPanel *ant_monitor_panel_new(const char *address, GError **error);

/* These take any subclass. */

const char *ant_monitor_panel_get_address(gpointer panel);
/* Whether a second monitor with its address would show the same. */
gboolean ant_monitor_panel_is_unique(gpointer panel);

void ant_monitor_panel_set_title(gpointer panel, const char *title);
const char *ant_monitor_panel_get_title(gpointer panel);
/* A few words in the title bar, for what must be seen even when it is collapsed; NULL for none. */
void ant_monitor_panel_set_warning(gpointer panel, const char *warning);
const char *ant_monitor_panel_get_warning(gpointer panel);

/* Call it in `attach`. The feed then follows Refresh and the Animation switch. */
void ant_monitor_panel_start_feed(gpointer panel, const AntFeedKind *kind);
void ant_monitor_panel_refresh(gpointer panel);
void ant_monitor_panel_set_animated(gpointer panel, gboolean animated);
gboolean ant_monitor_panel_is_animated(gpointer panel);
/* For as long as the controller would refuse its readings. */
void ant_monitor_panel_set_barred(gpointer panel, gboolean barred);
gboolean ant_monitor_panel_is_barred(gpointer panel);
