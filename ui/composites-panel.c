#include "ui/composites-panel-private.h"

#include "model/checksum.h"
#include "model/composites.h"
#include "ui/system-library.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

typedef enum {
    COLUMN_NAME,
    COLUMN_KIND,
    COLUMN_STATE,
    COLUMN_VERSION,
    COLUMN_USES,
    COLUMN_CHECKSUM,
    COLUMN_LIBRARY,
    COLUMN_COUNT,
} Column;

G_DEFINE_FINAL_TYPE(AntCompositesPanel, ant_composites_panel, ANT_TYPE_PANEL)

static const char *const origin_titles[] = {
    [ANT_ORIGIN_PROJECT] = NC_("kind of composite", "Project"),
    [ANT_ORIGIN_SYSTEM] = NC_("kind of composite", "System"),
    [ANT_ORIGIN_COMMON] = NC_("kind of composite", "Common"),
};

static const char *const state_titles[] = {
    [0] = N_("Up to date"),
    [ANT_COPY_EDITED] = N_("Edited here"),
    [ANT_COPY_OUTDATED] = N_("Library differs"),
    [ANT_COPY_OUTDATED | ANT_COPY_EDITED] = N_("Edited here; library differs"),
    [ANT_COPY_ORPHANED] = N_("Library is gone"),
    [ANT_COPY_ORPHANED | ANT_COPY_EDITED] = N_("Edited here; library is gone"),
};

const AntProject *ant_composites_panel_get_library(AntCompositesPanel *self,
                                                   const AntDiagram *composite)
{
    if (composite->origin == ANT_ORIGIN_COMMON) {
        return ant_library_files_get(self->files, composite->library)->library.project;
    }
    return composite->origin == ANT_ORIGIN_SYSTEM ? ant_system_library_get()->project : NULL;
}

static char *explain_state(const AntDiagram *copy, AntCopyState state, const AntProject *library)
{
    const AntDiagram *original = ant_project_find_diagram(library, copy->library_name);
    if (state & ANT_COPY_ORPHANED) {
        return g_strdup_printf(_("The library has no composite called “%s”"), copy->library_name);
    }
    if (state & ANT_COPY_OUTDATED) {
        return g_strdup_printf(_("The library has version %d.%d. Refresh takes it."),
                               original->version_major, original->version_minor);
    }
    return state != 0 ? g_strdup(_("This copy was edited. Refresh brings back the library's."))
                      : NULL;
}

/* `warning` is set when the copy and its library are not the same. */
static const char *describe_state(AntCompositesPanel *self, const AntDiagram *copy, char **warning)
{
    if (copy->origin == ANT_ORIGIN_PROJECT) {
        return "";
    }
    const AntProject *library = ant_composites_panel_get_library(self, copy);
    AntCopyState state =
        ant_composite_compare(ant_panel_get_project(self), copy->object.id, library);
    *warning = library != NULL
                   ? explain_state(copy, state, library)
                   : g_strdup(ant_library_files_get(self->files, copy->library)->problem);
    return library == NULL && *warning == NULL ? _("Reading…") : _(state_titles[state]);
}

static void put_composite(AntCompositesPanel *self, const AntDiagram *composite, guint use_count)
{
    AntId id = composite->object.id;
    const char *project_path =
        ant_document_get_path(ant_workspace_get_document(ant_panel_get_workspace(self)));
    g_autofree char *path = composite->origin == ANT_ORIGIN_COMMON
                                ? ant_library_dup_stored_path(composite->library, project_path)
                                : g_strdup("");
    g_autofree char *library = g_filename_display_name(path);
    g_autofree char *version =
        g_strdup_printf("%d.%d", composite->version_major, composite->version_minor);
    g_autofree char *uses = g_strdup_printf("%u", use_count);
    g_autofree char *checksum = ant_composite_dup_checksum(ant_panel_get_project(self), id);
    g_autofree char *warning = NULL;
    const char *const cells[COLUMN_COUNT + 1] = {
        [COLUMN_NAME] = composite->name,
        [COLUMN_KIND] =
            g_dpgettext2(GETTEXT_PACKAGE, "kind of composite", origin_titles[composite->origin]),
        [COLUMN_STATE] = describe_state(self, composite, &warning),
        [COLUMN_VERSION] = version,
        [COLUMN_USES] = uses,
        [COLUMN_CHECKSUM] = checksum,
        [COLUMN_LIBRARY] = library,
    };
    ant_table_put(self->table, &(AntTableRow){id, cells, 0, warning, COLUMN_STATE});
}

