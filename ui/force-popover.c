#include "ui/force-popover.h"

#include "model/literal.h"
#include "model/rack/channels.h"
#include "ui/entry.h"
#include "ui/refusal.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntForcePopover {
    GtkPopover parent_instance;
    GtkLabel *name_label;
    GtkLabel *type_label;
    AntEntry *value_entry;
    GtkWidget *logic_box;
    GtkWidget *release_button;
    GtkWidget *write_button;
    GtkWidget *force_button;
    GtkLabel *refusal_label;

    AntWorkspace *workspace;
    guint32 checksum; /* of the image that the handle belongs to */
    AntLiveValue subject;
};

G_DEFINE_FINAL_TYPE(AntForcePopover, ant_force_popover, GTK_TYPE_POPOVER)

static void send(AntForcePopover *self, AntMessage command)
{
    ant_target_send_value(ant_workspace_get_target(self->workspace), command, self->checksum,
                          self->subject);
    gtk_popover_popdown(GTK_POPOVER(self));
}

static void send_typed_value(AntForcePopover *self, AntMessage command)
{
    g_autofree char *text = ant_entry_dup_stripped(self->value_entry);
    g_autoptr(GError) error = NULL;
    if (ant_literal_parse_input(text, self->subject.type, &self->subject.value, &error)) {
        send(self, command);
    } else {
        ant_entry_set_problem(self->value_entry, error->message);
    }
}

static void on_force_clicked(AntForcePopover *self)
{
    send_typed_value(self, ANT_MESSAGE_FORCE);
}

static void on_write_clicked(AntForcePopover *self)
{
    send_typed_value(self, ANT_MESSAGE_WRITE);
}

static gboolean can_write(AntForcePopover *self)
{
    return gtk_widget_get_visible(self->write_button) &&
           gtk_widget_get_sensitive(self->write_button);
}

/* Enter forces, but an operator can only write. */
static void on_value_activated(AntForcePopover *self)
{
    if (ant_target_may(ant_workspace_get_target(self->workspace), ANT_MESSAGE_FORCE)) {
        send_typed_value(self, ANT_MESSAGE_FORCE);
    } else if (can_write(self)) {
        send_typed_value(self, ANT_MESSAGE_WRITE);
    }
}

static void on_release_clicked(AntForcePopover *self)
{
    send(self, ANT_MESSAGE_RELEASE);
}

static void on_logic_clicked(AntForcePopover *self, GtkButton *button)
{
    ant_entry_set_text(self->value_entry, gtk_button_get_label(button));
}

static void on_watch_clicked(AntForcePopover *self)
{
    gtk_popover_popdown(GTK_POPOVER(self));
    ant_workspace_watch(self->workspace, gtk_label_get_label(self->name_label));
}

static void on_trend_clicked(AntForcePopover *self)
{
    gtk_popover_popdown(GTK_POPOVER(self));
    ant_workspace_trend(self->workspace, gtk_label_get_label(self->name_label));
}

static void on_live_changed(AntForcePopover *self, AntLive *live)
{
    if (ant_live_get_match(live) != ANT_MATCH_SAME ||
        ant_live_get_checksum(live) != self->checksum) {
        gtk_popover_popdown(GTK_POPOVER(self));
    }
}

/* `present` is NULL when the value has not been read. */
static void show_symbol(AntForcePopover *self, const char *name, const AntSymbol *symbol,
                        const AntLiveValue *present)
{
    gtk_label_set_label(self->name_label, name);
    gtk_label_set_label(self->type_label, ant_type_get_name(symbol->type));
    ant_widget_show_if(self->logic_box, symbol->type == ANT_TYPE_BOOL);
    ant_widget_show_if(self->write_button, !(symbol->flags & ANT_SYMBOL_READ_ONLY));
    AntTarget *target = ant_workspace_get_target(self->workspace);
    const AntImage *image = ant_live_get_image(ant_workspace_get_live(self->workspace));
    gtk_widget_set_sensitive(self->force_button, !(symbol->flags & ANT_SYMBOL_UNFORCEABLE) &&
                                                     ant_target_may(target, ANT_MESSAGE_FORCE));
    gtk_widget_set_sensitive(self->write_button,
                             ant_target_may_write(target, image, self->subject.handle));
    gtk_widget_set_sensitive(self->release_button, ant_target_may(target, ANT_MESSAGE_RELEASE));
    const char *refusal =
        gtk_widget_get_visible(self->write_button)
            ? ant_target_explain_write_refusal(target, image, self->subject.handle)
            : ant_target_explain_refusal(target, ANT_MESSAGE_FORCE);
    ant_label_show_text(self->refusal_label, refusal);

    ant_widget_show_if(self->release_button, present != NULL && present->forced);
    if (present != NULL) {
        char text[ANT_VALUE_TEXT_SIZE];
        ant_entry_set_text(self->value_entry,
                           ant_value_display(present->type, present->value, text));
    }
}

