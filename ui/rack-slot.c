#include "ui/rack-slot.h"

#include "ui/signals.h"
#include "ui/widgets.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

struct _AntRackSlot {
    GtkWidget parent_instance;
    AntTextCache *texts;
    AntSlotFace face;
    char *words;
};

G_DEFINE_FINAL_TYPE(AntRackSlot, ant_rack_slot, GTK_TYPE_WIDGET)

AntRackSlot *ant_rack_slot_new(guint slot, AntTextCache *texts)
{
    g_autofree char *name = g_strdup_printf("slot-%u", slot);
    AntRackSlot *self = g_object_new(ANT_TYPE_RACK_SLOT, "name", name, "focusable", TRUE, NULL);
    self->texts = texts;
    ant_observe(adw_style_manager_get_default(), "notify::dark", gtk_widget_queue_draw, self);
    return self;
}

static gboolean look_alike(const AntSlotFace *first, const AntSlotFace *second)
{
    return first->slot == second->slot && first->type == second->type &&
           first->is_chosen == second->is_chosen &&
           first->is_drop_target == second->is_drop_target && first->is_faded == second->is_faded &&
           first->has_fault == second->has_fault && first->is_own == second->is_own &&
           first->differs == second->differs && first->input_lamps == second->input_lamps &&
           first->output_lamps == second->output_lamps;
}

static char *dup_words(const AntSlotFace *face, const char *remarks)
{
    GString *words = g_string_new(NULL);
    g_string_printf(words, _("Slot %u: %s"), face->slot,
                    face->type != NULL ? face->type->name : _("Empty"));
    if (face->type != NULL) {
        g_string_append_printf(words, "\n%s", _(face->type->description));
    }
    if (*remarks != '\0') {
        g_string_append_printf(words, "\n%s", remarks);
    }
    return g_string_free(words, FALSE);
}

void ant_rack_slot_show(AntRackSlot *self, const AntSlotFace *face, const char *remarks)
{
    GtkAccessible *accessible = GTK_ACCESSIBLE(self);
    g_autofree char *old_words = self->words;
    self->words = dup_words(face, remarks);
    if (g_strcmp0(old_words, self->words) != 0) {
        gtk_widget_set_tooltip_text(GTK_WIDGET(self), self->words);
        gtk_accessible_update_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL, self->words, -1);
    }
    if (face->is_chosen != self->face.is_chosen) {
        gtk_accessible_update_state(accessible, GTK_ACCESSIBLE_STATE_SELECTED, face->is_chosen, -1);
    }
    if (!look_alike(face, &self->face)) {
        self->face = *face;
        gtk_widget_queue_draw(GTK_WIDGET(self));
    }
}

AntPainter ant_widget_append_rack_painter(GtkWidget *widget, GtkSnapshot *snapshot,
                                          AntTextCache *texts)
{
    AntRectangle view = {0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget)};
    return ant_rack_painter_make(ant_widget_append_cairo(widget, snapshot), texts,
                                 adw_style_manager_get_dark(adw_style_manager_get_default()),
                                 gtk_widget_get_scale_factor(widget), view);
}

static void ant_rack_slot_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    AntRackSlot *self = ANT_RACK_SLOT(widget);
    AntPainter painter = ant_widget_append_rack_painter(widget, snapshot, self->texts);
    ant_rack_draw_slot(&painter, &self->face);
    cairo_destroy(painter.cr);
}

static void ant_rack_slot_finalize(GObject *object)
{
    g_free(ANT_RACK_SLOT(object)->words);
    G_OBJECT_CLASS(ant_rack_slot_parent_class)->finalize(object);
}

static void ant_rack_slot_class_init(AntRackSlotClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_rack_slot_finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->snapshot = ant_rack_slot_snapshot;
    /* It places the popover that opens from here. */
    gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BIN_LAYOUT);
    gtk_widget_class_set_css_name(widget_class, "slot");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_LIST_ITEM);
}

static void ant_rack_slot_init(AntRackSlot *self)
{
}
