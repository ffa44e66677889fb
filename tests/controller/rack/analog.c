/* Analog modules. A code is (signal - low) / (high - low) × (2^bits - 1), to the nearest. */
#include "tests/controller/rack/stand.h"

/* Long enough for any input without averaging to follow. */
#define SETTLING 40

static void apply(Stand *stand, const char *signals)
{
    stand_signal(stand, signals);
    stand_run(stand, SETTLING);
}

static void test_codes(Stand *stand, gconstpointer data)
{
    apply(stand, "slot[3].in[1]=4mA slot[3].in[2]=7.2mA slot[3].in[3]=20mA slot[3].in[4]=20.16mA "
                 "slot[3].in[5]=25mA");
    assert_values(stand, "slot[3].in[1]=0 slot[3].in[2]=819 slot[3].in[3]=4095 slot[3].in[4]=4136 "
                         "slot[3].in[5]=4136");
    stand_configure(stand, "slot.3.limit_high=1");
    assert_values(stand, "slot[3].in[4]=4095 slot[3].bad[4]=1 slot[3].bad[3]=0");
    stand_configure(stand, "slot.3.limit_high=0 slot.3.bits=16");
    assert_values(stand, "slot[3].in[2]=13107 slot[3].in[4]=65535");
    stand_configure(stand, "slot.3.range=1-5V slot.3.bits=12");
    apply(stand, "slot[3].in[1]=1.8V slot[3].in[2]=0.9V");
    assert_values(stand, "slot[3].in[1]=819 slot[3].bad[1]=0 slot[3].in[2]=0 slot[3].bad[2]=1");
    stand_configure(stand, "slot.3.range=0-20mA");
    apply(stand, "slot[3].in[1]=4mA slot[3].in[2]=0mA");
    assert_values(stand, "slot[3].in[1]=819 slot[3].bad[2]=0");
}

static void test_instrument_error(Stand *stand, gconstpointer data)
{
    stand_configure(stand, "slot.3.limit_low=1");
    apply(stand,
          "slot[3].in[1]=3.8mA slot[3].in[2]=0mA slot[3].in[3]=20.1mA slot[3].in[4]=3.799mA");
    assert_values(stand, "slot[3].in[1]=0 slot[3].bad[1]=0 slot[3].in[2]=0 slot[3].bad[2]=1 "
                         "slot[3].bad[3]=0 slot[3].bad[4]=1 slot[3].fault=0");
    stand_signal(stand, "slot[3].in[8]=faulty");
    g_assert_cmphex(stand_get_module(stand, 3).slot.input_lamps, ==, 0x75);
}

static void test_averaging(Stand *stand, gconstpointer data)
{
    /* 300 stands for 200, which refreshes every 50 ms, and 4000 for 5000. */
    stand_configure(stand, "slot.3.averaging.1=300 slot.3.averaging.2=4000");
    stand_signal(stand, "slot[3].in[1]=16.8mA slot[3].in[2]=16.8mA");
    stand_run(stand, 49.999);
    assert_values(stand, "slot[3].in[1]=0");
    stand_run(stand, 0.001);
    assert_values(stand, "slot[3].in[1]=819");
    stand_run(stand, 100);
    assert_values(stand, "slot[3].in[1]=2457");
    stand_run(stand, 1099);
    assert_values(stand, "slot[3].in[1]=3276 slot[3].in[2]=0");
    stand_idle(stand, 1);
    assert_values(stand, "slot[3].in[2]=819");

    /* A dip of 16.8 to 4 mA for a twentieth of the time, wholly between two polls. */
    stand_idle(stand, 20);
    stand_signal(stand, "slot[3].in[1]=4mA");
    stand_idle(stand, 10);
    stand_signal(stand, "slot[3].in[1]=16.8mA");
    stand_idle(stand, 170);
    assert_values(stand, "slot[3].in[1]=3112");
    stand_idle(stand, 1e8);
    assert_values(stand, "slot[3].in[1]=3276 slot[3].in[2]=3276");
}

