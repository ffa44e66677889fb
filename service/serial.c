#include "service/serial.h"

#include "model/error.h"
#include "service/serial-ports.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <libserialport.h>
#include <linux/major.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#define DATA_BITS 8
#define STOP_BITS 1

typedef struct {
    guint32 baud;
    speed_t code;
} Speed;

static const Speed speeds[] = {
    {1200, B1200},     {2400, B2400},     {4800, B4800},     {9600, B9600},
    {19200, B19200},   {38400, B38400},   {57600, B57600},   {115200, B115200},
    {230400, B230400}, {460800, B460800}, {921600, B921600},
};

static speed_t find_speed_code(guint32 baud)
{
    for (guint i = 0; i < G_N_ELEMENTS(speeds); i++) {
        if (speeds[i].baud == baud) {
            return speeds[i].code;
        }
    }
    return B0;
}

guint32 ant_serial_get_baud(guint index)
{
    return index < G_N_ELEMENTS(speeds) ? speeds[index].baud : 0;
}

gboolean ant_serial_parse_baud(const char *text, guint32 *baud, GError **error)
{
    guint64 number = 0;
    if (g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT32, &number, NULL) &&
        find_speed_code(number) != B0) {
        *baud = number;
        return TRUE;
    }
    g_autoptr(GString) choices = g_string_new(NULL);
    for (guint i = 0; i < G_N_ELEMENTS(speeds); i++) {
        g_string_append_printf(choices, "%s%u", i > 0 ? ", " : "", speeds[i].baud);
    }
    return ant_fail(error, ANT_ERROR_INVALID, _("the baud rate must be one of %s, not “%s”"),
                    choices->str, text);
}

static gboolean fail_with_errno(GError **error)
{
    int cause = errno;
    const char *text = g_strerror(cause);
    if (cause == EACCES) {
        text = _("permission denied; serial ports usually belong to the group dialout");
    } else if (cause == EWOULDBLOCK || cause == EBUSY) {
        text = _("another program is using the line");
    }
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(cause), _("cannot open the device: %s"),
                text);
    return FALSE;
}

static gboolean fail_not_serial(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                        _("this is not a serial port"));
    return FALSE;
}

/* Two programs on one line would take each other's replies. */
static gboolean lock_line(int descriptor, GError **error)
{
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0 || fail_with_errno(error);
}

static gssize read_terminal(int descriptor, gpointer port, void *data, gsize size)
{
    return read(descriptor, data, size);
}

static gssize write_terminal(int descriptor, gpointer port, const void *data, gsize size)
{
    return write(descriptor, data, size);
}

static void close_terminal(int descriptor, gpointer port)
{
    close(descriptor);
}

static const AntTransport terminal_transport = {read_terminal, write_terminal, close_terminal};

static gboolean configure_terminal(int descriptor, guint32 baud, GError **error)
{
    struct termios settings;
    if (tcgetattr(descriptor, &settings) != 0) {
        return fail_with_errno(error);
    }
    cfmakeraw(&settings);
    cfsetspeed(&settings, find_speed_code(baud));
    settings.c_iflag &= ~IXOFF;
    settings.c_cflag &= ~(CSTOPB | CRTSCTS);
    settings.c_cflag |= CLOCAL | CREAD;
    return (tcsetattr(descriptor, TCSANOW, &settings) == 0 && tcflush(descriptor, TCIFLUSH) == 0) ||
           fail_with_errno(error);
}

static AntWire *open_terminal(const char *path, guint32 baud, GError **error)
{
    int descriptor = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        fail_with_errno(error);
        return NULL;
    }
    if (!lock_line(descriptor, error) || !configure_terminal(descriptor, baud, error)) {
        close(descriptor);
        return NULL;
    }
    return ant_wire_new(&terminal_transport, descriptor, NULL, baud);
}

/* libserialport gives 0 where the system gives EAGAIN, and leaves errno set when it fails. */
static gssize translate_count(enum sp_return count)
{
    if (count > 0) {
        return count;
    }
    if (count != SP_ERR_FAIL) {
        errno = count == 0 ? EAGAIN : EINVAL;
    }
    return -1;
}

static gssize read_port(int descriptor, gpointer port, void *data, gsize size)
{
    return translate_count(sp_nonblocking_read(port, data, size));
}

