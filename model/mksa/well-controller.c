/* The profile of the 08M well controller. Its discrete inputs are read from their copy in input
 * registers 0 to 3. Channels 1 to 3 of an electrical value are the phases A to C. */
#include "model/mksa/tables.h"

/* By byte offset. Of two bytes or words, the lower comes first. */
#define BYTES_FROM(base, byte, bit)                                                                \
    HOLDING((base) + (byte) / 2), .first_bit = (byte) % 2 * 8 + (bit)
#define CONFIGURATION(byte, bit, bits) BYTES_FROM(0x1000, byte, bit), .width = (bits)
#define SYSTEM(byte, bit, bits) BYTES_FROM(ANT_MKSA_AT_WELL_TYPE_CODE, byte, bit), .width = (bits)
#define SYSTEM_COMMAND(bit) PROCEDURE({ANT_MKSA_AT_WELL_TYPE_CODE + 82 / 2, 1 << (bit)})

#define STATE(number) INPUT(0), BIT(number)
#define COIL(number) .coil = ((number) + 1)
/* A setpoint has taken effect when its echo shows it. */
#define SETPOINT(holding, echo) SETTING, INPUT(echo), PROCEDURE({holding, 0, ANT_MKSA_VALUE})
#define METERED(number) INPUT(number), .width = 32, .format = ANT_MKSA_FLOAT
#define PHASES .channels = 3

#define FULL_SCALE 30000
#define SPAN(top, symbol) SIGNED, UNIT((double)(top) / FULL_SCALE, symbol), RANGE(0, FULL_SCALE)
#define PRESSURE UNIT(40.0 / 24000, N_("kgf/cm²")), .zero = 6000, RANGE(6000, FULL_SCALE)
#define SECONDS UNIT(0.1, N_("s")), RANGE(0, 3200)
#define VOLUME UNIT(0.01, N_("m³"))
#define AMPERES SPAN(70, N_("A"))
#define VOLTS SPAN(300, N_("V"))
#define RATIO SIGNED, .scale = 0.0001

