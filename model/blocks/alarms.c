/* Limit alarms with hysteresis. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

/* Whether `upper` is above `lower` by `margin` or more. A margin that is not positive counts as 0,
 * and NaN on either side gives FALSE. */
ANT_INLINE gboolean is_clear(AntType type, AntValue lower, AntValue upper, AntValue margin)
{
    if (!ant_is_at_most(type, lower, upper)) {
        return FALSE;
    }
    if (!ant_is_less(type, ANT_ZERO, margin)) {
        return TRUE;
    }
    if (type == ANT_TYPE_REAL) {
        return upper.real >= lower.real + margin.real;
    }
    if (type == ANT_TYPE_LREAL) {
        return upper.long_real >= lower.long_real + margin.long_real;
    }
    /* Unlike the sum, this difference cannot wrap. */
    return upper.bits - lower.bits >= margin.bits;
}

enum {
    VALUE,
    LIMIT,
    HYSTERESIS,
    ALARM
};

/* All is well while operand `lower` stays at or below operand `upper`. */
ANT_INLINE void watch_order(AntCall call, guint lower, guint upper)
{
    AntValue margin = ant_get_bool(call, ALARM) ? ant_get(call, HYSTERESIS, call.type) : ANT_ZERO;
    gboolean clear = is_clear(call.type, ant_get(call, lower, call.type),
                              ant_get(call, upper, call.type), margin);
    ant_set_bool(call, ALARM, !clear);
}

ANT_INLINE void low_alarm(AntCall call)
{
    watch_order(call, LIMIT, VALUE);
}
ANT_KERNEL(low_alarm)

ANT_INLINE void high_alarm(AntCall call)
{
    watch_order(call, VALUE, LIMIT);
}
ANT_KERNEL(high_alarm)

static const AntPinDefinition outputs[] = {{"Alrm", ANT_TYPE_BOOL, N_("The alarm")}, {NULL}};

static const AntBlock blocks[] = {
    {
        .name = "LOW_ALARM",
        .title = N_("Low limit alarm"),
        .russian_title = "Сигнализация нижнего предела",
        .help = N_("Alrm rises when I is below LLmt, and falls when I is back at LLmt + Dlt or "
                   "above. An I or a limit that is NaN raises the alarm."),
        .inputs =
            ANT_PINS({"I", ANT_TYPE_GENERIC, N_("The value")},
                     {"LLmt", ANT_TYPE_GENERIC, N_("The low limit")},
                     {"Dlt", ANT_TYPE_GENERIC, N_("The hysteresis; a negative one counts as 0")}),
        .outputs = outputs,
        .types = ANT_ANY_NUM,
        .flags = ANT_BLOCK_REMEMBERS,
        .variants = ANT_VARIANTS(
            {"F0090", N_("Low limit alarm (INTEGER)"), "Сигнализация нижнего предела (INTEGER)",
             ANT_TYPE_INT,
             .help = N_("The Scorpio manual shows only the pins: the behaviour is assumed.")}),
        .kernel = low_alarm_kernel,
    },
    {
        .name = "HIGH_ALARM",
        .title = N_("High limit alarm"),
        .russian_title = "Сигнализация верхнего предела",
        .help = N_("Alrm rises when I is above HLmt, and falls when I is back at HLmt - Dlt or "
                   "below. An I or a limit that is NaN raises the alarm. The Scorpio manual shows "
                   "these pins, but no legible code: the behaviour is assumed."),
        .inputs =
            ANT_PINS({"I", ANT_TYPE_GENERIC, N_("The value")},
                     {"HLmt", ANT_TYPE_GENERIC, N_("The high limit")},
                     {"Dlt", ANT_TYPE_GENERIC, N_("The hysteresis; a negative one counts as 0")}),
        .outputs = outputs,
        .types = ANT_ANY_NUM,
        .flags = ANT_BLOCK_REMEMBERS,
        .kernel = high_alarm_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_alarm_family = {N_("Alarms"), blocks};
