#include "ui/canvas-actions.h"

#include "model/arrange.h"
#include "model/offers.h"
#include "ui/canvas-private.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define INPUT_CONTACTS ANT_ELEMENT_BIT(ANT_ELEMENT_INPUT_CONTACT)
#define OUTPUT_CONTACTS ANT_ELEMENT_BIT(ANT_ELEMENT_OUTPUT_CONTACT)

typedef enum {
    EDITS = 1 << 0,
    /* A text field has its own use for the key, but lets it through. */
    NOT_WHILE_TYPING = 1 << 1,
    /* `applies` is only for menus: `run` copes, or says why not. */
    ALWAYS_RUNS = 1 << 2,
} Flags;

typedef struct {
    const char *name;
    void (*run)(AntCanvas *self, int argument);
    int argument;
    Flags flags;
    gboolean (*applies)(AntCanvas *self, int argument); /* NULL for always */
    const char *advice;                                 /* for when it does not */
} Action;

guint ant_canvas_count_selected_elements(AntCanvas *self)
{
    const AntProject *project = ant_editor_get_project(self->editor);
    g_autoptr(GArray) ids = ant_editor_list_selection(self->editor);
    guint count = 0;
    for (guint i = 0; i < ids->len; i++) {
        count += ant_project_get_element(project, g_array_index(ids, AntId, i)) != NULL ? 1 : 0;
    }
    return count;
}

static gboolean has_elements(AntCanvas *self, int unused)
{
    return ant_canvas_count_selected_elements(self) > 0;
}

static gboolean has_selection(AntCanvas *self, int unused)
{
    g_autoptr(GArray) ids = ant_editor_list_selection(self->editor);
    return ids->len > 0;
}

static gboolean can_arrange(AntCanvas *self, int arrangement)
{
    return ant_canvas_count_selected_elements(self) >= ant_arrangement_get_fewest(arrangement);
}

static gboolean can_run_command(AntCanvas *self, int command)
{
    return ant_editor_can_run(self->editor, command);
}

static void run_command(AntCanvas *self, int command)
{
    ant_editor_run(self->editor, command);
}

static void remember_place(AntCanvas *self, int command)
{
    ant_editor_run(self->editor, command);
    ant_workspace_notify(self->workspace, _("This place is remembered. F3 returns to it."));
}

static void zoom_actual(AntCanvas *self, int unused)
{
    ant_editor_set_zoom(self->editor, 1);
}

static void zoom_fit(AntCanvas *self, int unused)
{
    ant_editor_zoom_to_fit(self->editor);
}

static void select_all(AntCanvas *self, int unused)
{
    ant_editor_select_all(self->editor);
}

static void delete_selection(AntCanvas *self, int unused)
{
    ant_editor_delete_selection(self->editor);
}

static void add_frame(AntCanvas *self, int unused)
{
    ant_canvas_start_placing(self, ANT_ELEMENT_FRAME, "");
}

static void edit_properties(AntCanvas *self, int unused)
{
    ant_canvas_publish_selection(self);
    ant_workspace_edit_subject(self->workspace);
}

static gboolean has_one_subject(AntCanvas *self, int unused)
{
    g_autoptr(GArray) ids = ant_editor_list_selection(self->editor);
    return ids->len == ant_canvas_count_selected_elements(self) && ids->len <= 1;
}

static gboolean has_blocks(AntCanvas *self, int unused)
{
    g_autoptr(GArray) ids = ant_editor_list_selection(self->editor);
    for (guint i = 0; i < ids->len; i++) {
        const AntElement *element = ant_project_get_element(ant_editor_get_project(self->editor),
                                                            g_array_index(ids, AntId, i));
        if (element != NULL && element->kind == ANT_ELEMENT_BLOCK) {
            return TRUE;
        }
    }
    return FALSE;
}

static void debug_blocks(AntCanvas *self, int unused)
{
    if (self->place.depth == 0) {
        ant_workspace_notify(self->workspace, _("A composite has values only in its instances. "
                                                "Double-click one to step into it."));
        return;
    }
    ant_canvas_publish_selection(self);
    ant_workspace_debug_selection(self->workspace);
}

#define SELECT_ELEMENTS N_("Select some elements first.")
#define COMMAND(name, command)                                                                     \
    {                                                                                              \
        name, run_command, command, ALWAYS_RUNS, can_run_command                                   \
    }
#define ARRANGEMENT(name, arrangement)                                                             \
    {                                                                                              \
        name, ant_canvas_arrange, arrangement, EDITS, can_arrange,                                 \
            N_("Select two elements to align, or three to distribute.")                            \
    }

