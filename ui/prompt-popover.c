#include "ui/prompt-popover.h"

#include "ui/entry.h"
#include "ui/resources.h"
#include "ui/widgets.h"

struct _AntPromptPopover {
    GtkPopover parent_instance;
    GtkLabel *title;
    AntEntry *field;
    GtkButton *accept_button;
    gboolean (*accept)(GtkWidget *parent, const char *text, GError **error);
};

G_DEFINE_FINAL_TYPE(AntPromptPopover, ant_prompt_popover, GTK_TYPE_POPOVER)

static void on_accepted(AntPromptPopover *self)
{
    g_autofree char *text = ant_entry_dup_stripped(self->field);
    g_autoptr(GError) error = NULL;
    if (self->accept(gtk_widget_get_parent(GTK_WIDGET(self)), text, &error)) {
        gtk_popover_popdown(GTK_POPOVER(self));
    } else {
        ant_entry_set_problem(self->field, error->message);
    }
}

void ant_prompt_popover_show(const AntPrompt *prompt, GtkWidget *parent, const GdkRectangle *area)
{
    AntPromptPopover *self = g_object_new(ANT_TYPE_PROMPT_POPOVER, NULL);
    self->accept = prompt->accept;
    gtk_label_set_label(self->title, prompt->title);
    gtk_button_set_label(self->accept_button, prompt->button);
    g_object_set(self->field, "accessible-name", prompt->title, NULL);
    ant_entry_set_text(self->field, prompt->text);
    ant_popover_show_once(GTK_POPOVER(self), parent, area);
    gtk_widget_grab_focus(GTK_WIDGET(self->field));
}

static void ant_prompt_popover_class_init(AntPromptPopoverClass *klass)
{
    g_type_ensure(ANT_TYPE_ENTRY);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("prompt-popover"));
    gtk_widget_class_bind_template_child(widget_class, AntPromptPopover, title);
    gtk_widget_class_bind_template_child(widget_class, AntPromptPopover, field);
    gtk_widget_class_bind_template_child(widget_class, AntPromptPopover, accept_button);
    gtk_widget_class_bind_template_callback(widget_class, on_accepted);
}

static void ant_prompt_popover_init(AntPromptPopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
