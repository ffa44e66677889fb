#!/usr/bin/python3 -B
"""The Modbus master's blocks and device table, with pymodbus as the slave."""

import asyncio
import logging
import struct
import subprocess
import threading

import serial
from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusAsciiFramer, ModbusRtuFramer

from pair_under_test import Pair, find_udp_ports
from site_under_test import BUILD, WAIT_LIMIT, Site, find_free_port, main, run, wait_until

logging.disable(logging.CRITICAL)
COILS, INPUTS, HOLDING, INPUT_REGISTERS = 1, 2, 3, 4
PATIENT = "timeout=106.5 {0}retries=15 {0}byte_gap=255"
# Those of pymodbus ignore a cancellation, and spin for ever if they are collected.
STOPPED_TASKS = []


class Slave:
    """Unit 33, with 100 of everything, in a thread of its own."""

    def __init__(self, site, make_server):
        tables = {name: ModbusSequentialDataBlock(0, [0] * 100) for name in "co di hr ir".split()}
        self.memory = ModbusSlaveContext(zero_mode=True, **tables)
        self.context = ModbusServerContext({33: self.memory}, single=False)
        loop = asyncio.new_event_loop()
        threading.Thread(target=loop.run_forever, daemon=True).start()
        asyncio.run_coroutine_threadsafe(make_server(self.context), loop).result(WAIT_LIMIT)
        site.callback(loop.call_soon_threadsafe, loop.stop)
        site.callback(lambda: STOPPED_TASKS.append((loop, asyncio.all_tasks(loop))))
        self.set, self.get = self.memory.setValues, self.memory.getValues

    def fall_silent(self):
        del self.context[33]

    def come_back(self):
        self.context[33] = self.memory


def start_serial_slave(site, variant="rtu"):
    async def make_server(context):
        framer = ModbusRtuFramer if variant == "rtu" else ModbusAsciiFramer
        await ModbusSerialServer(context, framer, port=site.path("peer-end"),
                                 ignore_missing_slaves=True).start()

    site.plug_cable()
    port = (f"com2.device={site.path('controller-end')} com2.protocol=modbus-master "
            f"com2.variant={variant} com2.{PATIENT.format('com2.')} ")
    return Slave(site, make_server), port


def start_tcp_slave(site):
    port = find_free_port()

    async def make_server(context):
        server = ModbusTcpServer(context, address=("127.0.0.1", port), ignore_missing_slaves=True)
        server.task = asyncio.create_task(server.serve_forever())
        await server.serving

    return Slave(site, make_server), port


def device(number, settings, *rows):
    """A row is its function, offset and name, then other settings."""
    words = settings.split()
    for place, row in enumerate(rows, 1):
        function, offset, name, *more = row.split()
        more += [f"function={function}", f"offset={offset}", f"name={name}"]
        words += [word.replace("=", f".{place}=", 1) for word in more]
    return " ".join(f"device.{number}.{word}" for word in words) + " "


def ask(site, function, count, cell, offset, address="#a2.33"):
    """Returns Res and the outcome."""
    turn = str(int(site.read("serial.Turn")[0]) + 1)
    site.ask("write", f"Addr={address}", f"Com={function}", f"Num={count}", f"IAdr={cell}",
             f"MAdr={offset}", "once=1")
    wait_until(lambda: site.read("serial.Turn", "serial.Act") == [turn, "0"])
    return site.read("serial.Res", "serial.Outcome")


def read_cells(site, first, count):
    return [int(text) for text in site.read(*(f"internal[{first + i}]" for i in range(count)))]


def check_the_manuals_example(site, variant):
    slave, port = start_serial_slave(site, variant)
    slave.set(COILS, 0, [1, 0, 1] + [0] * 12 + [1])
    slave.set(INPUTS, 0, [0] * 16 + [1] * 20)
    slave.set(HOLDING, 0, [1, 2, 0xFFFF])
    slave.set(INPUT_REGISTERS, 0, [7, 8])
    site.power_on()
    site.load(port)
    site.ask("write", "internal[3]=-1", "internal[9]=0xFF00", "internal[10]=55")
    for request in ((1, 16, 1, 0), (2, 24, 2, 0), (3, 3, 4, 0), (4, 2, 7, 0), (5, 1, 9, 4),
                    (6, 1, 10, 2), (15, 10, 3, 20), (16, 2, 7, 98)):
        assert ask(site, *request) == ["1", "0"]
    assert read_cells(site, 1, 8) == [5 - 32768, 0, 255, 1, 2, -1, 7, 8]
    assert slave.get(COILS, 4, 1) + slave.get(COILS, 19, 12) == [1, 0] + [1] * 8 + [0] * 3
    assert slave.get(HOLDING, 2, 1) + slave.get(HOLDING, 98, 2) == [55, 7, 8]
    assert ask(site, 3, 2, 4, 99) == ["0", "2"]
    assert read_cells(site, 4, 2) == [1, 2]


