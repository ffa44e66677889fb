#include "ui/uses-panel.h"

#include "model/composites.h"
#include "model/tags.h"
#include "ui/item.h"
#include "ui/result-list.h"

#include <glib/gi18n-lib.h>

struct _AntUsesPanel {
    AntPanel parent_instance;
    AntResultList *results;
    GArray *objects; /* AntId: the tags and composites whose uses are listed */
};

G_DEFINE_FINAL_TYPE(AntUsesPanel, ant_uses_panel, ANT_TYPE_PANEL)

static AntItem *new_use_item(const AntProject *project, const AntTagUse *use)
{
    const char *name = ant_project_get_tag(project, use->tag)->name;
    g_autofree char *place = ant_result_dup_place(project, use->pin.element, use->pin.pin);
    g_autofree char *title = NULL;
    if (use->is_address) {
        title = g_strdup_printf(_("Takes the address of %s"), name);
    } else if (use->writes) {
        title = g_strdup_printf(_("Writes %s"), name);
    } else if (ant_project_get_element(project, use->pin.element)->reset_after_read) {
        title = g_strdup_printf(_("Reads and resets %s"), name);
    } else {
        title = g_strdup_printf(_("Reads %s"), name);
    }
    AntItemInfo info = {
        .id = use->pin.element,
        .number = use->pin.side,
        .key = use->pin.pin,
        .title = title,
        .subtitle = place,
        .wraps = TRUE,
    };
    return ant_item_new(&info);
}

static int put_writers_first(gconstpointer first, gconstpointer second)
{
    return ((const AntTagUse *)second)->writes - ((const AntTagUse *)first)->writes;
}

/* These two add items, and return a line that sums them up. */

static char *add_tag_uses(const AntProject *project, const AntTag *tag, GPtrArray *items)
{
    g_autoptr(GArray) uses = ant_project_list_tag_uses(project, tag->object.id);
    g_array_sort(uses, put_writers_first);
    for (guint i = 0; i < uses->len; i++) {
        g_ptr_array_add(items, new_use_item(project, &g_array_index(uses, AntTagUse, i)));
    }
    if (uses->len == 0) {
        return g_strdup_printf(_("“%s” is not used"), tag->name);
    }
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "“%s” has %u use", "“%s” has %u uses", uses->len), tag->name,
        uses->len);
}

static char *add_instances(const AntProject *project, const AntDiagram *composite, GPtrArray *items)
{
    g_autoptr(GPtrArray) instances = ant_composite_list_instances(project, composite->object.id);
    for (guint i = 0; i < instances->len; i++) {
        AntId id = ((const AntObject *)instances->pdata[i])->id;
        g_autofree char *place = ant_result_dup_place(project, id, NULL);
        g_ptr_array_add(items,
                        ant_item_new(&(AntItemInfo){.id = id, .title = place, .wraps = TRUE}));
    }
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "“%s” has %u instance",
                                       "“%s” has %u instances", instances->len),
                           composite->name, instances->len);
}

static void refresh(AntUsesPanel *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return;
    }
    const AntProject *project = ant_panel_get_project(self);
    g_autoptr(GPtrArray) items = ant_item_array_new();
    g_autoptr(GString) summary = g_string_new(NULL);
    for (guint i = 0; i < self->objects->len; i++) {
        gconstpointer object = ant_project_get(project, g_array_index(self->objects, AntId, i));
        if (object != NULL) {
            g_autofree char *line = ((const AntObject *)object)->kind == ANT_OBJECT_TAG
                                        ? add_tag_uses(project, object, items)
                                        : add_instances(project, object, items);
            g_string_append_printf(summary, "%s\n", line);
        }
    }
    if (summary->len == 0) {
        g_string_append(summary, _("Select a tag, a contact, a block with tags or a composite, and "
                                   "press Shift+F12 to see where else it is used."));
    }
    ant_result_list_show(self->results, g_strchomp(summary->str), items);
}

static void add_object(AntUsesPanel *self, AntId id)
{
    for (guint i = 0; i < self->objects->len; i++) {
        if (g_array_index(self->objects, AntId, i) == id) {
            return;
        }
    }
    g_array_append_val(self->objects, id);
}

static void add_objects_of(AntUsesPanel *self, const AntElement *element)
{
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(AntTagUse));
    ant_element_append_tag_uses(element, uses);
    for (guint i = 0; i < uses->len; i++) {
        add_object(self, g_array_index(uses, AntTagUse, i).tag);
    }
    if (element->composite != ANT_NO_ID) {
        add_object(self, element->composite);
    }
}

void ant_uses_panel_show(AntUsesPanel *self, AntId object)
{
    const AntProject *project = ant_panel_get_project(self);
    const AntElement *element = ant_project_get_element(project, object);
    const AntDiagram *diagram = ant_project_get_diagram(project, object);
    g_array_set_size(self->objects, 0);
    if (element != NULL) {
        add_objects_of(self, element);
    } else if (ant_project_get_tag(project, object) != NULL ||
               (diagram != NULL && diagram->kind != ANT_DIAGRAM_PAGE)) {
        add_object(self, object);
    }
    ant_result_list_rewind(self->results);
    refresh(self);
}

/* It follows the Tags table, but stays put while the user visits the uses. */
static void on_subject_changed(AntUsesPanel *self, AntWorkspace *workspace)
{
    AntId subject = ant_workspace_get_subject(workspace);
    if (ant_project_get_tag(ant_workspace_get_project(workspace), subject) != NULL) {
        ant_uses_panel_show(self, subject);
    }
}

static void on_document_replaced(AntUsesPanel *self)
{
    g_array_set_size(self->objects, 0);
}

static gboolean ant_uses_panel_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ANT_USES_PANEL(widget)->results));
}

static void ant_uses_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    ant_observe(workspace, "document-replaced", on_document_replaced, panel);
    ant_observe(workspace, "document-changed", refresh, panel);
    ant_observe(workspace, "subject-changed", on_subject_changed, panel);
    g_signal_connect_after(panel, "map", G_CALLBACK(refresh), NULL);
}

static void ant_uses_panel_finalize(GObject *object)
{
    g_array_unref(ANT_USES_PANEL(object)->objects);
    G_OBJECT_CLASS(ant_uses_panel_parent_class)->finalize(object);
}

static void ant_uses_panel_class_init(AntUsesPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_uses_panel_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_uses_panel_attach;
    g_type_ensure(ANT_TYPE_RESULT_LIST);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->grab_focus = ant_uses_panel_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("uses-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntUsesPanel, results);
}

static void ant_uses_panel_init(AntUsesPanel *self)
{
    self->objects = g_array_new(FALSE, FALSE, sizeof(AntId));
    gtk_widget_init_template(GTK_WIDGET(self));
}
