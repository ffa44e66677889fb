/* What the parameters say about the buffers: their sizes and their pool. */
#pragma once

#include "model/buffers.h"
#include "model/parameters/parameters.h"

/* In cells. */
guint32 ant_parameters_get_buffer_size(const AntParameters *parameters, AntBuffer buffer);

/* The words of the pool that the buffers leave; negative when they do not fit. */
gint32 ant_parameters_count_free_words(const AntParameters *parameters);