static const Action actions[] = {
    {"add-block", ant_canvas_start_search, ANT_ANY_ELEMENT, EDITS | ALWAYS_RUNS},
    {"add-contact", ant_canvas_start_search, INPUT_CONTACTS | OUTPUT_CONTACTS, EDITS | ALWAYS_RUNS},
    {"add-output-contact", ant_canvas_start_search, OUTPUT_CONTACTS, EDITS | ALWAYS_RUNS},
    {"add-frame", add_frame, 0, EDITS | ALWAYS_RUNS},
    {"cut", ant_canvas_cut, 0, EDITS | NOT_WHILE_TYPING, has_elements, SELECT_ELEMENTS},
    {"copy", ant_canvas_copy, 0, NOT_WHILE_TYPING, has_elements, SELECT_ELEMENTS},
    {"paste", ant_canvas_paste, 0, EDITS | NOT_WHILE_TYPING, ant_canvas_can_paste,
     N_("The clipboard holds no diagram.")},
    {"delete-selection", delete_selection, 0, EDITS, has_selection, SELECT_ELEMENTS},
    {"select-all", select_all, 0, NOT_WHILE_TYPING},
    {"replace", ant_canvas_replace, 0, EDITS, has_elements, SELECT_ELEMENTS},
    {"make-composite", ant_canvas_make_composite, 0, EDITS, has_elements, SELECT_ELEMENTS},
    {"edit-properties", edit_properties, 0, 0, has_one_subject, N_("Select one element.")},
    {"debug-blocks", debug_blocks, 0, 0, has_blocks, N_("Select some blocks first.")},
    {"tidy", ant_canvas_tidy, 0, EDITS},
    {"go-to", ant_canvas_go_to},
    {"remember-place", remember_place, ANT_COMMAND_REMEMBER_PLACE},
    {"zoom-actual", zoom_actual},
    {"zoom-fit", zoom_fit},
    ARRANGEMENT("align-left", ANT_ARRANGE_LEFT),
    ARRANGEMENT("align-centre", ANT_ARRANGE_CENTRE),
    ARRANGEMENT("align-right", ANT_ARRANGE_RIGHT),
    ARRANGEMENT("align-top", ANT_ARRANGE_TOP),
    ARRANGEMENT("align-middle", ANT_ARRANGE_MIDDLE),
    ARRANGEMENT("align-bottom", ANT_ARRANGE_BOTTOM),
    ARRANGEMENT("distribute-across", ANT_ARRANGE_ACROSS),
    ARRANGEMENT("distribute-down", ANT_ARRANGE_DOWN),
    COMMAND("add-branch", ANT_COMMAND_ADD_BRANCH),
    COMMAND("break-link", ANT_COMMAND_BREAK_LINK),
    COMMAND("join", ANT_COMMAND_JOIN),
    COMMAND("detach", ANT_COMMAND_DETACH),
    COMMAND("select-link", ANT_COMMAND_SELECT_LINK),
    COMMAND("reroute", ANT_COMMAND_REROUTE),
    COMMAND("add-feedback", ANT_COMMAND_INSERT_FEEDBACK),
    COMMAND("invert", ANT_COMMAND_INVERT),
    COMMAND("add-input", ANT_COMMAND_ADD_INPUT),
    COMMAND("duplicate", ANT_COMMAND_DUPLICATE),
    COMMAND("select-under-frame", ANT_COMMAND_SELECT_UNDER_FRAME),
    COMMAND("set-guides", ANT_COMMAND_SET_GUIDES),
    COMMAND("zoom-in", ANT_COMMAND_ZOOM_IN),
    COMMAND("zoom-out", ANT_COMMAND_ZOOM_OUT),
    COMMAND("zoom-in-selection", ANT_COMMAND_ZOOM_IN_SELECTION),
    COMMAND("zoom-out-selection", ANT_COMMAND_ZOOM_OUT_SELECTION),
    COMMAND("return-to-place", ANT_COMMAND_RETURN_TO_PLACE),
};

const char *ant_canvas_get_action_name(guint index)
{
    return index < G_N_ELEMENTS(actions) ? actions[index].name : NULL;
}

static const Action *find_action(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        if (g_str_equal(actions[i].name, name)) {
            return &actions[i];
        }
    }
    return NULL;
}

static gboolean suits_selection(AntCanvas *self, const Action *action)
{
    return action->applies == NULL || action->applies(self, action->argument);
}

gboolean ant_canvas_action_applies(AntCanvas *self, const char *name)
{
    const Action *action = find_action(name);
    if (action == NULL) {
        return TRUE;
    }
    return (!(action->flags & EDITS) || ant_editor_find_obstacle(self->editor) == NULL) &&
           suits_selection(self, action);
}

static gboolean check(AntCanvas *self, const Action *action)
{
    if (action->flags & EDITS) {
        ant_editor_cancel(self->editor);
        if (!ant_editor_check_editable(self->editor)) {
            return FALSE;
        }
    }
    if (!suits_selection(self, action)) {
        ant_workspace_notify(self->workspace, _(action->advice));
        return FALSE;
    }
    return TRUE;
}

void ant_canvas_run_action(AntCanvas *self, const char *name)
{
    const Action *action = find_action(name);
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
    if (((action->flags & NOT_WHILE_TYPING) && ant_window_is_typing(window)) ||
        ant_canvas_has_popover(self)) {
        return;
    }
    /* Keys go on to the canvas, and a field that had the cursor commits. */
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if ((action->flags & ALWAYS_RUNS) || check(self, action)) {
        action->run(self, action->argument);
    }
    ant_canvas_update_cursor(self);
}
