#include "ui/parameter-field.h"

#include "ui/catalogue-popover.h"
#include "ui/entry.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntParameterField {
    AdwBin parent_instance;
    AntParameterStore *store;
    AntValues which;
    AntParameter parameter;
    gpointer control;
    char *problem;
    gboolean is_refreshing;
};

G_DEFINE_FINAL_TYPE(AntParameterField, ant_parameter_field, ADW_TYPE_BIN)

static guint problem_changed_signal;

char *ant_parameter_dup_caption(const AntParameterInfo *info)
{
    return g_strjoin(", ", _(info->title), info->unit != NULL ? _(info->unit) : NULL, NULL);
}

const char *ant_parameter_field_get_problem(AntParameterField *self)
{
    return self->problem;
}

static void edit(AntParameterField *self, const char *text)
{
    if (!self->is_refreshing) {
        ant_parameter_store_edit(self->store, self->which, self->parameter.key, text);
    }
}

static void preview(AntParameterField *self, const char *text)
{
    ant_parameter_store_preview(self->store, self->which, self->parameter.key, text);
}

static void check_text(AntParameterField *self)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *value =
        ant_parameter_parse(self->parameter.info, ant_entry_get_text(self->control), &error);
    g_autofree char *title = ant_parameter_dup_title(&self->parameter);
    g_autofree char *old = self->problem;
    self->problem = value == NULL ? g_strjoin(" ", title, error->message, NULL) : NULL;
    ant_entry_set_problem(self->control, value == NULL ? "" : NULL);
    const char *stored = ant_parameter_store_get_text(self->store, self->which, &self->parameter);
    preview(self, self->is_refreshing || g_strcmp0(value, stored) == 0 ? NULL : value);
    if (g_strcmp0(old, self->problem) != 0) {
        g_signal_emit(self, problem_changed_signal, 0);
    }
}

static void commit_text(AntParameterField *self)
{
    if (self->problem != NULL) {
        ant_entry_set_problem(self->control, "");
        return;
    }
    preview(self, NULL);
    edit(self, ant_entry_get_text(self->control));
}

static void on_toggled(AntParameterField *self)
{
    gboolean is_on = FALSE;
    g_object_get(self->control, "active", &is_on, NULL);
    edit(self, is_on ? "1" : "0");
}

static void on_selected(AntParameterField *self)
{
    guint position = gtk_drop_down_get_selected(self->control);
    if (position != GTK_INVALID_LIST_POSITION) {
        edit(self, self->parameter.info->options[position].name);
    }
}

static void on_module_chosen(AntParameterField *self, const AntModuleType *type)
{
    edit(self, type != NULL ? type->name : "");
}

static void open_catalogue(AntParameterField *self)
{
    /* The controller's own module joins the rack as the switches make it up. */
    AntValues which = self->which == ANT_VALUES_OWN ? ANT_VALUES_CONTROLLER : self->which;
    AntRack rack =
        ant_rack_read(ant_parameter_store_get(self->store, which), self->parameter.section->rack);
    AntCataloguePopover *popover =
        ant_catalogue_popover_show(&rack, self->parameter.number, self->control);
    ant_observe(popover, "chosen", on_module_chosen, self);
}

static GtkWidget *new_drop_down(const AntParameterInfo *info)
{
    GtkStringList *titles = gtk_string_list_new(NULL);
    for (const AntOption *option = info->options; option->name != NULL; option++) {
        gtk_string_list_append(titles, ant_option_get_title(option));
    }
    GtkDropDown *drop_down = GTK_DROP_DOWN(gtk_drop_down_new(G_LIST_MODEL(titles), NULL));
    g_autoptr(GtkListItemFactory) narrow =
        gtk_builder_list_item_factory_new_from_resource(NULL, ANT_TEMPLATE("parameter-option"));
    gtk_drop_down_set_list_factory(drop_down, gtk_drop_down_get_factory(drop_down));
    gtk_drop_down_set_factory(drop_down, narrow);
    return GTK_WIDGET(drop_down);
}

