#include "ui/backup-sections.h"

#include "model/files.h"
#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/table.h"

#include <glib/gi18n-lib.h>

struct _AntBackupSections {
    AdwBin parent_instance;
    GtkListBox *list;
    AntTable *table;
    AdwActionRow *rows[ANT_BACKUP_SECTION_COUNT];
    GtkCheckButton *ticks[ANT_BACKUP_SECTION_COUNT];
    AntOpenBackup *open;
};

G_DEFINE_FINAL_TYPE(AntBackupSections, ant_backup_sections, ADW_TYPE_BIN)

static guint chosen_signal;

AntOpenBackup *ant_open_backup_read(const char *path, GError **error)
{
    g_autoptr(AntOpenBackup) open = g_new0(AntOpenBackup, 1);
    open->path = g_strdup(path);
    open->backup = ant_backup_read_file(path, error);
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        if (open->backup == NULL || open->backup->parts[section].bytes == NULL) {
            continue;
        }
        open->contents[section] = ant_backup_describe(open->backup, section, error);
        if (open->contents[section] == NULL) {
            ant_file_prefix_error(error, path);
            return NULL;
        }
    }
    return open->backup != NULL ? g_steal_pointer(&open) : NULL;
}

void ant_open_backup_free(AntOpenBackup *open)
{
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        g_clear_pointer(&open->contents[section], ant_backup_contents_free);
    }
    g_clear_pointer(&open->backup, ant_backup_free);
    g_free(open->path);
    g_free(open);
}

static void show_contents(AntBackupSections *self)
{
    GtkListBoxRow *row = self->open != NULL ? gtk_list_box_get_selected_row(self->list) : NULL;
    if (row == NULL) {
        return;
    }
    const AntBackupContents *contents = self->open->contents[gtk_list_box_row_get_index(row)];
    ant_table_clear(self->table);
    for (guint i = 0; contents != NULL && i < contents->rows->len; i += 2) {
        const char *const cells[] = {contents->rows->pdata[i], contents->rows->pdata[i + 1], NULL};
        ant_table_put_row(self->table, i + 1, cells);
    }
    ant_table_finish_rows(self->table);
}

static char *dup_subtitle(const AntOpenBackup *open, AntBackupSection section)
{
    if (open->contents[section] == NULL) {
        return g_strdup(_("Not in this file"));
    }
    const AntBackupPart *part = &open->backup->parts[section];
    g_autofree char *taken = ant_moment_format(part->taken, "%F %T");
    g_autofree char *origin =
        ant_backup_is_chosen(ANT_BACKUP_RESTORABLE, section)
            ? g_strdup_printf(_("%s, from no. %u"), taken, part->serial)
            : g_strdup_printf(_("%s; for information, never restored"), taken);
    return g_strconcat(open->contents[section]->summary, "\n", origin, NULL);
}

void ant_backup_sections_show(AntBackupSections *self, AntOpenBackup *open)
{
    g_clear_pointer(&self->open, ant_open_backup_free);
    self->open = open;
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        g_autofree char *subtitle = dup_subtitle(open, section);
        adw_action_row_set_subtitle(self->rows[section], subtitle);
        gtk_check_button_set_active(self->ticks[section], open->contents[section] != NULL);
    }
    if (gtk_list_box_get_selected_row(self->list) == NULL) {
        gtk_list_box_select_row(self->list, GTK_LIST_BOX_ROW(self->rows[ANT_BACKUP_ALGORITHM]));
    }
    show_contents(self);
}

const AntOpenBackup *ant_backup_sections_get_file(AntBackupSections *self)
{
    return self->open;
}

AntBackupChoice ant_backup_sections_get_ticks(AntBackupSections *self)
{
    AntBackupChoice choice = 0;
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        choice |= gtk_check_button_get_active(self->ticks[section]) ? ANT_BACKUP_BIT(section) : 0;
    }
    return choice;
}

static void on_toggled(AntBackupSections *self)
{
    g_signal_emit(self, chosen_signal, 0);
}

static void add_row(AntBackupSections *self, AntBackupSection section)
{
    const char *title = ant_backup_section_get_title(section);
    self->ticks[section] = g_object_new(GTK_TYPE_CHECK_BUTTON, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->ticks[section]),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
    ant_observe(self->ticks[section], "toggled", on_toggled, self);
    self->rows[section] = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", title,
                                       "name", ant_backup_section_get_name(section), NULL);
    adw_action_row_add_prefix(self->rows[section], GTK_WIDGET(self->ticks[section]));
    gtk_list_box_append(self->list, GTK_WIDGET(self->rows[section]));
}

static void ant_backup_sections_dispose(GObject *object)
{
    g_clear_pointer(&ANT_BACKUP_SECTIONS(object)->open, ant_open_backup_free);
    G_OBJECT_CLASS(ant_backup_sections_parent_class)->dispose(object);
}

static void ant_backup_sections_class_init(AntBackupSectionsClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ant_backup_sections_dispose;
    chosen_signal = ant_signal_new(klass, "chosen", 0);
    g_type_ensure(ANT_TYPE_TABLE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("backup-sections"));
    gtk_widget_class_bind_template_child(widget_class, AntBackupSections, list);
    gtk_widget_class_bind_template_child(widget_class, AntBackupSections, table);
    gtk_widget_class_bind_template_callback(widget_class, show_contents);
}

static void ant_backup_sections_init(AntBackupSections *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_table_add_column(self->table, _("Name"), TRUE);
    ant_table_add_column(self->table, _("Value"), TRUE);
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        add_row(self, section);
    }
}