static const AntMksaField process_fields[] = {
    {"pressure", N_("Wellhead pressure"), READING, INPUT(4), PRESSURE},
    {"motor", N_("Motor runs"), READING, STATE(1)},
    {"alarm", N_("Alarm"), READING, STATE(3), ALARM},
    {"fault", N_("Device fault"), READING, STATE(0), ALARM},
    {"alarm-cause", N_("Cause of the alarm: low pressure, high pressure, contact"), READING,
     STATE(4), .channels = 3, ALARM},
    {"pressure-alarm", N_("Pressure beyond its limit: low, high"), READING, STATE(11),
     .channels = 2, ALARM},
    {"sensor-fault", N_("Sensor fault: pressure, flow"), READING, STATE(13), .channels = 2, ALARM},
    {"in", N_("Inputs"), READING, SYSTEM(102, 0, 1), .channels = 6, LEVEL},
    {"readback", N_("Relays"), READING, SYSTEM(104, 0, 1), .channels = 2, LEVEL},
    {"code", N_("Codes"), READING, SYSTEM(86, 0, 16), .channels = 2},
    {"count", N_("Pulses counted"), READING, SYSTEM(98, 0, 16)},
    {"auto-restart", N_("Automatic restart is under way"), READING, STATE(2)},
    {"control", N_("Control: local, remote"), READING, STATE(7), .channels = 2},
    {"contact-alarm", N_("Contact alarm"), READING, STATE(16), ALARM},
    {"door-closed", N_("Door is closed"), READING, STATE(17)},
    {"supply", N_("Supply is present"), READING, STATE(18)},
    {"charging", N_("Battery is charging"), READING, STATE(19)},
    {"unstored", N_("Setpoints are not stored"), READING, STATE(20), ALARM},
    {"pressure-limit", N_("Pressure limit is enabled: low, high"), READING, STATE(9),
     .channels = 2},
    {"flow-sensor", N_("Flow sensor is fitted"), READING, STATE(15)},
    {"motor-hours", N_("Motor hours"), READING, INPUT(12)},
    {"flow-code", N_("Code of the flow rate"), READING, INPUT(11)},
    {"volume-2h", N_("Volume in two hours: these, the last"), READING, INPUT(5), .channels = 2,
     VOLUME},
    {"volume-day", N_("Volume in a day: this, the last"), READING, INPUT(8), .channels = 2, VOLUME},
    {"flowmeter-link", N_("Flowmeter answers"), READING, STATE(21)},
    {"flowmeter-flow", N_("Flowmeter: mass, volume and corrected volume flow"), READING,
     METERED(64), .channels = 3},
    {"flowmeter-density", N_("Flowmeter: density, reference density"), READING, METERED(70),
     .channels = 2},
    {"flowmeter-temperature", N_("Flowmeter: temperature"), READING, METERED(74)},
    {"clock", N_("Clock: second, minute, hour, day, month, year"), READING, INPUT(13),
     .channels = 6},

    {"pressure-low", N_("Low pressure"), SETPOINT(6, 19), PRESSURE},
    {"pressure-low-time", N_("Low pressure: time"), SETPOINT(7, 20), SECONDS},
    {"pressure-high", N_("High pressure"), SETPOINT(8, 21), PRESSURE},
    {"pressure-high-time", N_("High pressure: time"), SETPOINT(9, 22), SECONDS},
    {"pulse-weight", N_("Volume of a pulse"), SETPOINT(10, 23), SPAN(300, N_("l"))},
    {"pressure-averaging", N_("Averaging of pressure"), SETPOINT(11, 24), SECONDS},
    {"flow-averaging", N_("Averaging of flow"), SETPOINT(12, 25), SECONDS},
    {"relay-time", N_("Relay hold time"), SETPOINT(13, 26), SECONDS},
    {"restart-time", N_("Wait before an automatic restart"), SETPOINT(14, 27), SECONDS},
    {"new-clock", N_("Clock to set: second, minute, hour, day, month, year"), SETTING, HOLDING(0),
     .channels = 6, RANGE(0, 200)},

    {"motor-on", N_("Start the Motor"), COMMAND, COIL(1)},
    {"motor-off", N_("Stop the Motor"), COMMAND, COIL(2)},
    {"store-setpoints", N_("Store Setpoints"), COMMAND, COIL(11)},
    {"store-configuration", N_("Store Configuration"), COMMAND, SYSTEM_COMMAND(1)},
    {"set-clock", N_("Set the Clock"), COMMAND, COIL(10)},
    {"clear-motor-hours", N_("Clear Motor Hours"), COMMAND, COIL(9)},
    {"clear-count", N_("Clear the Pulse Count"), COMMAND, SYSTEM_COMMAND(0)},
    {"enable-pressure-limit", N_("Enable a pressure limit: low, high"), COMMAND, COIL(3),
     .channels = 2, .stride = 2},
    {"disable-pressure-limit", N_("Disable a pressure limit: low, high"), COMMAND, COIL(4),
     .channels = 2, .stride = 2},
    {"enable-flow-sensor", N_("Use the Flow Sensor"), COMMAND, COIL(7)},
    {"disable-flow-sensor", N_("Ignore the Flow Sensor"), COMMAND, COIL(8)},
    {NULL},
};

