#include "ui/tests-page.h"

#include "ui/test-row.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntTestsPage {
    AntPanel parent_instance;
    AdwPreferencesGroup *tests_group;
    GtkSpinButton *cycles_button;
    GtkCheckButton *stop_check;
    GtkWidget *start_button;
    GtkWidget *stop_button;
    GtkWidget *log_group;
    GtkLabel *log_label;
    AntTestRow *rows[ANT_TEST_COUNT];

    AntTestReport report;
    gboolean is_busy; /* a copy of the report is with the link's thread */
    gboolean wants_stop;
};

G_DEFINE_FINAL_TYPE(AntTestsPage, ant_tests_page, ANT_TYPE_PANEL)

static AntTarget *get_target(AntTestsPage *self)
{
    return ant_workspace_get_target(ant_panel_get_workspace(self));
}

static AntTestPlan read_plan(AntTestsPage *self)
{
    AntTestPlan plan = {0, gtk_spin_button_get_value_as_int(self->cycles_button),
                        gtk_check_button_get_active(self->stop_check)};
    for (AntTest test = 0; test < ANT_TEST_COUNT; test++) {
        plan.tests |= gtk_check_button_get_active(ant_test_row_get_check(self->rows[test])) << test;
    }
    return plan;
}

static void show_report(AntTestsPage *self)
{
    const AntTestReport *report = &self->report;
    for (AntTest test = 0; test < ANT_TEST_COUNT; test++) {
        ant_test_row_show(self->rows[test], &report->results[test]);
    }
    g_autoptr(GString) log = g_string_new(NULL);
    for (guint32 line = report->line_count; line > ant_test_report_get_first_line(report); line--) {
        g_string_append_printf(log, "%s\n", ant_test_report_get_line(report, line - 1));
    }
    gtk_label_set_label(self->log_label, g_strchomp(log->str));
    ant_widget_show_if(self->log_group, report->line_count > 0);
}

static void go_on(AntTestsPage *self);

static void finish_step(gpointer owner, gpointer data, const GError *error)
{
    AntTestsPage *self = owner;
    self->is_busy = FALSE;
    if (data != NULL) {
        self->report = *(AntTestReport *)data;
    }
    if (error != NULL) {
        ant_test_report_stop(&self->report);
    }
    show_report(self);
    go_on(self);
}

static gboolean start(AntClient *client, gpointer report, GError **error)
{
    return ant_client_start_tests(client, ((AntTestReport *)report)->plan, report, error);
}

static gboolean follow(AntClient *client, gpointer report, GError **error)
{
    return ant_client_follow_tests(client, report, error);
}

static gboolean stop(AntClient *client, gpointer report, GError **error)
{
    return ant_client_stop_tests(client, report, error);
}

static void take_step(AntTestsPage *self, AntWorkFunc work)
{
    const char *heading =
        work == follow ? N_("Could Not Follow the Tests") : N_("Could Not Run the Tests");
    AntErrand errand = {work, g_free, finish_step, heading, work == follow};
    self->is_busy = TRUE;
    ant_target_run(get_target(self), &errand, g_memdup2(&self->report, sizeof self->report), self);
}

static void update_buttons(AntTestsPage *self)
{
    gboolean is_running = ant_test_report_is_running(&self->report);
    gboolean is_online = ant_target_get_state(get_target(self)) == ANT_TARGET_ONLINE;
    gtk_widget_set_sensitive(self->start_button,
                             is_online && !is_running && read_plan(self).tests != 0 &&
                                 ant_target_may(get_target(self), ANT_MESSAGE_START_TESTS));
    gtk_widget_set_sensitive(
        self->stop_button, is_running && ant_target_may(get_target(self), ANT_MESSAGE_STOP_TESTS));
}

/* A run goes on behind other pages, at the pace of the link's polls. */
static void go_on(AntTestsPage *self)
{
    if (ant_test_report_is_running(&self->report) && !self->is_busy) {
        take_step(self, self->wants_stop ? stop : follow);
    }
    update_buttons(self);
}

static void on_start_clicked(AntTestsPage *self)
{
    gtk_spin_button_update(self->cycles_button);
    ant_test_report_begin(&self->report, read_plan(self));
    self->wants_stop = FALSE;
    show_report(self);
    take_step(self, start);
    update_buttons(self);
}

static void on_stop_clicked(AntTestsPage *self)
{
    self->wants_stop = TRUE;
}

/* The results were another controller's. */
static void forget_report(AntTestsPage *self)
{
    ant_test_report_begin(&self->report, (AntTestPlan){0});
    show_report(self);
    update_buttons(self);
}

static void ant_tests_page_attach(AntPanel *panel, AntWorkspace *workspace)
{
    AntTestsPage *self = ANT_TESTS_PAGE(panel);
    for (AntTest test = 0; test < ANT_TEST_COUNT; test++) {
        self->rows[test] = ant_test_row_new(test);
        adw_preferences_group_add(self->tests_group, GTK_WIDGET(self->rows[test]));
        ant_observe(ant_test_row_get_check(self->rows[test]), "toggled", update_buttons, self);
    }
    ant_observe(get_target(self), "replaced", forget_report, self);
    ant_observe(get_target(self), "changed", update_buttons, self);
    forget_report(self);
}

static void ant_tests_page_class_init(AntTestsPageClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_tests_page_attach;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("tests-page"));
    gtk_widget_class_bind_template_child(widget_class, AntTestsPage, tests_group);
    gtk_widget_class_bind_template_child(widget_class, AntTestsPage, cycles_button);
    gtk_widget_class_bind_template_child(widget_class, AntTestsPage, stop_check);
    gtk_widget_class_bind_template_child(widget_class, AntTestsPage, start_button);
    gtk_widget_class_bind_template_child(widget_class, AntTestsPage, stop_button);
    gtk_widget_class_bind_template_child(widget_class, AntTestsPage, log_group);
    gtk_widget_class_bind_template_child(widget_class, AntTestsPage, log_label);
    gtk_widget_class_bind_template_callback(widget_class, on_start_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_stop_clicked);
}

static void ant_tests_page_init(AntTestsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_spin_button_set_range(self->cycles_button, 1, ANT_MAX_TEST_CYCLES);
}
