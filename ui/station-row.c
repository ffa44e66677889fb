#include "ui/station-row.h"

#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntStationRow {
    AdwActionRow parent_instance;
    AntLamp *first_lamp;
    AntLamp *second_lamp;
};

G_DEFINE_FINAL_TYPE(AntStationRow, ant_station_row, ADW_TYPE_ACTION_ROW)

AntIndication ant_indicate_line(AntLineState state)
{
    switch (state) {
    case ANT_LINE_UP:
        return (AntIndication){ANT_LIGHT_GREEN, _("Linked")};
    case ANT_LINE_DOWN:
        return (AntIndication){ANT_LIGHT_RED, _("No link")};
    default:
        return (AntIndication){ANT_LIGHT_OFF, _("Not in use")};
    }
}

AntStationRow *ant_station_row_new(guint rack)
{
    g_autofree char *title = ant_section_dup_title(ant_section_of_rack(rack));
    return g_object_new(ANT_TYPE_STATION_ROW, "title", title, NULL);
}

static void show_line(AntLamp *lamp, guint number, AntLineState state)
{
    AntIndication indication = ant_indicate_line(state);
    g_autofree char *words = g_strdup_printf(_("Line %u: %s"), number, indication.words);
    ant_lamp_show(lamp, (AntIndication){indication.light, words});
}

void ant_station_row_show(AntStationRow *self, const AntLineState lines[ANT_LINE_COUNT])
{
    ant_widget_show_if(self, lines[0] != ANT_LINE_UNUSED);
    show_line(self->first_lamp, 1, lines[0]);
    show_line(self->second_lamp, 2, lines[1]);
}

static void ant_station_row_class_init(AntStationRowClass *klass)
{
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("station-row"));
    gtk_widget_class_bind_template_child(widget_class, AntStationRow, first_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntStationRow, second_lamp);
}

static void ant_station_row_init(AntStationRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
