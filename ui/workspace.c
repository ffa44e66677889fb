#include "ui/workspace.h"

struct _AntWorkspace {
    GObject parent_instance;
    AntDocument *document;
    AntTarget *target;
    AntLive *live;
    AntPlace place;
    AntId subject;
    GArray *selection;
};

G_DEFINE_FINAL_TYPE(AntWorkspace, ant_workspace, G_TYPE_OBJECT)

enum {
    SIGNAL_DOCUMENT_LEAVING,
    SIGNAL_DOCUMENT_REPLACED,
    SIGNAL_DOCUMENT_CHANGED,
    SIGNAL_COMPILED,
    SIGNAL_SUBJECT_CHANGED,
    SIGNAL_REVEAL,
    SIGNAL_EDIT_SUBJECT,
    SIGNAL_REVEAL_PARAMETER,
    SIGNAL_WATCH,
    SIGNAL_TREND,
    SIGNAL_DEBUG,
    SIGNAL_NOTICE,
    SIGNAL_FAILURE,
    SIGNAL_COUNT,
};

static guint signals[SIGNAL_COUNT];

AntWorkspace *ant_workspace_new(AntSimulator simulator)
{
    AntWorkspace *self = g_object_new(ANT_TYPE_WORKSPACE, NULL);
    self->target = ant_target_new(simulator);
    self->live = ant_live_new(self->target);
    ant_observe(self->target, "failed", ant_workspace_fail, self);
    g_autoptr(AntDocument) document = ant_document_new();
    ant_workspace_set_document(self, document);
    return self;
}

static void on_document_changed(AntWorkspace *self)
{
    const AntProject *project = ant_workspace_get_project(self);
    if (self->subject != ANT_NO_ID && ant_project_get(project, self->subject) == NULL) {
        gboolean has_place = ant_place_exists(&self->place, project);
        AntPlace place = has_place ? self->place : (AntPlace){0};
        ant_workspace_select(self, &place, NULL, 0);
    }
    g_signal_emit(self, signals[SIGNAL_DOCUMENT_CHANGED], 0);
}

static void on_compiled(AntWorkspace *self)
{
    ant_live_set_image(self->live, ant_document_get_image(self->document));
    g_signal_emit(self, signals[SIGNAL_COMPILED], 0);
}

void ant_workspace_set_document(AntWorkspace *self, AntDocument *document)
{
    g_signal_emit(self, signals[SIGNAL_DOCUMENT_LEAVING], 0);
    ant_live_set_enabled(self->live, FALSE);
    ant_workspace_select(self, &(AntPlace){0}, NULL, 0);
    g_autoptr(AntDocument) previous = self->document;
    if (previous != NULL) {
        g_signal_handlers_disconnect_by_data(previous, self);
    }
    self->document = g_object_ref(document);
    ant_observe(document, "changed", on_document_changed, self);
    ant_observe(document, "compiled", on_compiled, self);
    g_signal_emit(self, signals[SIGNAL_DOCUMENT_REPLACED], 0);
    on_document_changed(self);
    on_compiled(self);
}

AntDocument *ant_workspace_get_document(AntWorkspace *self)
{
    return self->document;
}

AntProject *ant_workspace_get_project(AntWorkspace *self)
{
    return ant_document_get_project(self->document);
}

AntTarget *ant_workspace_get_target(AntWorkspace *self)
{
    return self->target;
}

AntLive *ant_workspace_get_live(AntWorkspace *self)
{
    return self->live;
}

const AntPlace *ant_workspace_get_place(AntWorkspace *self)
{
    return &self->place;
}

AntId ant_workspace_get_subject(AntWorkspace *self)
{
    return self->subject;
}

guint ant_workspace_count_selected(AntWorkspace *self)
{
    return self->selection->len;
}

const GArray *ant_workspace_get_selection(AntWorkspace *self)
{
    return self->selection;
}

void ant_workspace_select(AntWorkspace *self, const AntPlace *place, const AntId *objects,
                          guint count)
{
    AntId subject = place->diagram;
    if (count > 0) {
        subject = count == 1 ? objects[0] : ANT_NO_ID;
    }
    g_autoptr(GArray) previous = self->selection;
    self->selection = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(AntId)), objects, count);
    if (subject == self->subject && count == previous->len &&
        ant_place_equal(place, &self->place)) {
        return;
    }
    self->place = *place;
    self->subject = subject;
    g_signal_emit(self, signals[SIGNAL_SUBJECT_CHANGED], 0);
}