static void refresh(AntCompositesPanel *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return;
    }
    const AntProject *project = ant_panel_get_project(self);
    g_autoptr(GHashTable) counts = ant_project_count_instances(project);
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        gpointer count = g_hash_table_lookup(counts, GUINT_TO_POINTER(diagram->object.id));
        if (ant_diagram_is_placeable(diagram)) {
            put_composite(self, diagram, GPOINTER_TO_UINT(count));
        }
    }
    ant_table_finish_rows(self->table);
    ant_widget_show_if(self->empty_label,
                       ant_table_model_count_all(ant_table_get_model(self->table)) == 0);
    ant_composites_panel_enable_actions(self);
}

static void on_library_read(AntCompositesPanel *self)
{
    refresh(self);
    ant_composites_panel_resume(self);
}

static void on_document_replaced(AntCompositesPanel *self)
{
    if (self->files != NULL) {
        g_signal_handlers_disconnect_by_data(self->files, self);
        g_object_unref(self->files);
    }
    self->files = g_object_new(ANT_TYPE_LIBRARY_FILES, NULL);
    ant_observe(self->files, "changed", on_library_read, self);
    self->waiting = ANT_WAITING_NOTHING;
    ant_table_clear(self->table);
}

static void on_activated(AntCompositesPanel *self, guint id, Column column)
{
    if (column == COLUMN_USES) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-uses-of", "u", id);
    } else {
        ant_workspace_open_diagram(ant_panel_get_workspace(self), id);
    }
}

static void ant_composites_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    ant_composites_panel_add_actions(ANT_COMPOSITES_PANEL(panel));
    ant_observe(workspace, "document-replaced", on_document_replaced, panel);
    ant_observe(workspace, "document-changed", refresh, panel);
    g_signal_connect_after(panel, "map", G_CALLBACK(refresh), NULL);
    on_document_replaced(ANT_COMPOSITES_PANEL(panel));
}

static void ant_composites_panel_finalize(GObject *object)
{
    AntCompositesPanel *self = ANT_COMPOSITES_PANEL(object);
    g_clear_object(&self->files);
    g_clear_object(&self->chooser);
    g_array_unref(self->subjects);
    g_free(self->chosen_path);
    G_OBJECT_CLASS(ant_composites_panel_parent_class)->finalize(object);
}

static void ant_composites_panel_class_init(AntCompositesPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_composites_panel_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_composites_panel_attach;
    g_type_ensure(ANT_TYPE_TABLE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("composites-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntCompositesPanel, table);
    gtk_widget_class_bind_template_child(widget_class, AntCompositesPanel, empty_label);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, ant_composites_panel_enable_actions);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Delete, 0, "win.delete-composites",
                                        NULL);
}

static void ant_composites_panel_init(AntCompositesPanel *self)
{
    static const char *const titles[COLUMN_COUNT] = {
        N_("Name"), N_("Kind"),     N_("State"),        N_("Version"),
        N_("Uses"), N_("Checksum"), N_("Library file"),
    };
    self->subjects = g_array_new(FALSE, FALSE, sizeof(AntId));
    gtk_widget_init_template(GTK_WIDGET(self));
    for (Column column = 0; column < COLUMN_COUNT; column++) {
        ant_table_add_column(self->table, _(titles[column]), column == COLUMN_LIBRARY);
    }
    ant_table_set_link_column(self->table, COLUMN_USES);
}
