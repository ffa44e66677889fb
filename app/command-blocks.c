#include "app/command-blocks.h"

#include <glib/gi18n-lib.h>

#include "model/blocks/help.h"
#include "model/blocks/suggestions.h"
#include "model/error.h"

#define NAME_WIDTH 19

/* `same_as` is the block's main name, or NULL if `name` is that. */
static void print_line(const char *name, const char *title, const char *same_as)
{
    g_print("%-*s %s", NAME_WIDTH, name, _(title));
    if (same_as != NULL) {
        g_print(" [%s]", same_as);
    }
    g_print("\n");
}

static AntExit list_blocks(void)
{
    const GPtrArray *entries = ant_library_get_entries();
    for (guint i = 0; i < entries->len; i++) {
        const AntLibraryEntry *entry = entries->pdata[i];
        print_line(entry->name, entry->title, entry->variant != NULL ? entry->block->name : NULL);
        if (entry->variant == NULL && entry->code != NULL) {
            print_line(entry->code, entry->title, entry->name);
        }
    }
    return ANT_EXIT_DONE;
}

static AntExit refuse_name(const char *name)
{
    g_autofree char *suggestions = ant_library_dup_suggestions(name);
    g_autoptr(GError) error = NULL;
    if (suggestions != NULL) {
        g_set_error(&error, ANT_ERROR, ANT_ERROR_NOT_FOUND,
                    _("There is no block “%s”. Did you mean %s?"), name, suggestions);
    } else {
        g_set_error(&error, ANT_ERROR, ANT_ERROR_NOT_FOUND,
                    _("There is no block “%s”. “antares blocks” lists them all."), name);
    }
    return ant_command_fail(error);
}

static AntExit describe_block(const char *name)
{
    guint input_count = 0;
    const AntLibraryEntry *entry = ant_library_find(name, &input_count);
    if (entry == NULL) {
        return refuse_name(name);
    }
    g_autofree char *text = ant_block_help_dup_text(entry, input_count);
    g_print("%s", text);
    return ANT_EXIT_DONE;
}

static AntExit run_blocks(AntInvocation *invocation)
{
    gboolean markdown = FALSE;
    const GOptionEntry options[] = {
        {"markdown", 0, 0, G_OPTION_ARG_NONE, &markdown,
         N_("Print the reference of all blocks in Markdown"), NULL},
        {NULL},
    };
    if (!ant_command_parse(invocation, options, 0, 1)) {
        return ANT_EXIT_USAGE;
    }
    const char *name = invocation->arguments[1];
    if (!markdown) {
        return name == NULL ? list_blocks() : describe_block(name);
    }
    if (name != NULL) {
        return ant_command_refuse_usage(invocation, _("--markdown takes no block name"));
    }
    g_autofree char *reference = ant_block_help_dup_reference();
    g_print("%s", reference);
    return ANT_EXIT_DONE;
}

const AntCommand ant_blocks_commands[] = {
    {"blocks", "[NAME | --markdown]", N_("List the blocks, or show the help of one"), FALSE,
     run_blocks},
    {NULL},
};
