/* The common commands of a connection, each as work for its thread. */
#include "service/connection.h"

static gboolean send_control(AntClient *client, gpointer command, GError **error)
{
    return ant_client_control(client, GPOINTER_TO_UINT(command), error);
}

void ant_connection_control(AntConnection *connection, AntMessage command, AntDoneFunc done,
                            gpointer user_data)
{
    AntWork work = {send_control, GUINT_TO_POINTER(command), .done = done, .user_data = user_data};
    ant_connection_run(connection, &work);
}

typedef struct {
    AntImage *image;
    AntSnapshot *source;
    gboolean start;
} Load;

static void free_load(gpointer data)
{
    Load *load = data;
    ant_image_unref(load->image);
    g_clear_pointer(&load->source, ant_snapshot_free);
    g_free(load);
}

static gboolean send_load(AntClient *client, gpointer data, GError **error)
{
    const Load *load = data;
    g_auto(AntAlgorithm) algorithm = {ant_image_ref(load->image)};
    if (load->source != NULL) {
        g_autoptr(AntProject) project = ant_project_new_from_snapshot(load->source);
        algorithm.source = ant_source_pack(project, load->image->checksum, error);
        if (algorithm.source == NULL) {
            return FALSE;
        }
    }
    return ant_client_load_algorithm(client, &algorithm, load->start, error);
}

void ant_connection_load(AntConnection *connection, AntImage *image, AntSnapshot *source,
                         gboolean start, AntProgressFunc progress, AntDoneFunc done,
                         gpointer user_data)
{
    Load load = {ant_image_ref(image), source, start};
    AntWork work = {
        .func = send_load,
        .data = g_memdup2(&load, sizeof load),
        .free_data = free_load,
        .progress = progress,
        .done = done,
        .user_data = user_data,
    };
    ant_connection_run(connection, &work);
}

typedef struct {
    AntMessage command;
    guint32 checksum;
    guint count;
    AntLiveValue values[];
} Change;

static gboolean send_change(AntClient *client, gpointer data, GError **error)
{
    const Change *change = data;
    return ant_client_change(client, change->command, change->checksum, change->values,
                             change->count, error);
}

void ant_connection_change(AntConnection *connection, AntMessage command, guint32 checksum,
                           const AntLiveValue *values, guint count, AntDoneFunc done,
                           gpointer user_data)
{
    Change *change = g_malloc(sizeof(Change) + count * sizeof *values);
    *change = (Change){command, checksum, count};
    memcpy(change->values, values, count * sizeof *values);
    AntWork work = {send_change, change, g_free, .done = done, .user_data = user_data};
    ant_connection_run(connection, &work);
}
