#include "model/parameters/memory.h"

guint32 ant_parameters_get_buffer_size(const AntParameters *parameters, AntBuffer buffer)
{
    return ant_parameters_get_integer(parameters, "size.%s", ant_buffer_get_name(buffer));
}

gint32 ant_parameters_count_free_words(const AntParameters *parameters)
{
    gint32 free_words = ANT_BUFFER_POOL_WORDS;
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        guint32 cells = ant_parameters_get_buffer_size(parameters, buffer);
        free_words -= (gint32)ant_buffer_count_words(buffer, cells);
    }
    return free_words;
}
