#include "ui/find-panel.h"

#include "model/search.h"
#include "model/tags.h"
#include "ui/item.h"
#include "ui/result-list.h"

#include <glib/gi18n-lib.h>

#define MOST_RESULTS 1000

struct _AntFindPanel {
    AntPanel parent_instance;
    GtkEditable *search_entry;
    AntResultList *results;
};

G_DEFINE_FINAL_TYPE(AntFindPanel, ant_find_panel, ANT_TYPE_PANEL)

static char *dup_place(const AntProject *project, const AntFinding *finding)
{
    const AntDiagram *diagram = ant_project_get_diagram(project, finding->object);
    const AntTag *tag = ant_project_get_tag(project, finding->object);
    if (diagram != NULL) {
        const char *kind = diagram->kind == ANT_DIAGRAM_PAGE ? _("Page") : _("Composite");
        return g_strdup_printf("%s · %s", diagram->name, kind);
    }
    g_autofree char *place = ant_result_dup_place(project, finding->object, finding->pin);
    if (tag == NULL) {
        return g_steal_pointer(&place);
    }
    const char *kind = _(ant_tag_kind_get_info(tag->kind)->title);
    return g_strdup_printf("%s › %s", place,
                           g_str_equal(tag->name, finding->text) ? kind : tag->name);
}

static char *dup_summary(const char *query, guint count)
{
    if (*query == '\0') {
        return g_strdup(_("Finds names, block types, bindings and comments in every diagram."));
    }
    if (count == 0) {
        return g_strdup(_("Nothing matches"));
    }
    if (count > MOST_RESULTS) {
        return g_strdup_printf(_("Only the first %d matches are listed"), MOST_RESULTS);
    }
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u match", "%u matches", count), count);
}

static void refresh(AntFindPanel *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return;
    }
    const AntProject *project = ant_panel_get_project(self);
    const char *query = gtk_editable_get_text(self->search_entry);
    g_autoptr(GArray) findings = ant_project_search(project, query, MOST_RESULTS + 1);
    g_autoptr(GPtrArray) items = ant_item_array_new();
    for (guint i = 0; i < MIN(findings->len, MOST_RESULTS); i++) {
        const AntFinding *finding = &g_array_index(findings, AntFinding, i);
        g_autofree char *place = dup_place(project, finding);
        AntItemInfo info = {
            .id = finding->object,
            .number = finding->side,
            .key = finding->pin,
            .title = finding->text,
            .subtitle = place,
        };
        g_ptr_array_add(items, ant_item_new(&info));
    }
    g_autofree char *summary = dup_summary(query, findings->len);
    ant_result_list_show(self->results, summary, items);
}

static void on_search_changed(AntFindPanel *self)
{
    ant_result_list_rewind(self->results);
    refresh(self);
}

static void on_search_activated(AntFindPanel *self)
{
    ant_result_list_go_to_next(self->results);
}

static gboolean ant_find_panel_grab_focus(GtkWidget *widget)
{
    GtkEditable *entry = ANT_FIND_PANEL(widget)->search_entry;
    gboolean has_focus = gtk_widget_grab_focus(GTK_WIDGET(entry));
    gtk_editable_select_region(entry, 0, -1);
    return has_focus;
}

static void ant_find_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    ant_observe(workspace, "document-changed", refresh, panel);
    g_signal_connect_after(panel, "map", G_CALLBACK(refresh), NULL);
}

static void ant_find_panel_class_init(AntFindPanelClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_find_panel_attach;
    g_type_ensure(ANT_TYPE_RESULT_LIST);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->grab_focus = ant_find_panel_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("find-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntFindPanel, search_entry);
    gtk_widget_class_bind_template_child(widget_class, AntFindPanel, results);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
}

static void ant_find_panel_init(AntFindPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
