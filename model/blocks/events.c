/* The block that writes the event archive. It only adds to the scan's list of events, which the
 * controller takes from there between cycles. */
#include "model/blocks/families.h"
#include "model/blocks/kernel.h"

ANT_INLINE void archive(AntCall call)
{
    enum {
        REQUEST,
        CODE,
        VALUE,
        WRITTEN,
        PREVIOUS
    };
    AntScan *scan = call.scan;
    gboolean is_due = ant_get_bool(call, REQUEST) && !ant_get_bool(call, PREVIOUS);
    gboolean has_room = scan->event_count < ANT_MAX_SCAN_EVENTS;
    ant_set_bool(call, PREVIOUS, ant_get_bool(call, REQUEST));
    if (is_due && has_room) {
        scan->events[scan->event_count++] = (AntScanEvent){
            call.operands[PREVIOUS],
            (gint16)ant_get(call, CODE, ANT_TYPE_INT).integer,
            ant_get(call, VALUE, ANT_TYPE_REAL).real,
        };
    }
    ant_set_bool(call, WRITTEN, is_due && has_room);
    ant_report(call, !is_due || has_room);
}
ANT_KERNEL(archive)

static const AntBlock blocks[] = {
    {
        .name = "ARCHIVE",
        .title = N_("Write to the event archive"),
        .russian_title = "Запись в архив событий",
        .help = N_("When Rq turns on, adds an event with the time, the block’s name, a code and a "
                   "value to the controller’s non-volatile archive. It fails if the cycle has "
                   "already added 1024."),
        .inputs = ANT_PINS({"Rq", ANT_TYPE_BOOL, N_("Its rising edge is the event")},
                           {"Code", ANT_TYPE_INT, N_("A number that says what happened")},
                           {"Value", ANT_TYPE_REAL, N_("A value to keep with it")}),
        .outputs = ANT_PINS({"Q", ANT_TYPE_BOOL, N_("On in the cycle that adds the event")}),
        .state = ANT_PINS({"Previous", ANT_TYPE_BOOL, N_("Rq in the cycle before")}),
        .flags = ANT_BLOCK_CAN_FAIL,
        .kernel = archive_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_event_family = {N_("Events"), blocks};
