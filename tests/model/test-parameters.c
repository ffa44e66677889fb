/* Parameters, their rules and their two sources. The figures are the KSA-02 manual's. */
#include "model/parameters/configuration.h"
#include "model/parameters/faults.h"
#include "model/parameters/memory.h"
#include "model/rack/rack.h"
#include "tests/support/builder.h"

static AntParameters *make(const char *assignments)
{
    AntParameters *parameters = ant_parameters_new();
    set_parameters(parameters, assignments);
    return parameters;
}

static void assert_holds(const char *text, const char *part)
{
    if (strstr(text, part) == NULL) {
        g_error("“%s” lacks “%s”", text, part);
    }
}

static void test_values_are_spelled_one_way(void)
{
    static const char *const cases[][3] = {
        {"com1.timeout", " 106,47 ", "106.47"}, {"com1.timeout", "+2.0020", "2.002"},
        {"com1.retries", "15", "15"},           {"com1.retries", "-0", "0"},
        {"com1.parity", "EVEN", "even"},        {"com1.address_change", "On", "1"},
        {"slot.4", "ct1aco04", "CT1ACO04"},     {"slot.3.averaging.1", "300", "200"},
        {"slot.3.averaging.8", "4000", "5000"},
    };
    g_autoptr(AntParameters) parameters = make("slot.3=CT1ACI08");
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(ant_parameters_set(parameters, cases[i][0], cases[i][1], NULL));
        g_assert_cmpstr(ant_parameters_get_text(parameters, "%s", cases[i][0]), ==, cases[i][2]);
    }
}

static void test_bad_values_are_refused_with_their_range(void)
{
    static const char *const cases[][3] = {
        {"base_address", "0", "Base address must be from 1 to 255"},
        {"base_address", "256", "from 1 to 255"},
        {"com1.retries", "16", "COM1: Retries must be from 0 to 15"},
        {"com1.retries", "1.5", "multiple of 1"},
        {"com1.retries", "nan", "from 0 to 15"},
        {"com1.retries", "0x1", "from 0 to 15"},
        {"com1.retries", "", "from 0 to 15"},
        {"com1.timeout", "106.6", "from 0 to 106.5 ms"},
        {"com2.speed", "38400", "one of 1200, 2400, 4800, 9600, 19200"},
        {"interface.1.com1.speed", "57600", "Interface module 1, COM1: Speed"},
        {"com1.send_start", "256", "from 0 to 255"},
        {"com2.receive_size", "256", "from 0 to 255"},
        {"com1.device", "a\nb", "one line"},
        {"size.in.logic", "17", "multiple of 16"},
        {"size.in.logic", "131088", "from 0 to 131072"},
        {"size.in.integer", "0", "from 1 to 8192"},
        {"size.out.float", "4097", "from 0 to 4096"},
        {"size.internal", "8193", "from 0 to 8192"},
        {"size.internal", "1,024", "from 0 to 8192"},
        {"interface.2.ethernet.ip", "127.0.0.256", "four numbers"},
        {"slot.4", "CT4CPU33", "I/O or communication module"},
        {"slot.2", "CT1ACI08", "no parameter"},
        {"slot.03", "CT1ACI08", "no parameter"},
        {"slot.3.bits", "17", "Slot 3: Bits of the code must be from 12 to 16"},
        {"slot.3.averaging.9", "20", "no parameter"},
        {"slot.4.bits", "12", "no parameter"},
    };
    g_autoptr(AntParameters) before = make("slot.3=CT1ACI08");
    g_autoptr(AntParameters) parameters = ant_parameters_copy(before);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(ant_parameters_edit(parameters, cases[i][0], cases[i][1], &error));
        assert_holds(error->message, cases[i][2]);
    }
    g_assert_true(ant_parameters_equal(parameters, before));
}

