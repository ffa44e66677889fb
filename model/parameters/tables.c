#include "model/parameters/tables.h"

#include "model/field/devices.h"
#include "model/field/iec-map.h"

#include <glib/gi18n-lib.h>

#define SWITCH ANT_PARAMETER_SWITCH
#define NUMBER ANT_PARAMETER_NUMBER
#define CHOICE ANT_PARAMETER_CHOICE
#define MILLISECONDS N_("ms")
#define SECONDS N_("s")

enum {
    MOST_LOGIC = ANT_BUFFER_POOL_WORDS * ANT_LOGIC_CELLS_PER_WORD,
    MOST_WORDS = ANT_BUFFER_POOL_WORDS,
    MOST_FLOATS = ANT_BUFFER_POOL_WORDS / 2,
};

const AntParameterInfo ant_kernel_parameters[] = {
    {"watchdog_ms", N_("Watchdog"), NUMBER, "50", 1, 60000, .unit = MILLISECONDS,
     .help = N_("A scan that uses more processor time stops the kernel")},
    {"automatic_flash", N_("Automatic flash addressing"), SWITCH, "0"},
    {NULL},
};

const AntParameterInfo ant_address_parameters[] = {
    {"base_address", N_("Base address"), NUMBER, "1", 1, 255,
     .help = N_("The address on the service link, unless the controller is started with one")},
    {NULL},
};

const AntParameterInfo ant_buffer_parameters[] = {
    {"in.logic", N_("Input LOGIC"), NUMBER, "1024", 0, MOST_LOGIC, ANT_LOGIC_CELLS_PER_WORD},
    {"in.integer", N_("Input INTEGER"), NUMBER, "512", 1, MOST_WORDS},
    {"in.float", N_("Input FLOAT"), NUMBER, "256", 0, MOST_FLOATS},
    {"out.logic", N_("Output LOGIC"), NUMBER, "1024", 0, MOST_LOGIC, ANT_LOGIC_CELLS_PER_WORD},
    {"out.integer", N_("Output INTEGER"), NUMBER, "512", 1, MOST_WORDS},
    {"out.float", N_("Output FLOAT"), NUMBER, "256", 0, MOST_FLOATS},
    {"internal", N_("Internal"), NUMBER, "1024", 0, MOST_WORDS},
    {NULL},
};

#define SPEED(baud)                                                                                \
    {                                                                                              \
        G_STRINGIFY(baud), NULL, (baud)                                                            \
    }
#define SLOW_SPEEDS SPEED(1200), SPEED(2400), SPEED(4800), SPEED(9600), SPEED(19200)

static const AntOption com1_speeds[] = {
    SLOW_SPEEDS, SPEED(38400), SPEED(57600), SPEED(115200), {NULL},
};
static const AntOption com2_speeds[] = {SLOW_SPEEDS, {NULL}};
static const AntOption interface_speeds[] = {SLOW_SPEEDS, SPEED(38400), {NULL}};

static const AntOption serial_protocols[] = {
    {"none", N_("None")},
    {"modbus-slave", N_("Modbus slave")},
    {"modbus-master", N_("Modbus master")},
    {"mksa-slave", N_("MKSA slave")},
    {"mksa-master", N_("MKSA master")},
    {NULL},
};

static const AntOption parities[] = {
    {"none", N_("None")},
    {"even", N_("Even"), 1},
    {"odd", N_("Odd"), 2},
    {NULL},
};

static const AntOption modbus_variants[] = {{"rtu", "RTU"}, {"ascii", "ASCII"}, {NULL}};

#define IN_USE "protocol=modbus-slave|modbus-master|mksa-slave|mksa-master"
#define SLAVES "protocol=modbus-slave|mksa-slave"
#define MASTERS "protocol=modbus-master|mksa-master"
#define MODBUS_MASTER "protocol=modbus-master"
#define MKSA_SLAVE "protocol=mksa-slave"
#define ADDRESS_CHANGE N_("Add 32 to the address as Backup")

