/* Opens the search for what to place, and places what the user chose there or in the palette. */
#include "ui/canvas-private.h"

#include "model/edits.h"
#include "model/fitting.h"
#include "ui/item.h"
#include "ui/search-popover.h"
#include "ui/system-library.h"

#include <glib/gi18n-lib.h>

/* The search leaves this much in sight around its spot. */
#define CLEARANCE 12

/* Adds to the project what the offer needs, and returns the type or text to place it with. */
static char *prepare(AntCanvas *self, const AntOffer *offer)
{
    AntProject *project = ant_editor_get_project(self->editor);
    g_autoptr(GError) error = NULL;
    char *text = NULL;
    if (offer->kind == ANT_OFFER_BORROWED) {
        g_autofree char *name = g_strconcat(ANT_SYSTEM_PREFIX, offer->text, NULL);
        text = ant_system_library_dup_type(project, name, &error);
    } else if (offer->kind != ANT_OFFER_NEW_TAG ||
               ant_edit_put_tag(project, offer->tag, &error) != ANT_NO_ID) {
        text = g_strdup(offer->text);
    }
    if (error != NULL) {
        ant_workspace_notify(self->workspace, error->message);
    }
    return text;
}

static gboolean has_text(const AntOffer *offer)
{
    return offer->kind == ANT_OFFER_CONTACT || offer->kind == ANT_OFFER_NEW_TAG;
}

static AntId drop_prepared(AntCanvas *self, const AntOffer *offer, const char *text, AntPinRef pin)
{
    double x = self->search.x;
    double y = self->search.y;
    if (pin.element != ANT_NO_ID) {
        return has_text(offer) ? ant_editor_drop_linked_contact(self->editor, pin, text, NULL, x, y)
                               : ant_editor_drop_linked_block(self->editor, pin, text, x, y);
    }
    return has_text(offer) ? ant_editor_drop_contact(self->editor, offer->element, text, x, y)
                           : ant_editor_drop(self->editor, offer->element, text, x, y);
}

static void drop_offer(AntCanvas *self, const AntOffer *offer, AntPinRef pin)
{
    static const char *const labels[] = {
        [ANT_ELEMENT_BLOCK] = N_("Add block"),
        [ANT_ELEMENT_INPUT_CONTACT] = N_("Add contact"),
        [ANT_ELEMENT_OUTPUT_CONTACT] = N_("Add contact"),
        [ANT_ELEMENT_FRAME] = N_("Add frame"),
    };
    AntProject *project = ant_editor_get_project(self->editor);
    ant_project_begin(project, _(labels[offer->element]));
    g_autofree char *text = prepare(self, offer);
    AntId placed = text != NULL ? drop_prepared(self, offer, text, pin) : ANT_NO_ID;
    /* The editor learns of the element only once the whole step is made. */
    if (ant_project_finish(project, placed != ANT_NO_ID)) {
        ant_editor_select_and_show(self->editor, placed);
    }
}

static void carry_offer(AntCanvas *self, const AntOffer *offer)
{
    g_autofree char *text = prepare(self, offer);
    if (text != NULL && has_text(offer)) {
        ant_editor_start_placing_contact(self->editor, offer->element, text);
    } else if (text != NULL) {
        ant_editor_start_placing(self->editor, offer->element, text);
    }
}

static void on_chosen(AntCanvas *self, const AntOffer *offer, AntSearchPopover *popover)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (!ant_editor_check_editable(self->editor)) {
        return;
    }
    if (self->search.has_spot) {
        drop_offer(self, offer, ant_search_popover_get_scope(popover)->pin);
    } else {
        carry_offer(self, offer);
    }
}

static void search(AntCanvas *self, AntOfferScope scope, const char *typed, AntSearchSpot spot)
{
    scope.diagram = self->place.diagram;
    self->search = spot;
    spot.y = spot.has_spot ? spot.y : 0;
    GdkRectangle area =
        ant_canvas_clip_area(self, (AntArea){spot.x, spot.y - CLEARANCE, 1, 2 * CLEARANCE});
    AntSearchPopover *popover =
        ant_search_popover_show(self->document, &scope, typed, GTK_WIDGET(self), &area);
    ant_observe(popover, "chosen", on_chosen, self);
}

