/* Printing, the page set-up, and the export of drawings. */
#include "ui/window-private.h"

#include "ui/output.h"
#include "ui/preferences.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define PAGE_SETUP_KEY "page-setup"

/* The targets of win.export-diagram are these suffixes. */
static const AntFileKind drawings[] = {
    {N_("PDF documents"), {".pdf"}},
    {N_("SVG pictures"), {".svg"}},
    {N_("PNG pictures"), {".png"}},
};

typedef struct {
    AntWorkspace *workspace;
    AntId diagram; /* ANT_NO_ID for the whole project */
    char *path;    /* of an export */
    GtkApplication *application;
    GAsyncResult *pagination; /* of a print, once it is done; it owns the printout */
    AntPrintout *printout;
} Output;

static Output *new_output(AntWindow *self, AntId diagram)
{
    ant_window_commit_typing(GTK_WINDOW(self));
    Output *output = g_new0(Output, 1);
    output->workspace = g_object_ref(self->workspace);
    output->diagram = diagram;
    output->application = gtk_window_get_application(GTK_WINDOW(self));
    return output;
}

static void free_output(gpointer data)
{
    Output *output = data;
    g_object_unref(output->workspace);
    g_clear_object(&output->pagination);
    g_free(output->path);
    g_free(output);
}

static AntId get_present_diagram(AntWindow *self)
{
    return ant_workspace_get_place(self->workspace)->diagram;
}

/* The page set-up */

static GtkPageSetup *recall_page_setup(void)
{
    g_autofree char *text = ant_preferences_dup(PAGE_SETUP_KEY, "");
    g_autoptr(GKeyFile) key_file = g_key_file_new();
    GtkPageSetup *setup = gtk_page_setup_new();
    if (!g_key_file_load_from_data(key_file, text, strlen(text), G_KEY_FILE_NONE, NULL) ||
        !gtk_page_setup_load_key_file(setup, key_file, NULL, NULL)) {
        GtkPaperSize *paper = gtk_paper_size_new(GTK_PAPER_NAME_A4);
        gtk_page_setup_set_paper_size(setup, paper);
        gtk_page_setup_set_orientation(setup, GTK_PAGE_ORIENTATION_LANDSCAPE);
        gtk_paper_size_free(paper);
    }
    return setup;
}

/* `setup` is NULL when its dialog was cancelled. */
static void remember_page_setup(GtkPageSetup *setup, gpointer user_data)
{
    if (setup != NULL) {
        g_autoptr(GKeyFile) key_file = g_key_file_new();
        gtk_page_setup_to_key_file(setup, key_file, NULL);
        g_autofree char *text = g_key_file_to_data(key_file, NULL, NULL);
        ant_preferences_set(PAGE_SETUP_KEY, text);
    }
}

static void set_up_page(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GtkPageSetup) setup = recall_page_setup();
    gtk_print_run_page_setup_dialog_async(self, setup, NULL, remember_page_setup, NULL);
}

static AntOutputOptions make_options(const Output *output, GtkPageSetup *setup)
{
    return (AntOutputOptions){
        .diagram = output->diagram,
        .width = gtk_page_setup_get_paper_width(setup, GTK_UNIT_POINTS),
        .height = gtk_page_setup_get_paper_height(setup, GTK_UNIT_POINTS),
    };
}

/* The project's name, and the diagram's if there is just one. */
static char *dup_stem(const Output *output)
{
    const char *title = ant_document_get_title(ant_workspace_get_document(output->workspace));
    const AntDiagram *diagram =
        ant_project_get_diagram(ant_workspace_get_project(output->workspace), output->diagram);
    return diagram != NULL ? g_strconcat(title, "-", diagram->name, NULL) : g_strdup(title);
}

/* Export */

static void on_exported(GObject *source, GAsyncResult *result, gpointer user_data)
{
    Output *output = user_data;
    g_autoptr(GError) error = NULL;
    if (ant_output_export_finish(result, &error)) {
        ant_window_tell_saved(output->workspace, output->path);
    } else {
        ant_workspace_fail(output->workspace, _("Could Not Export"), error->message);
    }
    g_application_release(G_APPLICATION(output->application));
    free_output(output);
}

static void on_destination_chosen(AntWindow *self, const char *path, gpointer user_data)
{
    Output *output = user_data;
    if (path == NULL) {
        free_output(output);
        return;
    }
    g_autoptr(GtkPageSetup) setup = recall_page_setup();
    AntOutputOptions options = make_options(output, setup);
    output->path = g_strdup(path);
    /* Closing the window must not cut the file short. */
    g_application_hold(G_APPLICATION(output->application));
    ant_output_export_async(ant_workspace_get_project(self->workspace), &options, path, on_exported,
                            output);
}

static void start_export(AntWindow *self, const char *title, const AntFileKind *kind, AntId diagram)
{
    Output *output = new_output(self, diagram);
    g_autofree char *stem = dup_stem(output);
    ant_window_choose_file(self, title, kind, stem, on_destination_chosen, output);
}

static void export_project(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    start_export(self, _("Export the Project"), &drawings[0], ANT_NO_ID);
}