def test_block_over_rtu(site):
    check_the_manuals_example(site, "rtu")


def test_block_over_ascii(site):
    check_the_manuals_example(site, "ascii")


def test_retries_and_bad_inputs(site):
    site.plug_cable()
    line = site.enter_context(serial.Serial(site.path("peer-end"), timeout=0))
    site.power_on()
    for retries in (0, 15):
        site.load(f"com1.device={site.path('controller-end')} com1.protocol=modbus-master "
                  f"com1.timeout=1 com1.retries={retries}")
        assert ask(site, 3, 1, 0, 0, "1") == ["0", "256"]
        wait_until(lambda: line.in_waiting >= 8 * (retries + 1))
        assert line.read(1000) == bytes.fromhex("01 03 0000 0001 840a") * (retries + 1)
    for request in ((7, 1, 0, 0), (3, 0, 0, 0), (3, 126, 0, 0), (16, 61, 0, 0), (3, 2, 1023, 0),
                    (3, 2, 0, -1), (259, 1, 0, 0)):
        assert ask(site, *request, "1") == ["0", "258"]
    assert ask(site, 3, 1, 0, 0, "#a2.1") == ["0", "259"]
    assert line.read(1) == b""


def test_block_over_tcp_repeats(site):
    slave, port = start_tcp_slave(site)
    site.power_on()
    site.load(device(2, f"link=tcp port={port}"))
    site.ask("write", "IP=2", "Addr=33", "Com=3", "Num=1", "IAdr=5", "MAdr=9", "Rq=1")
    for value in (11, 12):
        slave.set(HOLDING, 9, [value])
        wait_until(lambda: site.read("internal[5]", "tcp.Res", "tcp.Err") == [str(value), "1", "0"])
    slave.fall_silent()
    wait_until(lambda: site.read("tcp.Res", "tcp.Err") == ["0", "256"])
    site.ask("write", "IP=1")
    wait_until(lambda: site.read("tcp.Err") == ["259"])


def test_table_scales_and_holds_or_zeroes(site):
    slave, port = start_tcp_slave(site)
    low, high = struct.unpack("<HH", struct.pack("<i", -100000))
    slave.set(HOLDING, 0, [low, high, *struct.unpack(">HH", struct.pack(">f", 2.5))])
    slave.set(INPUT_REGISTERS, 0, [1234, 65535, 40000])
    common = f"link=tcp port={port} address=33 period=10 timeout=3000 retries=0 "
    site.power_on()
    site.load(
        device(1, common + "word_order=low-first quality=in.logic[5] on_loss=hold",
               "read-holding 0 wide format=int32",
               "read-input-registers 0 flow count=2 scale=0.5 bias=-1",
               "write-registers 50 out.float[0] format=int32 scale=0.01")
        + device(2, common + "quality=in.logic[6]", "read-holding 2 in.float[9] format=float32",
                 "read-input-registers 2 in.integer[9] format=uint16"))
    names = "wide flow in.float[4] in.logic[5] in.float[9] in.integer[9] in.logic[6]".split()
    good = ["-100000", "616", "-1.5", "1", "2.5", "32767", "1"]
    wait_until(lambda: site.read(*names) == good)
    site.ask("write", "out.float[0]=700")
    wait_until(lambda: slave.get(HOLDING, 50, 2) == [70000 % 65536, 1])
    slave.fall_silent()
    wait_until(lambda: site.read(*names) == good[:3] + ["0"] * 4)
    wait_until(lambda: "device 2 does not answer" in site.status("port-fault"))
    slave.come_back()
    wait_until(lambda: site.read(*names) == good and site.status("port-fault") == "none")


def test_a_dead_device_leaves_the_line_to_the_others(site):
    slave, port = start_serial_slave(site)
    site.power_on()
    site.load(port + device(1, "link=com2 address=9 period=10", "read-holding 0 in.integer[8]")
              + device(2, "link=com2 address=33 period=10", "read-holding 0 in.integer[9]"))
    wait_until(lambda: site.status("port-fault") == "COM2: device 1 does not answer")
    site.ask("statistics", "--reset")
    wait_until(lambda: site.count("modbus-master", "silences") >= 2)
    assert site.count("modbus-master", "replies") > site.count("modbus-master", "silences")


