/* The commands that ask the user something first, or whose work is the model's. */
#include "ui/canvas-private.h"

#include "model/arrange.h"
#include "model/edits.h"
#include "model/error.h"
#include "model/extract.h"
#include "model/signature.h"
#include "model/tidy.h"
#include "ui/prompt-popover.h"
#include "ui/replace-popover.h"

#include <glib/gi18n-lib.h>

#define DECIMAL 10

void ant_canvas_arrange(AntCanvas *self, int arrangement)
{
    g_autoptr(GArray) ids = ant_editor_list_selection(self->editor);
    if (ant_edit_arrange(ant_editor_get_project(self->editor), (const AntId *)ids->data, ids->len,
                         arrangement) == ANT_ARRANGED_REORDERED) {
        ant_workspace_offer(self->workspace, _("The order of execution has changed"), _("Undo"),
                            "win.undo");
    }
}

/* One element is in order by itself, and is most often just the one that was placed last. */
void ant_canvas_tidy(AntCanvas *self, int unused)
{
    g_autoptr(GArray) ids = ant_editor_list_selection(self->editor);
    g_autoptr(GError) error = NULL;
    gboolean is_partial = ant_canvas_count_selected_elements(self) > 1 ||
                          ant_editor_can_run(self->editor, ANT_COMMAND_SELECT_UNDER_FRAME);
    if (!ant_edit_tidy(ant_editor_get_project(self->editor), self->place.diagram,
                       (const AntId *)ids->data, is_partial ? ids->len : 0, &error)) {
        ant_workspace_notify(self->workspace, error->message);
    } else if (!is_partial && !ant_editor_shows_all(self->editor)) {
        ant_editor_show_start(self->editor);
    }
}

/* Popovers about the whole selection or view hang from the top, where they hide the least. */
static GdkRectangle get_top(AntCanvas *self)
{
    return (GdkRectangle){gtk_widget_get_width(GTK_WIDGET(self)) / 2, 0, 1, 1};
}

void ant_canvas_replace(AntCanvas *self, int unused)
{
    g_autoptr(GArray) ids = ant_editor_list_selection(self->editor);
    GdkRectangle area = get_top(self);
    ant_replace_popover_show(self->workspace, ids, GTK_WIDGET(self), &area);
}

static AntType get_pin_type(AntPinRef pin, gpointer user_data)
{
    AntDocument *document = user_data;
    const AntProject *project = ant_document_get_project(document);
    const AntElement *element = ant_project_get_element(project, pin.element);
    if (element == NULL) {
        return ANT_TYPE_NONE;
    }
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, element);
    int index = ant_signature_find(signature, pin.side, pin.pin);
    return index >= 0 ? ant_compilation_get_pin_type(ant_document_get_compilation(document),
                                                     pin.element, pin.side, (guint)index)
                      : ANT_TYPE_NONE;
}

static gboolean accept_composite(GtkWidget *canvas, const char *name, GError **error)
{
    AntCanvas *self = ANT_CANVAS(canvas);
    g_autoptr(GArray) ids = ant_editor_list_selection(self->editor);
    /* Types from before the last edit could give a pin the wrong one. */
    if (!ant_document_is_compiled(self->document)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("The last edit is still being checked. Try again in a moment."));
    }
    AntId instance =
        ant_edit_make_composite(ant_editor_get_project(self->editor), (const AntId *)ids->data,
                                ids->len, name, get_pin_type, self->document, error);
    if (instance != ANT_NO_ID) {
        ant_editor_select_and_show(self->editor, instance);
    }
    return instance != ANT_NO_ID;
}

void ant_canvas_make_composite(AntCanvas *self, int unused)
{
    g_autofree char *name =
        ant_project_suggest_diagram_name(ant_editor_get_project(self->editor), _("Composite"));
    AntPrompt prompt = {_("Name of the new composite"), name, _("Make"), accept_composite};
    GdkRectangle area = get_top(self);
    ant_prompt_popover_show(&prompt, GTK_WIDGET(self), &area);
}

static gboolean read_coordinate(const char *text, gint32 *coordinate)
{
    gint64 number = 0;
    gboolean is_read = g_ascii_string_to_signed(text, DECIMAL, -ANT_MAX_COORDINATE,
                                                ANT_MAX_COORDINATE, &number, NULL);
    *coordinate = (gint32)number;
    return is_read;
}

static gboolean accept_point(GtkWidget *canvas, const char *text, GError **error)
{
    g_auto(GStrv) parts = g_regex_split_simple("\\s*[,; ]\\s*", text, 0, 0);
    AntPoint point = {0};
    if (g_strv_length(parts) != 2 || !read_coordinate(parts[0], &point.x) ||
        !read_coordinate(parts[1], &point.y)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("Enter two whole numbers from %d to %d, such as 400, 250"),
                        -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE);
    }
    ant_editor_go_to(ANT_CANVAS(canvas)->editor, point);
    return TRUE;
}

void ant_canvas_go_to(AntCanvas *self, int unused)
{
    GdkRectangle area = get_top(self);
    AntPoint middle =
        ant_editor_to_diagram(self->editor, area.x, gtk_widget_get_height(GTK_WIDGET(self)) / 2.0);
    g_autofree char *text = g_strdup_printf("%d, %d", middle.x, middle.y);
    AntPrompt prompt = {_("Go to X, Y"), text, _("Go"), accept_point};
    ant_prompt_popover_show(&prompt, GTK_WIDGET(self), &area);
}