/* Points of the tables of GOST 6651-2009, in Ω, and of NIST Monograph 175, in mV. */
static void test_curves(void)
{
    static const struct {
        const char *name;
        double celsius;
        double signal;
        double precision;
    } points[] = {
        {"100P-1.3850", -100, 60.26, 0.01},
        {"100P-1.3850", 100, 138.51, 0.01},
        {"100P-1.3850", 500, 280.98, 0.01},
        {"100P-1.3910", -100, 59.64, 0.01},
        {"100P-1.3910", 100, 139.11, 0.01},
        {"100P-1.3910", 500, 283.85, 0.01},
        {"50P-1.3910", 200, 88.52, 0.01},
        {"50P-1.3850", 200, 87.93, 0.01},
        {"100M-1.4280", -100, 56.54, 0.01},
        {"100M-1.4280", -50, 78.46, 0.01},
        {"100M-1.4280", 150, 164.2, 0.01},
        {"50M-1.4280", 100, 71.4, 0.01},
        {"100M-1.4260", 100, 142.6, 0.01},
        {"50M-1.4260", 100, 71.3, 0.01},
        {"K", -200, -5.891, 0.001},
        {"K", -50, -1.889, 0.001},
        {"K", 20, 0.798, 0.001},
        {"K", 100, 4.096, 0.001},
        {"K", 400, 16.397, 0.001},
        {"K", 1372, 54.886, 0.001},
        {"J", 730, 41.012, 0.001},
        {"J", 760, 42.919, 0.001},
        {"J", 800, 45.494, 0.001},
        {"J", 1200, 69.553, 0.001},
    };
    for (guint i = 0; i < G_N_ELEMENTS(points); i++) {
        AntCurve curve = ant_curve_find(points[i].name);
        double signal = ant_curve_get_signal(&curve, points[i].celsius);
        double celsius = 0;
        g_assert_cmpfloat_with_epsilon(signal, points[i].signal, points[i].precision * 0.6);
        g_assert_true(ant_curve_get_temperature(&curve, signal, &celsius));
        g_assert_cmpfloat_with_epsilon(celsius, points[i].celsius, 1e-6);
    }
}

static void test_resistance(Stand *stand, gconstpointer data)
{
    apply(stand, "slot[3].in[1]=0C slot[3].in[2]=400C slot[3].in[3]=-60C slot[3].in[4]=139.11ohm "
                 "slot[3].in[5]=1000ohm");
    assert_values(stand, "slot[3].in[1]=495 slot[3].in[2]=4095 slot[3].bad[2]=0 slot[3].in[3]=0 "
                         "slot[3].bad[3]=1 slot[3].in[4]=1395 slot[3].bad[5]=1");
    stand_configure(stand, "slot.3.limit_low=1");
    assert_values(stand, "slot[3].in[3]=45 slot[3].bad[3]=1");
    stand_configure(stand, "slot.3.sensor=50M-1.4280");
    apply(stand, "slot[3].in[2]=150C slot[3].in[4]=71.4ohm");
    assert_values(stand, "slot[3].in[1]=1099 slot[3].in[2]=4095 slot[3].in[4]=3096");

    /* Without averaging it refreshes every 20 ms, from when the sensor was chosen. */
    stand_signal(stand, "slot[3].in[1]=150C");
    stand_run(stand, 19);
    assert_values(stand, "slot[3].in[1]=1099");
    stand_run(stand, 1);
    assert_values(stand, "slot[3].in[1]=4095");
}

static void test_thermocouple(Stand *stand, gconstpointer data)
{
    /* 16.397 mV at 400 °C, less 0.798 mV for the junction at 20 °C. */
    apply(stand, "slot[3].in[1]=400C slot[3].in[2]=15.599mV slot[3].in[3]=0mV slot[3].in[4]=-60C");
    assert_values(stand, "slot[3].in[1]=1679 slot[3].in[2]=1679 slot[3].in[3]=277");
    apply(stand, "slot[3].junction=50C");
    assert_values(stand, "slot[3].in[1]=1679 slot[3].in[3]=387 slot[3].bad[1]=0");
    g_assert_cmpfloat_with_epsilon(stand_get_module(stand, 3).inputs[0].measured.value,
                                   16.397 - 2.023, 0.001);

    stand_configure(stand, "slot.3.limit_low=1");
    assert_values(stand, "slot[3].in[4]=0 slot[3].bad[4]=1");
    stand_signal(stand, "slot[3]=configured:3.5");
    assert_values(stand, "slot[3].in[4]=18");

    stand_configure(stand, "slot.3.thermocouple=J");
    assert_values(stand, "slot[3].in[1]=2167");
    apply(stand, "slot[3].junction=0ohm");
    assert_values(stand, "slot[3].bad[1]=1 slot[3].bad[8]=1");
}