void ant_canvas_search_for_pin(AntPinRef pin, double x, double y, gpointer canvas)
{
    search(canvas, (AntOfferScope){.elements = ANT_ANY_ELEMENT, .pin = pin}, "",
           (AntSearchSpot){TRUE, x, y});
}

/* On a free pin, the search is for what to link to it. */
static void search_at(AntCanvas *self, guint elements, const char *typed, AntSearchSpot spot)
{
    AntOfferScope scope = {.elements = elements};
    AntHit hit = ant_editor_hit_test(self->editor, spot.x, spot.y);
    if (spot.has_spot && hit.kind == ANT_HIT_PIN &&
        ant_pin_is_free(ant_editor_get_project(self->editor), hit.pin)) {
        scope.pin = hit.pin;
    }
    search(self, scope, typed, spot);
}

void ant_canvas_search_typed(gunichar character, double x, double y, gpointer canvas)
{
    g_autofree char *typed = g_ucs4_to_utf8(&character, 1, NULL, NULL, NULL);
    search_at(canvas, ANT_ANY_ELEMENT, typed, ant_canvas_get_spot(canvas));
}

static gboolean get_ready(AntCanvas *self)
{
    ant_live_set_enabled(ant_workspace_get_live(self->workspace), FALSE);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    ant_editor_cancel(self->editor);
    return ant_editor_check_editable(self->editor);
}

void ant_canvas_start_search(AntCanvas *self, int elements)
{
    AntSearchSpot spot = ant_canvas_get_spot(self);
    if (get_ready(self)) {
        search_at(self, elements, "", spot);
    }
}

static AntOffer make_palette_offer(AntElementKind kind, const char *type)
{
    if (g_str_has_prefix(type, ANT_SYSTEM_PREFIX)) {
        return (AntOffer){ANT_OFFER_BORROWED, kind, (char *)type + strlen(ANT_SYSTEM_PREFIX)};
    }
    gboolean has_tag = kind != ANT_ELEMENT_BLOCK && *type != '\0';
    return (AntOffer){has_tag ? ANT_OFFER_CONTACT : ANT_OFFER_ELEMENT, kind, (char *)type};
}

void ant_canvas_start_placing(AntCanvas *self, AntElementKind kind, const char *type)
{
    AntOffer offer = make_palette_offer(kind, type);
    if (get_ready(self)) {
        carry_offer(self, &offer);
    }
}

/* A dragged item's id is the element's kind, and its key the block's type or the contact's tag. */
static gboolean on_drop(AntCanvas *self, const GValue *value, double x, double y)
{
    const AntItemInfo *item = ant_item_get_info(g_value_get_object(value));
    AntOffer offer = make_palette_offer(item->id, item->key);
    if (!get_ready(self)) {
        return FALSE;
    }
    self->search = (AntSearchSpot){TRUE, x, y};
    drop_offer(self, &offer, (AntPinRef){0});
    return TRUE;
}

/* A ghost shows where the element would land, and which link it would be spliced into. */
static GdkDragAction on_drag_motion(AntCanvas *self, double x, double y, GtkDropTarget *target)
{
    const GValue *value = gtk_drop_target_get_value(target);
    if (value != NULL && !self->shows_dragged && ant_editor_find_obstacle(self->editor) == NULL) {
        const AntItemInfo *item = ant_item_get_info(g_value_get_object(value));
        self->shows_dragged = TRUE;
        AntOffer offer = make_palette_offer(item->id, item->key);
        if (offer.kind != ANT_OFFER_BORROWED) {
            carry_offer(self, &offer);
        }
    }
    ant_editor_handle_event(self->editor, &(AntEvent){.kind = ANT_EVENT_MOTION, .x = x, .y = y});
    return GDK_ACTION_COPY;
}

static void on_drag_over(AntCanvas *self)
{
    if (self->shows_dragged) {
        self->shows_dragged = FALSE;
        ant_editor_cancel(self->editor);
    }
}

void ant_canvas_init_placing(AntCanvas *self)
{
    GtkDropTarget *target = gtk_drop_target_new(ANT_TYPE_ITEM, GDK_ACTION_COPY);
    gtk_drop_target_set_preload(target, TRUE);
    ant_observe(target, "drop", on_drop, self);
    ant_observe(target, "motion", on_drag_motion, self);
    ant_observe(target, "leave", on_drag_over, self);
    ant_observe(target, "notify::current-drop", on_drag_over, self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
