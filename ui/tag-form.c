#include "ui/tag-form.h"

#include "model/tag-proposals.h"
#include "model/tags.h"
#include "ui/tag-options.h"
#include "ui/value-control.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntTagForm {
    AntForm parent_instance;
    GtkWidget *live_row;
    AntValueControl *value_control;
    AntEntry *name_entry;
    AntChoice *scope_choice;
    AntChoice *kind_choice;
    AntChoice *type_choice;
    AntChoice *usage_choice;
    AntEntry *address_entry;
    AntEntry *position_entry;
    AntEntry *value_entry;
    AntEntry *location_entry;
    GtkLabel *overlap_label;
    GtkWidget *retained_check;
    AntTextArea *comment_area;
};

G_DEFINE_FINAL_TYPE(AntTagForm, ant_tag_form, ANT_TYPE_FORM)

static const char *const usage_titles[] = {
    [ANT_USAGE_LOCAL] = N_("Local"),         [ANT_USAGE_INPUT] = N_("Input"),
    [ANT_USAGE_OUTPUT] = N_("Output"),       [ANT_USAGE_IN_OUT] = N_("Input and output"),
    [ANT_USAGE_TEMPORARY] = N_("Temporary"),
};

static void offer_options(AntTagForm *self, const AntTag *tag)
{
    const AntProject *project = ant_form_get_project(self);
    AntOfferFunc offer = (AntOfferFunc)ant_choice_offer;
    ant_tag_offer_owners(project, offer, self->scope_choice);
    ant_tag_offer_kinds(project, tag, offer, self->kind_choice);
    ant_tag_offer_types(tag, offer, self->type_choice);
    for (AntUsage usage = 0; usage < G_N_ELEMENTS(usage_titles); usage++) {
        ant_choice_offer(self->usage_choice, usage, _(usage_titles[usage]));
    }
}

static void ant_tag_form_refresh(AntForm *form, gconstpointer object)
{
    AntTagForm *self = ANT_TAG_FORM(form);
    const AntTag *tag = object;
    const AntTagKindInfo *kind = ant_tag_kind_get_info(tag->kind);
    offer_options(self, tag);
    ant_label_show_overlap(self->overlap_label, ant_form_get_project(self), tag);

    gboolean is_attribute = ant_tag_is_on_side(tag, ANT_SIDE_ATTRIBUTE);
    gboolean is_pin =
        ant_tag_is_on_side(tag, ANT_SIDE_INPUT) || ant_tag_is_on_side(tag, ANT_SIDE_OUTPUT);
    ant_widget_show_if(self->type_choice, kind->types != 0);
    ant_widget_show_if(self->usage_choice, tag->kind == ANT_TAG_VARIABLE);
    ant_widget_show_if(self->location_entry, tag->kind == ANT_TAG_VARIABLE);
    ant_widget_show_if(self->address_entry, kind->is_cell || (is_attribute && tag->retained));
    ant_widget_show_if(self->position_entry, is_pin || is_attribute);
    ant_widget_show_if(self->value_entry, kind->has_value);
    ant_widget_show_if(self->retained_check, kind->can_be_retained);
    g_object_set(self->value_entry, "title",
                 tag->kind == ANT_TAG_CONSTANT ? _("Value") : _("Initial value"), NULL);

    AntWorkspace *workspace = ant_form_get_workspace(self);
    AntLive *live = ant_workspace_get_live(workspace);
    AntHandle handle =
        ant_place_find_tag(ant_workspace_get_place(workspace), ant_live_get_image(live), tag);
    ant_value_control_show(self->value_control, workspace, handle);
    ant_widget_show_if(self->live_row, ant_live_is_enabled(live) && handle != ANT_NO_HANDLE);
}

static void ant_tag_form_adjust(AntForm *form, gpointer copy, gsize offset)
{
    if (offset == offsetof(AntTag, kind) || offset == offsetof(AntTag, type) ||
        offset == offsetof(AntTag, object.owner)) {
        ant_tag_conform(ant_form_get_project(form), copy);
    }
}

static void ant_tag_form_class_init(AntTagFormClass *klass)
{
    ANT_FORM_CLASS(klass)->refresh = ant_tag_form_refresh;
    ANT_FORM_CLASS(klass)->adjust = ant_tag_form_adjust;
    g_type_ensure(ANT_TYPE_VALUE_CONTROL);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("tag-form"));
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, live_row);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, value_control);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, name_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, scope_choice);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, kind_choice);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, type_choice);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, usage_choice);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, address_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, position_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, value_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, location_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, overlap_label);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, retained_check);
    gtk_widget_class_bind_template_child(widget_class, AntTagForm, comment_area);
}

static void ant_tag_form_init(AntTagForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_form_bind(self, self->name_entry, offsetof(AntTag, name));
    ant_form_bind(self, self->scope_choice, offsetof(AntTag, object.owner));
    ant_form_bind(self, self->kind_choice, offsetof(AntTag, kind));
    ant_form_bind(self, self->type_choice, offsetof(AntTag, type));
    ant_form_bind(self, self->usage_choice, offsetof(AntTag, usage));
    ant_form_bind(self, self->value_entry, offsetof(AntTag, value));
    ant_form_bind(self, self->location_entry, offsetof(AntTag, location));
    ant_form_bind(self, self->retained_check, offsetof(AntTag, retained));
    ant_form_bind(self, self->comment_area, offsetof(AntTag, comment));
    ant_form_bind_number(self, self->address_entry, offsetof(AntTag, address),
                         (AntNumberRange){0, G_MAXINT32, .may_be_blank = TRUE});
    ant_form_bind_number(self, self->position_entry, offsetof(AntTag, position),
                         (AntNumberRange){0, G_MAXINT32});
}
