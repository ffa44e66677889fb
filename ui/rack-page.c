#include "ui/rack-page.h"

#include "model/rack/moves.h"
#include "ui/catalogue-popover.h"
#include "ui/choice.h"
#include "ui/feed.h"
#include "ui/resources.h"
#include "ui/slot-faces.h"
#include "ui/slot-form.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define READING_INTERVAL_MS 400

struct _AntRackPage {
    AdwBin parent_instance;
    AntRackView *view;
    AntChoice *rack_choice;
    GtkWidget *sides;
    GtkToggleButton *project_button;
    GtkToggleButton *controller_button;
    GtkLabel *words_label;
    GtkProgressBar *words_bar;
    GtkLabel *current_label;
    GtkProgressBar *current_bar;
    GtkLabel *fault_label;
    GtkWidget *scroller;
    AdwClamp *form_holder;

    AntParameterStore *store;
    AntTarget *target;
    AntFeed *feed;
    guint rack;
    guint slot;
    AntSlotForm *form;
    guint form_slot;
    AntRackState state;
    gboolean has_state;
    gboolean is_blink_on;
};

G_DEFINE_FINAL_TYPE(AntRackPage, ant_rack_page, ADW_TYPE_BIN)

typedef struct {
    guint rack;
    AntRackState state;
} Reading;

static gboolean has_controller(AntRackPage *self)
{
    return ant_parameter_store_get(self->store, ANT_VALUES_CONTROLLER) != NULL;
}

static AntValues get_side(AntRackPage *self)
{
    return has_controller(self) && gtk_toggle_button_get_active(self->controller_button)
               ? ANT_VALUES_CONTROLLER
               : ANT_VALUES_PROJECT;
}

static AntRack read_shown_rack(AntRackPage *self)
{
    return ant_rack_read(ant_parameter_store_get(self->store, get_side(self)), self->rack);
}

static void show_budget(GtkLabel *label, GtkProgressBar *bar, const char *text, guint used,
                        guint most)
{
    gtk_label_set_label(label, text);
    gtk_progress_bar_set_fraction(bar, used < most ? (double)used / most : used > 0);
    ant_widget_set_css_class(label, "error", used > most);
    ant_widget_set_css_class(bar, "error", used > most);
}

static void show_budgets(AntRackPage *self, const AntRack *rack)
{
    AntRackBudget budget = ant_rack_get_budget(rack);
    g_autofree char *words = g_strdup_printf(_("Words: %u of %u"), budget.words, budget.most_words);
    g_autofree char *current =
        g_strdup_printf(_("Current: %.1f of %.1f A"), budget.milliamps / ANT_MILLIAMPS_PER_AMP,
                        budget.most_milliamps / ANT_MILLIAMPS_PER_AMP);
    show_budget(self->words_label, self->words_bar, words, budget.words, budget.most_words);
    show_budget(self->current_label, self->current_bar, current, budget.milliamps,
                budget.most_milliamps);
}

static void show_first_fault(AntRackPage *self)
{
    const GArray *faults = ant_parameter_store_get_faults(self->store, get_side(self));
    const char *message = NULL;
    for (guint i = 0; i < faults->len && message == NULL; i++) {
        const AntParameterFault *fault = &g_array_index(faults, AntParameterFault, i);
        message = fault->parameter.section->page == ANT_PAGE_RACK ? fault->message : NULL;
    }
    ant_label_show_text(self->fault_label, message);
}

/* The part of a refresh that follows each reading. */
static void show_slots(AntRackPage *self)
{
    const AntStatus *status = self->has_state ? ant_target_get_status(self->target) : NULL;
    AntRackFacts facts = {
        .store = self->store,
        .which = get_side(self),
        .rack = read_shown_rack(self),
        .state = status != NULL ? &self->state : NULL,
        .status = status,
        .is_blink_on = self->is_blink_on,
    };
    ant_rack_view_show_facts(self->view, &facts);
    if (self->form != NULL) {
        ant_slot_form_show_state(self->form,
                                 status != NULL ? &self->state.slots[self->form_slot] : NULL);
    }
}

static void put_module(AntRackPage *self, const AntModuleType *type)
{
    ant_parameter_store_edit(self->store, get_side(self),
                             ant_rack_get_slot_key(self->rack, self->slot),
                             type != NULL ? type->name : "");
}

static void empty_slot(AntRackPage *self)
{
    if (self->slot >= ANT_FIRST_FREE_SLOT && read_shown_rack(self).slots[self->slot] != NULL) {
        gtk_widget_grab_focus(ant_rack_view_get_chosen(self->view));
        put_module(self, NULL);
    }
}

static void move_module(AntRackPage *self, guint slot)
{
    g_autoptr(AntParameters) wanted =
        ant_parameters_copy(ant_parameter_store_get(self->store, get_side(self)));
    g_autoptr(GError) error = NULL;
    if (!ant_rack_move_module(wanted, self->rack, self->slot, slot, &error)) {
        ant_workspace_notify(ant_parameter_store_get_workspace(self->store), error->message);
        return;
    }
    gtk_widget_grab_focus(ant_rack_view_get_chosen(self->view));
    self->slot = slot;
    ant_parameter_store_put(self->store, get_side(self), wanted);
}

static void replace_form(AntRackPage *self)
{
    self->form = ant_slot_form_new(self->store, self->rack, self->slot);
    self->form_slot = self->slot;
    ant_observe(self->form, "empty", empty_slot, self);
    ant_observe(self->form, "move", move_module, self);
    adw_clamp_set_child(self->form_holder, GTK_WIDGET(self->form));
}

