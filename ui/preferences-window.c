#include "ui/preferences-window.h"

#include "ui/preferences.h"
#include "ui/resources.h"
#include "ui/signals.h"

#include <stdlib.h>

#define USUAL_FONT 0
#define PAGE_INCREMENT 10

struct _AntPreferencesWindow {
    AdwPreferencesWindow parent_instance;
    GtkDropDown *font;
    GtkStringList *families;
};

G_DEFINE_FINAL_TYPE(AntPreferencesWindow, ant_preferences_window, ADW_TYPE_PREFERENCES_WINDOW)

/* In the template, the widget for each has the preference's name as its id. */
static const char *const bound_names[] = {
    ANT_PREFERENCE_COLOUR_SCHEME,      ANT_PREFERENCE_LANGUAGE,
    ANT_PREFERENCE_REPORT_UNUSED_TAGS, ANT_PREFERENCE_STORE_SOURCE,
    ANT_PREFERENCE_SHOW_HINTS,         ANT_PREFERENCE_LINK_HINTS,
    ANT_PREFERENCE_SHOW_MINIMAP,       ANT_PREFERENCE_SHOW_SCROLL_BARS,
    ANT_PREFERENCE_WHEEL_ZOOMS,        ANT_PREFERENCE_WHEEL_ZOOM,
    ANT_PREFERENCE_SHOW_GRID,          ANT_PREFERENCE_SNAP,
    ANT_PREFERENCE_GRID_STEP_X,        ANT_PREFERENCE_GRID_STEP_Y,
    ANT_PREFERENCE_GRID_OFFSET_X,      ANT_PREFERENCE_GRID_OFFSET_Y,
};

static void bind_widget(AntPreferencesWindow *self, const char *name)
{
    GObject *preferences = G_OBJECT(ant_preferences_get());
    GObject *widget =
        gtk_widget_get_template_child(GTK_WIDGET(self), ANT_TYPE_PREFERENCES_WINDOW, name);
    const char *property = GTK_IS_SWITCH(widget) ? "active" : "selected";
    if (GTK_IS_SPIN_BUTTON(widget)) {
        const GParamSpecInt *range =
            G_PARAM_SPEC_INT(g_object_class_find_property(G_OBJECT_GET_CLASS(preferences), name));
        gtk_spin_button_set_range(GTK_SPIN_BUTTON(widget), range->minimum, range->maximum);
        gtk_spin_button_set_increments(GTK_SPIN_BUTTON(widget), 1, PAGE_INCREMENT);
        property = "value";
    }
    g_object_bind_property(preferences, name, widget, property,
                           G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL);
}

static void on_font_chosen(AntPreferencesWindow *self)
{
    guint position = gtk_drop_down_get_selected(self->font);
    if (position != GTK_INVALID_LIST_POSITION) {
        ant_preferences_set(
            ANT_PREFERENCE_FONT,
            position != USUAL_FONT ? gtk_string_list_get_string(self->families, position) : NULL);
    }
}

static int compare_families(const void *first, const void *second)
{
    return g_utf8_collate(pango_font_family_get_name(*(PangoFontFamily *const *)first),
                          pango_font_family_get_name(*(PangoFontFamily *const *)second));
}

static void list_fonts(AntPreferencesWindow *self)
{
    g_autofree char *chosen = ant_preferences_dup(ANT_PREFERENCE_FONT, "");
    g_autofree PangoFontFamily **families = NULL;
    int count = 0;
    pango_context_list_families(gtk_widget_get_pango_context(GTK_WIDGET(self)), &families, &count);
    qsort(families, count, sizeof *families, compare_families);
    guint position = USUAL_FONT;
    for (int i = 0; i < count; i++) {
        const char *name = pango_font_family_get_name(families[i]);
        gtk_string_list_append(self->families, name);
        position = g_str_equal(name, chosen) ? (guint)i + 1 : position;
    }
    /* A font that is not installed here stays the choice until another is made. */
    if (*chosen != '\0' && position == USUAL_FONT) {
        gtk_string_list_append(self->families, chosen);
        position = count + 1;
    }
    gtk_drop_down_set_selected(self->font, position);
    ant_observe(self->font, "notify::selected", on_font_chosen, self);
}

static void ant_preferences_window_class_init(AntPreferencesWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("preferences-window"));
    gtk_widget_class_bind_template_child(widget_class, AntPreferencesWindow, font);
    gtk_widget_class_bind_template_child(widget_class, AntPreferencesWindow, families);
    for (gsize i = 0; i < G_N_ELEMENTS(bound_names); i++) {
        gtk_widget_class_bind_template_child_full(widget_class, bound_names[i], FALSE, 0);
    }
}

static void ant_preferences_window_init(AntPreferencesWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (gsize i = 0; i < G_N_ELEMENTS(bound_names); i++) {
        bind_widget(self, bound_names[i]);
    }
    list_fonts(self);
}
