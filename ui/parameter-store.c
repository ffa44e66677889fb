#include "ui/parameter-store.h"

#include "model/edits.h"
#include "model/parameters/staging.h"

struct _AntParameterStore {
    GObject parent_instance;
    AntWorkspace *workspace;
    AntStaging *staging;
    guint idle;

    AntValues preview_values;
    const char *preview_key;
    char *preview_text; /* NULL when nothing is being typed */

    AntParameters *project;
    AntParameters *typed;
    GArray *project_faults;

    AntParameters *controller;
    GArray *controller_faults;
    gboolean has_staged;
    GError *obstacle;
};

G_DEFINE_FINAL_TYPE(AntParameterStore, ant_parameter_store, G_TYPE_OBJECT)

static guint changed_signal;

static const AntSettings *get_settings(AntParameterStore *self)
{
    return ant_project_get_settings(ant_workspace_get_project(self->workspace));
}

static gboolean emit_changed(gpointer user_data)
{
    AntParameterStore *self = user_data;
    self->idle = 0;
    g_signal_emit(self, changed_signal, 0);
    return G_SOURCE_REMOVE;
}

static void announce(AntParameterStore *self)
{
    if (self->idle == 0) {
        self->idle = g_idle_add_full(G_PRIORITY_HIGH, emit_changed, self, NULL);
    }
}

static void clear_project(AntParameterStore *self)
{
    g_clear_pointer(&self->project, ant_parameters_free);
    g_clear_pointer(&self->typed, ant_parameters_free);
    g_clear_pointer(&self->project_faults, g_array_unref);
}

static void review_project(AntParameterStore *self)
{
    clear_project(self);
    self->project = ant_parameters_copy(get_settings(self)->parameters);
    self->typed = ant_parameters_copy(self->project);
    if (self->preview_text != NULL && self->preview_values == ANT_VALUES_PROJECT) {
        ant_parameters_edit(self->typed, self->preview_key, self->preview_text, NULL);
    }
    self->project_faults = ant_parameters_list_faults(self->typed);
    announce(self);
}

static void clear_controller(AntParameterStore *self)
{
    g_clear_pointer(&self->controller, ant_parameters_free);
    g_clear_pointer(&self->controller_faults, g_array_unref);
    g_clear_error(&self->obstacle);
    self->has_staged = FALSE;
}

static void review_controller(AntParameterStore *self)
{
    const AntParameterState *state = ant_staging_get_state(self->staging);
    clear_controller(self);
    announce(self);
    if (state == NULL) {
        self->controller_faults = g_array_new(FALSE, FALSE, sizeof(AntParameterFault));
        return;
    }
    g_autoptr(AntConfiguration) typed =
        ant_configuration_copy(ant_staging_get_edited(self->staging));
    self->controller = ant_configuration_resolve(typed, state->algorithm);
    if (self->preview_text != NULL && self->preview_values != ANT_VALUES_PROJECT) {
        ant_configuration_override(typed, state->algorithm, self->preview_key, self->preview_text,
                                   NULL);
    }
    g_autoptr(AntParameters) resolved = ant_configuration_resolve(typed, state->algorithm);
    self->controller_faults = ant_parameters_list_faults(resolved);
    self->has_staged = !ant_configuration_equal(typed, state->stored);
    ant_configuration_check(typed, state->algorithm, &self->obstacle);
}

static void on_document_changed(AntParameterStore *self)
{
    if (!ant_parameters_equal(self->project, get_settings(self)->parameters)) {
        review_project(self);
    }
}

AntParameterStore *ant_parameter_store_new(AntWorkspace *workspace, GtkWidget *view)
{
    AntParameterStore *self = g_object_new(ANT_TYPE_PARAMETER_STORE, NULL);
    self->workspace = g_object_ref(workspace);
    self->staging = ant_staging_new(workspace, view);
    ant_observe(workspace, "document-changed", on_document_changed, self);
    ant_observe(self->staging, "changed", review_controller, self);
    review_project(self);
    review_controller(self);
    return self;
}

AntWorkspace *ant_parameter_store_get_workspace(AntParameterStore *self)
{
    return self->workspace;
}

AntStaging *ant_parameter_store_get_staging(AntParameterStore *self)
{
    return self->staging;
}

const AntParameters *ant_parameter_store_get(AntParameterStore *self, AntValues which)
{
    const AntParameterState *state = ant_staging_get_state(self->staging);
    if (which == ANT_VALUES_PROJECT) {
        return self->project;
    }
    if (state == NULL) {
        return NULL;
    }
    switch (which) {
    case ANT_VALUES_OWN:
        return ant_staging_get_edited(self->staging)->own;
    case ANT_VALUES_CONTROLLER:
        return self->controller;
    case ANT_VALUES_LOADED:
        return state->algorithm;
    default:
        return ant_staging_is_online(self->staging) ? state->active : NULL;
    }
}

