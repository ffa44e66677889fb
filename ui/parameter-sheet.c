#include "ui/parameter-sheet.h"

#include "model/field/stations.h"
#include "model/parameters/memory.h"
#include "model/rack/rack.h"
#include "ui/parameter-group.h"
#include "ui/parameter-row.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define WIDTH_FOR_ONE_VALUE 680
#define WIDTH_FOR_BOTH_VALUES 960

struct _AntParameterSheet {
    AdwBin parent_instance;
    GtkStack *stack;
    GtkWidget *scroller;
    AdwClamp *clamp;
    GtkBox *groups;
    GtkWidget *vacancy;

    AntParameterStore *store;
    AntParameterPage page;
    GHashTable *groups_by_section; /* each is made when its section first comes into use */
};

G_DEFINE_FINAL_TYPE(AntParameterSheet, ant_parameter_sheet, ADW_TYPE_BIN)

static guint rack_wanted_signal;

GtkWidget *ant_parameter_sheet_new(AntParameterStore *store, AntParameterPage page)
{
    AntParameterSheet *self = g_object_new(ANT_TYPE_PARAMETER_SHEET, NULL);
    self->store = g_object_ref(store);
    self->page = page;
    return GTK_WIDGET(self);
}

static void show_free_words(AntParameterSheet *self, AntParameterGroup *group)
{
    int words = ant_parameters_count_free_words(ant_parameter_store_get_typed(self->store));
    g_autofree char *text =
        words >= 0 ? g_strdup_printf(_("Free words: %d of %d"), words, ANT_BUFFER_POOL_WORDS)
                   : g_strdup_printf(_("Words over the limit: %d"), -words);
    ant_parameter_group_show_remark(group, text, words < 0);
}

/* The first values in which the section is in use; NULL when there are none. */
static const AntParameters *find_user(AntParameterSheet *self, const AntSection *section)
{
    const AntValues sides[] = {ANT_VALUES_PROJECT, ANT_VALUES_CONTROLLER};
    guint count = section->switching == ANT_SWITCHING_NONE ? 1 : G_N_ELEMENTS(sides);
    for (guint i = 0; i < count; i++) {
        const AntParameters *values = ant_parameter_store_get(self->store, sides[i]);
        if (values != NULL && ant_parameters_is_section_in_use(values, section)) {
            return values;
        }
    }
    return NULL;
}

static void show_place(AntParameterGroup *group, const AntSection *section,
                       const AntParameters *user)
{
    AntRack rack = ant_rack_read(user, ANT_MAIN_RACK);
    guint slot = ant_rack_find_interface(&rack, section->interface);
    g_autofree char *name = ant_section_dup_title(section);
    g_autofree char *title = g_strdup_printf(_("%s (slot %u)"), name, slot);
    ant_parameter_group_set_title(group, title);
}

/* Returns whether the section is shown. */
static gboolean show_section(AntParameterSheet *self, const AntSection *section,
                             GtkWidget **previous)
{
    const AntParameters *user = find_user(self, section);
    AntParameterGroup *group = g_hash_table_lookup(self->groups_by_section, section);
    if (group == NULL && user != NULL) {
        group = ant_parameter_group_new(self->store, ANT_VALUES_PROJECT, section);
        g_hash_table_insert(self->groups_by_section, (gpointer)section, group);
        gtk_box_insert_child_after(self->groups, GTK_WIDGET(group), *previous);
    }
    if (group != NULL) {
        *previous = GTK_WIDGET(group);
        ant_widget_show_if(group, user != NULL);
    }
    if (user == NULL) {
        return FALSE;
    }
    if (section->interface != 0) {
        show_place(group, section, user);
    }
    if (section->page == ANT_PAGE_BUFFERS) {
        show_free_words(self, group);
    }
    if (g_str_equal(section->prefix, ANT_STATIONS_PREFIX)) {
        ant_parameter_group_show_remark(
            group,
            ant_stations_are_used(user)
                ? NULL
                : _("A remote rack is listed here once it is present on the Rack page"),
            FALSE);
    }
    ant_parameter_group_refresh(group);
    return TRUE;
}

void ant_parameter_sheet_refresh(AntParameterSheet *self)
{
    guint count = 0;
    const AntSection *sections = ant_sections_get_all(&count);
    GtkWidget *previous = NULL;
    gboolean has_groups = FALSE;
    gboolean is_wide = self->page == ANT_PAGE_DEVICES;
    for (const AntSection *section = sections; section < sections + count; section++) {
        if (section->page == self->page && show_section(self, section, &previous)) {
            has_groups = TRUE;
            is_wide |= ant_section_shows_both(self->store, section);
        }
    }
    adw_clamp_set_maximum_size(self->clamp, is_wide ? WIDTH_FOR_BOTH_VALUES : WIDTH_FOR_ONE_VALUE);
    /* Only the sections of interface modules can be out of use. */
    gtk_stack_set_visible_child(self->stack, has_groups ? self->scroller : self->vacancy);
}

void ant_parameter_sheet_focus(AntParameterSheet *self, const AntParameter *parameter)
{
    AntParameterGroup *group = g_hash_table_lookup(self->groups_by_section, parameter->section);
    if (group != NULL) {
        ant_parameter_group_focus(group, parameter->key);
    }
}

static void on_rack_clicked(AntParameterSheet *self)
{
    g_signal_emit(self, rack_wanted_signal, 0);
}

static void ant_parameter_sheet_finalize(GObject *object)
{
    AntParameterSheet *self = ANT_PARAMETER_SHEET(object);
    g_hash_table_unref(self->groups_by_section);
    g_object_unref(self->store);
    G_OBJECT_CLASS(ant_parameter_sheet_parent_class)->finalize(object);
}

static void ant_parameter_sheet_class_init(AntParameterSheetClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_parameter_sheet_finalize;
    rack_wanted_signal = ant_signal_new(klass, "rack-wanted", 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("parameter-sheet"));
    gtk_widget_class_bind_template_child(widget_class, AntParameterSheet, stack);
    gtk_widget_class_bind_template_child(widget_class, AntParameterSheet, scroller);
    gtk_widget_class_bind_template_child(widget_class, AntParameterSheet, clamp);
    gtk_widget_class_bind_template_child(widget_class, AntParameterSheet, groups);
    gtk_widget_class_bind_template_child(widget_class, AntParameterSheet, vacancy);
    gtk_widget_class_bind_template_callback(widget_class, on_rack_clicked);
}

static void ant_parameter_sheet_init(AntParameterSheet *self)
{
    self->groups_by_section = g_hash_table_new(NULL, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_scroller_follow_focus(self->scroller);
}
