#include "ui/setting-grid.h"

#include "ui/parameter-remarks.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

/* As many as fit in the smallest window. */
#define SWITCH_COLUMNS 10
#define NUMBER_COLUMNS 8
#define CHOICE_COLUMNS 4
/* So few stand beside their caption. */
#define MOST_IN_LINE 3

struct _AntSettingGrid {
    GtkBox parent_instance;
    GtkOrientable *layout;
    GtkLabel *title_label;
    GtkLabel *help_label;
    GtkWidget *same_button;
    GtkGrid *grid;
    AntParameterRemarks *remarks;

    AntParameterStore *store;
    AntValues which;
    AntParameter *parameters;
    AntParameterField **fields;
    guint count;
};

G_DEFINE_FINAL_TYPE(AntSettingGrid, ant_setting_grid, GTK_TYPE_BOX)

static const char *get_text(AntSettingGrid *self, guint index)
{
    return ant_parameter_store_get_text(self->store, self->which, &self->parameters[index]);
}

static void make_same(AntSettingGrid *self)
{
    g_autoptr(AntParameters) wanted =
        ant_parameters_copy(ant_parameter_store_get(self->store, self->which));
    for (guint i = 1; i < self->count; i++) {
        ant_parameters_edit(wanted, self->parameters[i].key, get_text(self, 0), NULL);
    }
    ant_parameter_store_put(self->store, self->which, wanted);
}

/* Each cell that differs is marked, and tells how in its tooltip. */
static void show_note(AntSettingGrid *self, guint index)
{
    const AntParameter *parameter = &self->parameters[index];
    g_autofree char *note = ant_parameter_dup_note(self->store, self->which, parameter);
    ant_widget_set_css_class(self->fields[index], "differs", note != NULL);
    ant_widget_update_tooltip(self->fields[index], note);
    if (note != NULL) {
        g_autofree char *line = g_strdup_printf(_("No. %u. %s"), parameter->number, note);
        ant_parameter_remarks_add_note(self->remarks, line);
    }
}

static void show_remarks(AntSettingGrid *self)
{
    ant_parameter_remarks_begin(self->remarks);
    for (guint i = 0; i < self->count; i++) {
        show_note(self, i);
        ant_parameter_remarks_add_faults(self->remarks, self->store, self->which,
                                         &self->parameters[i], self->fields[i]);
    }
    ant_parameter_remarks_finish(self->remarks);
}

void ant_setting_grid_refresh(AntSettingGrid *self)
{
    const AntParameters *values = ant_parameter_store_get(self->store, self->which);
    gboolean is_shown = FALSE;
    gboolean are_same = TRUE;
    for (guint i = 0; i < self->count; i++) {
        gboolean is_in_use = ant_parameters_is_in_use(values, &self->parameters[i]);
        ant_parameter_field_refresh(self->fields[i]);
        gtk_widget_set_sensitive(GTK_WIDGET(self->fields[i]), is_in_use);
        is_shown |= is_in_use;
        are_same &= g_str_equal(get_text(self, i), get_text(self, 0));
    }
    /* A value that is still being typed in the first cell counts, as the click commits it. */
    gboolean is_typing = gtk_widget_get_focus_child(GTK_WIDGET(self->fields[0])) != NULL;
    gtk_widget_set_sensitive(self->same_button, !are_same || is_typing);
    ant_widget_show_if(self, is_shown);
    show_remarks(self);
}

static guint count_columns(const AntParameterInfo *info)
{
    if (info->kind == ANT_PARAMETER_SWITCH) {
        return SWITCH_COLUMNS;
    }
    return info->kind == ANT_PARAMETER_CHOICE ? CHOICE_COLUMNS : NUMBER_COLUMNS;
}

static void add_cell(AntSettingGrid *self, guint index)
{
    const AntParameter *parameter = &self->parameters[index];
    guint columns = count_columns(parameter->info);
    g_autofree char *number = g_strdup_printf("%u", parameter->number);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", number, "xalign", 1.0, NULL);
    self->fields[index] = ant_parameter_field_new(self->store, self->which, parameter);
    ant_observe(self->fields[index], "problem-changed", show_remarks, self);
    gtk_grid_attach(self->grid, label, 2 * (index % columns), index / columns, 1, 1);
    gtk_grid_attach_next_to(self->grid, GTK_WIDGET(self->fields[index]), label, GTK_POS_RIGHT, 1,
                            1);
}

AntSettingGrid *ant_setting_grid_new(AntParameterStore *store, AntValues which,
                                     const AntParameter *parameters, guint count)
{
    const AntParameterInfo *info = parameters->info;
    g_autofree char *name = g_strconcat("grid.", info->name, NULL);
    AntSettingGrid *self = g_object_new(ANT_TYPE_SETTING_GRID, "name", name, NULL);
    self->store = g_object_ref(store);
    self->which = which;
    self->parameters = g_memdup2(parameters, count * sizeof *parameters);
    self->fields = g_new(AntParameterField *, count);
    self->count = count;
    g_autofree char *caption = ant_parameter_dup_caption(info);
    gtk_label_set_label(self->title_label, caption);
    ant_label_show_text(self->help_label, info->help != NULL ? _(info->help) : NULL);
    if (count <= MOST_IN_LINE) {
        gtk_orientable_set_orientation(self->layout, GTK_ORIENTATION_HORIZONTAL);
        gtk_widget_add_css_class(GTK_WIDGET(self->grid), "in-line");
    }
    for (guint i = 0; i < count; i++) {
        add_cell(self, i);
    }
    return self;
}

static void ant_setting_grid_finalize(GObject *object)
{
    AntSettingGrid *self = ANT_SETTING_GRID(object);
    g_free(self->fields);
    g_free(self->parameters);
    g_object_unref(self->store);
    G_OBJECT_CLASS(ant_setting_grid_parent_class)->finalize(object);
}

static void ant_setting_grid_class_init(AntSettingGridClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_setting_grid_finalize;
    g_type_ensure(ANT_TYPE_PARAMETER_REMARKS);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("setting-grid"));
    gtk_widget_class_bind_template_child(widget_class, AntSettingGrid, layout);
    gtk_widget_class_bind_template_child(widget_class, AntSettingGrid, title_label);
    gtk_widget_class_bind_template_child(widget_class, AntSettingGrid, help_label);
    gtk_widget_class_bind_template_child(widget_class, AntSettingGrid, same_button);
    gtk_widget_class_bind_template_child(widget_class, AntSettingGrid, grid);
    gtk_widget_class_bind_template_child(widget_class, AntSettingGrid, remarks);
    gtk_widget_class_bind_template_callback(widget_class, make_same);
}

static void ant_setting_grid_init(AntSettingGrid *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
