/* A rack as the parameters lay it out, with the rules of placement and its budgets. */
#pragma once

#include "model/parameters/parameters.h"

#define ANT_MAIN_RACK 0
/* The main one, and five remote ones. */
#define ANT_RACK_COUNT 6
#define ANT_SUPPLY_SLOT 1
#define ANT_PROCESSOR_SLOT 2
#define ANT_FIRST_FREE_SLOT 3
#define ANT_LAST_SLOT 16
#define ANT_MAX_INTERFACES 3
#define ANT_MILLIAMPS_PER_AMP 1000.0

typedef struct {
    guint number;
    gboolean is_present; /* one that is not has no modules */
    gboolean is_series_a;
    guint size;
    /* By slot number; NULL where empty, as element 0 always is. A module beyond `size` is a fault
     * of the parameters. */
    const AntModuleType *slots[ANT_LAST_SLOT + 1];
} AntRack;

AntRack ant_rack_read(const AntParameters *parameters, guint number);

/* The key of a free slot's module: "slot.3", "remote.1.slot.3". It lasts for ever. */
const char *ant_rack_get_slot_key(guint rack, guint slot);

/* The slot that a parameter concerns; the processor's for one of a whole rack, and 0 for one that
 * is not of a rack. */
guint ant_parameter_get_slot(const AntParameter *parameter);

/* The slot of an interface module; they count from 1, left to right. 0 when there is none. */
guint ant_rack_find_interface(const AntRack *rack, guint interface);

/* Whether `type`, which may be NULL, can stand in a free slot in place of what is there. The
 * budgets are left aside. */
gboolean ant_rack_check_placement(const AntRack *rack, guint slot, const AntModuleType *type,
                                  GError **error);

typedef struct {
    guint words;
    guint most_words;
    guint milliamps;
    guint most_milliamps;
} AntRackBudget;

AntRackBudget ant_rack_get_budget(const AntRack *rack);
