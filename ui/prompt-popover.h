/* Asks for one line of text in place. Text that is refused stays, with the reason under it. */
#pragma once

#include <gtk/gtk.h>

#define ANT_TYPE_PROMPT_POPOVER (ant_prompt_popover_get_type())
G_DECLARE_FINAL_TYPE(AntPromptPopover, ant_prompt_popover, ANT, PROMPT_POPOVER, GtkPopover)

typedef struct {
    const char *title;
    const char *text; /* what the field starts with */
    const char *button;
    /* `parent` is the popover's, and `text` has no spaces around it. */
    gboolean (*accept)(GtkWidget *parent, const char *text, GError **error);
} AntPrompt;

/* `parent` and `area` are as in ant_popover_show_once(). */
void ant_prompt_popover_show(const AntPrompt *prompt, GtkWidget *parent, const GdkRectangle *area);