static void check_descriptions(const AntParameters *defaults, const AntSection *section)
{
    g_autoptr(GArray) all = ant_parameters_list(defaults, section);
    for (guint i = 0; i < all->len; i++) {
        const AntParameter *parameter = &g_array_index(all, AntParameter, i);
        g_autofree char *spelled =
            ant_parameter_parse(parameter->info, parameter->info->initial, NULL);
        g_assert_cmpstr(spelled, ==, parameter->info->initial);
        AntParameter found;
        g_assert_true(ant_parameters_find(defaults, parameter->key, &found));
        g_assert_true(found.info == parameter->info && found.section == parameter->section);
        const AntOption *option = parameter->info->options;
        for (; option != NULL && option->name != NULL; option++) {
            g_autoptr(AntParameters) chosen = ant_parameters_copy(defaults);
            g_assert_true(ant_parameters_edit(chosen, parameter->key, option->name, NULL));
            g_assert_true(option->presets == NULL || ant_parameters_check(chosen, NULL));
        }
    }
}

static void test_every_default_and_preset_is_allowed(void)
{
    g_autoptr(AntParameters) parameters = ant_parameters_new();
    check_descriptions(parameters, NULL);
    for (const AntModuleType *type = ant_module_types_get_all(); type->name != NULL; type++) {
        if (ant_module_type_fits_free_slot(type)) {
            g_assert_true(ant_parameters_set(parameters, "slot.3", type->name, NULL));
            g_assert_true(ant_parameters_check(parameters, NULL));
            check_descriptions(parameters, ant_section_of_slot(ANT_MAIN_RACK, 3));
        }
    }
}

static void test_free_words(void)
{
    g_autoptr(AntParameters) parameters =
        make("size.in.logic=1024 size.in.integer=300 size.in.float=100 size.out.logic=1024 "
             "size.out.integer=500 size.out.float=200 size.internal=1280");
    g_assert_cmpint(ant_parameters_count_free_words(parameters), ==, 5384);
}

/* "CT1ACI08*7 CT1CPM10" fills slots from 3; what has a sign is a parameter. */
static AntParameters *make_rack(const char *contents)
{
    AntParameters *parameters = ant_parameters_new();
    guint slot = ANT_FIRST_FREE_SLOT;
    g_auto(GStrv) words = g_strsplit(contents, " ", 0);
    for (char **word = words; *word != NULL; word++) {
        g_auto(GStrv) parts = g_strsplit(*word, "*", 2);
        if (strchr(*word, '=') != NULL) {
            set_parameters(parameters, *word);
            continue;
        }
        for (guint64 left = parts[1] ? g_ascii_strtoull(parts[1], NULL, 10) : 1; left > 0; left--) {
            const char *key = ant_rack_get_slot_key(ANT_MAIN_RACK, slot++);
            g_assert_true(ant_parameters_set(parameters, key, parts[0], NULL));
        }
    }
    return parameters;
}

#define STANDBY "standby.enabled=1 size.in.integer=300 standby.start.in.integer=290 "
#define MKSA "size.internal=100 com2.protocol=mksa-slave "
#define SLAVE "com1.protocol=modbus-slave com1.address_change=1 "
#define SERVER "CT1CPE10 interface.1.ethernet.protocol=iec104 "

