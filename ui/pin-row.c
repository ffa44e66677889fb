#include "ui/pin-row.h"

#include "model/edits.h"
#include "model/error.h"
#include "model/link-rules.h"
#include "model/signature.h"
#include "model/tags.h"
#include "ui/binding-popover.h"
#include "ui/value-control.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntPinRow {
    AntForm parent_instance;
    GtkWidget *box;
    GtkLabel *name_label;
    AntEntry *binding_entry;
    GtkToggleButton *invert_button;
    GtkMenuButton *edge_button;
    GtkWidget *uses_button;
    AntValueControl *value_control;
    AntEntry *flash_entry;

    AntPinRef pin; /* owns the name */
    GSimpleAction *edge_action;
    gboolean names_unknown_tag;
};

G_DEFINE_FINAL_TYPE(AntPinRow, ant_pin_row, ANT_TYPE_FORM)

static const struct {
    const char *name;
    const char *icon;
} edges[] = {
    [ANT_EDGE_NONE] = {"none", "antares-level-symbolic"},
    [ANT_EDGE_RISING] = {"rising", "antares-rising-symbolic"},
    [ANT_EDGE_FALLING] = {"falling", "antares-falling-symbolic"},
};

GtkWidget *ant_pin_row_new(AntWorkspace *workspace, AntPinRef pin)
{
    AntPinRow *self = g_object_new(ANT_TYPE_PIN_ROW, NULL);
    self->pin = (AntPinRef){pin.element, pin.side, g_strdup(pin.pin)};
    return ant_form_start(self, workspace, pin.element);
}

static void on_binding_committed(AntPinRow *self)
{
    if (ant_form_get_object(self) == NULL) {
        return;
    }
    g_autofree char *text = ant_entry_dup_stripped(self->binding_entry);
    g_autoptr(GError) error = NULL;
    if (!ant_edit_bind(ant_form_get_project(self), self->pin, text, &error)) {
        ant_form_refuse(self, error, self->binding_entry);
    }
    self->names_unknown_tag = g_error_matches(error, ANT_ERROR, ANT_ERROR_NOT_FOUND);
}

static void on_binding_changed(AntPinRow *self)
{
    self->names_unknown_tag = FALSE;
}

static void on_binding_activated(AntPinRow *self)
{
    if (self->names_unknown_tag) {
        ant_binding_popover_show(ant_form_get_workspace(self), self->pin,
                                 ant_entry_get_text(self->binding_entry), self->box, NULL);
    }
}

static void on_invert_clicked(AntPinRow *self)
{
    g_autoptr(GError) error = NULL;
    if (!ant_edit_set_inverted(ant_form_get_project(self), self->pin,
                               gtk_toggle_button_get_active(self->invert_button), &error)) {
        ant_form_refuse(self, error, NULL);
    }
}

static void on_edge_chosen(AntPinRow *self, GVariant *name)
{
    for (AntEdge edge = 0; edge < G_N_ELEMENTS(edges); edge++) {
        g_autoptr(GError) error = NULL;
        if (g_str_equal(edges[edge].name, g_variant_get_string(name, NULL)) &&
            !ant_edit_set_edge(ant_form_get_project(self), self->pin, edge, &error)) {
            ant_form_refuse(self, error, NULL);
        }
    }
}

static AntId get_bound_tag(AntPinRow *self)
{
    const AntElement *element = ant_form_get_object(self);
    if (element->kind != ANT_ELEMENT_BLOCK) {
        return element->binding.tag;
    }
    const AntPinSetting *setting = ant_element_find_setting(element, self->pin.side, self->pin.pin);
    return setting != NULL ? setting->binding.tag : ANT_NO_ID;
}

static void on_uses_clicked(AntPinRow *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-uses-of", "u", get_bound_tag(self));
}

static void on_flash_committed(AntPinRow *self)
{
    g_autofree char *text = ant_entry_dup_stripped(self->flash_entry);
    gint32 address = ANT_NO_ADDRESS;
    if (ant_form_get_object(self) == NULL ||
        (*text != '\0' && !ant_entry_read_number(self->flash_entry, 0, G_MAXINT32, &address))) {
        return;
    }
    g_autoptr(AntElement) copy = ant_object_copy(ant_form_get_object(self));
    ant_element_edit_setting(copy, self->pin.side, self->pin.pin)->flash_address = address;
    ant_form_put(self, copy, self->flash_entry);
}

static void show_binding(AntPinRow *self, const AntElement *element, const AntPin *pin,
                         AntTypeSet possible)
{
    const AntProject *project = ant_form_get_project(self);
    gboolean is_block = element->kind == ANT_ELEMENT_BLOCK;
    gboolean is_live = ant_live_is_enabled(ant_workspace_get_live(ant_form_get_workspace(self)));
    g_autofree char *text = ant_pin_dup_binding_text(project, self->pin);
    const char *contact_caption = is_live ? text : _("Tag");
    gtk_label_set_label(self->name_label, is_block ? pin->name : contact_caption);
    g_autofree char *types = ant_type_set_describe(possible != 0 ? possible : pin->types);
    g_autofree char *tooltip = g_strdup_printf("%s: %s\n%s", pin->name, types, pin->help);
    ant_widget_update_tooltip(self->name_label, g_strchomp(tooltip));

    const char *placeholder = types;
    if (is_block && self->pin.side == ANT_SIDE_INPUT &&
        ant_project_find_driver(project, self->pin) != NULL) {
        placeholder = _("Linked");
    } else if (pin->initial != NULL && *pin->initial != '\0') {
        placeholder = pin->initial;
    }
    g_object_set(self->binding_entry, "placeholder", placeholder, "accessible-name", pin->name,
                 NULL);
    ant_entry_show_value(self->binding_entry, text);
}