/* clang-format off */
#define PORT_PARAMETERS(speeds)                                                                    \
    {"device", N_("Device"), ANT_PARAMETER_TEXT, "",                                               \
     .help = N_("The serial port of the controller’s computer, such as /dev/ttyUSB0")},            \
    {"protocol", N_("Protocol"), CHOICE, "none", .options = serial_protocols},                     \
    {"speed", N_("Speed"), CHOICE, "9600", .unit = N_("bit/s"), .options = (speeds),               \
     .condition = IN_USE},                                                                         \
    {"parity", N_("Parity"), CHOICE, "none", .options = parities, .condition = IN_USE},            \
    {"stop_bits", N_("Stop bits"), NUMBER, "1", 1, 2, .condition = IN_USE},                        \
    {"address", N_("Network address"), NUMBER, "1", 1, 255, .condition = SLAVES},                  \
    {"address_change", ADDRESS_CHANGE, SWITCH, "0", .condition = SLAVES},                          \
    {"reply_delay", N_("Reply delay"), NUMBER, "2", 0, 1000, 0.001, MILLISECONDS,                  \
     N_("From the last byte of a request to the reply"), .condition = SLAVES},                     \
    {"variant", N_("Variant"), CHOICE, "rtu", .options = modbus_variants,                          \
     .condition = MODBUS_MASTER},                                                                  \
    {"data_bits", N_("Data bits"), NUMBER, "8", 7, 8, .condition = MODBUS_MASTER},                 \
    {"timeout", N_("Reply timeout"), NUMBER, "100", 0, 106.5, 0.001, MILLISECONDS,                 \
     N_("From the end of a request to the first byte of the reply"), .condition = MASTERS},        \
    {"retries", N_("Retries"), NUMBER, "3", 0, 15, .condition = MASTERS,                           \
     .help = N_("Repeats after the first request")},                                               \
    {"byte_gap", N_("Longest gap between bytes"), NUMBER, "1", 1, 255, .condition = MASTERS,       \
     .help = N_("In units of four bit times")},                                                    \
    {"send_start", N_("Send area: first cell"), NUMBER, "0", 0, 255, .condition = MKSA_SLAVE},     \
    {"send_size", N_("Send area: size"), NUMBER, "0", 0, 255, .condition = MKSA_SLAVE},            \
    {"receive_start", N_("Receive area: first cell"), NUMBER, "0", 0, 255,                         \
     .condition = MKSA_SLAVE},                                                                     \
    {"receive_size", N_("Receive area: size"), NUMBER, "0", 0, 255, .condition = MKSA_SLAVE},      \
    {NULL}
/* clang-format on */

const AntParameterInfo ant_com1_parameters[] = {PORT_PARAMETERS(com1_speeds)};
const AntParameterInfo ant_com2_parameters[] = {PORT_PARAMETERS(com2_speeds)};
const AntParameterInfo ant_interface_port_parameters[] = {PORT_PARAMETERS(interface_speeds)};

static const AntOption ethernet_protocols[] = {
    {"none", N_("None")},
    {"modbus-tcp-slave", N_("Modbus TCP slave"), .presets = "port=502"},
    {"iec104", "IEC 60870-5-104", .presets = "port=2404"},
    {NULL},
};

#define SERVERS "protocol=modbus-tcp-slave|iec104"
#define TCP_SLAVE "protocol=modbus-tcp-slave"
#define IEC104 "protocol=iec104"

