#include "ui/parameter-row.h"

#include "ui/parameter-remarks.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntParameterRow {
    GtkBox parent_instance;
    GtkLabel *title_label;
    GtkLabel *help_label;
    GtkCheckButton *project_check;
    AdwBin *holder;
    GtkLabel *difference_label;
    GtkCheckButton *own_check;
    AdwBin *own_holder;
    AntParameterRemarks *remarks;

    AntParameterStore *store;
    AntValues which;
    AntParameter parameter;
};

G_DEFINE_FINAL_TYPE(AntParameterRow, ant_parameter_row, GTK_TYPE_BOX)

gboolean ant_section_shows_both(AntParameterStore *store, const AntSection *section)
{
    return section->switching == ANT_SWITCHING_EACH &&
           ant_parameter_store_get(store, ANT_VALUES_OWN) != NULL;
}

static void name_check(GtkCheckButton *check, const char *choice, const AntParameter *parameter)
{
    g_autofree char *title = ant_parameter_dup_full_title(parameter);
    g_autofree char *name = g_strdup_printf("%s: %s", title, choice);
    gtk_accessible_update_property(GTK_ACCESSIBLE(check), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

AntParameterRow *ant_parameter_row_new(AntParameterStore *store, AntValues which,
                                       const AntParameter *parameter)
{
    const AntParameterInfo *info = parameter->info;
    g_autofree char *name = g_strconcat("row.", parameter->key, NULL);
    AntParameterRow *self = g_object_new(ANT_TYPE_PARAMETER_ROW, "name", name, NULL);
    self->store = g_object_ref(store);
    self->which = which;
    self->parameter = *parameter;
    g_autofree char *caption = ant_parameter_dup_caption(info);
    gtk_label_set_label(self->title_label,
                        info->kind == ANT_PARAMETER_MODULE ? _("Module") : caption);
    ant_label_show_text(self->help_label, info->help != NULL ? _(info->help) : NULL);
    name_check(self->project_check, _("use the project’s"), parameter);
    name_check(self->own_check, _("use the controller’s own"), parameter);
    return self;
}

static gboolean has_own_source(AntParameterRow *self)
{
    return ant_parameter_store_get_source(self->store, &self->parameter) == ANT_SOURCE_CONTROLLER;
}

static void on_source_toggled(AntParameterRow *self)
{
    gboolean is_own = gtk_check_button_get_active(self->own_check);
    if (is_own != has_own_source(self)) {
        ant_parameter_store_set_source(self->store, &self->parameter,
                                       is_own ? ANT_SOURCE_CONTROLLER : ANT_SOURCE_ALGORITHM);
    }
}

static AntParameterField *get_field(AdwBin *holder)
{
    return ANT_PARAMETER_FIELD(adw_bin_get_child(holder));
}

static void show_remarks(AntParameterRow *self)
{
    g_autofree char *note = ant_parameter_dup_note(self->store, self->which, &self->parameter);
    ant_parameter_remarks_begin(self->remarks);
    ant_parameter_remarks_add_note(self->remarks, note);
    ant_parameter_remarks_add_faults(self->remarks, self->store, self->which, &self->parameter,
                                     get_field(self->holder));
    if (get_field(self->own_holder) != NULL) {
        ant_parameter_remarks_add_faults(self->remarks, self->store, ANT_VALUES_OWN,
                                         &self->parameter, get_field(self->own_holder));
    }
    ant_parameter_remarks_finish(self->remarks);
}

/* Fields are made when first shown: most of a port's never are. */
static void show_field(AntParameterRow *self, AdwBin *holder, AntValues which)
{
    if (get_field(holder) == NULL) {
        AntParameterField *field = ant_parameter_field_new(self->store, which, &self->parameter);
        ant_observe(field, "problem-changed", show_remarks, self);
        adw_bin_set_child(holder, GTK_WIDGET(field));
    }
    ant_parameter_field_refresh(get_field(holder));
}

static gboolean is_own_value_set(AntParameterRow *self)
{
    g_autoptr(GPtrArray) keys =
        ant_parameters_list_changed(ant_parameter_store_get(self->store, ANT_VALUES_OWN));
    return g_ptr_array_find_with_equal_func(keys, self->parameter.key, g_str_equal, NULL);
}

static void show_own(AntParameterRow *self)
{
    gboolean is_own = has_own_source(self);
    gboolean differs =
        !g_str_equal(ant_parameter_store_get_text(self->store, ANT_VALUES_OWN, &self->parameter),
                     ant_parameter_store_get_text(self->store, self->which, &self->parameter));
    /* A default that nobody chose and nothing uses is no mismatch. */
    differs = differs && (is_own || is_own_value_set(self));
    show_field(self, self->own_holder, ANT_VALUES_OWN);
    gtk_check_button_set_active(is_own ? self->own_check : self->project_check, TRUE);
    gtk_label_set_label(self->difference_label, differs ? "≠" : "");
    ant_widget_update_tooltip(self->difference_label, differs ? _("The two values differ") : NULL);
    ant_widget_set_css_class(self->difference_label, "accent", is_own);
    ant_widget_set_css_class(self->own_holder, "unchosen", !is_own);
}

static gboolean is_in_use(AntParameterRow *self, AntValues which)
{
    return ant_parameters_is_in_use(ant_parameter_store_get(self->store, which), &self->parameter);
}

void ant_parameter_row_refresh(AntParameterRow *self)
{
    gboolean shows_both = ant_section_shows_both(self->store, self->parameter.section);
    gboolean is_shown =
        is_in_use(self, self->which) || (shows_both && is_in_use(self, ANT_VALUES_CONTROLLER));
    ant_widget_show_if(self, is_shown);
    if (!is_shown) {
        return;
    }
    show_field(self, self->holder, self->which);
    ant_widget_show_if(self->project_check, shows_both);
    ant_widget_show_if(self->difference_label, shows_both);
    ant_widget_show_if(self->own_check, shows_both);
    ant_widget_show_if(self->own_holder, shows_both);
    ant_widget_set_css_class(self->holder, "unchosen", shows_both && has_own_source(self));
    if (shows_both) {
        show_own(self);
    } else {
        adw_bin_set_child(self->own_holder, NULL);
    }
    show_remarks(self);
}

static gboolean ant_parameter_row_grab_focus(GtkWidget *widget)
{
    GtkWidget *field = adw_bin_get_child(ANT_PARAMETER_ROW(widget)->holder);
    return field != NULL && gtk_widget_grab_focus(field);
}

static void ant_parameter_row_finalize(GObject *object)
{
    g_object_unref(ANT_PARAMETER_ROW(object)->store);
    G_OBJECT_CLASS(ant_parameter_row_parent_class)->finalize(object);
}

static void ant_parameter_row_class_init(AntParameterRowClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_parameter_row_finalize;
    g_type_ensure(ANT_TYPE_PARAMETER_REMARKS);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->grab_focus = ant_parameter_row_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("parameter-row"));
    gtk_widget_class_bind_template_child(widget_class, AntParameterRow, title_label);
    gtk_widget_class_bind_template_child(widget_class, AntParameterRow, help_label);
    gtk_widget_class_bind_template_child(widget_class, AntParameterRow, project_check);
    gtk_widget_class_bind_template_child(widget_class, AntParameterRow, holder);
    gtk_widget_class_bind_template_child(widget_class, AntParameterRow, difference_label);
    gtk_widget_class_bind_template_child(widget_class, AntParameterRow, own_check);
    gtk_widget_class_bind_template_child(widget_class, AntParameterRow, own_holder);
    gtk_widget_class_bind_template_child(widget_class, AntParameterRow, remarks);
    gtk_widget_class_bind_template_callback(widget_class, on_source_toggled);
}

static void ant_parameter_row_init(AntParameterRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