/* What is set, the key that is marked, and a part of the message. */
static const char *const rules[][3] = {
    {"CT1ACI08*7"},
    {"CT1ACI08*8", "supply", "10.2 A"},
    {"supply=CT2CPS220 CT1ACI08*5", "supply", "6.6 A, and the power supply gives 6.0 A"},
    {"CT3DDI30*8"},
    {"CT1DIO29*7", "slots", "133 words"},
    {"CT1CPM10*2 CT1CPE10"},
    {"CT1CPM10*2 CT1CPE10*2", "slot.3", "more than 3 interface modules"},
    {"CT1HSB10 CT2HSB10", "slot.3", "second link"},
    {"remote.2.present=1 remote.2.slot.4=CT1CPM10", "remote.2.slot.4", "main rack"},
    {"slots=5 CT2DAI16*3"},
    {"slots=5 CT2DAI16*4", "slot.6", "outside a rack of 5 slots"},
    {"series=KSA-02A CT3DDI30"},
    {"series=KSA-02A CT5DDI30", "slot.3", "no CT5DDI30"},
    {"series=KSA-02A supply=CT1CPS220", "supply", "no CT1CPS220"},
    {"size.internal=6016"},
    {"size.internal=6017", "size.internal", "8193 words of 8192"},
    {STANDBY "standby.size.in.integer=10"},
    {STANDBY "standby.size.in.integer=11", "standby.size.in.integer", "301 cells"},
    {STANDBY "standby.size.in.logic=1025", "standby.size.in.logic", "1025 cells"},
    {STANDBY "standby.size.in.float=257", "standby.size.in.float", "257 cells"},
    {STANDBY "standby.size.internal=1025", "standby.size.internal", "1025 cells"},
    {"standby.size.internal=1025"},
    {STANDBY "standby.address_change=1 base_address=223"},
    {STANDBY "standby.address_change=1 base_address=224", "standby.address_change", "pass 255"},
    {MKSA "com2.send_start=90 com2.send_size=10"},
    {MKSA "com2.send_start=90 com2.send_size=11", "com2.send_size", "101 internal cells"},
    {MKSA "com2.receive_size=101", "com2.receive_size", "101 internal cells"},
    {SLAVE "com1.address=215"},
    {SLAVE "com1.address=216", "com1.address", "pass 247"},
    {"com1.protocol=modbus-master com1.data_bits=7", "com1.data_bits", "8 data bits"},
    {SERVER "interface.1.ethernet.ip_change=1 interface.1.ethernet.ip=127.0.0.222"},
    {SERVER "interface.1.ethernet.ip_change=1 interface.1.ethernet.ip=127.0.0.223",
     "interface.1.ethernet.ip", "pass 254"},
    {SERVER "interface.1.ethernet.t2=15", "interface.1.ethernet.t2", "shorter"},
    {"iec.offset.out.logic=1000 iec.out.double_point=16", "size.out.logic", "needs 1032"},
    {"CT1ACI08 slot.3.error_low=20.1", "slot.3.error_low", "below"},
    {"CT1ATI08 slot.3.range_high=1000", "slot.3.range_high", "-50 to 1050"},
};

static void test_rules_between_parameters(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(rules); i++) {
        g_test_message("%s", rules[i][0]);
        g_autoptr(AntParameters) parameters = make_rack(rules[i][0]);
        g_autoptr(GArray) faults = ant_parameters_list_faults(parameters);
        g_assert_cmpint(faults->len > 0, ==, rules[i][1] != NULL);
        if (rules[i][1] != NULL) {
            const AntParameterFault *fault = &g_array_index(faults, AntParameterFault, 0);
            g_assert_cmpstr(fault->parameter.key, ==, rules[i][1]);
            assert_holds(fault->message, rules[i][2]);
        }
    }
}

static void test_budget_of_the_manuals_rack(void)
{
    g_autoptr(AntParameters) parameters =
        make_rack("CT1ACI08 CT1ACO04*2 CT1ARI08 CT1ATI08 CT2DDO30*4 CT3DDI30 CT4DDI30 CT7DDI30 "
                  "CT8DDI30 CT2DAI16");
    AntRack rack = ant_rack_read(parameters, ANT_MAIN_RACK);
    g_assert_cmpuint(ant_rack_get_budget(&rack).words, ==, 116);
    g_assert_cmpuint(ant_rack_get_budget(&rack).milliamps, ==, 8800);
}

static void test_settings_go_with_their_module(void)
{
    g_autoptr(AntParameters) parameters = make("slot.3=CT3DDI30 slot.3.debounce.30=101.2");
    set_parameters(parameters, "slot.3=CT7DDI30");
    g_assert_cmpfloat(ant_parameters_get_real(parameters, "slot.3.debounce.30"), ==, 101.2);
    set_parameters(parameters, "slot.3=CT1ATI08 slot.3.error_high=900 slot.3.thermocouple=J");
    g_assert_cmpint(ant_parameters_get_integer(parameters, "slot.3.error_high"), ==, 800);
    set_parameters(parameters, "slot.3=");
    g_autoptr(GPtrArray) changed = ant_parameters_list_changed(parameters);
    g_assert_cmpuint(changed->len, ==, 0);
}

