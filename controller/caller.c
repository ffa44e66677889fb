#include "controller/caller.h"

char *ant_caller_dup_name(const AntCaller *caller)
{
    return g_strconcat(caller->user, *caller->user != '\0' ? "@" : "", caller->place, NULL);
}

void ant_copy_one_line(char *line, const char *text, gsize size)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    const char *end = NULL;
    g_utf8_validate_len(valid, strnlen(valid, size - 1), &end);
    g_strlcpy(line, valid, end - valid + 1);
    for (char *character = line; *character != '\0'; character++) {
        if (g_ascii_iscntrl(*character)) {
            *character = ' ';
        }
    }
}