const AntParameterInfo ant_ethernet_parameters[] = {
    {"protocol", N_("Protocol"), CHOICE, "none", .options = ethernet_protocols},
    {"ip", N_("IP address"), ANT_PARAMETER_IP_ADDRESS, "127.0.0.1", .condition = SERVERS,
     .help = N_("An address of the controller’s computer; 0.0.0.0 stands for all of them")},
    {"port", N_("TCP port"), NUMBER, "502", 1, 65535, .condition = SERVERS},
    {"address", N_("Network address"), NUMBER, "1", 1, 255, .condition = TCP_SLAVE},
    {"common_address", N_("Common address"), NUMBER, "1", 1, 65534, .condition = IEC104},
    {"ip_change", N_("Add 32 to the IP address as Backup"), SWITCH, "0", .condition = SERVERS},
    {"address_change", ADDRESS_CHANGE, SWITCH, "0", .condition = SERVERS},
    {"disconnect_time", N_("Disconnect time"), NUMBER, "32", 1, 3600, .unit = SECONDS,
     .help = N_("A connection that is silent for this long is closed"), .condition = TCP_SLAVE},
    {"time_tags", N_("Time tags"), SWITCH, "1", .condition = IEC104},
    {"select", N_("Commands must be selected first"), SWITCH, "0", .condition = IEC104},
    {"select_time", N_("A selection lasts"), NUMBER, "10", 1, 255, .unit = SECONDS,
     .condition = IEC104},
    {"command_age", N_("Oldest command with a time tag"), NUMBER, "0", 0, 3600, .unit = SECONDS,
     .help = N_("0 takes a command of any age"), .condition = IEC104},
    {"clock_sync", N_("The peer may set the clock"), SWITCH, "1", .condition = IEC104},
    {"send_interval", N_("Least interval between packets"), NUMBER, "0", 0, 10000,
     .unit = MILLISECONDS, .condition = IEC104},
    {"k", N_("Unacknowledged packets sent (k)"), NUMBER, "12", 1, 32767, .condition = IEC104},
    {"w", N_("Packets received before acknowledging (w)"), NUMBER, "8", 1, 32767,
     .condition = IEC104},
    {"t1", N_("Wait for an acknowledgement (t1)"), NUMBER, "15", 1, 255, .unit = SECONDS,
     .condition = IEC104},
    {"t2", N_("Acknowledge within (t2)"), NUMBER, "10", 1, 255, .unit = SECONDS,
     .condition = IEC104},
    {"t3", N_("Idle time before a test (t3)"), NUMBER, "20", 1, 172800, .unit = SECONDS,
     .condition = IEC104},
    {NULL},
};

const AntParameterInfo ant_iec_offset_parameters[] = {
    {"in.logic", N_("Input LOGIC"), NUMBER, "0", 0, MOST_LOGIC},
    {"in.integer", N_("Input INTEGER"), NUMBER, "0", 0, MOST_WORDS},
    {"in.float", N_("Input FLOAT"), NUMBER, "0", 0, MOST_FLOATS},
    {"out.logic", N_("Output LOGIC"), NUMBER, "0", 0, MOST_LOGIC},
    {"out.integer", N_("Output INTEGER"), NUMBER, "0", 0, MOST_WORDS},
    {"out.float", N_("Output FLOAT"), NUMBER, "0", 0, MOST_FLOATS},
    {NULL},
};

/* clang-format off */
#define IEC_AREA(name, title, most, address)                                                       \
    {name, title, NUMBER, "0", 0, most},                                                           \
    {name "_address", N_("First address"), NUMBER, address, 1, ANT_IEC_HIGHEST_ADDRESS,            \
     .condition = name "=!0"}

#define IEC_DEADBANDS(name, title, most)                                                           \
    {name, title, SWITCH, "0"},                                                                    \
    {name "_cell", N_("First cell in the output buffer"), NUMBER, "0", 0, most,                    \
     .condition = name "=1"},                                                                      \
    {name "_address", N_("First address"), NUMBER, "0", 0, ANT_IEC_HIGHEST_ADDRESS,                \
     .help = N_("0 keeps the peer from changing them"), .condition = name "=1"}