void ant_workspace_inspect(AntWorkspace *self, AntId object)
{
    AntPlace place = self->place;
    ant_workspace_select(self, &place, &object, 1);
}

void ant_workspace_edit_subject(AntWorkspace *self)
{
    g_signal_emit(self, signals[SIGNAL_EDIT_SUBJECT], 0);
}

void ant_workspace_reveal(AntWorkspace *self, const AntSpot *spot)
{
    if (ant_place_exists(&spot->place, ant_workspace_get_project(self))) {
        g_signal_emit(self, signals[SIGNAL_REVEAL], 0, spot);
    }
}

void ant_workspace_reveal_parameter(AntWorkspace *self, const char *fault)
{
    g_signal_emit(self, signals[SIGNAL_REVEAL_PARAMETER], 0, fault);
}

void ant_workspace_open_diagram(AntWorkspace *self, AntId diagram)
{
    AntSpot spot = {.place = ant_place_of_diagram(ant_workspace_get_project(self), diagram)};
    ant_workspace_reveal(self, &spot);
}

void ant_workspace_open_instance(AntWorkspace *self, AntId instance)
{
    const AntElement *element = ant_project_get_element(ant_workspace_get_project(self), instance);
    if (element != NULL) {
        AntSpot spot = {.place = ant_place_enter(&self->place, element)};
        ant_workspace_reveal(self, &spot);
    }
}

void ant_workspace_watch(AntWorkspace *self, const char *name)
{
    g_signal_emit(self, signals[SIGNAL_WATCH], 0, name);
}

void ant_workspace_trend(AntWorkspace *self, const char *name)
{
    g_signal_emit(self, signals[SIGNAL_TREND], 0, name);
}

void ant_workspace_debug_selection(AntWorkspace *self)
{
    g_signal_emit(self, signals[SIGNAL_DEBUG], 0);
}

void ant_workspace_notify(AntWorkspace *self, const char *text)
{
    ant_workspace_offer(self, text, NULL, NULL);
}

void ant_workspace_offer(AntWorkspace *self, const char *text, const char *button,
                         const char *action)
{
    g_signal_emit(self, signals[SIGNAL_NOTICE], 0, text, button, action);
}

void ant_workspace_fail(AntWorkspace *self, const char *heading, const char *cause)
{
    g_signal_emit(self, signals[SIGNAL_FAILURE], 0, heading, cause);
}

static void ant_workspace_finalize(GObject *object)
{
    AntWorkspace *self = ANT_WORKSPACE(object);
    g_clear_object(&self->document);
    g_clear_object(&self->live);
    g_clear_object(&self->target);
    g_array_unref(self->selection);
    G_OBJECT_CLASS(ant_workspace_parent_class)->finalize(object);
}

static void ant_workspace_class_init(AntWorkspaceClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_workspace_finalize;
    signals[SIGNAL_DOCUMENT_LEAVING] = ant_signal_new(klass, "document-leaving", 0);
    signals[SIGNAL_DOCUMENT_REPLACED] = ant_signal_new(klass, "document-replaced", 0);
    signals[SIGNAL_DOCUMENT_CHANGED] = ant_signal_new(klass, "document-changed", 0);
    signals[SIGNAL_COMPILED] = ant_signal_new(klass, "compiled", 0);
    signals[SIGNAL_SUBJECT_CHANGED] = ant_signal_new(klass, "subject-changed", 0);
    signals[SIGNAL_REVEAL] = ant_signal_new(klass, "reveal", 1, G_TYPE_POINTER);
    signals[SIGNAL_EDIT_SUBJECT] = ant_signal_new(klass, "edit-subject", 0);
    signals[SIGNAL_REVEAL_PARAMETER] = ant_signal_new(klass, "reveal-parameter", 1, G_TYPE_STRING);
    signals[SIGNAL_WATCH] = ant_signal_new(klass, "watch", 1, G_TYPE_STRING);
    signals[SIGNAL_TREND] = ant_signal_new(klass, "trend", 1, G_TYPE_STRING);
    signals[SIGNAL_DEBUG] = ant_signal_new(klass, "debug", 0);
    signals[SIGNAL_NOTICE] =
        ant_signal_new(klass, "notice", 3, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING);
    signals[SIGNAL_FAILURE] = ant_signal_new(klass, "failure", 2, G_TYPE_STRING, G_TYPE_STRING);
}

static void ant_workspace_init(AntWorkspace *self)
{
    self->selection = g_array_new(FALSE, FALSE, sizeof(AntId));
}
