#include "ui/replace-popover.h"

#include "model/replace.h"
#include "ui/entry.h"
#include "ui/item-row.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntReplacePopover {
    GtkPopover parent_instance;
    GtkToggleButton *text_button;
    AntEntry *find_entry;
    AntEntry *replace_entry;
    GtkListView *preview_list;
    GtkLabel *summary;
    GtkWidget *replace_button;

    AntWorkspace *workspace;
    GArray *selection;
    GListStore *items;
};

G_DEFINE_FINAL_TYPE(AntReplacePopover, ant_replace_popover, GTK_TYPE_POPOVER)

static AntReplacement get_replacement(AntReplacePopover *self)
{
    return (AntReplacement){
        gtk_toggle_button_get_active(self->text_button) ? ANT_REPLACE_TEXT : ANT_REPLACE_TAGS,
        (const AntId *)self->selection->data,
        self->selection->len,
        ant_entry_get_text(self->find_entry),
        ant_entry_get_text(self->replace_entry),
    };
}

static char *dup_summary(guint changes, guint new_tags)
{
    if (changes == 0) {
        return g_strdup(_("Nothing would change"));
    }
    return new_tags > 0 ? g_strdup_printf(_("Changes: %u, new tags: %u"), changes, new_tags)
                        : g_strdup_printf(_("Changes: %u"), changes);
}

static void on_changed(AntReplacePopover *self)
{
    AntReplacement replacement = get_replacement(self);
    g_autoptr(GArray) preview =
        ant_replacement_preview(ant_workspace_get_project(self->workspace), &replacement);
    g_autoptr(GPtrArray) items = ant_item_array_new();
    guint new_tags = 0;
    for (guint i = 0; i < preview->len; i++) {
        const AntReplaced *replaced = &g_array_index(preview, AntReplaced, i);
        g_autofree char *line = g_strdup_printf("%s → %s", replaced->before, replaced->after);
        AntItemInfo info = {.title = g_strdelimit(line, "\n", ' '),
                            .detail = replaced->makes_tag ? _("new tag") : NULL};
        g_ptr_array_add(items, ant_item_new(&info));
        new_tags += replaced->makes_tag ? 1 : 0;
    }
    ant_items_update(self->items, items);
    g_autofree char *summary = dup_summary(items->len, new_tags);
    gtk_label_set_label(self->summary, summary);
    gtk_widget_set_sensitive(self->replace_button, items->len > 0);
}

/* The replacement starts as the pattern, since most often one digit of it is to differ. */
static void suggest(AntReplacePopover *self)
{
    AntReplacement replacement = get_replacement(self);
    g_autofree char *pattern =
        ant_replacement_suggest_pattern(ant_workspace_get_project(self->workspace), &replacement);
    ant_entry_set_text(self->find_entry, pattern);
    ant_entry_set_text(self->replace_entry, pattern);
    on_changed(self);
    gtk_widget_grab_focus(GTK_WIDGET(*pattern != '\0' ? self->replace_entry : self->find_entry));
}

static void on_find_activated(AntReplacePopover *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->replace_entry));
}

static void replace(AntReplacePopover *self)
{
    if (!gtk_widget_get_sensitive(self->replace_button)) {
        return;
    }
    AntReplacement replacement = get_replacement(self);
    g_autoptr(GError) error = NULL;
    int count = ant_edit_replace(ant_workspace_get_project(self->workspace), &replacement, &error);
    if (count < 0) {
        ant_entry_set_problem(self->replace_entry, error->message);
        return;
    }
    g_autofree char *notice = g_strdup_printf(_("Replacements made: %d"), count);
    gtk_popover_popdown(GTK_POPOVER(self));
    ant_workspace_offer(self->workspace, notice, _("Undo"), "win.undo");
}

void ant_replace_popover_show(AntWorkspace *workspace, GArray *selection, GtkWidget *parent,
                              const GdkRectangle *area)
{
    AntReplacePopover *self = g_object_new(ANT_TYPE_REPLACE_POPOVER, NULL);
    self->workspace = g_object_ref(workspace);
    self->selection = g_array_ref(selection);
    ant_observe(workspace, "document-changed", on_changed, self);
    ant_popover_show_once(GTK_POPOVER(self), parent, area);
    suggest(self);
}

static void ant_replace_popover_finalize(GObject *object)
{
    AntReplacePopover *self = ANT_REPLACE_POPOVER(object);
    g_clear_pointer(&self->selection, g_array_unref);
    g_clear_object(&self->items);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(ant_replace_popover_parent_class)->finalize(object);
}

static void ant_replace_popover_class_init(AntReplacePopoverClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_replace_popover_finalize;
    g_type_ensure(ANT_TYPE_ENTRY);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("replace-popover"));
    gtk_widget_class_bind_template_child(widget_class, AntReplacePopover, text_button);
    gtk_widget_class_bind_template_child(widget_class, AntReplacePopover, find_entry);
    gtk_widget_class_bind_template_child(widget_class, AntReplacePopover, replace_entry);
    gtk_widget_class_bind_template_child(widget_class, AntReplacePopover, preview_list);
    gtk_widget_class_bind_template_child(widget_class, AntReplacePopover, summary);
    gtk_widget_class_bind_template_child(widget_class, AntReplacePopover, replace_button);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_find_activated);
    gtk_widget_class_bind_template_callback(widget_class, replace);
    gtk_widget_class_bind_template_callback(widget_class, suggest);
}

static void ant_replace_popover_init(AntReplacePopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->items = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_view_show_items(self->preview_list, self->items);
}