static gssize write_port(int descriptor, gpointer port, const void *data, gsize size)
{
    return translate_count(sp_nonblocking_write(port, data, size));
}

static void close_port(int descriptor, gpointer port)
{
    sp_close(port);
    sp_free_port(port);
}

static const AntTransport port_transport = {read_port, write_port, close_port};

static gboolean configure_port(struct sp_port *port, AntLineFormat format, int *descriptor,
                               GError **error)
{
    static const enum sp_parity parities[] = {SP_PARITY_NONE, SP_PARITY_EVEN, SP_PARITY_ODD};
    if (sp_get_port_handle(port, descriptor) != SP_OK) {
        return fail_not_serial(error);
    }
    if (!lock_line(*descriptor, error)) {
        return FALSE;
    }
    fcntl(*descriptor, F_SETFD, FD_CLOEXEC);
    if (sp_set_baudrate(port, (int)format.baud) != SP_OK ||
        sp_set_bits(port, (int)format.data_bits) != SP_OK ||
        sp_set_parity(port, parities[format.parity]) != SP_OK ||
        sp_set_stopbits(port, (int)format.stop_bits) != SP_OK ||
        sp_set_flowcontrol(port, SP_FLOWCONTROL_NONE) != SP_OK ||
        sp_flush(port, SP_BUF_INPUT) != SP_OK) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                    _("the port cannot be set to %u baud, %u%c%u"), format.baud, format.data_bits,
                    "NEO"[format.parity], format.stop_bits);
        return FALSE;
    }
    return TRUE;
}

static AntWire *open_port(const char *path, AntLineFormat format, GError **error)
{
    struct sp_port *port = NULL;
    if (sp_get_port_by_name(path, &port) != SP_OK) {
        fail_not_serial(error);
        return NULL;
    }
    if (sp_open(port, SP_MODE_READ_WRITE) != SP_OK) {
        fail_with_errno(error);
        sp_free_port(port);
        return NULL;
    }
    int descriptor = -1;
    if (!configure_port(port, format, &descriptor, error)) {
        close_port(descriptor, port);
        return NULL;
    }
    return ant_wire_new(&port_transport, descriptor, port, format.baud);
}

static gboolean is_pseudo_terminal(dev_t device)
{
    return major(device) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(device) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

AntWire *ant_serial_open(const char *device, guint32 baud, GError **error)
{
    AntLineFormat format = {baud, DATA_BITS, ANT_PARITY_NONE, STOP_BITS};
    return ant_serial_open_with_format(device, format, error);
}

AntWire *ant_serial_open_with_format(const char *device, AntLineFormat format, GError **error)
{
    char path[PATH_MAX];
    struct stat information;
    if (realpath(device, path) == NULL || stat(path, &information) != 0) {
        fail_with_errno(error);
        return NULL;
    }
    if (!S_ISCHR(information.st_mode)) {
        fail_not_serial(error);
        return NULL;
    }
    return is_pseudo_terminal(information.st_rdev) ? open_terminal(path, format.baud, error)
                                                   : open_port(path, format, error);
}

static void free_serial_port(gpointer data)
{
    AntSerialPort *port = data;
    g_free(port->device);
    g_free(port->description);
    g_free(port);
}

static int compare_ports(gconstpointer first, gconstpointer second)
{
    const AntSerialPort *const *first_port = first;
    const AntSerialPort *const *second_port = second;
    return strverscmp((*first_port)->device, (*second_port)->device);
}

GPtrArray *ant_serial_list_ports(void)
{
    GPtrArray *ports = g_ptr_array_new_with_free_func(free_serial_port);
    struct sp_port **found = NULL;
    if (sp_list_ports(&found) != SP_OK) {
        return ports;
    }
    for (struct sp_port **next = found; *next != NULL; next++) {
        const char *description = sp_get_port_description(*next);
        AntSerialPort *port = g_new0(AntSerialPort, 1);
        port->device = g_strdup(sp_get_port_name(*next));
        port->description = g_utf8_make_valid(description != NULL ? description : "", -1);
        g_ptr_array_add(ports, port);
    }
    sp_free_port_list(found);
    g_ptr_array_sort(ports, compare_ports);
    return ports;
}
