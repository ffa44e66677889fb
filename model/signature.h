/* The pins and attributes that an element has, whether they come from the block library, from a
 * composite's tags or from its being a contact. */
#pragma once

#include "model/blocks/library.h"
#include "model/project.h"

typedef struct {
    char *name;
    char *help;        /* translated */
    char *initial;     /* a literal: the value of an unconnected input or an unset attribute */
    AntType type;      /* concrete, ANT_TYPE_GENERIC or ANT_TYPE_SECOND */
    AntTypeSet types;  /* all that the pin could take */
    AntId tag;         /* a composite's pin: the tag behind it */
    gboolean retained; /* attributes */
} AntPin;

typedef struct {
    char *title;                  /* the heading of the block: "TON", "F0040-02", "Pump" */
    const AntLibraryEntry *entry; /* NULL for all but library blocks */
    gboolean is_unknown;          /* a block of no known type: its pins are those in use */
    AntPin *pins[ANT_SIDE_COUNT]; /* EN and ENO, when shown, come first */
    guint counts[ANT_SIDE_COUNT];
} AntSignature;

/* `element` need not be in the project yet. The result is shared: do not change it. */
AntSignature *ant_signature_of_element(const AntProject *project, const AntElement *element);
/* `input_count` is that of AntElement. */
AntSignature *ant_signature_of_entry(const AntLibraryEntry *entry, guint input_count,
                                     gboolean has_enable);
void ant_signature_unref(AntSignature *signature);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntSignature, ant_signature_unref)

/* How often the block's last input may repeat; 0 when it is not extensible. */
guint ant_block_get_most_repeats(const AntBlock *block);

/* The pin's index on its side, or -1. Case does not matter. */
int ant_signature_find(const AntSignature *signature, AntSide side, const char *pin);

/* What messages, and names on the service link, call the element: its instance name, or its type
 * and id, as in "ADD_12". */
char *ant_element_dup_label(const AntProject *project, const AntElement *element);