static void offer_racks(AntRackPage *self)
{
    for (guint rack = 0; rack < ANT_RACK_COUNT; rack++) {
        g_autofree char *title = rack == ANT_MAIN_RACK ? g_strdup(_("Main rack"))
                                                       : g_strdup_printf(_("Remote %u"), rack);
        ant_choice_offer(self->rack_choice, rack, title);
    }
    ant_choice_show_value(self->rack_choice, self->rack);
}

void ant_rack_page_refresh(AntRackPage *self)
{
    AntRack rack = read_shown_rack(self);
    offer_racks(self);
    /* One that is not there has only its settings, the first of which puts it there. */
    gtk_widget_set_sensitive(GTK_WIDGET(self->view), rack.is_present);
    self->slot = rack.is_present ? self->slot : ANT_SUPPLY_SLOT;
    self->slot = ant_rack_view_show_rack(self->view, &rack, self->slot);
    if (self->slot != self->form_slot) {
        replace_form(self);
    }
    ant_slot_form_refresh(self->form, get_side(self));
    ant_widget_show_if(self->sides, has_controller(self));
    show_budgets(self, &rack);
    show_first_fault(self);
    show_slots(self);
}

static void on_slot_chosen(AntRackPage *self, guint slot)
{
    self->slot = slot;
    ant_rack_page_refresh(self);
}

static void turn_to_rack(AntRackPage *self, guint rack)
{
    self->rack = rack;
    self->form_slot = 0;
    self->has_state = FALSE;
    ant_feed_refresh(self->feed);
    ant_rack_page_refresh(self);
}

static void on_rack_chosen(AntRackPage *self)
{
    turn_to_rack(self, ant_choice_get_value(self->rack_choice));
}

void ant_rack_page_focus(AntRackPage *self, const AntParameter *parameter)
{
    gtk_toggle_button_set_active(self->project_button, TRUE);
    turn_to_rack(self, parameter->section->rack);
    on_slot_chosen(self, ant_parameter_get_slot(parameter));
    ant_slot_form_focus(self->form, parameter->key);
}

static void show_layout(AntRackPage *self)
{
    on_slot_chosen(self, ANT_SUPPLY_SLOT);
    gtk_widget_child_focus(GTK_WIDGET(self->form), GTK_DIR_TAB_FORWARD);
}

static void open_catalogue(AntRackPage *self)
{
    if (self->slot < ANT_FIRST_FREE_SLOT) {
        show_layout(self);
        return;
    }
    AntRack rack = read_shown_rack(self);
    AntCataloguePopover *popover =
        ant_catalogue_popover_show(&rack, self->slot, ant_rack_view_get_chosen(self->view));
    ant_observe(popover, "chosen", put_module, self);
}

static gpointer prepare_reading(gpointer widget)
{
    Reading *reading = g_new0(Reading, 1);
    reading->rack = ANT_RACK_PAGE(widget)->rack;
    return reading;
}

static gboolean read_rack(AntClient *client, gpointer data, GError **error)
{
    Reading *reading = data;
    return ant_client_read_rack(client, reading->rack, &reading->state, error);
}

static void show_reading(gpointer widget, gpointer data, const GError *error)
{
    AntRackPage *self = widget;
    const Reading *reading = data;
    self->has_state = error == NULL;
    self->state = reading->state;
    self->is_blink_on = !self->is_blink_on;
    show_slots(self);
}

static void forget_state(AntRackPage *self)
{
    self->has_state = FALSE;
}

static void on_target_changed(AntRackPage *self)
{
    if (self->has_state && ant_target_get_status(self->target) == NULL) {
        forget_state(self);
        show_slots(self);
    }
}

GtkWidget *ant_rack_page_new(AntParameterStore *store)
{
    static const AntFeedKind feed = {
        .prepare = prepare_reading,
        .errand = {.work = read_rack, .free_data = g_free, .finish = show_reading},
        .interval_ms = READING_INTERVAL_MS,
    };
    AntRackPage *self = g_object_new(ANT_TYPE_RACK_PAGE, NULL);
    self->store = g_object_ref(store);
    self->target = ant_workspace_get_target(ant_parameter_store_get_workspace(store));
    self->feed = ant_feed_new(self->target, self, &feed);
    ant_observe(self->target, "changed", on_target_changed, self);
    g_signal_connect(self, "unmap", G_CALLBACK(forget_state), NULL);
    return GTK_WIDGET(self);
}

static void ant_rack_page_finalize(GObject *object)
{
    g_object_unref(ANT_RACK_PAGE(object)->store);
    G_OBJECT_CLASS(ant_rack_page_parent_class)->finalize(object);
}

static void ant_rack_page_class_init(AntRackPageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_rack_page_finalize;
    g_type_ensure(ANT_TYPE_CHOICE);
    g_type_ensure(ANT_TYPE_RACK_VIEW);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("rack-page"));
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, view);
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, rack_choice);
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, sides);
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, project_button);
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, controller_button);
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, words_label);
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, words_bar);
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, current_label);
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, current_bar);
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, fault_label);
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, scroller);
    gtk_widget_class_bind_template_child(widget_class, AntRackPage, form_holder);
    gtk_widget_class_bind_template_callback(widget_class, ant_rack_page_refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_rack_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_slot_chosen);
    gtk_widget_class_bind_template_callback(widget_class, open_catalogue);
    gtk_widget_class_bind_template_callback(widget_class, empty_slot);
    gtk_widget_class_bind_template_callback(widget_class, move_module);
    gtk_widget_class_bind_template_callback(widget_class, show_layout);
}

static void ant_rack_page_init(AntRackPage *self)
{
    self->slot = ANT_FIRST_FREE_SLOT;
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_scroller_follow_focus(self->scroller);
}
