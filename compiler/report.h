/* How the passes report faults. Private to the compiler. */
#pragma once

#include "compiler/context.h"

/* report.c gives each its code and its advice. */
typedef enum {
    ANT_FAULT_LINK_TYPES,
    ANT_FAULT_BINDING_TYPE,
    ANT_FAULT_LITERAL,
    ANT_FAULT_LOGIC_VALUE,
    ANT_FAULT_MODIFIER,
    ANT_FAULT_LOOP,
    ANT_FAULT_RECURSION,
    ANT_FAULT_NESTING,
    ANT_FAULT_TOO_LARGE,
    ANT_FAULT_NO_FUNCTION,
    ANT_FAULT_OUTPUTS_JOINED,
    ANT_FAULT_COVERED,
    ANT_FAULT_UNKNOWN_BLOCK,
    ANT_FAULT_UNKNOWN_PIN,
    ANT_FAULT_EMPTY_CONTACT,
    ANT_FAULT_BINDING_USE,
    ANT_FAULT_NAME,
    ANT_FAULT_FOREIGN_BODY,
    ANT_FAULT_TOO_MANY_PINS,
    ANT_FAULT_FEEDBACK_ENABLE,
    ANT_FAULT_TAG,
    ANT_FAULT_PARAMETERS,
    ANT_FAULT_SLOT,
    ANT_FAULT_CHANNEL,
    ANT_FAULT_LOOSE_END,
    ANT_FAULT_LINK_NOT_READ,
    ANT_FAULT_LINK_NOT_WRITTEN,
    ANT_FAULT_OUTPUT_NOT_WRITTEN,
    ANT_FAULT_FLASH_ADDRESS,
    ANT_FAULT_UNUSED_TAG,
    ANT_FAULT_IEC_AREA,
    ANT_FAULT_IDLE_CONTACT,
    ANT_FAULT_SHARED_CELL,
    ANT_FAULT_OUTPUT_WRITTEN_TWICE,
    ANT_FAULT_CHANNEL_WRITTEN_TWICE,
    ANT_FAULT_COUNT,
} AntFault;

typedef struct {
    AntId object; /* a diagram, element, link or tag, or the settings; none for the algorithm */
    AntSide side;
    const char *pin;    /* or NULL */
    const GArray *path; /* the instance; NULL for the first one of the object's diagram */
} AntPlace;

static inline AntPlace ant_place_of(AntId object)
{
    return (AntPlace){.object = object};
}

static inline AntPlace ant_place_of_pin(AntPinRef pin)
{
    return (AntPlace){.object = pin.element, .side = pin.side, .pin = pin.pin};
}

/* An error in a composite that the algorithm does not use is only a warning. The result belongs
 * to the context. */
AntDiagnostic *ant_report_fault(AntContext *context, AntFault fault, AntPlace place,
                                const char *format, ...) G_GNUC_PRINTF(4, 5);

/* "timer.Q", or for a contact "contact “level”". */
char *ant_describe_pin(const AntProject *project, AntPinRef pin);
char *ant_describe_element(const AntProject *project, AntId id);
