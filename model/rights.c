#include "model/rights.h"

#include "model/rack/channels.h"

static gboolean is_in_buffer(const AntImage *image, guint32 address)
{
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        const AntImageBuffer *cells = &image->buffers[buffer];
        guint32 size = cells->count * ant_type_get_size(ant_buffer_get_type(buffer));
        if (address >= cells->address && address - cells->address < size) {
            return TRUE;
        }
    }
    return FALSE;
}

gboolean ant_operator_may_write(const AntImage *image, AntHandle handle)
{
    AntChannelPlace place;
    if (ant_handle_is_channel(handle)) {
        return ant_handle_get_channel(handle, &place) &&
               ant_channel_get_info(place.kind)->is_momentary;
    }
    AntSymbol symbol;
    if (!ant_image_describe(image, handle, &symbol) || (symbol.flags & ANT_SYMBOL_READ_ONLY) != 0) {
        return FALSE;
    }
    if (symbol.kind != ANT_SYMBOL_TAG) {
        return symbol.kind == ANT_SYMBOL_ATTRIBUTE;
    }
    return (symbol.flags & (ANT_SYMBOL_RETAINED | ANT_SYMBOL_SETTABLE)) != 0 ||
           is_in_buffer(image, symbol.address);
}
