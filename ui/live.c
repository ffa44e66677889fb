#include "ui/live.h"

#include "ui/comparer.h"
#include "ui/signals.h"

#include <glib/gi18n-lib.h>

#define MOST_DIFFERENCES_NAMED 4

struct _AntLive {
    GObject parent_instance;
    AntTarget *target;
    AntImage *image;
    AntComparer *comparer;
    AntMatch match;
    guint32 checksum;    /* the controller's, when the match was worked out */
    gboolean is_retuned; /* `image` differs in setpoints alone from one that matched it */
    char *description;
    gboolean enabled;
    guint collect_source;
};

G_DEFINE_FINAL_TYPE(AntLive, ant_live, G_TYPE_OBJECT)

enum {
    SIGNAL_CHANGED,
    SIGNAL_ENDED,
    SIGNAL_VALUES_CHANGED,
    SIGNAL_COLLECT,
    SIGNAL_COUNT,
};

static guint signals[SIGNAL_COUNT];

static const char *const match_descriptions[] = {
    [ANT_MATCH_NO_LINK] = N_("There is no link to a controller"),
    [ANT_MATCH_NO_IMAGE] = N_("The project has errors"),
    [ANT_MATCH_NO_ALGORITHM] = N_("The controller holds no algorithm"),
    [ANT_MATCH_DIFFERENT] = N_("The project differs from the controller’s algorithm"),
    [ANT_MATCH_SAME] = N_("The controller holds this project’s algorithm"),
};

static AntMatch work_out_match(AntLive *self, const AntComparison **comparison)
{
    const AntStatus *status = ant_target_get_last_status(self->target);
    if (status == NULL) {
        return ANT_MATCH_NO_LINK;
    }
    if (self->image == NULL) {
        return ANT_MATCH_NO_IMAGE;
    }
    if (status->algorithm == ANT_ALGORITHM_NONE) {
        return ANT_MATCH_NO_ALGORITHM;
    }
    if (status->checksum == self->image->checksum ||
        (self->is_retuned && status->checksum == self->checksum)) {
        return ANT_MATCH_SAME;
    }
    *comparison = ant_comparer_ask(self->comparer, self->image, status->checksum);
    return *comparison != NULL && (*comparison)->shares_layout ? ANT_MATCH_SAME
                                                               : ANT_MATCH_DIFFERENT;
}

static char *describe(AntLive *self, const AntComparison *comparison)
{
    if (self->match == ANT_MATCH_SAME && self->checksum != self->image->checksum) {
        return g_strdup(_("The controller holds this project’s algorithm, but was loaded with "
                          "other setpoints"));
    }
    GString *text = g_string_new(_(match_descriptions[self->match]));
    guint count = comparison != NULL ? comparison->differences->len : 0;
    for (guint i = 0; i < MIN(count, MOST_DIFFERENCES_NAMED); i++) {
        g_string_append(text, i == 0 ? ": " : ", ");
        g_string_append(text, comparison->differences->pdata[i]);
    }
    if (count > MOST_DIFFERENCES_NAMED) {
        g_string_append_printf(text, _(", and %u more"), count - MOST_DIFFERENCES_NAMED);
    }
    return g_string_free(text, FALSE);
}

static guint32 get_held_checksum(AntLive *self)
{
    const AntStatus *status = ant_target_get_last_status(self->target);
    return status != NULL ? status->checksum : 0;
}

static void announce_values(AntLive *self)
{
    g_signal_emit(self, signals[SIGNAL_VALUES_CHANGED], 0);
}

static void update(AntLive *self)
{
    const AntComparison *comparison = NULL;
    self->match = work_out_match(self, &comparison);
    self->is_retuned &= self->checksum == get_held_checksum(self);
    self->checksum = get_held_checksum(self);
    g_free(self->description);
    self->description = describe(self, comparison);
    gboolean ends = self->enabled && self->match != ANT_MATCH_SAME;
    if (ends) {
        self->enabled = FALSE;
    }
    ant_live_queue_collect(self);
    g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
    announce_values(self);
    if (ends) {
        g_signal_emit(self, signals[SIGNAL_ENDED], 0);
    }
}

static void on_target_changed(AntLive *self)
{
    const AntComparison *comparison = NULL;
    if (work_out_match(self, &comparison) != self->match ||
        get_held_checksum(self) != self->checksum) {
        update(self);
    }
}

