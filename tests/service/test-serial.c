/* Real serial ports, against the double of libserialport. /dev/null lends its name: it is a
 * character device that is no pseudo-terminal, and the double never opens it. */
#include "service/serial-ports.h"
#include "service/serial.h"
#include "tests/service/serialport-double.h"

#include <errno.h>
#include <unistd.h>

#define DEVICE "/dev/null"
#define BAUD 9600

static const AntFrame greeting = {.payload = (const guint8 *)"hello", .payload_size = 5};

static void test_loopback_plug(void)
{
    serialport_double_reset();
    g_assert_no_errno(g_mkdir_with_parents(g_get_user_data_dir(), 0700));
    g_autofree char *alias = g_build_filename(g_get_user_data_dir(), "by-id", NULL);
    g_assert_no_errno(symlink(DEVICE, alias));
    AntWire *wire = ant_serial_open(alias, BAUD, NULL);
    g_assert_nonnull(wire);
    g_assert_cmpstr(serialport_double.name, ==, DEVICE);
    g_assert_cmpint(serialport_double.baud, ==, BAUD);
    g_assert_cmpint(serialport_double.bits, ==, 8);
    g_assert_cmpint(serialport_double.parity, ==, SP_PARITY_NONE);
    g_assert_cmpint(serialport_double.stop_bits, ==, 1);
    g_assert_cmpint(serialport_double.flow_control, ==, SP_FLOWCONTROL_NONE);
    /* 960 bytes of ten bits each take a second. */
    g_assert_cmpint(ant_wire_get_transfer_time(wire, 960), >=, G_TIME_SPAN_SECOND);

    AntFrame frame;
    AntPatience patience = {.deadline = ANT_NO_DEADLINE};
    g_assert_true(ant_wire_send(wire, &greeting, NULL, NULL));
    g_assert_true(ant_wire_receive(wire, &frame, &patience, NULL, NULL));
    g_assert_cmpmem(frame.payload, frame.payload_size, greeting.payload, greeting.payload_size);

    g_autoptr(GError) error = NULL;
    g_assert_true(ant_wire_send(wire, &greeting, NULL, NULL));
    serialport_double.is_unplugged = TRUE;
    g_assert_false(ant_wire_receive(wire, &frame, &patience, NULL, &error));
    g_assert_nonnull(strstr(error->message, g_strerror(EIO)));

    ant_wire_free(wire);
    g_assert_false(serialport_double.is_open);
    g_assert_cmpint(serialport_double.live_ports, ==, 0);
}

static void assert_open_fails(const char *device, const char *words)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(ant_serial_open(device, BAUD, &error));
    g_assert_nonnull(strstr(error->message, words));
    g_assert_false(serialport_double.is_open);
    g_assert_cmpint(serialport_double.live_ports, ==, 0);
    serialport_double_reset();
}

static void test_failures(void)
{
    serialport_double_reset();
    g_autofree char *missing = g_build_filename(g_get_user_data_dir(), "missing", NULL);
    assert_open_fails(missing, g_strerror(ENOENT));
    assert_open_fails(g_get_tmp_dir(), "not a serial port");
    serialport_double.is_unknown = TRUE;
    assert_open_fails(DEVICE, "not a serial port");
    serialport_double.open_errno = EACCES;
    assert_open_fails(DEVICE, "dialout");
    serialport_double.open_errno = EBUSY;
    assert_open_fails(DEVICE, "another program");
    serialport_double.highest_baud = BAUD - 1;
    assert_open_fails(DEVICE, "9600 baud");
}

static void test_listing(void)
{
    serialport_double_reset();
    g_autoptr(GPtrArray) ports = ant_serial_list_ports();
    g_assert_cmpuint(ports->len, ==, 2);
    const AntSerialPort *first = ports->pdata[0];
    const AntSerialPort *second = ports->pdata[1];
    g_assert_cmpstr(first->device, ==, "/dev/ttyUSB2");
    g_assert_cmpstr(first->description, ==, "USB adapter");
    g_assert_cmpstr(second->description, ==, "");
    g_assert_cmpint(serialport_double.live_ports, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/serial/loopback-plug", test_loopback_plug);
    g_test_add_func("/serial/failures", test_failures);
    g_test_add_func("/serial/listing", test_listing);
    return g_test_run();
}
