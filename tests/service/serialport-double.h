/* Stands in for libserialport: linked into a test, its functions take the place of the library's.
 * Its one port is a loopback plug that moves only a few bytes at a time. */
#pragma once

#include <glib.h>
#include <libserialport.h>

typedef struct {
    /* What the test arranges. */
    gboolean is_unknown;
    int open_errno;
    int highest_baud;
    gboolean is_unplugged;

    /* What the code under test did. */
    char name[PATH_MAX];
    gboolean is_open;
    int live_ports;
    int baud;
    int bits;
    int stop_bits;
    enum sp_parity parity;
    enum sp_flowcontrol flow_control;
} SerialportDouble;

extern SerialportDouble serialport_double;

void serialport_double_reset(void);
