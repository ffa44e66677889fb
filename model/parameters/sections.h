/* Where each parameter stands. A section is a table of descriptions under a prefix: "com1." and
 * "speed" make the key "com1.speed". A new parameter is one row of a table in tables.c, and a new
 * group of them one more line in sections.c. */
#pragma once

#include "model/rack/modules.h"

/* The pages of the parameter editor. */
typedef enum {
    ANT_PAGE_KERNEL,
    ANT_PAGE_PORTS,
    ANT_PAGE_BUFFERS,
    ANT_PAGE_RACK,
    ANT_PAGE_INTERFACES,
    ANT_PAGE_DEVICES,
    ANT_PAGE_IEC,
    ANT_PAGE_STANDBY,
    ANT_PAGE_REMOTE,
    ANT_PAGE_COUNT,
} AntParameterPage;

/* How far one source switch reaches; see configuration.h. */
typedef enum {
    ANT_SWITCHING_NONE, /* only the algorithm has these */
    ANT_SWITCHING_EACH,
    ANT_SWITCHING_SECTION,
} AntSwitching;

typedef struct {
    const char *prefix;
    AntParameterPage page;
    const char *title; /* untranslated; see ant_section_dup_title() */
    /* NULL for a slot, whose table is its module's. */
    const AntParameterInfo *parameters;
    AntSwitching switching;
    guint rack;      /* 0 for the main one, and outside racks */
    guint slot;      /* 0 unless it holds a module's settings */
    guint interface; /* 0 unless it belongs to an interface module; they count from 1 */
    AntModuleKind interface_kind;
    guint device; /* 0 unless it is one of the device table; they count from 1 */
} AntSection;

/* Every section, in the order shown. They last for ever. */
const AntSection *ant_sections_get_all(guint *count);
const AntSection *ant_section_of_rack(guint rack);
const AntSection *ant_section_of_slot(guint rack, guint slot);

/* "COM1", "Interface module 2, COM1", "Remote rack 1, slot 4". */
char *ant_section_dup_title(const AntSection *section);
const char *ant_parameter_page_get_title(AntParameterPage page);

/* One parameter. Its texts last for ever. */
typedef struct {
    const char *key;
    const AntSection *section;
    const AntParameterInfo *info;
    guint number; /* of the slot or channel; 0 unless it is repeated */
} AntParameter;

/* "Speed", or "Debounce 4". */
char *ant_parameter_dup_title(const AntParameter *parameter);
/* The same after its section's title. */
char *ant_parameter_dup_full_title(const AntParameter *parameter);
