#include "ui/shortcuts-window.h"

#include "ui/resources.h"
#include "ui/shortcut-row.h"

#include <glib/gi18n-lib.h>

#define GROUP_KEY "group"
#define WORDS_KEY "words"

struct _AntShortcutsWindow {
    AdwWindow parent_instance;
    GtkSearchEntry *search_entry;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(AntShortcutsWindow, ant_shortcuts_window, ADW_TYPE_WINDOW)

/* What a search looks in: the titles, and the keys as they are written. */
static char *dup_words(const AntShortcutGroup *group, const AntShortcut *shortcut)
{
    GString *words = g_string_new(NULL);
    g_string_printf(words, "%s %s", _(group->title), _(shortcut->title));
    if (shortcut->kind == ANT_GESTURE) {
        g_string_append_printf(words, " %s", _(shortcut->keys));
        return g_string_free(words, FALSE);
    }
    g_auto(GStrv) alternatives = g_strsplit(shortcut->keys, " ", -1);
    for (char **keys = alternatives; *keys != NULL; keys++) {
        guint key = 0;
        GdkModifierType modifiers = 0;
        gtk_accelerator_parse(*keys, &key, &modifiers);
        g_autofree char *label = gtk_accelerator_get_label(key, modifiers);
        g_string_append_printf(words, " %s", label);
    }
    return g_string_free(words, FALSE);
}

static gboolean matches_search(GtkListBoxRow *row, gpointer search_entry)
{
    return g_str_match_string(gtk_editable_get_text(search_entry),
                              g_object_get_data(G_OBJECT(row), WORDS_KEY), FALSE);
}

static void head_group(GtkListBoxRow *row, GtkListBoxRow *before, gpointer user_data)
{
    const AntShortcutGroup *group = g_object_get_data(G_OBJECT(row), GROUP_KEY);
    GtkWidget *header = NULL;
    if (before == NULL || g_object_get_data(G_OBJECT(before), GROUP_KEY) != group) {
        header = gtk_label_new(_(group->title));
        gtk_widget_add_css_class(header, "heading");
        gtk_widget_set_halign(header, GTK_ALIGN_START);
    }
    gtk_list_box_row_set_header(row, header);
}

static void on_search_changed(AntShortcutsWindow *self)
{
    gtk_list_box_invalidate_filter(self->list);
}

static void add_group(AntShortcutsWindow *self, const AntShortcutGroup *group)
{
    for (const AntShortcut *shortcut = group->shortcuts; shortcut->title != NULL; shortcut++) {
        GtkWidget *row = ant_shortcut_row_new(shortcut);
        g_object_set_data(G_OBJECT(row), GROUP_KEY, (gpointer)group);
        g_object_set_data_full(G_OBJECT(row), WORDS_KEY, dup_words(group, shortcut), g_free);
        gtk_list_box_append(self->list, row);
    }
}

static void ant_shortcuts_window_class_init(AntShortcutsWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("shortcuts-window"));
    gtk_widget_class_bind_template_child(widget_class, AntShortcutsWindow, search_entry);
    gtk_widget_class_bind_template_child(widget_class, AntShortcutsWindow, list);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, gtk_window_close);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void ant_shortcuts_window_init(AntShortcutsWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (const AntShortcutGroup *group = ant_shortcut_groups; group->title != NULL; group++) {
        add_group(self, group);
    }
    gtk_list_box_set_filter_func(self->list, matches_search, self->search_entry, NULL);
    gtk_list_box_set_header_func(self->list, head_group, NULL, NULL);
    gtk_widget_grab_focus(GTK_WIDGET(self->search_entry));
}
