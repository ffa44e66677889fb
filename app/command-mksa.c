#include "app/command-mksa.h"

#include "model/error.h"
#include "service/mksa.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <unistd.h>

#define DECIMAL 10

typedef struct {
    AntClient *client;
    AntMksaDevice device;
    char **operands; /* those after the port and the address */
    int from;
    int to;
    AntMksaRegisters registers;
} Job;

static void show_progress(const Job *job, gboolean is_wanted)
{
    if (isatty(STDERR_FILENO)) {
        g_autofree char *line = g_strdup_printf(_("Asking address %u"), job->device.address);
        g_printerr("\033[K%s\r", is_wanted ? line : "");
    }
}

static gboolean scan_port(Job *job, guint *found, GError **error)
{
    g_autofree char *port = ant_line_dup_name(job->device.port);
    for (int address = job->from; address <= job->to; address++) {
        gboolean answers = FALSE;
        job->device.address = address;
        show_progress(job, TRUE);
        gboolean is_asked = ant_mksa_probe(job->client, &job->device, &answers, error);
        show_progress(job, FALSE);
        if (!is_asked) {
            return FALSE;
        }
        if (answers) {
            const AntMksaProfile *profile = job->device.profile;
            printf("%s %d %s\n", port, address, profile != NULL ? profile->name : "unknown");
            fflush(stdout);
            ++*found;
        }
    }
    return TRUE;
}

static gboolean scan(Job *job, GError **error)
{
    AntLines lines;
    if (!ant_client_list_lines(job->client, &lines, error)) {
        return FALSE;
    }
    guint named = job->device.port;
    guint scanned = 0;
    guint found = 0;
    for (guint port = 1; port <= ANT_SERIAL_PORT_COUNT; port++) {
        if (named != 0 ? port == named : lines.protocols[port] != ANT_LINE_CLOSED) {
            job->device.port = port;
            scanned++;
            if (!scan_port(job, &found, error)) {
                return FALSE;
            }
        }
    }
    if (scanned == 0) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("no serial port is open as a master"));
    }
    return found > 0 || ant_fail(error, ANT_ERROR_NOT_FOUND, _("no device answers"));
}

static gboolean list_fields(Job *job, GError **error)
{
    static const char *const accesses[ANT_MKSA_ACCESS_COUNT] = {"reading", "output", "setting",
                                                                "command", "fact"};
    const AntMksaField *field = NULL;
    for (guint i = 0; (field = ant_mksa_get_field(job->device.profile, i)) != NULL; i++) {
        g_autofree char *title = ant_mksa_field_dup_title(field);
        g_autofree char *choices = ant_mksa_field_dup_choices(field);
        printf("%s\t%u\t%s\t%s\t%s\n", field->name, field->channels, accesses[field->access],
               ant_mksa_field_is_writable(field) ? choices : "", title);
    }
    return TRUE;
}

static void print_point(const Job *job, AntMksaPoint point)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    ant_mksa_append_lines(&job->registers, point, lines);
    fputs(lines->str, stdout);
}

static gboolean read_all(Job *job, GError **error)
{
    if (!ant_mksa_read(job->client, &job->device, ANT_MKSA_ALL_READABLE, &job->registers, error)) {
        return FALSE;
    }
    const AntMksaField *field = NULL;
    for (guint i = 0; (field = ant_mksa_get_field(job->device.profile, i)) != NULL; i++) {
        if (field->access != ANT_MKSA_COMMAND) {
            print_point(job, (AntMksaPoint){field, ANT_MKSA_ALL_CHANNELS});
        }
    }
    return TRUE;
}

static gboolean read_fields(Job *job, GError **error)
{
    for (char **name = job->operands; *name != NULL; name++) {
        AntMksaPoint point;
        if (!ant_mksa_find_readable(job->device.profile, *name, &point, error) ||
            !ant_mksa_read_point(job->client, &job->device, point, &job->registers, error)) {
            return FALSE;
        }
        print_point(job, point);
    }
    return job->operands[0] != NULL || read_all(job, error);
}

static gboolean parse_assignment(const Job *job, const char *assignment, AntMksaPoint *point,
                                 gint64 *raw, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);
    if (g_strv_length(parts) != 2) {
        return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is not NAME=VALUE"), assignment);
    }
    if (!ant_mksa_find_point(job->device.profile, parts[0], FALSE, point, error)) {
        return FALSE;
    }
    if (!ant_mksa_check_write(point->field, parts[1], raw, error)) {
        g_prefix_error(error, "%s: ", parts[0]);
        return FALSE;
    }
    return TRUE;
}

/* All are checked before the first is written, and each again in turn, as a change of type changes
 * the units. */
