#include "controller/forces.h"

#include "controller/machine.h"
#include "model/blocks/kernel.h"

#define SPARE_SIZE sizeof(guint64)
/* A cell's key is its address, and an input's is its program word with this added. */
#define INPUT_KEY ((guint64)1 << 32)

typedef struct {
    guint64 key;
    AntHandle handle;
    guint32 spare;
    guint size;
} Force;

struct AntForces {
    const AntImage *image;
    guint8 *memory;
    guint32 *code;
    guint32 *write_addresses[ANT_BUFFER_COUNT];
    gboolean has_changed;
    guint count;
    /* The first `count` are in use, sorted by key. The others only hold the free spare cells. */
    Force entries[ANT_MAX_FORCES];
};

static guint32 get_first_spare(const AntImage *image)
{
    return (image->memory_size + SPARE_SIZE - 1) / SPARE_SIZE * SPARE_SIZE;
}

gsize ant_forces_get_memory_size(const AntImage *image)
{
    return get_first_spare(image) + ANT_MAX_FORCES * SPARE_SIZE;
}

AntForces *ant_forces_new(const AntImage *image, AntScan *scan, guint32 *code)
{
    AntForces *forces = g_new0(AntForces, 1);
    forces->image = image;
    forces->memory = scan->memory;
    forces->code = code;
    for (guint i = 0; i < ANT_MAX_FORCES; i++) {
        forces->entries[i].spare = get_first_spare(image) + i * SPARE_SIZE;
    }
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        AntImageBuffer place = image->buffers[buffer];
        guint32 *addresses = g_new(guint32, place.count);
        for (guint32 cell = 0; cell < place.count; cell++) {
            addresses[cell] = place.address + cell * ant_type_get_size(ant_buffer_get_type(buffer));
        }
        forces->write_addresses[buffer] = addresses;
        scan->buffers[buffer] = (AntScanBuffer){place.address, place.count, addresses};
    }
    return forces;
}

void ant_forces_free(AntForces *forces)
{
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        g_free(forces->write_addresses[buffer]);
    }
    g_free(forces);
}

static guint64 get_key(const AntSymbol *symbol)
{
    return symbol->word != ANT_NO_INDEX ? INPUT_KEY + symbol->word : symbol->address;
}

/* The index of the first force whose key is not below `key`. */
static guint search(const AntForces *forces, guint64 key)
{
    guint low = 0;
    guint high = forces->count;
    while (low < high) {
        guint middle = (low + high) / 2;
        if (forces->entries[middle].key < key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static const Force *find(const AntForces *forces, guint64 key)
{
    guint index = search(forces, key);
    return index < forces->count && forces->entries[index].key == key ? &forces->entries[index]
                                                                      : NULL;
}

/* For the blocks that find a buffer's cell as they run. */
static void redirect_buffer_cell(AntForces *forces, guint32 address, guint32 destination)
{
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        AntImageBuffer place = forces->image->buffers[buffer];
        guint size = ant_type_get_size(ant_buffer_get_type(buffer));
        guint32 offset = address - place.address;
        if (address >= place.address && offset % size == 0 && offset / size < place.count) {
            forces->write_addresses[buffer][offset / size] = destination;
        }
    }
}

gboolean ant_forces_add(AntForces *forces, AntHandle handle, const AntSymbol *symbol)
{
    guint64 key = get_key(symbol);
    if (find(forces, key) != NULL) {
        return TRUE;
    }
    if (forces->count == ANT_MAX_FORCES) {
        return FALSE;
    }
    Force force = {key, handle, forces->entries[forces->count].spare,
                   ant_type_get_size(symbol->type)};
    Force *place = &forces->entries[search(forces, key)];
    memmove(place + 1, place, (forces->entries + forces->count - place) * sizeof(Force));
    *place = force;
    forces->count++;
    forces->has_changed = TRUE;
    memcpy(forces->memory + force.spare, forces->memory + symbol->address, force.size);
    if (key < INPUT_KEY) {
        redirect_buffer_cell(forces, symbol->address, force.spare);
    }
    return TRUE;
}

gboolean ant_forces_remove(AntForces *forces, const AntSymbol *symbol)
{
    Force *place = (Force *)find(forces, get_key(symbol));
    if (place == NULL) {
        return FALSE;
    }
    Force force = *place;
    forces->count--;
    memmove(place, place + 1, (forces->entries + forces->count - place) * sizeof(Force));
    forces->entries[forces->count] = force;
    forces->has_changed = TRUE;
    if (force.key < INPUT_KEY) {
        memcpy(forces->memory + symbol->address, forces->memory + force.spare, force.size);
        redirect_buffer_cell(forces, symbol->address, symbol->address);
    }
    return TRUE;
}

gboolean ant_forces_contain(const AntForces *forces, const AntSymbol *symbol)
{
    return find(forces, get_key(symbol)) != NULL;
}

guint ant_forces_count(const AntForces *forces)
{
    return forces->count;
}

AntHandle ant_forces_get_handle(const AntForces *forces, guint index)
{
    return forces->entries[index].handle;
}

guint8 *ant_forces_locate_seen(const AntForces *forces, const AntSymbol *symbol)
{
    const Force *force = symbol->word != ANT_NO_INDEX ? find(forces, get_key(symbol)) : NULL;
    return forces->memory + (force != NULL ? force->spare : symbol->address);
}

guint8 *ant_forces_locate_real(const AntForces *forces, const AntSymbol *symbol)
{
    const Force *force = symbol->word == ANT_NO_INDEX ? find(forces, get_key(symbol)) : NULL;
    return forces->memory + (force != NULL ? force->spare : symbol->address);
}

static void redirect_writes(AntForces *forces, const AntInstruction *instruction)
{
    for (guint32 first = instruction->first_operand; first < instruction->end;
         first += instruction->stride) {
        for (guint operand = instruction->operation->inputs; operand < instruction->stride;
             operand++) {
            const Force *force = find(forces, forces->code[first + operand]);
            if (force != NULL) {
                forces->code[first + operand] = force->spare;
            }
        }
    }
}

void ant_forces_apply(AntForces *forces)
{
    const GArray *original = forces->image->code;
    if (G_LIKELY(!forces->has_changed) || original->len == 0) {
        return;
    }
    forces->has_changed = FALSE;
    memcpy(forces->code, original->data, original->len * sizeof(guint32));
    guint cell_forces = search(forces, INPUT_KEY);
    for (guint32 word = 0; word < original->len && cell_forces > 0;) {
        AntInstruction instruction = ant_image_get_instruction(forces->image, word);
        if (instruction.operation != NULL) {
            redirect_writes(forces, &instruction);
        }
        word = instruction.end;
    }
    for (guint i = cell_forces; i < forces->count; i++) {
        forces->code[forces->entries[i].key - INPUT_KEY] = forces->entries[i].spare;
    }
}

void ant_forces_unmask(const AntForces *forces, guint32 address, guint32 size, guint8 *copy)
{
    const Force *end = forces->entries + search(forces, (guint64)address + size);
    for (const Force *force = forces->entries + search(forces, address); force < end; force++) {
        memcpy(copy + (force->key - address), forces->memory + force->spare, force->size);
    }
}
