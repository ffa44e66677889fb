#include "ui/preferences.h"

#include "editor/geometry.h"
#include "model/files.h"

#include <glib/gi18n-lib.h>

#define GROUP "studio"
#define FOLDER_MODE 0700
#define DECIMAL 10

struct _AntPreferences {
    GObject parent_instance;
    GKeyFile *key_file;
    GThreadPool *writer; /* of one thread, so that the last change is written last */
    GMutex mutex;
    GHashTable *unwritten; /* keys, with their values or NULL; under the mutex */
};

G_DEFINE_FINAL_TYPE(AntPreferences, ant_preferences, G_TYPE_OBJECT)

static const struct {
    const char *name;
    gboolean initial;
} flags[] = {
    {ANT_PREFERENCE_SHOW_GRID, TRUE},        {ANT_PREFERENCE_SNAP, TRUE},
    {ANT_PREFERENCE_WHEEL_ZOOMS, FALSE},     {ANT_PREFERENCE_SHOW_HINTS, TRUE},
    {ANT_PREFERENCE_LINK_HINTS, TRUE},       {ANT_PREFERENCE_SHOW_MINIMAP, FALSE},
    {ANT_PREFERENCE_SHOW_SCROLL_BARS, TRUE}, {ANT_PREFERENCE_REPORT_UNUSED_TAGS, FALSE},
    {ANT_PREFERENCE_STORE_SOURCE, TRUE},
};

static const struct {
    const char *name;
    int minimum;
    int maximum;
    int initial;
} numbers[] = {
    {ANT_PREFERENCE_GRID_STEP_X, 1, ANT_MAX_GRID_STEP, ANT_GRID},
    {ANT_PREFERENCE_GRID_STEP_Y, 1, ANT_MAX_GRID_STEP, ANT_GRID},
    {ANT_PREFERENCE_GRID_OFFSET_X, 0, ANT_MAX_GRID_STEP, 0},
    {ANT_PREFERENCE_GRID_OFFSET_Y, 0, ANT_MAX_GRID_STEP, 0},
    {ANT_PREFERENCE_WHEEL_ZOOM, 0, ANT_WHEEL_ZOOM_TO_CENTRE, ANT_WHEEL_ZOOM_AT_POINTER},
    {ANT_PREFERENCE_COLOUR_SCHEME, 0, ANT_COLOUR_SCHEME_DARK, ANT_COLOUR_SCHEME_SYSTEM},
    {ANT_PREFERENCE_LANGUAGE, 0, ANT_LANGUAGE_RUSSIAN, ANT_LANGUAGE_SYSTEM},
};

static AntPreferences *preferences;

static char *dup_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "antares", "studio.ini", NULL);
}