static void test_outputs(Stand *stand, gconstpointer data)
{
    stand_change(stand, ANT_MESSAGE_WRITE, "slot[3].out[1]=819 slot[3].out[2]=65535");
    stand_run(stand, 0);
    g_assert_cmpfloat_with_epsilon(stand_get_module(stand, 3).outputs[0].signal.value, 7.2, 1e-9);
    g_assert_cmpfloat(stand_get_module(stand, 3).outputs[1].signal.value, ==, 22);
    stand_configure(stand, "slot.3.output_range=0-20mA slot.3.preset.1=4095");
    g_assert_cmpfloat_with_epsilon(stand_get_module(stand, 3).outputs[0].signal.value, 4, 1e-9);
    stand_idle(stand, 1501);
    g_assert_cmpfloat(stand_get_module(stand, 3).outputs[0].signal.value, ==, 20);
    g_assert_cmpfloat(stand_get_module(stand, 3).outputs[1].signal.value, ==, 0);
}

static gboolean calibrate(Stand *stand, AntCalibrationStep step, guint number, double reference,
                          GError **error)
{
    AntCalibrationRequest request = {step, ANT_MAIN_RACK, 3, number, reference};
    return ant_live_rack_calibrate(stand->rack, &request, error);
}

static void calibrate_current(Stand *stand)
{
    stand_signal(stand, "slot[3].in[1]=4mA");
    g_assert_true(calibrate(stand, ANT_CALIBRATE_FIRST_POINT, 1, 4, NULL));
    stand_signal(stand, "slot[3].in[1]=20mA");
    g_assert_true(calibrate(stand, ANT_CALIBRATE_SECOND_POINT, 1, 20, NULL));
}

static void test_calibration(Stand *stand, gconstpointer data)
{
    apply(stand, "slot[3].in[1]=error:1.05+0.2 slot[3].in[1]=7.2mA");
    assert_values(stand, "slot[3].in[1]=962");
    g_assert_false(stand_get_module(stand, 3).inputs[0].is_calibrated);
    calibrate_current(stand);
    apply(stand, "slot[3].in[1]=7.2mA");
    assert_values(stand, "slot[3].in[1]=819");

    stand_configure(stand, "slot.3=CT1ARI08");
    g_assert_false(stand_get_module(stand, 3).inputs[0].is_calibrated);
    stand_configure(stand, "slot.3=CT1ACI08");
    stand_cut_power(stand);
    assert_values(stand, "slot[3].in[1]=0 slot[3].bad[1]=0");
    apply(stand, "slot[3].in[1]=7.2mA");
    assert_values(stand, "slot[3].in[1]=819");
    g_assert_true(stand_get_module(stand, 3).inputs[0].is_calibrated);
}

static void test_calibration_backup(Stand *stand, gconstpointer data)
{
    g_autoptr(GBytes) blank = ant_live_rack_encode_calibration(stand->rack);
    stand_signal(stand, "slot[3].in[1]=error:1.05+0.2");
    calibrate_current(stand);
    apply(stand, "slot[3].in[1]=7.2mA");
    guint32 serial = stand_get_module(stand, 3).slot.detected.serial;
    g_autoptr(GBytes) backup = ant_live_rack_encode_calibration(stand->rack);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(backup, 0, g_bytes_get_size(backup) - 1);
    g_assert_true(calibrate(stand, ANT_CALIBRATE_FORGET, 1, 0, NULL));
    g_assert_false(ant_live_rack_restore_calibration(stand->rack, cut, NULL));
    assert_values(stand, "slot[3].in[1]=962");
    g_assert_true(ant_live_rack_restore_calibration(stand->rack, backup, NULL));
    assert_values(stand, "slot[3].in[1]=819");
    g_assert_true(ant_live_rack_restore_calibration(stand->rack, blank, NULL));
    assert_values(stand, "slot[3].in[1]=962");
    g_assert_cmpuint(stand_get_module(stand, 3).slot.detected.serial, ==, serial);
}