static void add_control(AntParameterField *self, const char *name)
{
    switch (self->parameter.info->kind) {
    case ANT_PARAMETER_SWITCH:
        /* Thirty switches would not fit where thirty check boxes do. */
        self->control = self->parameter.number != 0 ? gtk_check_button_new() : gtk_switch_new();
        gtk_widget_set_halign(self->control, GTK_ALIGN_START);
        gtk_widget_set_valign(self->control, GTK_ALIGN_CENTER);
        ant_observe(self->control, "notify::active", on_toggled, self);
        break;
    case ANT_PARAMETER_CHOICE:
        self->control = new_drop_down(self->parameter.info);
        ant_observe(self->control, "notify::selected", on_selected, self);
        break;
    case ANT_PARAMETER_MODULE:
        self->control = gtk_button_new();
        ant_observe(self->control, "clicked", open_catalogue, self);
        break;
    default:
        self->control = g_object_new(ANT_TYPE_ENTRY, "accessible-name", name, NULL);
        ant_observe(self->control, "changed", check_text, self);
        ant_observe(self->control, "commit", commit_text, self);
        break;
    }
    gtk_accessible_update_property(self->control, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    adw_bin_set_child(ADW_BIN(self), self->control);
}

AntParameterField *ant_parameter_field_new(AntParameterStore *store, AntValues which,
                                           const AntParameter *parameter)
{
    gboolean is_own = which != ANT_VALUES_PROJECT;
    g_autofree char *name = g_strconcat(is_own ? "own." : "", parameter->key, NULL);
    AntParameterField *self = g_object_new(ANT_TYPE_PARAMETER_FIELD, "name", name, NULL);
    self->store = g_object_ref(store);
    self->which = which;
    self->parameter = *parameter;
    g_autofree char *title = ant_parameter_dup_full_title(parameter);
    g_autofree char *own_title = g_strdup_printf(_("%s, the controller’s own"), title);
    add_control(self, is_own ? own_title : title);
    return self;
}

static void show_module(AntParameterField *self, const char *name)
{
    const char *vacancy = self->which == ANT_VALUES_PROJECT ? _("Choose…") : _("Empty");
    gtk_button_set_label(self->control, *name != '\0' ? name : vacancy);
}

static void show_value(AntParameterField *self, const char *value)
{
    const AntParameterInfo *info = self->parameter.info;
    switch (info->kind) {
    case ANT_PARAMETER_SWITCH:
        g_object_set(self->control, "active", g_str_equal(value, "1"), NULL);
        break;
    case ANT_PARAMETER_CHOICE:
        gtk_drop_down_set_selected(self->control,
                                   ant_parameter_find_option(info, value) - info->options);
        break;
    case ANT_PARAMETER_MODULE:
        show_module(self, value);
        break;
    default:
        ant_entry_show_value(self->control, value);
        break;
    }
}

void ant_parameter_field_refresh(AntParameterField *self)
{
    const char *value = ant_parameter_store_get_text(self->store, self->which, &self->parameter);
    if (value != NULL) {
        self->is_refreshing = TRUE;
        show_value(self, value);
        self->is_refreshing = FALSE;
    }
}

static gboolean ant_parameter_field_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(ANT_PARAMETER_FIELD(widget)->control);
}

static void ant_parameter_field_unroot(GtkWidget *widget)
{
    preview(ANT_PARAMETER_FIELD(widget), NULL);
    GTK_WIDGET_CLASS(ant_parameter_field_parent_class)->unroot(widget);
}

static void ant_parameter_field_finalize(GObject *object)
{
    AntParameterField *self = ANT_PARAMETER_FIELD(object);
    g_free(self->problem);
    g_object_unref(self->store);
    G_OBJECT_CLASS(ant_parameter_field_parent_class)->finalize(object);
}

static void ant_parameter_field_class_init(AntParameterFieldClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_parameter_field_finalize;
    GTK_WIDGET_CLASS(klass)->grab_focus = ant_parameter_field_grab_focus;
    GTK_WIDGET_CLASS(klass)->unroot = ant_parameter_field_unroot;
    problem_changed_signal = ant_signal_new(klass, "problem-changed", 0);
}

static void ant_parameter_field_init(AntParameterField *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "parameter-field");
}