static GKeyFile *read_file(void)
{
    g_autofree char *path = dup_path();
    GKeyFile *key_file = g_key_file_new();
    g_key_file_load_from_file(key_file, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
    return key_file;
}

static void put_key(gpointer key, gpointer value, gpointer key_file)
{
    if (value != NULL) {
        g_key_file_set_string(key_file, GROUP, key, value);
    } else {
        g_key_file_remove_key(key_file, GROUP, key, NULL);
    }
}

static GHashTable *new_changes(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

static void write_changes(gpointer data, gpointer user_data)
{
    AntPreferences *self = data;
    g_mutex_lock(&self->mutex);
    g_autoptr(GHashTable) changes = self->unwritten;
    self->unwritten = new_changes();
    g_mutex_unlock(&self->mutex);
    if (g_hash_table_size(changes) == 0) {
        return;
    }
    g_autoptr(GKeyFile) key_file = read_file();
    g_hash_table_foreach(changes, put_key, key_file);
    g_autofree char *text = g_key_file_to_data(key_file, NULL, NULL);
    g_autofree char *path = dup_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GError) error = NULL;
    g_mkdir_with_parents(folder, FOLDER_MODE);
    if (!ant_file_replace(path, text, strlen(text), &error)) {
        g_message(_("Could not save the preferences: %s"), error->message);
    }
}

AntPreferences *ant_preferences_get(void)
{
    if (preferences == NULL) {
        preferences = g_object_new(ANT_TYPE_PREFERENCES, NULL);
    }
    return preferences;
}

void ant_preferences_close(void)
{
    if (preferences != NULL) {
        g_thread_pool_free(g_steal_pointer(&preferences->writer), FALSE, TRUE);
        g_clear_object(&preferences);
    }
}

char *ant_preferences_dup(const char *key, const char *fallback)
{
    char *value = g_key_file_get_string(ant_preferences_get()->key_file, GROUP, key, NULL);
    return value != NULL ? value : g_strdup(fallback);
}

void ant_preferences_set(const char *key, const char *value)
{
    AntPreferences *self = ant_preferences_get();
    g_autofree char *previous = ant_preferences_dup(key, NULL);
    if (g_strcmp0(previous, value) == 0) {
        return;
    }
    put_key((gpointer)key, (gpointer)value, self->key_file);
    g_mutex_lock(&self->mutex);
    g_hash_table_insert(self->unwritten, g_strdup(key), g_strdup(value));
    g_mutex_unlock(&self->mutex);
    g_thread_pool_push(self->writer, self, NULL);
    if (g_object_class_find_property(G_OBJECT_GET_CLASS(self), key) != NULL) {
        g_object_notify(G_OBJECT(self), key);
    }
}

char **ant_preferences_list_keys(const char *prefix)
{
    g_auto(GStrv) keys = g_key_file_get_keys(ant_preferences_get()->key_file, GROUP, NULL, NULL);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (char **key = keys; key != NULL && *key != NULL; key++) {
        if (g_str_has_prefix(*key, prefix)) {
            g_strv_builder_add(builder, *key);
        }
    }
    return g_strv_builder_end(builder);
}

int ant_preferences_recall_number(const char *key, int minimum, int maximum, int fallback)
{
    g_autofree char *text = ant_preferences_dup(key, "");
    gint64 number = 0;
    return g_ascii_string_to_signed(text, DECIMAL, minimum, maximum, &number, NULL) ? number
                                                                                    : fallback;
}

void ant_preferences_remember_number(const char *key, int value)
{
    g_autofree char *text = g_strdup_printf("%d", value);
    ant_preferences_set(key, text);
}

gboolean ant_preferences_get_flag(const char *name)
{
    gboolean flag = FALSE;
    g_object_get(ant_preferences_get(), name, &flag, NULL);
    return flag;
}

int ant_preferences_get_number(const char *name)
{
    int number = 0;
    g_object_get(ant_preferences_get(), name, &number, NULL);
    return number;
}

AntGrid ant_preferences_get_grid(void)
{
    return (AntGrid){
        .is_visible = ant_preferences_get_flag(ANT_PREFERENCE_SHOW_GRID),
        .snaps = ant_preferences_get_flag(ANT_PREFERENCE_SNAP),
        .step.x = ant_preferences_get_number(ANT_PREFERENCE_GRID_STEP_X),
        .step.y = ant_preferences_get_number(ANT_PREFERENCE_GRID_STEP_Y),
        .offset.x = ant_preferences_get_number(ANT_PREFERENCE_GRID_OFFSET_X),
        .offset.y = ant_preferences_get_number(ANT_PREFERENCE_GRID_OFFSET_Y),
    };
}

static void ant_preferences_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    if (G_IS_PARAM_SPEC_BOOLEAN(spec)) {
        gboolean initial = G_PARAM_SPEC_BOOLEAN(spec)->default_value;
        g_value_set_boolean(value, ant_preferences_recall_number(spec->name, FALSE, TRUE, initial));
    } else if (G_IS_PARAM_SPEC_INT(spec)) {
        const GParamSpecInt *range = G_PARAM_SPEC_INT(spec);
        g_value_set_int(value, ant_preferences_recall_number(spec->name, range->minimum,
                                                             range->maximum, range->default_value));
    } else {
        g_value_take_string(value, ant_preferences_dup(spec->name, ""));
    }
}

static void ant_preferences_set_property(GObject *object, guint id, const GValue *value,
                                         GParamSpec *spec)
{
    if (G_IS_PARAM_SPEC_BOOLEAN(spec)) {
        ant_preferences_remember_number(spec->name, g_value_get_boolean(value));
    } else if (G_IS_PARAM_SPEC_INT(spec)) {
        ant_preferences_remember_number(spec->name, g_value_get_int(value));
    } else {
        ant_preferences_set(spec->name, g_value_get_string(value));
    }
}

static void ant_preferences_finalize(GObject *object)
{
    AntPreferences *self = ANT_PREFERENCES(object);
    g_key_file_unref(self->key_file);
    g_hash_table_unref(self->unwritten);
    g_mutex_clear(&self->mutex);
    G_OBJECT_CLASS(ant_preferences_parent_class)->finalize(object);
}

static void ant_preferences_class_init(AntPreferencesClass *klass)
{
    const GParamFlags access = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->get_property = ant_preferences_get_property;
    object_class->set_property = ant_preferences_set_property;
    object_class->finalize = ant_preferences_finalize;
    guint id = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(flags); i++) {
        g_object_class_install_property(
            object_class, ++id,
            g_param_spec_boolean(flags[i].name, NULL, NULL, flags[i].initial, access));
    }
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++) {
        g_object_class_install_property(object_class, ++id,
                                        g_param_spec_int(numbers[i].name, NULL, NULL,
                                                         numbers[i].minimum, numbers[i].maximum,
                                                         numbers[i].initial, access));
    }
    g_object_class_install_property(
        object_class, ++id, g_param_spec_string(ANT_PREFERENCE_FONT, NULL, NULL, "", access));
}

static void ant_preferences_init(AntPreferences *self)
{
    self->key_file = read_file();
    self->unwritten = new_changes();
    self->writer = g_thread_pool_new(write_changes, NULL, 1, FALSE, NULL);
    g_mutex_init(&self->mutex);
}
