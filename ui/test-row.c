#include "ui/test-row.h"

#include "ui/lamp.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntTestRow {
    AdwActionRow parent_instance;
    GtkCheckButton *check;
    GtkLabel *counts_label;
    AntLamp *lamp;
    const AntTestInfo *info;
};

G_DEFINE_FINAL_TYPE(AntTestRow, ant_test_row, ADW_TYPE_ACTION_ROW)

AntTestRow *ant_test_row_new(AntTest test)
{
    const AntTestInfo *info = ant_test_get_info(test);
    AntTestRow *self =
        g_object_new(ANT_TYPE_TEST_ROW, "title", _(info->title), "name", info->name, NULL);
    self->info = info;
    gtk_check_button_set_active(self->check, !info->needs_wiring);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->check), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(info->title), -1);
    return self;
}

GtkCheckButton *ant_test_row_get_check(AntTestRow *self)
{
    return self->check;
}

void ant_test_row_show(AntTestRow *self, const AntTestResult *result)
{
    static const AntLight lights[ANT_TEST_STATE_COUNT] = {
        [ANT_TEST_RUNNING] = ANT_LIGHT_YELLOW,
        [ANT_TEST_PASSED] = ANT_LIGHT_GREEN,
        [ANT_TEST_FAILED] = ANT_LIGHT_RED,
    };
    g_autofree char *counts =
        g_strdup_printf(_("Cycles: %u, errors: %u"), result->cycles, result->errors);
    ant_label_show_text(self->counts_label, result->cycles + result->errors > 0 ? counts : NULL);
    ant_lamp_show(self->lamp,
                  (AntIndication){lights[result->state], ant_test_state_get_title(result->state)});
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self),
                                *result->remark != '\0' ? result->remark : _(self->info->help));
}

static void ant_test_row_class_init(AntTestRowClass *klass)
{
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("test-row"));
    gtk_widget_class_bind_template_child(widget_class, AntTestRow, check);
    gtk_widget_class_bind_template_child(widget_class, AntTestRow, counts_label);
    gtk_widget_class_bind_template_child(widget_class, AntTestRow, lamp);
}

static void ant_test_row_init(AntTestRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
