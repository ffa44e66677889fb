/* The parts of the test program for blocks, and the exact integers that they check against. */
#pragma once

#include "tests/model/blocks/harness.h"

/* Holds every value of every integer type, and their sums and quotients. */
__extension__ typedef __int128 Exact;

#define INTEGER_LIKE (ANT_ANY_INT | ANT_ANY_BIT | ANT_TYPE_BIT(ANT_TYPE_TIME))

static inline Exact to_exact(AntType type, AntValue value)
{
    return ant_type_is_signed(type) ? (Exact)value.integer : (Exact)value.bits;
}

/* The one value of the type that differs from `number` by a multiple of the type's span. */
static inline Exact wrap(AntType type, Exact number)
{
    Exact least = ant_type_get_minimum(type);
    Exact span = (Exact)ant_type_get_maximum(type) - least + 1;
    return ((number - least) % span + span) % span + least;
}

void add_arithmetic_tests(void);
void add_cell_tests(void);
void add_conversion_tests(void);
void add_field_tests(void);
void add_library_tests(void);
void add_logic_tests(void);
void add_module_tests(void);
void add_selection_tests(void);
void add_timer_tests(void);