static void test_calibration_refused(Stand *stand, gconstpointer data)
{
    g_autoptr(GError) error = NULL;
    calibrate(stand, ANT_CALIBRATE_SECOND_POINT, 1, 20, &error);
    assert_refused(&error, "save the first point");
    g_assert_true(calibrate(stand, ANT_CALIBRATE_FIRST_POINT, 1, 20, NULL));
    calibrate(stand, ANT_CALIBRATE_SECOND_POINT, 1, 4, &error);
    assert_refused(&error, "must be above the first");
    g_assert_true(calibrate(stand, ANT_CALIBRATE_FIRST_POINT, 1, 4, NULL));
    calibrate(stand, ANT_CALIBRATE_SECOND_POINT, 1, 21, &error);
    assert_refused(&error, "from 0 to 20 mA");
    calibrate(stand, ANT_CALIBRATE_SECOND_POINT, 1, 20, &error);
    assert_refused(&error, "apply each reference");
    calibrate(stand, ANT_CALIBRATE_ZERO, 1, 0, &error);
    assert_refused(&error, "at two points");
    stand_signal(stand, "slot[3].in[1]=20mA slot[3]=faulty");
    calibrate(stand, ANT_CALIBRATE_SECOND_POINT, 1, 20, &error);
    assert_refused(&error, "faulty or absent");
    g_assert_false(stand_get_module(stand, 3).inputs[0].is_calibrated);
}

static void test_calibration_of_thermocouples(Stand *stand, gconstpointer data)
{
    apply(stand, "slot[3].in[1]=error:1+0.5 slot[3].junction=error:1.02 slot[3].in[1]=400C");
    g_assert_cmpint(stand_read(stand, "slot[3].in[1]"), >, 1720);
    g_autoptr(GError) error = NULL;
    calibrate(stand, ANT_CALIBRATE_ZERO, 1, 0, &error);
    assert_refused(&error, "short the input");
    stand_signal(stand, "slot[3].in[1]=0mV slot[3].junction=100ohm");
    g_assert_true(calibrate(stand, ANT_CALIBRATE_ZERO, 1, 0, NULL));
    g_assert_true(calibrate(stand, ANT_CALIBRATE_FIRST_POINT, ANT_COLD_JUNCTION, 100, NULL));
    stand_signal(stand, "slot[3].junction=130ohm");
    g_assert_true(calibrate(stand, ANT_CALIBRATE_SECOND_POINT, ANT_COLD_JUNCTION, 130, NULL));
    apply(stand, "slot[3].in[1]=400C slot[3].junction=20C");
    assert_values(stand, "slot[3].in[1]=1679");
}

void add_analog_tests(void)
{
    const char *current = "slot.3=CT1ACI08";
    const char *thermocouples = "slot.3=CT1ATI08";
    stand_add_test("/analog/codes", current, test_codes);
    stand_add_test("/analog/instrument-error", current, test_instrument_error);
    stand_add_test("/analog/averaging", current, test_averaging);
    g_test_add_func("/analog/curves", test_curves);
    stand_add_test("/analog/resistance", "slot.3=CT1ARI08", test_resistance);
    stand_add_test("/analog/thermocouple", thermocouples, test_thermocouple);
    stand_add_test("/analog/outputs", "slot.3=CT1ACO04", test_outputs);
    stand_add_test("/calibration/removes-error", current, test_calibration);
    stand_add_test("/calibration/backup", current, test_calibration_backup);
    stand_add_test("/calibration/refused", current, test_calibration_refused);
    stand_add_test("/calibration/thermocouples", thermocouples, test_calibration_of_thermocouples);
}