#define TIME_SERVER(number, title, in_use)                                                         \
    {"server" #number, title, ANT_PARAMETER_IP_ADDRESS, "127.0.0.1", .condition = (in_use)},       \
    {"port" #number, N_("UDP port"), NUMBER, "123", 1, 65535, .condition = (in_use)}
/* clang-format on */

const AntParameterInfo ant_iec_input_parameters[] = {
    IEC_AREA("single_point", N_("Single points"), MOST_LOGIC, "2100"),
    IEC_AREA("double_point", N_("Double points"), MOST_LOGIC, "2200"),
    IEC_AREA("step", N_("Steps"), MOST_WORDS, "2300"),
    IEC_AREA("bit_string", N_("Bit strings"), MOST_WORDS, "2400"),
    IEC_AREA("normalised", N_("Normalised values"), MOST_WORDS, "2500"),
    IEC_AREA("scaled", N_("Scaled values"), MOST_WORDS, "2600"),
    IEC_AREA("float", N_("Floating-point values"), MOST_FLOATS, "2700"),
    {NULL},
};

const AntParameterInfo ant_iec_output_parameters[] = {
    IEC_AREA("single_point", N_("Single points"), MOST_LOGIC, "100"),
    IEC_AREA("double_point", N_("Double points"), MOST_LOGIC, "200"),
    IEC_AREA("step", N_("Steps"), MOST_WORDS, "300"),
    IEC_AREA("bit_string", N_("Bit strings"), MOST_WORDS, "400"),
    IEC_AREA("normalised", N_("Normalised values"), MOST_WORDS, "500"),
    IEC_AREA("scaled", N_("Scaled values"), MOST_WORDS, "600"),
    IEC_AREA("float", N_("Floating-point values"), MOST_FLOATS, "700"),
    IEC_AREA("counter", N_("Counters"), MOST_WORDS, "800"),
    {NULL},
};

const AntParameterInfo ant_iec_deadband_parameters[] = {
    IEC_DEADBANDS("normalised", N_("Normalised values"), MOST_WORDS),
    IEC_DEADBANDS("scaled", N_("Scaled values"), MOST_WORDS),
    IEC_DEADBANDS("float", N_("Floating-point values"), MOST_FLOATS),
    {NULL},
};

static const AntOption word_orders[] = {
    {"high-first", N_("High word first"), TRUE},
    {"low-first", N_("Low word first"), FALSE},
    {NULL},
};

const AntParameterInfo ant_modbus_parameters[] = {
    {"floats", N_("Show the FLOAT buffers as registers"), SWITCH, "0"},
    {"first_float", N_("Offset of the first FLOAT"), NUMBER, "8192", 1, 65534,
     .condition = "floats=1"},
    {"word_order", N_("Word order"), CHOICE, "high-first", .options = word_orders,
     .condition = "floats=1"},
    {NULL},
};

/* The number is the line's; that of TCP lies beyond the serial ports. */
static const AntOption device_links[] = {
    {"none", N_("None")},
    {"tcp", "Modbus TCP", 9},
    {"com1", "COM1", 1},
    {"com2", "COM2", 2},
    {"interface.1.com1", N_("Interface module 1, COM1"), 3},
    {"interface.1.com2", N_("Interface module 1, COM2"), 4},
    {"interface.2.com1", N_("Interface module 2, COM1"), 5},
    {"interface.2.com2", N_("Interface module 2, COM2"), 6},
    {"interface.3.com1", N_("Interface module 3, COM1"), 7},
    {"interface.3.com2", N_("Interface module 3, COM2"), 8},
    {NULL},
};

static const AntOption loss_reactions[] = {
    {"zero", N_("Go to zero"), FALSE},
    {"hold", N_("Keep the last values"), TRUE},
    {NULL},
};

/* The number is the function's in Modbus. */
static const AntOption row_functions[] = {
    {"none", N_("None")},
    {"read-coils", N_("1 Read coils"), 1},
    {"read-inputs", N_("2 Read discrete inputs"), 2},
    {"read-holding", N_("3 Read holding registers"), 3},
    {"read-input-registers", N_("4 Read input registers"), 4},
    {"write-coil", N_("5 Write a coil"), 5},
    {"write-register", N_("6 Write a register"), 6},
    {"write-coils", N_("15 Write coils"), 15},
    {"write-registers", N_("16 Write registers"), 16},
    {NULL},
};

static const AntOption register_formats[] = {
    {"int16", NULL, ANT_FORMAT_INT16},     {"uint16", NULL, ANT_FORMAT_UINT16},
    {"int32", NULL, ANT_FORMAT_INT32},     {"uint32", NULL, ANT_FORMAT_UINT32},
    {"float32", NULL, ANT_FORMAT_FLOAT32}, {NULL},
};

#define LINKED .condition = "link=!none"
#define OVER_TCP .condition = "link=tcp"
#define IN_ROW .repeat = ANT_REPEAT_ROWS, .condition = "function=!none"
#define IN_REGISTER_ROW                                                                            \
    .repeat = ANT_REPEAT_ROWS,                                                                     \
    .condition = "function=read-holding|read-input-registers|write-register|write-registers"

const AntParameterInfo ant_device_parameters[] = {
    {"link", N_("Link"), CHOICE, "none", .options = device_links},
    {"ip", N_("IP address"), ANT_PARAMETER_IP_ADDRESS, "127.0.0.1", OVER_TCP},
    {"port", N_("TCP port"), NUMBER, "502", 1, 65535, OVER_TCP},
    {"timeout", N_("Reply timeout"), NUMBER, "1000", 10, 60000, .unit = MILLISECONDS, OVER_TCP},
    {"retries", N_("Retries"), NUMBER, "1", 0, 15, OVER_TCP},
    {"address", N_("Network address"), NUMBER, "1", 1, 255, LINKED},
    {"period", N_("Period"), NUMBER, "200", 10, 3600000, .unit = MILLISECONDS, LINKED},
    {"word_order", N_("Word order"), CHOICE, "high-first", .options = word_orders, LINKED},
    {"on_loss", N_("Inputs when it is lost"), CHOICE, "zero", .options = loss_reactions, LINKED},
    {"quality", N_("Quality"), ANT_PARAMETER_TEXT, "", LINKED,
     .help = N_("A BOOL tag or cell that is on while every row is exchanged")},
    {"function", N_("Function"), CHOICE, "none", .options = row_functions,
     .repeat = ANT_REPEAT_ROWS, LINKED},
    {"offset", N_("Offset"), NUMBER, "0", 0, 65535, IN_ROW},
    {"count", N_("Values"), NUMBER, "1", 1, 2000, IN_ROW},
    {"name", N_("First tag, cell or channel"), ANT_PARAMETER_TEXT, "", IN_ROW},
    {"format", N_("Format"), CHOICE, "int16", .options = register_formats, IN_REGISTER_ROW},
    {"scale", N_("Scale"), NUMBER, "1", -1e6, 1e6, 1e-9, IN_ROW},
    {"bias", N_("Bias"), NUMBER, "0", -1e6, 1e6, 1e-6, IN_ROW},
    {NULL},
};

static const AntOption time_protocols[] = {{"none", N_("None")}, {"sntp", "SNTP"}, {NULL}};

const AntParameterInfo ant_time_parameters[] = {
    {"protocol", N_("Protocol"), CHOICE, "none", .options = time_protocols},
    {"period", N_("Period"), NUMBER, "1024", 16, 86400, .unit = SECONDS,
     .condition = "protocol=sntp"},
    {"servers", N_("Servers"), NUMBER, "1", 1, 3, .condition = "protocol=sntp",
     .help = N_("Each is asked when those before it fail")},
    TIME_SERVER(1, N_("First server"), "protocol=sntp"),
    TIME_SERVER(2, N_("Second server"), "servers=2|3"),
    TIME_SERVER(3, N_("Third server"), "servers=3"),
    {NULL},
};

#define ENABLED .condition = "enabled=1"

const AntParameterInfo ant_standby_parameters[] = {
    {"enabled", N_("Hot standby"), SWITCH, "0"},
    {"address_change", ADDRESS_CHANGE, SWITCH, "0", ENABLED},
    {"ignore_checksum", N_("Pair with a different algorithm"), SWITCH, "0", ENABLED},
    {"copy_state", N_("Copy all values and the state of blocks"), SWITCH, "1", ENABLED,
     .help = N_("For a bumpless switch-over. Otherwise only the areas below are copied.")},
    {"silence", N_("Take over after a silence of"), NUMBER, "100", 10, 10000, .unit = MILLISECONDS,
     ENABLED},
    {"start.in.logic", N_("Copy input LOGIC: first cell"), NUMBER, "0", 0, MOST_LOGIC, ENABLED},
    {"size.in.logic", N_("Copy input LOGIC: size"), NUMBER, "0", 0, MOST_LOGIC, ENABLED},
    {"start.in.integer", N_("Copy input INTEGER: first cell"), NUMBER, "0", 0, MOST_WORDS, ENABLED},
    {"size.in.integer", N_("Copy input INTEGER: size"), NUMBER, "0", 0, MOST_WORDS, ENABLED},
    {"start.in.float", N_("Copy input FLOAT: first cell"), NUMBER, "0", 0, MOST_FLOATS, ENABLED},
    {"size.in.float", N_("Copy input FLOAT: size"), NUMBER, "0", 0, MOST_FLOATS, ENABLED},
    {"start.internal", N_("Copy internal: first cell"), NUMBER, "0", 0, MOST_WORDS, ENABLED},
    {"size.internal", N_("Copy internal: size"), NUMBER, "0", 0, MOST_WORDS, ENABLED},
    {NULL},
};

/* clang-format off */
#define UDP_ADDRESS(suffix, title, port, in_use)                                                   \
    {"ip" suffix, title, ANT_PARAMETER_IP_ADDRESS, "127.0.0.1", .condition = (in_use)},            \
    {"port" suffix, N_("UDP port"), NUMBER, port, 1, 65535, .condition = (in_use)}
/* clang-format on */

static const AntOption sides[] = {{"a", "A", 0}, {"b", "B", 1}, {NULL}};

const AntParameterInfo ant_pair_parameters[] = {
    {"side", N_("This controller is"), CHOICE, "a", .options = sides,
     .help = N_("Both hold one project, so set B as the second controller’s own value")},
    {"search", N_("At a start, listen for the partner for"), NUMBER, "3", 0.1, 600, 0.1, SECONDS},
    {"lines", N_("Lines"), NUMBER, "1", 1, 2,
     .help = N_("A second line, on another network, guards against two Primes")},
    UDP_ADDRESS("_a1", N_("A on the first line"), "7610", NULL),
    UDP_ADDRESS("_b1", N_("B on the first line"), "7611", NULL),
    UDP_ADDRESS("_a2", N_("A on the second line"), "7612", "lines=2"),
    UDP_ADDRESS("_b2", N_("B on the second line"), "7613", "lines=2"),
    {NULL},
};

const AntParameterInfo ant_remote_parameters[] = {
    {"timeout", N_("A link is lost after a silence of"), NUMBER, "500", 50, 60000,
     .unit = MILLISECONDS, .help = N_("A station then puts its outputs in the safe state")},
    {"stop_without_link", N_("Stop the kernel when its own link fails"), SWITCH, "0",
     .help = N_("No line can send, or the CT1RHA33 is faulty")},
    {"stop_without_stations", N_("Stop the kernel when all stations are lost"), SWITCH, "0"},
    {"patience", N_("At a start, wait for the stations for"), NUMBER, "10", 0, 600, 0.1, SECONDS},
    {NULL},
};

/* The number is that of the lines. */
static const AntOption station_links[] = {
    {"simulated", N_("Simulated")},
    {"one-line", N_("A station, on one line"), 1},
    {"two-lines", N_("A station, on two lines"), 2},
    {NULL},
};

const AntParameterInfo ant_station_parameters[] = {
    {"link", N_("The rack is"), CHOICE, "simulated", .options = station_links},
    UDP_ADDRESS("1", N_("Its address on the first line"), "7620", "link=!simulated"),
    UDP_ADDRESS("2", N_("Its address on the second line"), "7621", "link=two-lines"),
    {NULL},
};

static const AntOption rack_sizes[] = {{"5", NULL, 5}, {"7", NULL, 7}, {"16", NULL, 16}, {NULL}};
static const AntOption supplies[] = {{"CT1CPS24"}, {"CT1CPS220"}, {"CT2CPS220"}, {NULL}};

const AntParameterInfo ant_main_rack_parameters[] = {
    {"series", N_("Series"), CHOICE, "KSA-02", .options = ANT_OPTIONS({"KSA-02"}, {"KSA-02A"})},
    {"slots", N_("Slots"), CHOICE, "16", .options = rack_sizes},
    {"supply", N_("Power supply"), CHOICE, "CT1CPS24", .options = supplies},
    {"slot", N_("Slot"), ANT_PARAMETER_MODULE, "", .repeat = ANT_REPEAT_SLOTS},
    {NULL},
};

const AntParameterInfo ant_remote_rack_parameters[] = {
    {"present", N_("Present"), SWITCH, "0"},
    {"slots", N_("Slots"), CHOICE, "16", .options = rack_sizes, .condition = "present=1"},
    {"supply", N_("Power supply"), CHOICE, "CT1CPS24", .options = supplies,
     .condition = "present=1"},
    {"slot", N_("Slot"), ANT_PARAMETER_MODULE, "", .repeat = ANT_REPEAT_SLOTS,
     .condition = "present=1"},
    {NULL},
};
