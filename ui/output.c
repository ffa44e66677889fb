#include "ui/output.h"

#include "compiler/findings.h"

typedef struct {
    AntSnapshot *snapshot;
    AntOutputOptions options;
    char *path; /* NULL for a printout */
    AntProject *project;
    AntFindings *findings;
    AntPrintout *printout;
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    g_clear_pointer(&job->printout, ant_printout_free);
    g_clear_pointer(&job->findings, ant_findings_free);
    g_clear_pointer(&job->project, ant_project_free);
    ant_snapshot_free(job->snapshot);
    g_free(job->path);
    g_free(job);
}

static void work(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
    Job *job = data;
    job->project = ant_project_new_from_snapshot(job->snapshot);
    job->findings = ant_findings_new(job->project);
    job->options.annotations = ant_findings_get_annotations();
    job->options.annotations_data = job->findings;
    job->options.checksum = ant_findings_get_checksum(job->findings);
    GError *error = NULL;
    if (job->path != NULL) {
        AntOutputFormat format = ANT_FORMAT_PDF;
        ant_output_format_from_path(job->path, &format);
        ant_export_write(job->project, format, &job->options, job->path, &error);
    } else {
        job->printout = ant_printout_new(job->project, &job->options, &error);
    }
    if (error != NULL) {
        g_task_return_error(task, error);
    } else {
        g_task_return_pointer(task, job->printout, NULL);
    }
}

void ant_output_export_async(const AntProject *project, const AntOutputOptions *options,
                             const char *path, GAsyncReadyCallback callback, gpointer user_data)
{
    Job *job = g_new0(Job, 1);
    job->snapshot = ant_project_take_snapshot(project);
    job->options = *options;
    job->path = g_strdup(path);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, callback, user_data);
    g_task_set_task_data(task, job, free_job);
    g_task_run_in_thread(task, work);
}

gboolean ant_output_export_finish(GAsyncResult *result, GError **error)
{
    gboolean has_failed = g_task_had_error(G_TASK(result));
    g_task_propagate_pointer(G_TASK(result), error);
    return !has_failed;
}

void ant_output_paginate_async(const AntProject *project, const AntOutputOptions *options,
                               GAsyncReadyCallback callback, gpointer user_data)
{
    ant_output_export_async(project, options, NULL, callback, user_data);
}

AntPrintout *ant_output_paginate_finish(GAsyncResult *result, GError **error)
{
    return g_task_propagate_pointer(G_TASK(result), error);
}
