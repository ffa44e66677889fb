#include "ui/parameter-group.h"

#include "model/rack/rack.h"
#include "ui/parameter-row.h"
#include "ui/resources.h"
#include "ui/row-table.h"
#include "ui/setting-grid.h"
#include "ui/widgets.h"

struct _AntParameterGroup {
    GtkBox parent_instance;
    GtkLabel *title_label;
    GtkLabel *remark_label;
    GtkWidget *headings;
    GtkBox *rows;

    AntParameterStore *store;
    const AntSection *section;
    GHashTable *rows_by_key;
};

G_DEFINE_FINAL_TYPE(AntParameterGroup, ant_parameter_group, GTK_TYPE_BOX)

static AntParameterGroup *new_empty(AntParameterStore *store, const AntSection *section)
{
    AntParameterGroup *self = g_object_new(ANT_TYPE_PARAMETER_GROUP, NULL);
    self->store = g_object_ref(store);
    self->section = section;
    return self;
}

static void add_row(AntParameterGroup *self, AntValues which, const AntParameter *parameter)
{
    AntParameterRow *row = ant_parameter_row_new(self->store, which, parameter);
    g_hash_table_insert(self->rows_by_key, (gpointer)parameter->key, row);
    gtk_box_append(self->rows, GTK_WIDGET(row));
}

/* How many parameters from `index` on share its description. */
static guint count_repeats(const GArray *list, guint index)
{
    const AntParameter *first = &g_array_index(list, AntParameter, index);
    guint count = 1;
    while (index + count < list->len && first[count].info == first->info) {
        count++;
    }
    return count;
}

AntParameterGroup *ant_parameter_group_new(AntParameterStore *store, AntValues which,
                                           const AntSection *section)
{
    AntParameterGroup *self = new_empty(store, section);
    g_autofree char *title = ant_section_dup_title(section);
    ant_parameter_group_set_title(self, title);
    g_autoptr(GArray) list = ant_parameters_list(ant_parameter_store_get(store, which), section);
    for (guint i = 0; i < list->len; i += count_repeats(list, i)) {
        const AntParameter *parameter = &g_array_index(list, AntParameter, i);
        if (parameter->info->repeat == ANT_REPEAT_NONE) {
            add_row(self, which, parameter);
        } else if (parameter->info->repeat == ANT_REPEAT_ROWS) {
            gtk_box_append(self->rows, ant_row_table_new(store, parameter, list->len - i));
            break;
        } else if (parameter->info->repeat != ANT_REPEAT_SLOTS) {
            guint count = count_repeats(list, i);
            gtk_box_append(self->rows,
                           GTK_WIDGET(ant_setting_grid_new(store, which, parameter, count)));
        }
    }
    return self;
}

AntParameterGroup *ant_parameter_group_new_for_module(AntParameterStore *store, guint rack,
                                                      guint slot)
{
    AntParameterGroup *self = new_empty(store, ant_section_of_rack(rack));
    AntParameter module;
    ant_parameters_find(ant_parameter_store_get(store, ANT_VALUES_PROJECT),
                        ant_rack_get_slot_key(rack, slot), &module);
    add_row(self, ANT_VALUES_PROJECT, &module);
    return self;
}

void ant_parameter_group_append(AntParameterGroup *self, GtkWidget *row)
{
    gtk_box_append(self->rows, row);
}

void ant_parameter_group_set_title(AntParameterGroup *self, const char *title)
{
    gtk_label_set_label(self->title_label, title);
}

void ant_parameter_group_show_remark(AntParameterGroup *self, const char *text, gboolean is_error)
{
    ant_label_show_text(self->remark_label, text);
    ant_widget_set_css_class(self->remark_label, "error", is_error);
}

void ant_parameter_group_refresh(AntParameterGroup *self)
{
    gboolean shows_both = ant_section_shows_both(self->store, self->section);
    ant_widget_show_if(self->headings, shows_both);
    ant_widget_show_if(gtk_widget_get_parent(self->headings),
                       shows_both || *gtk_label_get_label(self->title_label) != '\0');
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->rows)); row != NULL;
         row = gtk_widget_get_next_sibling(row)) {
        if (ANT_IS_PARAMETER_ROW(row)) {
            ant_parameter_row_refresh(ANT_PARAMETER_ROW(row));
        } else if (ANT_IS_SETTING_GRID(row)) {
            ant_setting_grid_refresh(ANT_SETTING_GRID(row));
        } else if (ANT_IS_ROW_TABLE(row)) {
            ant_row_table_refresh(ANT_ROW_TABLE(row));
        }
    }
}

void ant_parameter_group_focus(AntParameterGroup *self, const char *key)
{
    GtkWidget *row = g_hash_table_lookup(self->rows_by_key, key);
    if (row != NULL) {
        gtk_widget_grab_focus(row);
    }
}

static void ant_parameter_group_finalize(GObject *object)
{
    AntParameterGroup *self = ANT_PARAMETER_GROUP(object);
    g_hash_table_unref(self->rows_by_key);
    g_object_unref(self->store);
    G_OBJECT_CLASS(ant_parameter_group_parent_class)->finalize(object);
}

static void ant_parameter_group_class_init(AntParameterGroupClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_parameter_group_finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("parameter-group"));
    gtk_widget_class_bind_template_child(widget_class, AntParameterGroup, title_label);
    gtk_widget_class_bind_template_child(widget_class, AntParameterGroup, remark_label);
    gtk_widget_class_bind_template_child(widget_class, AntParameterGroup, headings);
    gtk_widget_class_bind_template_child(widget_class, AntParameterGroup, rows);
}

static void ant_parameter_group_init(AntParameterGroup *self)
{
    self->rows_by_key = g_hash_table_new(g_str_hash, g_str_equal);
    gtk_widget_init_template(GTK_WIDGET(self));
}
