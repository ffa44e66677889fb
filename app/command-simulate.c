#include "app/command-simulate.h"

#include <stdio.h>

#include <glib/gi18n-lib.h>

#include "controller/stimulus.h"
#include "model/duration.h"

typedef struct {
    char *name;
    AntHandle handle;
    AntType type;
} Column;

typedef struct {
    gint64 cycles;
    char *pou;
    char *inputs;
    char **watched;
    gboolean last_only;
    AntImage *image;
    GArray *columns;
} Simulation;

static void clear_column(gpointer column)
{
    g_free(((Column *)column)->name);
}

static void clear_simulation(Simulation *simulation)
{
    g_free(simulation->pou);
    g_free(simulation->inputs);
    g_strfreev(simulation->watched);
    g_clear_pointer(&simulation->image, ant_image_unref);
    g_clear_pointer(&simulation->columns, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Simulation, clear_simulation)

/* With --pou, the unit's own names go before project-wide ones. */
static gboolean resolve(const char *name, AntHandle *handle, gpointer data, GError **error)
{
    const Simulation *simulation = data;
    g_autofree char *own =
        simulation->pou == NULL ? NULL : g_strconcat(simulation->pou, ".", name, NULL);
    return (own != NULL && ant_image_resolve(simulation->image, own, handle, NULL)) ||
           ant_image_resolve(simulation->image, name, handle, error);
}

/* Takes over `name`. */
static void add_column(Simulation *simulation, char *name, AntHandle handle)
{
    AntSymbol symbol;
    ant_image_describe(simulation->image, handle, &symbol);
    Column column = {name, handle, symbol.type};
    g_array_append_val(simulation->columns, column);
}

static void add_tags(Simulation *simulation, AntSymbolFlags required)
{
    const AntImage *image = simulation->image;
    const AntSymbol *symbols = (const AntSymbol *)image->symbols->data;
    for (guint32 i = 0; i < image->symbols->len; i++) {
        guint32 parent = symbols[i].parent;
        if (symbols[i].kind == ANT_SYMBOL_TAG && (symbols[i].flags & required) == required &&
            (parent == ANT_NO_INDEX || symbols[parent].kind == ANT_SYMBOL_PAGE)) {
            add_column(simulation, ant_image_dup_name(image, i), i);
        }
    }
}

static gboolean choose_columns(Simulation *simulation, GError **error)
{
    simulation->columns = g_array_new(FALSE, FALSE, sizeof(Column));
    g_array_set_clear_func(simulation->columns, clear_column);
    if (simulation->watched == NULL) {
        add_tags(simulation, ANT_SYMBOL_RESULT);
        if (simulation->columns->len == 0) {
            add_tags(simulation, 0);
        }
        return TRUE;
    }
    g_autofree char *list = g_strjoinv(",", simulation->watched);
    g_auto(GStrv) names = g_strsplit(list, ",", -1);
    for (char **name = names; *name != NULL; name++) {
        AntHandle handle = ANT_NO_HANDLE;
        if (!resolve(g_strstrip(*name), &handle, simulation, error)) {
            g_prefix_error(error, "--watch: ");
            return FALSE;
        }
        add_column(simulation, g_strdup(*name), handle);
    }
    return TRUE;
}

static void print_row(const Simulation *simulation, const AntMachine *machine, gint64 cycle)
{
    printf("%" G_GINT64_FORMAT, cycle);
    for (guint i = 0; i < simulation->columns->len; i++) {
        const Column *column = &g_array_index(simulation->columns, Column, i);
        char text[ANT_VALUE_TEXT_SIZE];
        putchar(',');
        fputs(ant_value_format(column->type, ant_machine_read(machine, column->handle), text),
              stdout);
    }
    putchar('\n');
}

static void run_cycles(const Simulation *simulation, AntStimulus *stimulus)
{
    fputs("cycle", stdout);
    for (guint i = 0; i < simulation->columns->len; i++) {
        printf(",%s", g_array_index(simulation->columns, Column, i).name);
    }
    putchar('\n');
    g_autoptr(AntMachine) machine = ant_machine_new(simulation->image);
    gint64 period = (gint64)ant_image_get_cycle_ms(simulation->image) * ANT_MICROSECONDS_PER_MS;
    for (gint64 done = 0; done < simulation->cycles && !ferror(stdout); done++) {
        if (stimulus != NULL) {
            ant_stimulus_apply(stimulus, machine, done + 1);
        }
        ant_machine_scan(machine, done, done * period);
        if (!simulation->last_only || done + 1 == simulation->cycles) {
            print_row(simulation, machine, done + 1);
        }
    }
    guint64 faults = ant_machine_get_fault_count(machine);
    if (faults > 0) {
        g_printerr(_("antares: Failures of blocks, such as divisions by zero: %llu\n"),
                   (unsigned long long)faults);
    }
}

static AntExit simulate(AntInvocation *invocation)
{
    g_auto(Simulation) simulation = {0};
    g_autofree char *cycles = NULL;
    const GOptionEntry entries[] = {
        {"cycles", 0, 0, G_OPTION_ARG_STRING, &cycles, N_("How many cycles to run"), "N"},
        {"pou", 0, 0, G_OPTION_ARG_STRING, &simulation.pou,
         N_("Run this program or composite alone"), "NAME"},
        {"inputs", 0, 0, G_OPTION_ARG_FILENAME, &simulation.inputs,
         N_("Values to write before cycles"), "FILE.csv"},
        {"watch", 0, 0, G_OPTION_ARG_STRING_ARRAY, &simulation.watched,
         N_("What to print; by default, the outputs"), "A,B"},
        {"last", 0, 0, G_OPTION_ARG_NONE, &simulation.last_only, N_("Print the last row only")},
        {NULL},
    };
    if (!ant_command_parse(invocation, entries, 1, 1)) {
        return ANT_EXIT_USAGE;
    }
    if (cycles == NULL ||
        !g_ascii_string_to_signed(cycles, 10, 0, G_MAXINT64, &simulation.cycles, NULL)) {
        return ant_command_refuse_usage(invocation, _("--cycles needs a whole number"));
    }
    simulation.image = ant_command_obtain_image(invocation->arguments[1], simulation.pou);
    if (simulation.image == NULL) {
        return ANT_EXIT_FAILED;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(AntStimulus) stimulus =
        simulation.inputs == NULL
            ? NULL
            : ant_stimulus_open(simulation.inputs, simulation.image, resolve, &simulation, &error);
    if (error != NULL || !choose_columns(&simulation, &error)) {
        return ant_command_fail(error);
    }
    run_cycles(&simulation, stimulus);
    return ANT_EXIT_DONE;
}

const AntCommand ant_simulate_commands[] = {
    {"simulate", "PROJECT --cycles N [--pou NAME] [--inputs FILE.csv] [--watch A,B] [--last]",
     N_("Run a project on virtual time and print its values as CSV"), FALSE, simulate},
    {NULL},
};