static const AntMksaField electrical_fields[] = {
    {"meter", N_("Power meter is configured"), READING, STATE(22)},
    {"meter-fault", N_("Power meter fault"), READING, STATE(23), ALARM},
    {"least-current", N_("Least current of each phase"), READING, INPUT(32), PHASES, .stride = 32,
     AMPERES},
    {"greatest-current", N_("Greatest current of each phase"), READING, INPUT(33), PHASES,
     .stride = 32, AMPERES},
    {"voltage", N_("Voltage"), READING, INPUT(38), PHASES, VOLTS},
    {"active-power", N_("Active power: least, greatest"), READING, INPUT(41), .channels = 2,
     SPAN(60, N_("kW"))},
    {"reactive-power", N_("Reactive power: least, greatest"), READING, INPUT(43), .channels = 2,
     SPAN(60, N_("kvar"))},
    {"energy", N_("Energy in two hours: these, the last"), READING, INPUT(28), .channels = 2,
     SPAN(120, N_("kWh"))},
    {"frequency", N_("Frequency"), READING, INPUT(45), SPAN(60, N_("Hz"))},
    {"power-factor", N_("Power factor"), READING, INPUT(46), RATIO},
    {"imbalance", N_("Imbalance"), READING, INPUT(47), RATIO},
    {"current-low-alarm", N_("Low current"), READING, STATE(24), PHASES, ALARM},
    {"current-high-alarm", N_("High current"), READING, STATE(27), PHASES, ALARM},
    {"voltage-low-alarm", N_("Low voltage"), READING, STATE(30), PHASES, ALARM},
    {"voltage-high-alarm", N_("High voltage"), READING, STATE(33), PHASES, ALARM},
    {"current-limit", N_("Current limit is enabled: low, high"), READING, STATE(36), .channels = 2},
    {"voltage-limit", N_("Voltage limit is enabled: low, high"), READING, STATE(38), .channels = 2},
    {"current-fault", N_("Signal fault: current"), READING, STATE(40), PHASES, ALARM},
    {"voltage-fault", N_("Signal fault: voltage"), READING, STATE(43), PHASES, ALARM},
    {"power-fault", N_("Signal fault: active, reactive power, frequency, power factor, energy"),
     READING, STATE(46), .channels = 5, ALARM},

    {"current-low", N_("Low current"), SETPOINT(15, 48), AMPERES},
    {"current-low-time", N_("Low current: time"), SETPOINT(16, 49), SECONDS},
    {"current-high", N_("High current"), SETPOINT(17, 50), AMPERES},
    {"current-high-time", N_("High current: time"), SETPOINT(18, 51), SECONDS},
    {"voltage-low", N_("Low voltage"), SETPOINT(19, 52), VOLTS},
    {"voltage-low-time", N_("Low voltage: time"), SETPOINT(20, 53), SECONDS},
    {"voltage-high", N_("High voltage"), SETPOINT(21, 54), VOLTS},
    {"voltage-high-time", N_("High voltage: time"), SETPOINT(22, 55), SECONDS},
    {"current-averaging", N_("Averaging of current"), SETPOINT(23, 56), SECONDS},
    {"voltage-averaging", N_("Averaging of voltage"), SETPOINT(24, 57), SECONDS},
    {"power-averaging", N_("Averaging of power"), SETPOINT(25, 58), SECONDS},
    {"frequency-averaging", N_("Averaging of frequency"), SETPOINT(26, 59), SECONDS},
    {"stroke-time", N_("Period of the pump’s stroke"), SETPOINT(27, 60), SECONDS},

    {"enable-current-limit", N_("Enable a current limit: low, high"), COMMAND, COIL(12),
     .channels = 2, .stride = 2},
    {"disable-current-limit", N_("Disable a current limit: low, high"), COMMAND, COIL(13),
     .channels = 2, .stride = 2},
    {"enable-voltage-limit", N_("Enable a voltage limit: low, high"), COMMAND, COIL(16),
     .channels = 2, .stride = 2},
    {"disable-voltage-limit", N_("Disable a voltage limit: low, high"), COMMAND, COIL(17),
     .channels = 2, .stride = 2},
    {NULL},
};

