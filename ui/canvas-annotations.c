/* Answers the editor's questions about types, numbers, faults and live values. */
#include "ui/canvas-private.h"

static AntLive *get_live(AntCanvas *self)
{
    return ant_workspace_get_live(self->workspace);
}

AntHandle ant_canvas_find_handle(AntCanvas *self, AntPinRef pin)
{
    return ant_place_find_pin(&self->place, ant_live_get_image(get_live(self)),
                              ant_editor_get_project(self->editor), pin);
}

static AntType get_pin_type(AntCanvasPin pin, gpointer user_data)
{
    const AntCompilation *compilation =
        ant_document_get_compilation(ANT_CANVAS(user_data)->document);
    if (compilation == NULL) {
        return ANT_TYPE_NONE;
    }
    return ant_compilation_get_pin_type(compilation, pin.ref.element, pin.ref.side, pin.index);
}

static gboolean get_numbers(AntId element, guint *first, guint *last, gpointer user_data)
{
    AntCanvas *self = user_data;
    const AntImage *image = ant_document_get_image(self->document);
    guint32 index = ant_place_find_symbol(&self->place, image, element);
    if (index == ANT_NO_INDEX) {
        return FALSE;
    }
    const AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, index);
    *first = symbol->number;
    *last = symbol->number + symbol->number_count - 1;
    return symbol->number != ANT_NO_INDEX && symbol->number_count > 0;
}

static AntMark get_mark(AntId object, gpointer user_data)
{
    GHashTable *marks = ANT_CANVAS(user_data)->marks;
    return GPOINTER_TO_UINT(g_hash_table_lookup(marks, GUINT_TO_POINTER(object)));
}

static gboolean get_value(AntCanvasPin pin, AntCanvasValue *value, gpointer user_data)
{
    AntCanvas *self = user_data;
    AntLive *live = get_live(self);
    const AntLiveValue *read = ant_live_get_value(live, ant_canvas_find_handle(self, pin.ref));
    if (read != NULL) {
        *value = (AntCanvasValue){read->type, read->value, read->forced, ant_live_is_stale(live)};
    }
    return read != NULL;
}

static void raise_mark(AntCanvas *self, AntId object, AntMark mark)
{
    if (mark > get_mark(object, self)) {
        g_hash_table_insert(self->marks, GUINT_TO_POINTER(object), GUINT_TO_POINTER(mark));
    }
}

static void raise_marks(AntCanvas *self, const GArray *objects, AntMark mark)
{
    for (guint i = 0; objects != NULL && i < objects->len; i++) {
        raise_mark(self, g_array_index(objects, AntId, i), mark);
    }
}

static void on_compiled(AntCanvas *self)
{
    const AntCompilation *compilation = ant_document_get_compilation(self->document);
    g_hash_table_remove_all(self->marks);
    for (guint i = 0; compilation != NULL && i < compilation->diagnostics->len; i++) {
        const AntDiagnostic *diagnostic = compilation->diagnostics->pdata[i];
        AntMark mark =
            diagnostic->severity == ANT_SEVERITY_ERROR ? ANT_MARK_ERROR : ANT_MARK_WARNING;
        raise_mark(self, diagnostic->object, mark);
        raise_marks(self, diagnostic->related, mark);
        /* The instances that hold a fault show the way to it. */
        raise_marks(self, diagnostic->path, mark);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_live_changed(AntCanvas *self)
{
    gboolean enabled = ant_live_is_enabled(get_live(self));
    if (enabled != ant_editor_is_live(self->editor)) {
        ant_editor_set_live(self->editor, enabled);
    }
}

static void on_values_changed(AntCanvas *self)
{
    if (ant_editor_is_live(self->editor)) {
        gtk_widget_queue_draw(GTK_WIDGET(self));
    }
}

static void on_collect(AntCanvas *self, GArray *handles)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || !ant_editor_is_live(self->editor)) {
        return;
    }
    g_autoptr(GArray) pins = ant_editor_list_visible_pins(self->editor);
    for (guint i = 0; i < pins->len; i++) {
        AntHandle handle = ant_canvas_find_handle(self, g_array_index(pins, AntCanvasPin, i).ref);
        g_array_append_val(handles, handle);
    }
}

void ant_canvas_init_annotations(AntCanvas *self)
{
    static const AntAnnotations annotations = {
        .get_pin_type = get_pin_type,
        .get_numbers = get_numbers,
        .get_mark = get_mark,
        .get_value = get_value,
    };
    AntLive *live = get_live(self);
    ant_editor_set_annotations(self->editor, &annotations, self);
    ant_observe(self->document, "compiled", on_compiled, self);
    ant_observe(live, "changed", on_live_changed, self);
    ant_observe(live, "values-changed", on_values_changed, self);
    ant_observe(live, "collect", on_collect, self);
    ant_observe(self, "map", ant_live_queue_collect, live);
    ant_observe(self, "unmap", ant_live_queue_collect, live);
    on_compiled(self);
    on_live_changed(self);
}