def test_a_device_as_a_module(site):
    slave, port = start_tcp_slave(site)
    site.power_on()
    site.load("slot.3=CT1DIO29 slot.3.preset.2=1 "
              + device(1, f"link=tcp port={port} address=33 period=10",
                       "read-inputs 0 slot[3].in[1] count=24",
                       "write-coils 0 slot[3].out[1] count=5", "write-register 7 wide"))
    slave.set(INPUTS, 23, [1])
    wait_until(lambda: site.read("slot[3].in[24]", "slot[3].fault") == ["1", "0"])

    def command():
        site.ask("write", "wide=9", "slot[3].out[5]=1")
        wait_until(lambda: slave.get(COILS, 0, 5) + slave.get(HOLDING, 7, 1) == [0, 0, 0, 0, 1, 9])

    def is_safe():
        return slave.get(COILS, 0, 5) + slave.get(HOLDING, 7, 1) == [0, 1, 0, 0, 0, 0]

    command()
    site.ask("kernel", "stop")
    wait_until(is_safe)
    site.ask("kernel", "start")
    slave.fall_silent()
    wait_until(lambda: site.read("slot[3].in[24]", "slot[3].fault") == ["0", "1"])
    slave.come_back()
    wait_until(lambda: site.read("slot[3].fault") == ["0"])
    command()
    site.controller.terminate()
    site.controller.wait()
    assert is_safe()


def describe_module(port, slot):
    return device(1, f"link=tcp port={port} address=33 period=10",
                  f"read-inputs 0 {slot}.in[1] count=24", f"write-coils 0 {slot}.out[1] count=2")


def test_a_device_feels_no_switch_over(site):
    slave, port = start_tcp_slave(site)
    slave.set(INPUTS, 23, [1])
    pair = Pair(site, "slot.3=CT1DIO29 " + describe_module(port, "slot[3]"))
    pair.a.ask("write", "slot[3].out[1]=1")
    wait_until(lambda: slave.get(COILS, 0, 1) == [1])
    wait_until(lambda: pair.b.read("slot[3].in[24]", "slot[3].fault") == ["1", "0"])
    assert pair.b.count("modbus-tcp-master", "requests") == 0

    written = []
    slave.memory.setValues = lambda function, offset, values: written.append(values[0])
    pair.a.ask("kernel", "stop")
    wait_until(lambda: pair.b.count("modbus-tcp-master", "replies") >= 2)
    pair.a.ask("kernel", "start")
    pair.await_cover()
    pair.a.ask("statistics", "--reset")
    pair.b.controller.terminate()
    wait_until(lambda: pair.a.count("modbus-tcp-master", "replies") >= 2)
    assert written and all(written)
    pair.a.ask("kernel", "stop")
    wait_until(lambda: not written[-1])


def test_a_station_polls_its_own_device(site):
    slave, port = start_tcp_slave(site)
    slave.set(INPUTS, 23, [1])
    slot = "remote[1].slot[3]"
    parameters = ("remote.1.present=1 remote.1.slot.3=CT1DIO29 remote.1.slot.3.preset.2=1 "
                  f"station.1.link=one-line station.1.port1={find_udp_ports(1)[0]} "
                  "stations.timeout=1000 " + describe_module(port, slot))
    station = site.enter_context(Site())
    station.power_on("--station", "1")
    station.send_plant(parameters)
    site.power_on()
    site.load(parameters)
    wait_until(lambda: site.read(f"{slot}.in[24]", f"{slot}.fault") == ["1", "0"])
    site.ask("write", f"{slot}.out[1]=1")
    wait_until(lambda: slave.get(COILS, 0, 2) == [1, 0])
    assert site.count("modbus-tcp-master", "requests") == 0
    site.cut_power()
    wait_until(lambda: slave.get(COILS, 0, 2) == [0, 1])


def test_a_bad_table_does_not_compile(site):
    for settings, row, message in (
        ("link=com1", "read-coils 0 command", "COM1 is not a master"),
        ("link=tcp", "read-coils 0 nothing", "Device 1, row 1: "),
        ("link=tcp", "read-holding 0 wide count=2", "not the first of 2 cells"),
        ("link=tcp", "write-register 0 wide format=int32", "covers 2 bits or registers"),
        ("link=tcp", "read-coils 0 slot[3].out[1]", "writes from out"),
        ("link=tcp", "read-coils 0 slot[3].in[24] count=2", "not the first of 2 cells"),
        ("link=tcp quality=wide", "read-coils 0 command", "no BOOL tag"),
    ):
        path = site.path("plant.antares")
        run(f"{BUILD}/tests/field/make-plant", path, "slot.3=CT1DIO29",
            *device(1, settings, row).split())
        done = subprocess.run([f"{BUILD}/app/antares", "compile", path], capture_output=True,
                              text=True)
        assert done.returncode == 1 and message in done.stderr, done.stderr


main(globals())
