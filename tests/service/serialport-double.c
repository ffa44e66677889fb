#include "tests/service/serialport-double.h"

#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

#define BYTES_AT_A_TIME 5

struct sp_port {
    char *name;
    char *description;
    int handle;
    int far_end;
};

SerialportDouble serialport_double;

void serialport_double_reset(void)
{
    serialport_double = (SerialportDouble){
        .highest_baud = G_MAXINT,
        .parity = SP_PARITY_EVEN,
        .flow_control = SP_FLOWCONTROL_XONXOFF,
    };
}

static struct sp_port *new_port(char *name, char *description)
{
    struct sp_port *port = g_new0(struct sp_port, 1);
    port->name = name;
    port->description = description;
    serialport_double.live_ports++;
    return port;
}

enum sp_return sp_get_port_by_name(const char *portname, struct sp_port **port_ptr)
{
    g_strlcpy(serialport_double.name, portname, sizeof serialport_double.name);
    *port_ptr = serialport_double.is_unknown ? NULL : new_port(serialport_double.name, NULL);
    return *port_ptr != NULL ? SP_OK : SP_ERR_ARG;
}

void sp_free_port(struct sp_port *port)
{
    serialport_double.live_ports--;
    g_free(port);
}

enum sp_return sp_list_ports(struct sp_port ***list_ptr)
{
    struct sp_port *ports[] = {new_port("/dev/ttyUSB10", NULL),
                               new_port("/dev/ttyUSB2", "USB adapter"), NULL};
    *list_ptr = g_memdup2(ports, sizeof ports);
    return SP_OK;
}

void sp_free_port_list(struct sp_port **ports)
{
    for (struct sp_port **port = ports; *port != NULL; port++) {
        sp_free_port(*port);
    }
    g_free(ports);
}

char *sp_get_port_name(const struct sp_port *port)
{
    return port->name;
}

char *sp_get_port_description(const struct sp_port *port)
{
    return port->description;
}

enum sp_return sp_open(struct sp_port *port, enum sp_mode flags)
{
    g_assert_cmpint(flags, ==, SP_MODE_READ_WRITE);
    if (serialport_double.open_errno != 0) {
        errno = serialport_double.open_errno;
        return SP_ERR_FAIL;
    }
    int ends[2];
    g_assert_no_errno(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends));
    port->handle = ends[0];
    port->far_end = ends[1];
    serialport_double.is_open = TRUE;
    return SP_OK;
}

enum sp_return sp_close(struct sp_port *port)
{
    g_assert_true(serialport_double.is_open);
    close(port->handle);
    close(port->far_end);
    serialport_double.is_open = FALSE;
    return SP_OK;
}

enum sp_return sp_get_port_handle(const struct sp_port *port, void *result_ptr)
{
    *(int *)result_ptr = port->handle;
    return SP_OK;
}

enum sp_return sp_set_baudrate(struct sp_port *port, int baudrate)
{
    serialport_double.baud = baudrate;
    return baudrate <= serialport_double.highest_baud ? SP_OK : SP_ERR_SUPP;
}

enum sp_return sp_set_bits(struct sp_port *port, int bits)
{
    serialport_double.bits = bits;
    return SP_OK;
}

enum sp_return sp_set_parity(struct sp_port *port, enum sp_parity parity)
{
    serialport_double.parity = parity;
    return SP_OK;
}

enum sp_return sp_set_stopbits(struct sp_port *port, int stopbits)
{
    serialport_double.stop_bits = stopbits;
    return SP_OK;
}

enum sp_return sp_set_flowcontrol(struct sp_port *port, enum sp_flowcontrol flowcontrol)
{
    serialport_double.flow_control = flowcontrol;
    return SP_OK;
}

enum sp_return sp_flush(struct sp_port *port, enum sp_buffer buffers)
{
    return SP_OK;
}

enum sp_return sp_nonblocking_read(struct sp_port *port, void *buf, size_t count)
{
    if (serialport_double.is_unplugged) {
        errno = EIO;
        return SP_ERR_FAIL;
    }
    gssize moved = read(port->handle, buf, MIN(count, BYTES_AT_A_TIME));
    return MAX(moved, 0);
}

enum sp_return sp_nonblocking_write(struct sp_port *port, const void *buf, size_t count)
{
    gssize moved = write(port->far_end, buf, MIN(count, BYTES_AT_A_TIME));
    return MAX(moved, 0);
}