static const AntMksaOption parities[] = {
    {"none", 0, N_("None")},
    {"odd", 1, N_("Odd")},
    {"even", 2, N_("Even")},
    {NULL},
};
static const AntMksaOption speeds[] = {
    {"1200", 0},  {"2400", 1},  {"4800", 2},   {"9600", 3}, {"19200", 4},
    {"38400", 5}, {"57600", 6}, {"115200", 7}, {NULL},
};
static const AntMksaOption protocols[] = {
    {"none", 0, N_("None")}, {"modbus", 1, N_("Modbus slave")},
    {"rtm64", 2, "RTM64"},   {"promass", 3, N_("Flowmeter (COM2 only)")},
    {"elam", 4, "Elam"},     {NULL},
};
static const AntMksaOption byte_orders[] = {
    {"1-0-3-2", 0}, {"0-1-2-3", 1}, {"2-3-0-1", 2}, {"3-2-1-0", 3}, {NULL},
};

/* Channels 1 and 2 are COM1 and COM2. */
#define PORTS(byte, bit, bits) CONFIGURATION(8 + (byte), bit, bits), .channels = 2, .stride = 128
#define PORT_COUNTERS(byte) SYSTEM(20 + (byte), 0, 32), .channels = 2, .stride = 160

static const AntMksaField system_fields[] = {
    {"debounce", N_("Debounce"), SETTING, CONFIGURATION(40, 0, 8), .channels = 6, UNIT(5, N_("ms")),
     RANGE(1, 255)},
    {"inverted", N_("Inverted inputs"), SETTING, CONFIGURATION(48, 0, 1), .channels = 6},
    {"two-relays", N_("Start and stop by pulses of two relays"), SETTING, CONFIGURATION(60, 0, 1)},
    {"has-meter", N_("Power meter is fitted"), SETTING, CONFIGURATION(60, 1, 1)},
    {"has-flowmeter", N_("Flow comes from the flowmeter"), SETTING, CONFIGURATION(60, 2, 1)},
    {"byte-order", N_("Flowmeter: byte order"), SETTING, CONFIGURATION(60, 3, 2),
     .options = byte_orders},
    {"totals-mass", N_("Total the mass, not the volume"), SETTING, CONFIGURATION(60, 5, 1)},
    {"greatest-flow", N_("Flow at code 30000"), SETTING, CONFIGURATION(72, 0, 32),
     .unit = N_("m³/h"), RANGE(1, 2000000000)},
    {"port-protocol", N_("Ports: protocol"), SETTING, PORTS(1, 4, 4), .options = protocols},
    {"port-address", N_("Ports: address"), SETTING, PORTS(6, 0, 16), RANGE(0, 4095)},
    {"port-speed", N_("Ports: speed"), SETTING, PORTS(0, 2, 3), .unit = N_("bit/s"),
     .options = speeds},
    {"port-parity", N_("Ports: parity"), SETTING, PORTS(0, 0, 2), .options = parities},
    {"port-two-stop-bits", N_("Ports: two stop bits"), SETTING, PORTS(0, 5, 1)},
    {"port-reply-delay", N_("Ports: reply delay (10 is 1 ms at 9600)"), SETTING, PORTS(2, 0, 16)},
    {"port-byte-timeout", N_("Ports: byte timeout (10 is 1 ms at 9600)"), SETTING, PORTS(4, 0, 16)},

    {"type-code", N_("Type code"), FACT, SYSTEM(0, 0, 16), HEX},
    {"serial", N_("Serial number"), FACT, CONFIGURATION(6, 0, 16)},
    {"made", N_("Made: year, month"), FACT, CONFIGURATION(4, 0, 8), .channels = 2},
    {"firmware", N_("Firmware"), FACT, SYSTEM(8, 0, 32), HEX},
    {"boot-error", N_("Error code of the start"), FACT, SYSTEM(4, 0, 8)},
    {"port-received", N_("Ports: frames received"), FACT, PORT_COUNTERS(0)},
    {"port-damaged", N_("Ports: damaged frames"), FACT, PORT_COUNTERS(4)},
    {"port-sent", N_("Ports: frames sent"), FACT, PORT_COUNTERS(8)},
    {NULL},
};

const AntMksaProfile ant_mksa_well_controllers[] = {
    {"08M", N_("Well controller"), ANT_MKSA_WELL, 0x0108,
     .parts = {process_fields, electrical_fields, system_fields}},
    {NULL},
};
