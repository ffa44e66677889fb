#include "ui/help-window.h"

#include "model/edits.h"
#include "ui/help-page.h"
#include "ui/palette.h"
#include "ui/system-library.h"

#define PROPERTY_WORKSPACE 1

struct _AntHelpWindow {
    AdwWindow parent_instance;
    GtkScrolledWindow *scroller;
    GtkStack *stack;
    GtkWidget *general;
    AntHelpPage *page;
    AntWorkspace *workspace;
};

G_DEFINE_FINAL_TYPE(AntHelpWindow, ant_help_window, ADW_TYPE_WINDOW)

AntHelpWindow *ant_help_window_new(GtkWindow *parent, AntWorkspace *workspace)
{
    return g_object_new(ANT_TYPE_HELP_WINDOW, "transient-for", parent, "workspace", workspace,
                        NULL);
}

static void turn_to(AntHelpWindow *self, GtkWidget *page)
{
    gtk_stack_set_visible_child(self->stack, page);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

void ant_help_window_show_general(AntHelpWindow *self)
{
    turn_to(self, self->general);
}

static void show_element_of(AntHelpWindow *self, const AntProject *project,
                            const AntElement *element)
{
    ant_help_page_show(self->page, project, element);
    turn_to(self, GTK_WIDGET(self->page));
}

void ant_help_window_show_element(AntHelpWindow *self, const AntElement *element)
{
    show_element_of(self, ant_workspace_get_project(self->workspace), element);
}

void ant_help_window_show_item(AntHelpWindow *self, AntItem *item)
{
    const AntItemInfo *info = ant_item_get_info(item);
    const AntProject *project = ant_workspace_get_project(self->workspace);
    const char *type = info->key;
    if (g_str_has_prefix(type, ANT_SYSTEM_PREFIX)) {
        project = ant_system_library_get()->project;
        type += strlen(ANT_SYSTEM_PREFIX);
    }
    AntPoint origin = {0, 0};
    g_autoptr(AntElement) element =
        info->id == ANT_ELEMENT_BLOCK
            ? ant_block_element_new(project, ANT_NO_ID, type, origin, NULL)
            : ant_element_new(ANT_NO_ID, info->id, origin);
    if (element != NULL) {
        show_element_of(self, project, element);
    }
}

/* First, as the search field would keep Esc to itself. */
static gboolean on_key_pressed(AntHelpWindow *self, guint key)
{
    if (key != GDK_KEY_Escape) {
        return GDK_EVENT_PROPAGATE;
    }
    gtk_window_close(GTK_WINDOW(self));
    return GDK_EVENT_STOP;
}

/* Not in the init function, as the palette asks for the workspace at once. */
static void ant_help_window_constructed(GObject *object)
{
    G_OBJECT_CLASS(ant_help_window_parent_class)->constructed(object);
    gtk_widget_init_template(GTK_WIDGET(object));
}

static void ant_help_window_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_object(value, ANT_HELP_WINDOW(object)->workspace);
}

static void ant_help_window_set_property(GObject *object, guint id, const GValue *value,
                                         GParamSpec *spec)
{
    ANT_HELP_WINDOW(object)->workspace = g_value_dup_object(value);
}

static void ant_help_window_finalize(GObject *object)
{
    g_object_unref(ANT_HELP_WINDOW(object)->workspace);
    G_OBJECT_CLASS(ant_help_window_parent_class)->finalize(object);
}

static void ant_help_window_class_init(AntHelpWindowClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->constructed = ant_help_window_constructed;
    object_class->get_property = ant_help_window_get_property;
    object_class->set_property = ant_help_window_set_property;
    object_class->finalize = ant_help_window_finalize;
    GParamFlags flags = G_PARAM_READWRITE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS;
    g_object_class_install_property(
        object_class, PROPERTY_WORKSPACE,
        g_param_spec_object("workspace", NULL, NULL, ANT_TYPE_WORKSPACE, flags));
    g_type_ensure(ANT_TYPE_HELP_PAGE);
    g_type_ensure(ANT_TYPE_PALETTE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("help-window"));
    gtk_widget_class_bind_template_child(widget_class, AntHelpWindow, scroller);
    gtk_widget_class_bind_template_child(widget_class, AntHelpWindow, stack);
    gtk_widget_class_bind_template_child(widget_class, AntHelpWindow, general);
    gtk_widget_class_bind_template_child(widget_class, AntHelpWindow, page);
    gtk_widget_class_bind_template_callback(widget_class, ant_help_window_show_general);
    gtk_widget_class_bind_template_callback(widget_class, ant_help_window_show_item);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
}

static void ant_help_window_init(AntHelpWindow *self)
{
}
