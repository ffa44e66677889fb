#include "model/rack/process-image.h"

static void describe_module(AntModuleArea *module, const AntParameters *parameters, guint rack,
                            guint slot)
{
    for (AntChannelKind kind = 0; kind < ANT_CHANNEL_KIND_COUNT; kind++) {
        module->firsts[kind] = ant_channels_get_first(module->type, kind);
        module->counts[kind] = ant_channels_count_kind(module->type, kind);
    }
    for (guint index = 0; index < ant_channels_count(module->type); index++) {
        module->types[index] = ant_channel_get(module->type, index).type;
    }
    ant_channel_get_scale(parameters, (AntChannelPlace){rack, slot, ANT_CHANNEL_IN, 1},
                          &module->scales[ANT_CHANNEL_INPUT]);
    if (!ant_channel_get_scale(parameters, (AntChannelPlace){rack, slot, ANT_CHANNEL_OUT, 1},
                               &module->scales[ANT_CHANNEL_OUTPUT])) {
        return;
    }
    for (guint i = 0; i < module->type->outputs; i++) {
        module->safe_codes[i] = ant_parameters_get_integer(
            parameters, "%spreset.%u", ant_section_of_slot(rack, slot)->prefix, i + 1);
    }
}

AntProcessImage *ant_process_image_new(const AntParameters *parameters, guint32 address)
{
    AntProcessImage *image = g_new0(AntProcessImage, 1);
    image->address = address;
    for (guint number = 0; number < ANT_RACK_COUNT; number++) {
        AntRack rack = ant_rack_read(parameters, number);
        for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
            AntModuleArea *module = &image->modules[number][slot];
            module->type = rack.slots[slot];
            module->offset = image->size;
            if (module->type != NULL) {
                describe_module(module, parameters, number, slot);
                image->size += ant_channels_count(module->type) * ANT_CHANNEL_SIZE;
            }
        }
    }
    return image;
}

AntHandle ant_process_image_find_handle(const AntProcessImage *image, guint32 address)
{
    if (address < image->address || address - image->address >= image->size) {
        return ANT_NO_HANDLE;
    }
    for (guint rack = 0; rack < ANT_RACK_COUNT; rack++) {
        for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
            const AntModuleArea *module = &image->modules[rack][slot];
            guint index = (address - image->address - module->offset) / ANT_CHANNEL_SIZE;
            if (index < ant_channels_count(module->type)) {
                AntChannel channel = ant_channel_get(module->type, index);
                return ant_handle_of_channel(
                    (AntChannelPlace){rack, slot, channel.kind, channel.number});
            }
        }
    }
    return ANT_NO_HANDLE;
}