void ant_force_popover_show(AntWorkspace *workspace, AntHandle handle, GtkWidget *parent,
                            const GdkRectangle *area)
{
    AntLive *live = ant_workspace_get_live(workspace);
    AntImage *image = ant_live_get_image(live);
    AntSymbol symbol;
    if (image == NULL || !ant_image_describe(image, handle, &symbol)) {
        ant_workspace_notify(workspace, _("This has no value in the running algorithm"));
        return;
    }
    AntForcePopover *self = g_object_new(ANT_TYPE_FORCE_POPOVER, NULL);
    self->workspace = g_object_ref(workspace);
    self->checksum = ant_live_get_checksum(live);
    self->subject = (AntLiveValue){.handle = handle, .type = symbol.type};
    g_autofree char *name = ant_image_dup_name(image, handle);
    show_symbol(self, name, &symbol, ant_live_get_value(live, handle));
    ant_observe(live, "changed", on_live_changed, self);
    ant_popover_show_once(GTK_POPOVER(self), parent, area);
    gtk_widget_grab_focus(GTK_WIDGET(self->value_entry));
}

GtkPopover *ant_force_popover_show_channel(AntWorkspace *workspace, guint32 checksum,
                                           AntLiveValue present, GtkWidget *parent)
{
    AntChannelPlace place;
    ant_handle_get_channel(present.handle, &place);
    gboolean is_input = ant_channel_get_info(place.kind)->direction == ANT_CHANNEL_INPUT;
    AntSymbol symbol = {.type = present.type, .flags = is_input ? ANT_SYMBOL_READ_ONLY : 0};
    g_autofree char *name = ant_channel_dup_name(place);
    AntForcePopover *self = g_object_new(ANT_TYPE_FORCE_POPOVER, NULL);
    self->workspace = g_object_ref(workspace);
    self->checksum = checksum;
    self->subject = present;
    show_symbol(self, name, &symbol, &present);
    ant_popover_show_once(GTK_POPOVER(self), parent, NULL);
    gtk_widget_grab_focus(GTK_WIDGET(self->value_entry));
    return GTK_POPOVER(self);
}

static void ant_force_popover_finalize(GObject *object)
{
    g_clear_object(&ANT_FORCE_POPOVER(object)->workspace);
    G_OBJECT_CLASS(ant_force_popover_parent_class)->finalize(object);
}

static void ant_force_popover_class_init(AntForcePopoverClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_force_popover_finalize;
    g_type_ensure(ANT_TYPE_ENTRY);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("force-popover"));
    gtk_widget_class_bind_template_child(widget_class, AntForcePopover, name_label);
    gtk_widget_class_bind_template_child(widget_class, AntForcePopover, type_label);
    gtk_widget_class_bind_template_child(widget_class, AntForcePopover, value_entry);
    gtk_widget_class_bind_template_child(widget_class, AntForcePopover, logic_box);
    gtk_widget_class_bind_template_child(widget_class, AntForcePopover, release_button);
    gtk_widget_class_bind_template_child(widget_class, AntForcePopover, write_button);
    gtk_widget_class_bind_template_child(widget_class, AntForcePopover, force_button);
    gtk_widget_class_bind_template_child(widget_class, AntForcePopover, refusal_label);
    gtk_widget_class_bind_template_callback(widget_class, on_value_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_watch_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_trend_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_force_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_logic_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_release_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_write_clicked);
}

static void ant_force_popover_init(AntForcePopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