static void assert_resolves(const AntConfiguration *configuration, const AntParameters *algorithm,
                            const char *expected)
{
    g_autoptr(AntParameters) resolved = ant_configuration_resolve(configuration, algorithm);
    g_autoptr(AntParameters) wanted = make(expected);
    g_assert_true(ant_parameters_equal(resolved, wanted));
}

static void test_switches_choose_the_source(void)
{
    g_autoptr(AntParameters) algorithm =
        make("com1.speed=1200 com1.parity=odd slot.3=CT1ACI08 slot.3.bits=16 size.internal=5");
    g_autoptr(AntConfiguration) configuration = ant_configuration_new();
    set_parameters(configuration->own, "com1.parity=even");
    g_assert_true(ant_configuration_override(configuration, algorithm, "com1.speed", "9600", NULL));
    g_assert_true(
        ant_configuration_override(configuration, algorithm, "slot.3.range", "0-5V", NULL));
    g_assert_false(
        ant_configuration_override(configuration, algorithm, "size.internal", "1", NULL));

    g_autoptr(GByteArray) bytes = g_byte_array_new();
    ant_configuration_put(configuration, bytes);
    AntReader reader = ant_reader_new(bytes->data, bytes->len);
    g_autoptr(AntConfiguration) stored = ant_configuration_read(&reader, NULL);
    assert_resolves(stored, algorithm,
                    "com1.parity=odd slot.3=CT1ACI08 slot.3.bits=16 slot.3.range=0-5V "
                    "size.internal=5");
    assert_resolves(stored, NULL,
                    "com1.parity=even slot.3=CT1ACI08 slot.3.bits=16 slot.3.range=0-5V");

    for (guint size = 0; size < bytes->len; size++) {
        g_autoptr(GError) error = NULL;
        reader = ant_reader_new(bytes->data, size);
        g_assert_null(ant_configuration_read(&reader, &error));
        g_assert_nonnull(error);
    }
}

static gboolean interfaces_match(const char *needed, const char *fitted)
{
    g_autoptr(AntParameters) algorithm = make_rack(needed);
    g_autoptr(AntParameters) rack = make_rack(fitted);
    g_autoptr(AntConfiguration) configuration = ant_configuration_new();
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        const char *key = ant_rack_get_slot_key(ANT_MAIN_RACK, slot);
        g_assert_true(ant_configuration_override(configuration, algorithm, key,
                                                 ant_parameters_get_text(rack, "%s", key), NULL));
    }
    return ant_configuration_check(configuration, algorithm, NULL);
}

static void test_interface_modules_must_match(void)
{
    g_assert_true(interfaces_match("CT1CPE10 CT1CPM10", "CT2DAI16 CT1CPE10 CT1CPM10*2"));
    g_assert_false(interfaces_match("CT1CPE10 CT1CPM10*2", "CT1CPE10 CT1CPM10"));
    g_assert_false(interfaces_match("CT1CPE10 CT1CPM10", "CT1CPM10 CT1CPE10"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/parameters/spelling", test_values_are_spelled_one_way);
    g_test_add_func("/parameters/bad-values", test_bad_values_are_refused_with_their_range);
    g_test_add_func("/parameters/descriptions", test_every_default_and_preset_is_allowed);
    g_test_add_func("/parameters/free-words", test_free_words);
    g_test_add_func("/parameters/rules", test_rules_between_parameters);
    g_test_add_func("/parameters/rack-budget", test_budget_of_the_manuals_rack);
    g_test_add_func("/parameters/module-settings", test_settings_go_with_their_module);
    g_test_add_func("/parameters/sources", test_switches_choose_the_source);
    g_test_add_func("/parameters/interfaces", test_interface_modules_must_match);
    return g_test_run();
}