static gboolean write_fields(Job *job, GError **error)
{
    AntMksaPoint point;
    gint64 raw = 0;
    for (char **assignment = job->operands; *assignment != NULL; assignment++) {
        if (!parse_assignment(job, *assignment, &point, &raw, error)) {
            return FALSE;
        }
    }
    for (char **assignment = job->operands; *assignment != NULL; assignment++) {
        if (!parse_assignment(job, *assignment, &point, &raw, error) ||
            !ant_mksa_write(job->client, &job->device, point, raw, error)) {
            return FALSE;
        }
        if (point.field->access != ANT_MKSA_COMMAND) {
            ant_mksa_set_raw(&job->registers, point, raw);
            print_point(job, point);
        }
    }
    return TRUE;
}

static gboolean calibrate(Job *job, GError **error)
{
    const AntMksaProfile *profile = job->device.profile;
    const AntMksaStep *step = ant_mksa_find_step(profile, job->operands[1], error);
    if (step == NULL) {
        return FALSE;
    }
    guint64 number = 0;
    g_ascii_string_to_unsigned(job->operands[0], DECIMAL, 1, G_MAXUINT8, &number, NULL);
    AntMksaPoint point = {ant_mksa_find_field(profile, profile->calibrated_field), number - 1};
    if (!ant_mksa_calibrate(job->client, &job->device, step, point.channel, job->operands[2],
                            error) ||
        !ant_mksa_read_point(job->client, &job->device, point, &job->registers, error)) {
        return FALSE;
    }
    print_point(job, point);
    return TRUE;
}

typedef struct {
    const char *name;
    guint fewest; /* operands, with the port and the address */
    guint most;
    gboolean (*run)(Job *job, GError **error);
} Verb;

static const Verb verbs[] = {
    {"scan", 0, 1, scan},
    {"fields", 2, 2, list_fields},
    {"read", 2, G_MAXUINT, read_fields},
    {"write", 3, G_MAXUINT, write_fields},
    {"calibrate", 4, 5, calibrate},
};

static const Verb *find_verb(const char *name, GError **error)
{
    for (guint i = 0; i < G_N_ELEMENTS(verbs); i++) {
        if (g_str_equal(verbs[i].name, name)) {
            return &verbs[i];
        }
    }
    g_set_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND, _("“%s” is not one of: %s"), name,
                "scan fields read write calibrate");
    return NULL;
}

static gboolean parse_operands(Job *job, const Verb *verb, char **operands, GError **error)
{
    guint count = g_strv_length(operands);
    if (count < verb->fewest || count > verb->most) {
        return ant_fail(error, ANT_ERROR_INVALID, "%s",
                        count < verb->fewest ? _("An argument is missing")
                                             : _("There are too many arguments"));
    }
    guint64 address = 1;
    if (job->from < 1 || job->from > job->to || job->to > G_MAXUINT8 ||
        (count > 1 &&
         !g_ascii_string_to_unsigned(operands[1], DECIMAL, 1, G_MAXUINT8, &address, NULL))) {
        return ant_fail(error, ANT_ERROR_INVALID, _("addresses go up from 1 to 255"));
    }
    job->device.address = address;
    job->operands = operands + MIN(count, 2);
    return count == 0 || ant_line_find(operands[0], &job->device.port, error);
}

static AntExit run_mksa(AntInvocation *invocation)
{
    g_autofree Job *job = g_new0(Job, 1);
    job->from = 1;
    job->to = ANT_MKSA_LAST_ADDRESS;
    const GOptionEntry entries[] = {
        {"from", 0, 0, G_OPTION_ARG_INT, &job->from, N_("First address of the scan"), "N"},
        {"to", 0, 0, G_OPTION_ARG_INT, &job->to, N_("Last address of the scan"), "N"},
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 1, G_MAXUINT);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    job->client = client;
    g_autoptr(GError) error = NULL;
    const Verb *verb = find_verb(invocation->arguments[1], &error);
    if (verb == NULL || !parse_operands(job, verb, invocation->arguments + 2, &error)) {
        return ant_command_refuse_usage(invocation, error->message);
    }
    gboolean done = (verb->run == scan || ant_mksa_connect(client, &job->device, &error)) &&
                    verb->run(job, &error);
    return done ? ANT_EXIT_DONE : ant_command_fail(error);
}

const AntCommand ant_mksa_commands[] = {
    {"mksa",
     "scan [PORT] [--from N] [--to N] | fields PORT ADDRESS | read PORT ADDRESS [NAME...]\n"
     "        | write PORT ADDRESS NAME=VALUE... | calibrate PORT ADDRESS CHANNEL STEP [VALUE]",
     N_("Find, read, set and calibrate the MKSA devices on a master’s line"), TRUE, run_mksa},
    {NULL},
};
