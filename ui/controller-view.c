#include "ui/controller-view.h"

#include "ui/parameter-sheet.h"
#include "ui/rack-page.h"
#include "ui/settings-form.h"
#include "ui/staging-bar.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

/* Pages go by their AntParameterPage, and the project's by this. */
#define PROJECT_PAGE ANT_PAGE_COUNT

struct _AntControllerView {
    AntPanel parent_instance;
    GtkStack *pages;
    AdwBin *bar_holder;

    AdwBin *holders[ANT_PAGE_COUNT + 1];
    AntParameterStore *store; /* NULL until the view is first needed */
};

G_DEFINE_FINAL_TYPE(AntControllerView, ant_controller_view, ANT_TYPE_PANEL)

static guint get_front_page(AntControllerView *self)
{
    guint page = 0;
    while (page < PROJECT_PAGE &&
           GTK_WIDGET(self->holders[page]) != gtk_stack_get_visible_child(self->pages)) {
        page++;
    }
    return page;
}

static void show_rack(AntControllerView *self)
{
    gtk_stack_set_visible_child(self->pages, GTK_WIDGET(self->holders[ANT_PAGE_RACK]));
}

static GtkWidget *new_page(AntControllerView *self, guint page)
{
    if (page == PROJECT_PAGE) {
        return ant_form_start(g_object_new(ANT_TYPE_SETTINGS_FORM, NULL),
                              ant_panel_get_workspace(self), ANT_SETTINGS_ID);
    }
    if (page == ANT_PAGE_RACK) {
        return ant_rack_page_new(self->store);
    }
    GtkWidget *sheet = ant_parameter_sheet_new(self->store, page);
    ant_observe(sheet, "rack-wanted", show_rack, self);
    return sheet;
}

static gboolean has_fault(AntControllerView *self, AntValues which, AntParameterPage page)
{
    const GArray *faults = ant_parameter_store_get_faults(self->store, which);
    for (guint i = 0; i < faults->len; i++) {
        if (g_array_index(faults, AntParameterFault, i).parameter.section->page == page) {
            return TRUE;
        }
    }
    return FALSE;
}

static void mark_pages(AntControllerView *self)
{
    /* The faults of what a controller already holds are not the user's to mend here. */
    gboolean has_staged = ant_parameter_store_has_staged(self->store);
    for (AntParameterPage page = 0; page < ANT_PAGE_COUNT; page++) {
        gtk_stack_page_set_needs_attention(
            gtk_stack_get_page(self->pages, GTK_WIDGET(self->holders[page])),
            has_fault(self, ANT_VALUES_PROJECT, page) ||
                (has_staged && has_fault(self, ANT_VALUES_CONTROLLER, page)));
    }
}

static void refresh_if_shown(AntControllerView *self);

static void ensure_store(AntControllerView *self)
{
    if (self->store == NULL) {
        self->store = ant_parameter_store_new(ant_panel_get_workspace(self), GTK_WIDGET(self));
        ant_observe(self->store, "changed", refresh_if_shown, self);
        adw_bin_set_child(self->bar_holder, ant_staging_bar_new(self->store));
    }
}

/* Returns the page in front. */
static gpointer refresh(AntControllerView *self)
{
    ensure_store(self);
    guint page = get_front_page(self);
    if (adw_bin_get_child(self->holders[page]) == NULL) {
        adw_bin_set_child(self->holders[page], new_page(self, page));
    }
    gpointer child = adw_bin_get_child(self->holders[page]);
    if (page == ANT_PAGE_RACK) {
        ant_rack_page_refresh(child);
    } else if (page != PROJECT_PAGE) {
        ant_parameter_sheet_refresh(child);
    }
    mark_pages(self);
    return child;
}

static void refresh_if_shown(AntControllerView *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self))) {
        refresh(self);
    }
}

static gpointer bring_forward(AntControllerView *self, guint page)
{
    gtk_stack_set_visible_child(self->pages, GTK_WIDGET(self->holders[page]));
    gtk_widget_activate_action(GTK_WIDGET(self), "win.view", "s", "controller");
    return refresh(self);
}

static void show_properties(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_settings_form_focus(bring_forward(self, PROJECT_PAGE));
}

static void show_parameters(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    guint page = get_front_page(self);
    gtk_widget_child_focus(bring_forward(self, page != PROJECT_PAGE ? page : 0),
                           GTK_DIR_TAB_FORWARD);
}

static void show_fault(AntControllerView *self, const char *message)
{
    g_autoptr(GArray) faults = ant_parameters_list_faults(
        ant_project_get_settings(ant_panel_get_project(self))->parameters);
    for (guint i = 0; i < faults->len; i++) {
        const AntParameterFault *fault = &g_array_index(faults, AntParameterFault, i);
        AntParameterPage page = fault->parameter.section->page;
        /* The compiler adds a full stop. */
        if (!g_str_has_prefix(message, fault->message)) {
            continue;
        }
        if (page == ANT_PAGE_RACK) {
            ant_rack_page_focus(bring_forward(self, page), &fault->parameter);
        } else {
            ant_parameter_sheet_focus(bring_forward(self, page), &fault->parameter);
        }
        return;
    }
    bring_forward(self, get_front_page(self));
}

/* What was typed and refused belongs to the project before. */
static void drop_pages(AntControllerView *self)
{
    for (guint page = 0; page < G_N_ELEMENTS(self->holders); page++) {
        adw_bin_set_child(self->holders[page], NULL);
    }
    refresh_if_shown(self);
}

static void ant_controller_view_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const GActionEntry actions[] = {
        {"show-properties", show_properties},
        {"show-parameters", show_parameters},
    };
    ant_panel_add_actions(panel, actions, G_N_ELEMENTS(actions));
    ant_observe(workspace, "document-replaced", drop_pages, panel);
    ant_observe(workspace, "reveal-parameter", show_fault, panel);
    ant_observe(ANT_CONTROLLER_VIEW(panel)->pages, "notify::visible-child", refresh_if_shown,
                panel);
    g_signal_connect_after(panel, "map", G_CALLBACK(refresh_if_shown), NULL);
}

static void ant_controller_view_finalize(GObject *object)
{
    g_clear_object(&ANT_CONTROLLER_VIEW(object)->store);
    G_OBJECT_CLASS(ant_controller_view_parent_class)->finalize(object);
}

static void ant_controller_view_class_init(AntControllerViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_controller_view_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_controller_view_attach;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("controller-view"));
    gtk_widget_class_bind_template_child(widget_class, AntControllerView, pages);
    gtk_widget_class_bind_template_child(widget_class, AntControllerView, bar_holder);
}

static void add_holder(AntControllerView *self, guint page, const char *title)
{
    self->holders[page] = ADW_BIN(adw_bin_new());
    gtk_stack_add_titled(self->pages, GTK_WIDGET(self->holders[page]), NULL, title);
}

static void ant_controller_view_init(AntControllerView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    add_holder(self, PROJECT_PAGE, _("Project"));
    for (AntParameterPage page = 0; page < ANT_PAGE_COUNT; page++) {
        add_holder(self, page, ant_parameter_page_get_title(page));
    }
}
