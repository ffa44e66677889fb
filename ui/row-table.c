#include "ui/row-table.h"

#include "model/field/devices.h"
#include "ui/parameter-remarks.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define ROWS ANT_MAX_DEVICE_ROWS

struct _AntRowTable {
    GtkBox parent_instance;
    GtkGrid *grid;
    GtkLabel *fault_label;
    AntParameterRemarks *remarks;

    AntParameterStore *store;
    AntParameter *parameters;
    guint column_count;
    guint built_count; /* of rows; each is made when it is first shown */
};

G_DEFINE_FINAL_TYPE(AntRowTable, ant_row_table, GTK_TYPE_BOX)

/* The grid has the captions above and the rows' numbers on the left. */
static AntParameterField *get_field(AntRowTable *self, guint column, guint row)
{
    return ANT_PARAMETER_FIELD(gtk_grid_get_child_at(self->grid, (int)column + 1, (int)row + 1));
}

static const AntParameter *get_parameter(AntRowTable *self, guint column, guint row)
{
    return &self->parameters[column * ROWS + row];
}

static gboolean is_in_use(AntRowTable *self, guint column, guint row)
{
    return ant_parameters_is_in_use(ant_parameter_store_get(self->store, ANT_VALUES_PROJECT),
                                    get_parameter(self, column, row));
}

/* Only the compiler can tell whether the names exist. */
static const char *find_compiler_fault(AntRowTable *self, guint row)
{
    AntWorkspace *workspace = ant_parameter_store_get_workspace(self->store);
    const AntCompilation *compilation =
        ant_document_get_compilation(ant_workspace_get_document(workspace));
    g_autofree char *place = ant_device_dup_row_place(self->parameters->section->device, row + 1);
    for (guint i = 0; compilation != NULL && i < compilation->diagnostics->len; i++) {
        const AntDiagnostic *diagnostic = compilation->diagnostics->pdata[i];
        if (g_str_has_prefix(diagnostic->message, place)) {
            return diagnostic->message;
        }
    }
    return NULL;
}

static void show_remarks(AntRowTable *self)
{
    const char *fault = NULL;
    ant_parameter_remarks_begin(self->remarks);
    for (guint row = 0; row < self->built_count; row++) {
        fault = fault != NULL ? fault : find_compiler_fault(self, row);
        for (guint column = 0; column < self->column_count; column++) {
            ant_parameter_remarks_add_faults(self->remarks, self->store, ANT_VALUES_PROJECT,
                                             get_parameter(self, column, row),
                                             get_field(self, column, row));
        }
    }
    ant_label_show_text(self->fault_label, fault);
    ant_parameter_remarks_finish(self->remarks);
}

static void add_row(AntRowTable *self)
{
    guint row = self->built_count++;
    g_autofree char *number = g_strdup_printf("%u", row + 1);
    gtk_grid_attach(self->grid, gtk_label_new(number), 0, (int)row + 1, 1, 1);
    for (guint column = 0; column < self->column_count; column++) {
        const AntParameter *parameter = get_parameter(self, column, row);
        GtkWidget *field =
            GTK_WIDGET(ant_parameter_field_new(self->store, ANT_VALUES_PROJECT, parameter));
        gtk_widget_set_hexpand(field, parameter->info->kind == ANT_PARAMETER_TEXT);
        ant_widget_set_css_class(field, "first-column", column == 0);
        ant_observe(field, "problem-changed", show_remarks, self);
        gtk_grid_attach(self->grid, field, (int)column + 1, (int)row + 1, 1, 1);
    }
}

static void show_row(AntRowTable *self, guint row, gboolean is_shown)
{
    ant_widget_show_if(gtk_grid_get_child_at(self->grid, 0, (int)row + 1), is_shown);
    for (guint column = 0; column < self->column_count; column++) {
        AntParameterField *field = get_field(self, column, row);
        ant_parameter_field_refresh(field);
        gtk_widget_set_sensitive(GTK_WIDGET(field), is_in_use(self, column, row));
        ant_widget_show_if(field, is_shown);
    }
}

void ant_row_table_refresh(AntRowTable *self)
{
    gboolean is_linked = is_in_use(self, 0, 0);
    guint count = is_linked ? 1 : 0;
    for (guint row = 0; is_linked && row < ROWS; row++) {
        count = is_in_use(self, 1, row) ? MIN(row + 2, ROWS) : count;
    }
    while (self->built_count < count) {
        add_row(self);
    }
    for (guint row = 0; row < self->built_count; row++) {
        show_row(self, row, row < count);
    }
    ant_widget_show_if(self, is_linked);
    show_remarks(self);
}

GtkWidget *ant_row_table_new(AntParameterStore *store, const AntParameter *parameters, guint count)
{
    AntRowTable *self = g_object_new(ANT_TYPE_ROW_TABLE, NULL);
    self->store = g_object_ref(store);
    self->parameters = g_memdup2(parameters, count * sizeof *parameters);
    ant_observe(ant_parameter_store_get_workspace(store), "compiled", show_remarks, self);
    self->column_count = count / ROWS;
    for (guint column = 0; column < self->column_count; column++) {
        GtkWidget *caption =
            g_object_new(GTK_TYPE_LABEL, "label", _(get_parameter(self, column, 0)->info->title),
                         "xalign", 0.0, "wrap", TRUE, NULL);
        gtk_grid_attach(self->grid, caption, (int)column + 1, 0, 1, 1);
    }
    return GTK_WIDGET(self);
}

static void ant_row_table_finalize(GObject *object)
{
    g_free(ANT_ROW_TABLE(object)->parameters);
    g_object_unref(ANT_ROW_TABLE(object)->store);
    G_OBJECT_CLASS(ant_row_table_parent_class)->finalize(object);
}

static void ant_row_table_class_init(AntRowTableClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_row_table_finalize;
    g_type_ensure(ANT_TYPE_PARAMETER_REMARKS);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("row-table"));
    gtk_widget_class_bind_template_child(widget_class, AntRowTable, grid);
    gtk_widget_class_bind_template_child(widget_class, AntRowTable, fault_label);
    gtk_widget_class_bind_template_child(widget_class, AntRowTable, remarks);
}

static void ant_row_table_init(AntRowTable *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