const char *ant_parameter_store_get_text(AntParameterStore *self, AntValues which,
                                         const AntParameter *parameter)
{
    const AntParameters *parameters = ant_parameter_store_get(self, which);
    AntParameter found;
    if (parameters == NULL || !ant_parameters_find(parameters, parameter->key, &found) ||
        found.info != parameter->info) {
        return NULL;
    }
    return ant_parameters_get_text(parameters, "%s", parameter->key);
}

AntSource ant_parameter_store_get_source(AntParameterStore *self, const AntParameter *parameter)
{
    const AntConfiguration *edited = ant_staging_get_edited(self->staging);
    return edited != NULL ? ant_configuration_get_source(edited, parameter) : ANT_SOURCE_ALGORITHM;
}

void ant_parameter_store_preview(AntParameterStore *self, AntValues which, const char *key,
                                 const char *text)
{
    gboolean is_previewed =
        self->preview_text != NULL && self->preview_key == key && self->preview_values == which;
    if (text == NULL && !is_previewed) {
        return;
    }
    g_free(self->preview_text);
    self->preview_text = g_strdup(text);
    self->preview_key = key;
    self->preview_values = which;
    review_project(self);
    review_controller(self);
}

const AntParameters *ant_parameter_store_get_typed(AntParameterStore *self)
{
    return self->typed;
}

const GArray *ant_parameter_store_get_faults(AntParameterStore *self, AntValues which)
{
    return which == ANT_VALUES_PROJECT ? self->project_faults : self->controller_faults;
}

gboolean ant_parameter_store_has_staged(AntParameterStore *self)
{
    return self->has_staged;
}

const char *ant_parameter_store_get_obstacle(AntParameterStore *self)
{
    return self->obstacle != NULL ? self->obstacle->message : NULL;
}

static void put_in_project(AntParameterStore *self, const AntParameters *wanted)
{
    if (ant_parameters_equal(wanted, get_settings(self)->parameters)) {
        return;
    }
    g_autoptr(AntSettings) settings = ant_object_copy(get_settings(self));
    ant_parameters_free(settings->parameters);
    settings->parameters = ant_parameters_copy(wanted);
    g_autoptr(GError) error = NULL;
    if (!ant_edit_put_settings(ant_workspace_get_project(self->workspace), settings, &error)) {
        ant_workspace_notify(self->workspace, error->message);
    }
    review_project(self);
}

/* NULL when the controller has gone since the widgets were last refreshed. */
static AntConfiguration *copy_edited(AntParameterStore *self)
{
    const AntConfiguration *edited = ant_staging_get_edited(self->staging);
    return edited != NULL ? ant_configuration_copy(edited) : NULL;
}

void ant_parameter_store_put(AntParameterStore *self, AntValues which, const AntParameters *wanted)
{
    g_autoptr(AntConfiguration) edited = copy_edited(self);
    if (which == ANT_VALUES_PROJECT) {
        put_in_project(self, wanted);
    } else if (edited != NULL) {
        ant_configuration_adopt(edited, ant_parameter_store_get(self, ANT_VALUES_LOADED), wanted);
        ant_staging_put(self->staging, edited);
    }
}

void ant_parameter_store_edit(AntParameterStore *self, AntValues which, const char *key,
                              const char *text)
{
    const AntParameters *loaded = ant_parameter_store_get(self, ANT_VALUES_LOADED);
    g_autoptr(AntConfiguration) edited = copy_edited(self);
    g_autoptr(AntParameters) wanted = ant_parameters_copy(get_settings(self)->parameters);
    g_autoptr(GError) error = NULL;
    if (which == ANT_VALUES_PROJECT) {
        if (ant_parameters_edit(wanted, key, text, &error)) {
            put_in_project(self, wanted);
        }
    } else if (edited != NULL && ant_configuration_override(edited, loaded, key, text, &error)) {
        ant_staging_put(self->staging, edited);
    }
    if (error != NULL) {
        ant_workspace_notify(self->workspace, error->message);
    }
}

void ant_parameter_store_set_source(AntParameterStore *self, const AntParameter *parameter,
                                    AntSource source)
{
    g_autoptr(AntConfiguration) edited = copy_edited(self);
    if (edited != NULL) {
        const AntParameters *loaded = ant_parameter_store_get(self, ANT_VALUES_LOADED);
        ant_configuration_turn_switch(edited, loaded, parameter, source);
        ant_staging_put(self->staging, edited);
    }
}

static void ant_parameter_store_finalize(GObject *object)
{
    AntParameterStore *self = ANT_PARAMETER_STORE(object);
    g_clear_handle_id(&self->idle, g_source_remove);
    clear_project(self);
    clear_controller(self);
    g_free(self->preview_text);
    g_object_unref(self->staging);
    g_object_unref(self->workspace);
    G_OBJECT_CLASS(ant_parameter_store_parent_class)->finalize(object);
}

static void ant_parameter_store_class_init(AntParameterStoreClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_parameter_store_finalize;
    changed_signal = ant_signal_new(klass, "changed", 0);
}

static void ant_parameter_store_init(AntParameterStore *self)
{
}