static void show_setting(AntPinRow *self, const AntPinSetting *setting)
{
    gtk_toggle_button_set_active(self->invert_button, setting->inverted);
    gtk_menu_button_set_icon_name(self->edge_button, edges[setting->edge].icon);
    ant_widget_set_css_class(self->edge_button, "accent", setting->edge != ANT_EDGE_NONE);
    g_simple_action_set_state(self->edge_action, g_variant_new_string(edges[setting->edge].name));
    g_autofree char *address = g_strdup_printf("%d", setting->flash_address);
    ant_entry_show_value(self->flash_entry,
                         setting->flash_address != ANT_NO_ADDRESS ? address : "");
}

static void ant_pin_row_refresh(AntForm *form, gconstpointer object)
{
    static const AntPinSetting defaults = {.flash_address = ANT_NO_ADDRESS};
    AntPinRow *self = ANT_PIN_ROW(form);
    AntWorkspace *workspace = ant_form_get_workspace(self);
    const AntProject *project = ant_form_get_project(self);
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, object);
    int index = ant_signature_find(signature, self->pin.side, self->pin.pin);
    if (index < 0) {
        return;
    }
    const AntPin *pin = &signature->pins[self->pin.side][index];
    gboolean is_attribute = self->pin.side == ANT_SIDE_ATTRIBUTE;
    AntTypeSet possible =
        is_attribute ? pin->types : ant_pin_get_possible_types(project, self->pin);
    show_binding(self, object, pin, possible);
    const AntPinSetting *setting = ant_element_find_setting(object, self->pin.side, self->pin.pin);
    setting = setting != NULL ? setting : &defaults;
    show_setting(self, setting);

    AntLive *live = ant_workspace_get_live(workspace);
    gboolean is_live = ant_live_is_enabled(live);
    gboolean is_logic_input =
        self->pin.side == ANT_SIDE_INPUT && (ant_type_is_in(ANT_TYPE_BOOL, possible) ||
                                             setting->inverted || setting->edge != ANT_EDGE_NONE);
    ant_widget_show_if(self->binding_entry, !is_live);
    ant_widget_show_if(self->invert_button, !is_live && is_logic_input);
    ant_widget_show_if(self->edge_button, !is_live && is_logic_input);
    ant_widget_show_if(self->uses_button, get_bound_tag(self) != ANT_NO_ID);
    ant_widget_show_if(self->flash_entry, !is_live && pin->retained);
    ant_widget_show_if(self->value_control, is_live);
    ant_value_control_show(self->value_control, workspace,
                           ant_place_find_pin(ant_workspace_get_place(workspace),
                                              ant_live_get_image(live), project, self->pin));
}

static void ant_pin_row_finalize(GObject *object)
{
    AntPinRow *self = ANT_PIN_ROW(object);
    g_free((char *)self->pin.pin);
    g_clear_object(&self->edge_action);
    G_OBJECT_CLASS(ant_pin_row_parent_class)->finalize(object);
}

static void ant_pin_row_class_init(AntPinRowClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_pin_row_finalize;
    ANT_FORM_CLASS(klass)->refresh = ant_pin_row_refresh;
    g_type_ensure(ANT_TYPE_VALUE_CONTROL);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("pin-row"));
    gtk_widget_class_bind_template_child(widget_class, AntPinRow, box);
    gtk_widget_class_bind_template_child(widget_class, AntPinRow, name_label);
    gtk_widget_class_bind_template_child(widget_class, AntPinRow, binding_entry);
    gtk_widget_class_bind_template_child(widget_class, AntPinRow, invert_button);
    gtk_widget_class_bind_template_child(widget_class, AntPinRow, edge_button);
    gtk_widget_class_bind_template_child(widget_class, AntPinRow, uses_button);
    gtk_widget_class_bind_template_child(widget_class, AntPinRow, value_control);
    gtk_widget_class_bind_template_child(widget_class, AntPinRow, flash_entry);
    gtk_widget_class_bind_template_callback(widget_class, on_binding_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_binding_committed);
    gtk_widget_class_bind_template_callback(widget_class, on_binding_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_invert_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_uses_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_flash_committed);
}

static void ant_pin_row_init(AntPinRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->edge_action = g_simple_action_new_stateful(
        "edge", G_VARIANT_TYPE_STRING, g_variant_new_string(edges[ANT_EDGE_NONE].name));
    ant_observe(self->edge_action, "activate", on_edge_chosen, self);
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action(G_ACTION_MAP(actions), G_ACTION(self->edge_action));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "pin", G_ACTION_GROUP(actions));
}