AntLive *ant_live_new(AntTarget *target)
{
    AntLive *self = g_object_new(ANT_TYPE_LIVE, NULL);
    self->target = g_object_ref(target);
    self->comparer = ant_comparer_new(target);
    ant_observe(self->comparer, "changed", update, self);
    ant_observe(target, "changed", on_target_changed, self);
    ant_observe(target, "values-changed", announce_values, self);
    return self;
}

void ant_live_set_image(AntLive *self, AntImage *image)
{
    g_autoptr(AntImage) previous = self->image;
    self->image = image != NULL ? ant_image_ref(image) : NULL;
    /* Known at once, so that taking a setpoint does not switch Live mode off. */
    self->is_retuned =
        self->match == ANT_MATCH_SAME && image != NULL && ant_images_share_layout(previous, image);
    update(self);
}

AntImage *ant_live_get_image(AntLive *self)
{
    return self->image;
}

guint32 ant_live_get_checksum(AntLive *self)
{
    return self->match == ANT_MATCH_SAME || self->image == NULL ? self->checksum
                                                                : self->image->checksum;
}

AntMatch ant_live_get_match(AntLive *self)
{
    return self->match;
}

const char *ant_live_describe_match(AntLive *self)
{
    return self->description;
}

gboolean ant_live_set_enabled(AntLive *self, gboolean enabled)
{
    if (enabled && self->match != ANT_MATCH_SAME) {
        return FALSE;
    }
    if (enabled != self->enabled) {
        self->enabled = enabled;
        update(self);
    }
    return TRUE;
}

gboolean ant_live_is_enabled(AntLive *self)
{
    return self->enabled;
}

static void drop_repeats(GArray *handles)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    guint kept = 0;
    for (guint i = 0; i < handles->len; i++) {
        AntHandle handle = g_array_index(handles, AntHandle, i);
        if (handle != ANT_NO_HANDLE && g_hash_table_add(seen, GUINT_TO_POINTER(handle))) {
            g_array_index(handles, AntHandle, kept++) = handle;
        }
    }
    g_array_set_size(handles, kept);
}

static gboolean collect(gpointer user_data)
{
    AntLive *self = user_data;
    self->collect_source = 0;
    g_autoptr(GArray) handles = g_array_new(FALSE, FALSE, sizeof(AntHandle));
    guint32 checksum = 0;
    if (self->match == ANT_MATCH_SAME) {
        checksum = self->checksum;
        g_signal_emit(self, signals[SIGNAL_COLLECT], 0, handles);
        drop_repeats(handles);
    }
    AntConnection *connection = ant_target_get_connection(self->target);
    if (connection != NULL) {
        ant_connection_watch(connection, checksum, (AntHandle *)handles->data, handles->len);
    }
    return G_SOURCE_REMOVE;
}

void ant_live_queue_collect(AntLive *self)
{
    if (self->collect_source == 0) {
        /* Not idle priority, which steady redrawing on a slow machine could put off for ever. */
        self->collect_source = g_idle_add_full(G_PRIORITY_DEFAULT, collect, self, NULL);
    }
}

const AntLiveValue *ant_live_get_value(AntLive *self, AntHandle handle)
{
    AntConnection *connection = ant_target_get_connection(self->target);
    if (self->match != ANT_MATCH_SAME || connection == NULL || handle == ANT_NO_HANDLE) {
        return NULL;
    }
    return ant_connection_get_value(connection, handle);
}

gboolean ant_live_is_stale(AntLive *self)
{
    AntConnection *connection = ant_target_get_connection(self->target);
    return connection == NULL || ant_connection_is_stale(connection);
}

static void ant_live_finalize(GObject *object)
{
    AntLive *self = ANT_LIVE(object);
    g_clear_handle_id(&self->collect_source, g_source_remove);
    g_clear_pointer(&self->image, ant_image_unref);
    g_clear_object(&self->comparer);
    g_clear_object(&self->target);
    g_free(self->description);
    G_OBJECT_CLASS(ant_live_parent_class)->finalize(object);
}

static void ant_live_class_init(AntLiveClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_live_finalize;
    signals[SIGNAL_CHANGED] = ant_signal_new(klass, "changed", 0);
    signals[SIGNAL_ENDED] = ant_signal_new(klass, "ended", 0);
    signals[SIGNAL_VALUES_CHANGED] = ant_signal_new(klass, "values-changed", 0);
    signals[SIGNAL_COLLECT] = ant_signal_new(klass, "collect", 1, G_TYPE_POINTER);
}

static void ant_live_init(AntLive *self)
{
    self->match = ANT_MATCH_NO_LINK;
    self->description = describe(self, NULL);
}
