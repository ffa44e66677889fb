#include "ui/application.h"

#include "model/error.h"
#include "service/endpoint.h"
#include "ui/icons.h"
#include "ui/preferences.h"
#include "ui/resources.h"
#include "ui/signals.h"

#include <glib-unix.h>
#include <glib/gi18n-lib.h>

#define EXIT_USAGE 2
#define KEEP_GOING (-1)

struct _AntApplication {
    AdwApplication parent_instance;
    AntSimulator simulator;
    char **files;
    char *example;
    char *target;
    gboolean prints_version;
};

G_DEFINE_FINAL_TYPE(AntApplication, ant_application, ADW_TYPE_APPLICATION)

AntApplication *ant_application_new(AntSimulator simulator)
{
    /* Each run is a studio of its own, with its own simulator and target. */
    AntApplication *self = g_object_new(ANT_TYPE_APPLICATION, "application-id", ANT_APPLICATION_ID,
                                        "flags", G_APPLICATION_NON_UNIQUE, NULL);
    self->simulator = simulator;
    return self;
}

static char *dup_target_url(const AntLaunch *launch)
{
    if (launch->target != NULL) {
        return g_strdup(launch->target);
    }
    if (launch->example != NULL) {
        return g_strdup(ANT_SIMULATOR_URL);
    }
    return ant_preferences_dup(ANT_PREFERENCE_TARGET, ANT_SIMULATOR_URL);
}

AntWindow *ant_application_open_window(AntApplication *self, const AntLaunch *launch)
{
    AntWindow *window = ant_window_new(GTK_APPLICATION(self), self->simulator);
    AntWorkspace *workspace = ant_window_get_workspace(window);
    g_autofree char *url = dup_target_url(launch);
    g_autoptr(GError) error = NULL;
    if (launch->shows_welcome) {
        ant_window_show_welcome(window);
    }
    gtk_window_present(GTK_WINDOW(window));
    if (!ant_target_connect(ant_workspace_get_target(workspace), url, &error)) {
        ant_workspace_fail(workspace, _("Could Not Connect"), error->message);
    }
    if (launch->file != NULL) {
        g_autofree char *path = g_canonicalize_filename(launch->file, NULL);
        ant_window_open_file(window, path);
    } else if (launch->example != NULL) {
        ant_window_open_example(window, launch->example);
    }
    return window;
}

static gboolean on_ending_signal(gpointer application)
{
    for (GList *link = gtk_application_get_windows(application); link != NULL; link = link->next) {
        if (ANT_IS_WINDOW(link->data)) {
            ant_window_interrupt(link->data);
        }
    }
    return G_SOURCE_CONTINUE;
}

static void ant_application_activate(GApplication *application)
{
    static const int ending_signals[] = {SIGTERM, SIGINT, SIGHUP};
    AntApplication *self = ANT_APPLICATION(application);
    AntLaunch launch = {self->files != NULL ? self->files[0] : NULL, self->example, self->target};
    launch.shows_welcome = launch.file == NULL && launch.example == NULL && launch.target == NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(ending_signals); i++) {
        g_unix_signal_add(ending_signals[i], on_ending_signal, self);
    }
    ant_application_open_window(self, &launch);
}

static gboolean check_options(AntApplication *self, GError **error)
{
    guint file_count = self->files != NULL ? g_strv_length(self->files) : 0;
    if (file_count + (self->example != NULL ? 1 : 0) > 1) {
        return ant_fail(error, ANT_ERROR_INVALID, _("Give one file or one example."));
    }
    if (self->example != NULL) {
        g_autoptr(GBytes) xml = ant_example_read(self->example, error);
        if (xml == NULL) {
            return FALSE;
        }
    }
    if (self->target == NULL || g_str_equal(self->target, ANT_SIMULATOR_URL)) {
        return TRUE;
    }
    g_autoptr(AntEndpoint) endpoint = ant_endpoint_parse(self->target, error);
    return endpoint != NULL;
}

static int ant_application_handle_local_options(GApplication *application, GVariantDict *options)
{
    AntApplication *self = ANT_APPLICATION(application);
    g_autoptr(GError) error = NULL;
    if (self->prints_version) {
        g_print("antares-studio %s\n", ANT_VERSION);
        return EXIT_SUCCESS;
    }
    if (!check_options(self, &error)) {
        g_printerr("antares-studio: %s\n", error->message);
        return EXIT_USAGE;
    }
    if (!gtk_init_check()) {
        g_printerr("antares-studio: %s\n", _("There is no display to open a window on."));
        return EXIT_FAILURE;
    }
    return KEEP_GOING;
}

static void apply_colour_scheme(AdwApplication *application)
{
    static const AdwColorScheme schemes[] = {
        [ANT_COLOUR_SCHEME_SYSTEM] = ADW_COLOR_SCHEME_DEFAULT,
        [ANT_COLOUR_SCHEME_LIGHT] = ADW_COLOR_SCHEME_FORCE_LIGHT,
        [ANT_COLOUR_SCHEME_DARK] = ADW_COLOR_SCHEME_FORCE_DARK,
    };
    adw_style_manager_set_color_scheme(
        adw_application_get_style_manager(application),
        schemes[ant_preferences_get_number(ANT_PREFERENCE_COLOUR_SCHEME)]);
}

static void ant_application_startup(GApplication *application)
{
    ant_icons_keep_loaded();
    G_APPLICATION_CLASS(ant_application_parent_class)->startup(application);
    gtk_window_set_default_icon_name(ANT_APPLICATION_ID);
    ant_observe(ant_preferences_get(), "notify::" ANT_PREFERENCE_COLOUR_SCHEME, apply_colour_scheme,
                application);
    apply_colour_scheme(ADW_APPLICATION(application));
}

static void ant_application_shutdown(GApplication *application)
{
    ant_preferences_close();
    G_APPLICATION_CLASS(ant_application_parent_class)->shutdown(application);
}

static void ant_application_finalize(GObject *object)
{
    AntApplication *self = ANT_APPLICATION(object);
    g_strfreev(self->files);
    g_free(self->example);
    g_free(self->target);
    G_OBJECT_CLASS(ant_application_parent_class)->finalize(object);
}

static void ant_application_class_init(AntApplicationClass *klass)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = ant_application_finalize;
    application_class->handle_local_options = ant_application_handle_local_options;
    application_class->startup = ant_application_startup;
    application_class->activate = ant_application_activate;
    application_class->shutdown = ant_application_shutdown;
    ant_register_resource();
}

static void ant_application_init(AntApplication *self)
{
    const GOptionEntry options[] = {
        {"example", 0, 0, G_OPTION_ARG_STRING, &self->example,
         N_("Open an example and run it in the simulator"), N_("NAME")},
        {"target", 0, 0, G_OPTION_ARG_STRING, &self->target,
         N_("Connect to tcp://HOST:PORT, serial:DEVICE or simulator"), N_("URL")},
        {"version", 0, 0, G_OPTION_ARG_NONE, &self->prints_version, N_("Print the version")},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->files, NULL, N_("[FILE]")},
        {NULL},
    };
    g_application_add_main_option_entries(G_APPLICATION(self), options);
}
