#include "app/command-parameters.h"

#include "model/error.h"
#include "service/parameters.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

/* "com1" selects com1.speed, and "slot.3" the module there and its settings. */
static gboolean is_under(const char *key, const char *selector)
{
    gsize length = strlen(selector);
    return strncmp(key, selector, length) == 0 && (key[length] == '\0' || key[length] == '.');
}

/* The parameters that `selector` names, or with NULL those in use. */
static GArray *select_parameters(const AntParameters *parameters, const char *selector,
                                 GError **error)
{
    g_autoptr(GArray) all = ant_parameters_list(parameters, NULL);
    g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(AntParameter));
    for (guint i = 0; i < all->len; i++) {
        const AntParameter *parameter = &g_array_index(all, AntParameter, i);
        if (selector != NULL ? is_under(parameter->key, selector)
                             : ant_parameters_is_in_use(parameters, parameter)) {
            g_array_append_vals(chosen, parameter, 1);
        }
    }
    if (chosen->len == 0) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND, _("There is no parameter “%s”"),
                    selector);
        return NULL;
    }
    return g_steal_pointer(&chosen);
}

static const char *find_value(const AntParameters *parameters, const char *key)
{
    AntParameter parameter;
    gboolean exists = parameters != NULL && ant_parameters_find(parameters, key, &parameter);
    return exists ? ant_parameters_get_text(parameters, "%s", key) : "-";
}

static void print_parameter(const AntParameterState *state, const AntParameter *parameter,
                            gboolean shows_sources)
{
    const char *key = parameter->key;
    printf("%s=%s", key, find_value(state->active, key));
    if (shows_sources) {
        gboolean is_own =
            ant_configuration_get_source(state->stored, parameter) == ANT_SOURCE_CONTROLLER;
        const AntParameters *own =
            ant_parameter_get_switch(parameter) != NULL ? state->stored->own : NULL;
        printf("\t%s\t%s\t%s", is_own ? "controller" : "algorithm",
               find_value(state->algorithm, key), find_value(own, key));
    }
    putchar('\n');
}

static gboolean print_parameters(const AntParameterState *state, char **selectors,
                                 gboolean shows_sources, GError **error)
{
    for (guint i = 0; i == 0 || (selectors[0] != NULL && selectors[i] != NULL); i++) {
        g_autoptr(GArray) chosen = select_parameters(state->active, selectors[i], error);
        if (chosen == NULL) {
            return FALSE;
        }
        for (guint k = 0; k < chosen->len; k++) {
            print_parameter(state, &g_array_index(chosen, AntParameter, k), shows_sources);
        }
    }
    return TRUE;
}

static gboolean follow_algorithm(AntParameterState *state, const char *selector, GError **error)
{
    g_autoptr(AntParameters) wanted = ant_configuration_resolve(state->stored, state->algorithm);
    g_autoptr(GArray) chosen = select_parameters(wanted, selector, error);
    for (guint i = 0; chosen != NULL && i < chosen->len; i++) {
        const AntParameter *parameter = &g_array_index(chosen, AntParameter, i);
        if (ant_parameter_get_switch(parameter) != NULL) {
            ant_configuration_set_source(state->stored, parameter, ANT_SOURCE_ALGORITHM);
        }
    }
    return chosen != NULL;
}

static gboolean assign(AntParameterState *state, const char *assignment, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(assignment, "=", 2);
    return ant_configuration_override(state->stored, state->algorithm, sides[0], sides[1], error);
}

static gboolean change_parameters(AntClient *client, AntParameterState *state, char **operands,
                                  gboolean follows, GError **error)
{
    for (char **operand = operands; *operand != NULL; operand++) {
        if (!(follows ? follow_algorithm : assign)(state, *operand, error)) {
            return FALSE;
        }
    }
    g_autoptr(AntStatus) status =
        ant_client_write_parameters(client, state->revision, state->stored, error)
            ? ant_client_read_status(client, error)
            : NULL;
    if (status != NULL && status->needs_restart) {
        g_printerr("%s\n", _("Stored. Restart the controller to put it in effect."));
    }
    return status != NULL;
}

static AntExit run_parameters(AntInvocation *invocation)
{
    gboolean shows_sources = FALSE;
    gboolean follows = FALSE;
    const GOptionEntry entries[] = {
        {"sources", 0, 0, G_OPTION_ARG_NONE, &shows_sources,
         N_("Also print the switch, the algorithm’s value and the controller’s"), NULL},
        {"from-algorithm", 0, 0, G_OPTION_ARG_NONE, &follows,
         N_("Switch these back to the algorithm’s values"), NULL},
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, G_MAXUINT);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    char **operands = invocation->arguments + 1;
    guint assignments = 0;
    for (char **operand = operands; *operand != NULL; operand++) {
        assignments += strchr(*operand, '=') != NULL;
    }
    gboolean changes = follows || assignments > 0;
    if (changes &&
        (operands[0] == NULL || assignments != (follows ? 0 : g_strv_length(operands)))) {
        return ant_command_refuse_usage(invocation, _("give either keys or KEY=VALUE pairs"));
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(AntParameterState) state = ant_client_read_parameters(client, &error);
    gboolean done =
        state != NULL && (changes ? change_parameters(client, state, operands, follows, &error)
                                  : print_parameters(state, operands, shows_sources, &error));
    return done ? ANT_EXIT_DONE : ant_command_fail(error);
}

const AntCommand ant_parameter_commands[] = {
    {"parameters", "[KEY...] [--sources] | KEY=VALUE... | --from-algorithm KEY...",
     N_("Print the parameters in effect, or set the controller’s own"), TRUE, run_parameters},
    {NULL},
};