static void export_diagram(GSimpleAction *action, GVariant *suffix, gpointer self)
{
    for (gsize i = 0; i < G_N_ELEMENTS(drawings); i++) {
        if (g_str_equal(drawings[i].suffixes[0], g_variant_get_string(suffix, NULL))) {
            start_export(self, _("Export the Diagram"), &drawings[i], get_present_diagram(self));
        }
    }
}

/* Printing */

static void on_paginated(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(GtkPrintOperation) operation = user_data;
    Output *output = g_object_get_data(G_OBJECT(operation), "output");
    g_autoptr(GError) error = NULL;
    output->printout = ant_output_paginate_finish(result, &error);
    output->pagination = g_object_ref(result);
    if (output->printout != NULL) {
        gtk_print_operation_set_n_pages(operation, ant_printout_count_sheets(output->printout));
    } else {
        gtk_print_operation_cancel(operation);
        ant_workspace_fail(output->workspace, _("Could Not Print"), error->message);
    }
}

/* Only now is the paper known. */
static void on_begin_print(GtkPrintOperation *operation, GtkPrintContext *context, Output *output)
{
    GtkPageSetup *setup = gtk_print_context_get_page_setup(context);
    AntOutputOptions options = make_options(output, setup);
    remember_page_setup(setup, NULL);
    ant_output_paginate_async(ant_workspace_get_project(output->workspace), &options, on_paginated,
                              g_object_ref(operation));
}

static gboolean on_paginate(GtkPrintOperation *operation, GtkPrintContext *context, Output *output)
{
    return output->printout != NULL;
}

static void on_draw_page(GtkPrintOperation *operation, GtkPrintContext *context, int page,
                         Output *output)
{
    ant_printout_draw(output->printout, page, gtk_print_context_get_cairo_context(context));
}

static void on_print_done(GtkPrintOperation *operation, GtkPrintOperationResult result,
                          AntWindow *self)
{
    if (result == GTK_PRINT_OPERATION_RESULT_ERROR) {
        g_autoptr(GError) error = NULL;
        gtk_print_operation_get_error(operation, &error);
        ant_workspace_fail(self->workspace, _("Could Not Print"),
                           error != NULL ? error->message : "");
    } else if (result == GTK_PRINT_OPERATION_RESULT_APPLY) {
        g_set_object(&self->print_settings, gtk_print_operation_get_print_settings(operation));
    }
}

/* The printer and its options last for the run; a file is named after what is printed. */
static GtkPrintSettings *new_print_settings(AntWindow *self, const char *stem)
{
    GtkPrintSettings *settings = self->print_settings != NULL
                                     ? gtk_print_settings_copy(self->print_settings)
                                     : gtk_print_settings_new();
    g_autofree char *folder = ant_document_dup_folder(ant_workspace_get_document(self->workspace));
    gtk_print_settings_unset(settings, GTK_PRINT_SETTINGS_OUTPUT_URI);
    gtk_print_settings_set_print_pages(settings, GTK_PRINT_PAGES_ALL);
    gtk_print_settings_set(settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME, stem);
    gtk_print_settings_set(settings, GTK_PRINT_SETTINGS_OUTPUT_DIR, folder);
    return settings;
}

static void start_printing(AntWindow *self, AntId diagram)
{
    Output *output = new_output(self, diagram);
    g_autofree char *stem = dup_stem(output);
    g_autoptr(GtkPageSetup) setup = recall_page_setup();
    g_autoptr(GtkPrintSettings) settings = new_print_settings(self, stem);
    g_autoptr(GtkPrintOperation) operation =
        g_object_new(GTK_TYPE_PRINT_OPERATION, "job-name", stem, "default-page-setup", setup,
                     "print-settings", settings, "embed-page-setup", TRUE, "use-full-page", TRUE,
                     "unit", GTK_UNIT_POINTS, "allow-async", TRUE, "show-progress", TRUE, NULL);
    g_object_set_data_full(G_OBJECT(operation), "output", output, free_output);
    g_signal_connect(operation, "begin-print", G_CALLBACK(on_begin_print), output);
    g_signal_connect(operation, "paginate", G_CALLBACK(on_paginate), output);
    g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw_page), output);
    g_signal_connect_object(operation, "done", G_CALLBACK(on_print_done), self, 0);
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(self),
                            NULL);
}

static void print_project(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    start_printing(self, ANT_NO_ID);
}

static void print_diagram(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    start_printing(self, get_present_diagram(self));
}

static void enable_actions(AntWindow *self)
{
    gboolean has_project = ant_window_has_project(self);
    gboolean has_diagram = has_project && get_present_diagram(self) != ANT_NO_ID;
    ant_action_set_enabled(self, "print", has_project);
    ant_action_set_enabled(self, "export-pdf", has_project);
    ant_action_set_enabled(self, "print-diagram", has_diagram);
    ant_action_set_enabled(self, "export-diagram", has_diagram);
}

void ant_window_init_output(AntWindow *self)
{
    static const GActionEntry actions[] = {
        {"print", print_project},
        {"print-diagram", print_diagram},
        {"page-setup", set_up_page},
        {"export-pdf", export_project},
        {"export-diagram", export_diagram, "s"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    ant_observe(self->workspace, "subject-changed", enable_actions, self);
    ant_observe(self->views, "notify::visible-child", enable_actions, self);
    enable_actions(self);
}
