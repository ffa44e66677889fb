#include "ui/notices.h"

#include "ui/signals.h"

/* Time to read a notice and then reach its button. */
#define OFFER_SECONDS 10
/* A lone toast takes 300 ms to come or to go. */
#define MOTION_TIME (320 * G_TIME_SPAN_MILLISECOND)

struct _AntNotices {
    GObject parent_instance;
    GtkWidget *overlay; /* weak */
    AdwToast *shown;
    AdwToast *wanted; /* in place of the shown one, unless it is the same */
    gint64 rest_time; /* on the frame clock, which the animations follow too */
    gboolean is_moving;
};

G_DEFINE_FINAL_TYPE(AntNotices, ant_notices, G_TYPE_OBJECT)

static void catch_up(AntNotices *self);

static gboolean on_frame(GtkWidget *overlay, GdkFrameClock *clock, gpointer user_data)
{
    AntNotices *self = user_data;
    if (gdk_frame_clock_get_frame_time(clock) < self->rest_time) {
        return G_SOURCE_CONTINUE;
    }
    self->is_moving = FALSE;
    catch_up(self);
    return G_SOURCE_REMOVE;
}

static void await_rest(AntNotices *self)
{
    if (self->overlay == NULL || !gtk_widget_get_mapped(self->overlay) ||
        !adw_get_enable_animations(self->overlay)) {
        return;
    }
    GdkFrameClock *clock = gtk_widget_get_frame_clock(self->overlay);
    self->rest_time = gdk_frame_clock_get_frame_time(clock) + MOTION_TIME;
    if (!self->is_moving) {
        self->is_moving = TRUE;
        gtk_widget_add_tick_callback(self->overlay, on_frame, g_object_ref(self), g_object_unref);
    }
}

static void on_dismissed(AntNotices *self, AdwToast *toast)
{
    if (toast == self->wanted) {
        g_clear_object(&self->wanted);
    }
    if (toast == self->shown) {
        g_clear_object(&self->shown);
        await_rest(self);
    }
}

static void catch_up(AntNotices *self)
{
    if (self->overlay == NULL) {
        return;
    }
    if (!self->is_moving && self->shown != NULL && self->shown != self->wanted) {
        g_autoptr(AdwToast) outdated = g_object_ref(self->shown);
        adw_toast_dismiss(outdated);
    }
    if (!self->is_moving && self->shown == NULL && self->wanted != NULL) {
        self->shown = g_object_ref(self->wanted);
        ant_observe(self->shown, "dismissed", on_dismissed, self);
        adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(self->overlay), g_object_ref(self->shown));
        await_rest(self);
    }
}

static void replace(AntNotices *self, AdwToast *toast)
{
    /* It may stay for a moment, but what it offers no longer holds. */
    if (self->shown != NULL && self->is_moving) {
        adw_toast_set_action_name(self->shown, NULL);
    }
    g_set_object(&self->wanted, toast);
    catch_up(self);
}

void ant_notices_show(AntNotices *self, const char *text, const char *button, const char *action)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    g_autoptr(AdwToast) toast = adw_toast_new(markup);
    if (button != NULL) {
        adw_toast_set_timeout(toast, OFFER_SECONDS);
        adw_toast_set_button_label(toast, button);
        adw_toast_set_detailed_action_name(toast, action);
    }
    replace(self, toast);
}

void ant_notices_dismiss(AntNotices *self)
{
    replace(self, NULL);
}

AntNotices *ant_notices_new(AdwToastOverlay *overlay)
{
    AntNotices *self = g_object_new(ant_notices_get_type(), NULL);
    g_set_weak_pointer(&self->overlay, GTK_WIDGET(overlay));
    return self;
}

static void ant_notices_finalize(GObject *object)
{
    g_clear_weak_pointer(&ANT_NOTICES(object)->overlay);
    g_clear_object(&ANT_NOTICES(object)->shown);
    g_clear_object(&ANT_NOTICES(object)->wanted);
    G_OBJECT_CLASS(ant_notices_parent_class)->finalize(object);
}

static void ant_notices_class_init(AntNoticesClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_notices_finalize;
}

static void ant_notices_init(AntNotices *self)
{
}
