/* A compiled algorithm: what a .sc file holds and a controller runs. docs/image-format.md gives the
 * bytes.
 *
 * An image is untrusted until ant_image_decode() has verified it; after that, running it cannot
 * touch memory outside its own. A decoded image never changes, and any thread may read it. */
#pragma once

#include "model/objects.h"
#include "model/operation.h"

#define ANT_IMAGE_SUFFIX ".sc"
#define ANT_IMAGE_FORMAT_VERSION 1
#define ANT_IMAGE_MAX_BYTES (256U << 20)
#define ANT_IMAGE_MAX_MEMORY (64U << 20)
#define ANT_NO_INDEX G_MAXUINT32

/* An instruction is a header word and its operand words. The header's low half is the opcode and
 * its high half a count. */
typedef enum {
    ANT_OPCODE_JUMP,        /* target: go to that word of the same page, or to the page's end */
    ANT_OPCODE_JUMP_UNLESS, /* condition, target: the same, if the BOOL at `condition` is 0 */
    /* + n: run operation n `count` times, each with its own operand addresses */
    ANT_OPCODE_FIRST_OPERATION = 16,
} AntOpcode;

#define ANT_HEADER_COUNT_SHIFT 16
#define ANT_HEADER_FIELD_MAX 0xFFFFU

typedef struct {
    AntOpcode opcode;
    const AntOperation *operation; /* NULL for a jump */
    guint32 count;
    guint32 stride; /* operand words for each of `count` */
    guint32 first_operand;
    guint32 end; /* the word after the instruction */
} AntInstruction;

typedef struct {
    guint32 symbol;
    guint32 period_ms;
    guint32 first_word;
    guint32 word_count;
} AntImagePage;

typedef struct {
    guint32 address;
    guint32 count;
} AntImageBuffer;

/* Memory that no initial value covers starts as zero. */
typedef struct {
    guint32 address;
    AntType type;
    AntValue value;
} AntInitialValue;

typedef enum {
    ANT_SYMBOL_PAGE,
    ANT_SYMBOL_ELEMENT, /* a block, a composite's instance or a contact */
    ANT_SYMBOL_TAG,     /* a composite's tags are also the pins of its instance */
    ANT_SYMBOL_INPUT,
    ANT_SYMBOL_OUTPUT,
    ANT_SYMBOL_ATTRIBUTE,
    ANT_SYMBOL_STATE,
    ANT_SYMBOL_KIND_COUNT,
} AntSymbolKind;

typedef enum {
    ANT_SYMBOL_READ_ONLY = 1 << 0,   /* can be forced but not written */
    ANT_SYMBOL_RETAINED = 1 << 1,    /* belongs in the non-volatile store */
    ANT_SYMBOL_RESULT = 1 << 2,      /* an output of the algorithm */
    ANT_SYMBOL_UNFORCEABLE = 1 << 3, /* shows a literal that others share */
    ANT_SYMBOL_SETPOINT = 1 << 6,    /* an attribute or a retained value */
    ANT_SYMBOL_SETTABLE = 1 << 7,    /* a tag that is an attribute or an input of the algorithm */
} AntSymbolFlags;

/* Symbols form a tree, parents before children: pages and project-wide tags at the top, then
 * elements, then pins. */
typedef struct {
    AntSymbolKind kind;
    guint32 parent; /* ANT_NO_INDEX at the top */
    AntId id;       /* of the page, element or tag; ANT_NO_ID for a pin */
    const char *name;
    AntSymbolFlags flags;
    AntType type;    /* ANT_TYPE_NONE for pages and elements, which have no value */
    guint32 address; /* where its value is */
    /* An input that reads another's cell: the program word that holds `address`, so that this
     * input can be forced alone. Otherwise ANT_NO_INDEX. */
    guint32 word;
    /* A block: its execution number. A composite's instance: its first. A retained value: its
     * flash address, if set by hand. Otherwise ANT_NO_INDEX. */
    guint32 number;
    guint32 number_count; /* how many execution numbers an element spans */
} AntSymbol;

typedef struct AntProcessImage AntProcessImage;
typedef struct AntSymbolIndex AntSymbolIndex;

typedef struct {
    const char *name;
    guint16 version_major;
    guint16 version_minor;
    guint32 block_count;
    AntParameters *parameters; /* free of faults */
    guint32 memory_size;
    AntImageBuffer buffers[ANT_BUFFER_COUNT];
    AntProcessImage *process_image; /* the modules' channels: model/rack/process-image.h */
    GArray *operations;             /* AntOperation */
    GArray *code;                   /* guint32 */
    GArray *pages;                  /* AntImagePage, in the order they run */
    GArray *initial_values;         /* AntInitialValue */
    GArray *symbols;                /* AntSymbol */
    GStringChunk *texts;            /* owns the names */

    /* Set by ant_image_decode(). Two images with one checksum are the same algorithm. */
    GBytes *bytes;
    guint32 checksum;
    AntSymbolIndex *index;
} AntImage;

/* An empty image, for the compiler to fill and encode. */
AntImage *ant_image_new(void);
AntImage *ant_image_ref(AntImage *image);
void ant_image_unref(AntImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntImage, ant_image_unref)

/* Lays out the process image for the image's parameters, from `address` on. */
void ant_image_place_channels(AntImage *image, guint32 address);

GBytes *ant_image_encode(const AntImage *image);
/* Reads and verifies. The error tells a damaged or truncated image from a newer one. */
AntImage *ant_image_decode(GBytes *bytes, GError **error);
/* Whether the data starts as an image does. */
gboolean ant_image_has_signature(gconstpointer data, gsize size);

/* The instruction whose header is at `word` of a verified image. */
AntInstruction ant_image_get_instruction(const AntImage *image, guint32 word);

/* From an address to its AntInitialValue. */
GHashTable *ant_image_map_initial_values(const AntImage *image);

/* The length of a cycle: the longest time that divides every page's period. */
guint32 ant_image_get_cycle_ms(const AntImage *image);
