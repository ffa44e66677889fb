#!/usr/bin/python3 -B
"""The Modbus slave, with pymodbus and mbpoll as masters."""

import concurrent.futures
import os
import struct

import serial
from pymodbus.client import ModbusSerialClient, ModbusTcpClient
from pymodbus.utilities import computeCRC

from site_under_test import BUILD, SOURCE, WAIT_LIMIT
from site_under_test import find_free_port, main, receive, run, wait_until

FLOATS = "modbus.floats=1 modbus.first_float=1000"


def serve_tcp(site, parameters=""):
    site.power_on("--modbus-tcp", "127.0.0.1:0")
    site.load(parameters)
    return open_master(site, site.ports["modbus-tcp-slave"])


def open_master(site, port):
    master = ModbusTcpClient("127.0.0.1", port, timeout=WAIT_LIMIT)
    site.callback(master.close)
    return master


def serve_rtu(site):
    cable = site.plug_cable()
    site.power_on()
    site.load(f"com2.device={site.path('controller-end')} com2.protocol=modbus-slave "
              "com2.address=33")
    return cable


def check_every_function(site, master, unit):
    site.ask("write", "out.logic[9]=1", "out.integer[7]=-2")
    assert master.read_discrete_inputs(8, 3, slave=unit).bits[:3] == [False, True, False]
    assert master.read_input_registers(7, 1, slave=unit).registers == [0xFFFE]
    assert not master.write_coil(20, True, slave=unit).isError()
    assert not master.write_coils(21, [True] * 9, slave=unit).isError()
    assert not master.write_coils(22, [False], slave=unit).isError()
    assert site.read("in.logic[21]", "in.logic[22]", "in.logic[23]") == ["1", "0", "1"]
    assert master.read_coils(19, 12, slave=unit).bits[:12] == [0, 1, 1, 0] + [1] * 7 + [0]
    assert not master.write_register(511, 0x8000, slave=unit).isError()
    assert not master.write_registers(100, [1, 2, 3], slave=unit).isError()
    assert site.read("in.integer[511]", "in.integer[102]") == ["-32768", "3"]
    assert master.read_holding_registers(99, 5, slave=unit).registers == [0, 1, 2, 3, 0]
    assert master.read_holding_registers(511, 2, slave=unit).exception_code == 2


def test_every_function_over_tcp(site):
    check_every_function(site, serve_tcp(site), 1)


def test_every_function_over_a_serial_line(site):
    serve_rtu(site)
    master = ModbusSerialClient(site.path("peer-end"), baudrate=9600, timeout=10)
    site.callback(master.close)
    check_every_function(site, master, 33)
    printed = run("mbpoll", "-m", "rtu", "-b", "9600", "-P", "none", "-a", "33", "-0", "-r", "101",
                  "-o", "10", "-1", site.path("peer-end"))
    assert "[101]: \t2" in printed


def frame(pdu, transaction=7, unit=1):
    return struct.pack(">HHHB", transaction, 0, len(pdu) + 1, unit) + pdu


def receive_pdu(connection, transaction=7):
    number, _, length, _ = struct.unpack(">HHHB", receive(connection, 7))
    assert number == transaction
    return receive(connection, length - 1)


def test_limits_and_exceptions(site):
    site.power_on("--modbus-tcp", "127.0.0.1:0")
    connection = site.connect(site.ports["modbus-tcp-slave"])

    def ask(text, data=b""):
        connection.sendall(frame(bytes.fromhex(text) + data))
        return receive_pdu(connection).hex()

    assert ask("03 0000 0001") == "8304"
    site.load("size.in.logic=2048")
    assert ask("01 0000 07d0").startswith("01fa")
    assert ask("04 0000 007d").startswith("04fa")
    assert ask("10 0064 003c 78", bytes(120)) == "100064003c"
    assert ask("0f 0001 07d0 fa", b"\xff" * 250) == "0f000107d0"
    assert site.read("in.logic[2000]", "in.logic[2001]") == ["1", "0"]
    refusals = {
        "01 0000 07d1": "8103", "02 0000 0000": "8203", "03 0000 007e": "8303",
        "05 0000 0001": "8503", "03 0000": "8303", "10 0000 0002 02 0001": "9003",
        "01 07ff 0002": "8102", "04 ffff 0002": "8402", "06 0200 0001": "8602",
        "10 01ff 0002 04 0001 0001": "9002", "2b 0e 01 00": "ab01", "11": "9101",
    }
    assert {request: ask(request) for request in refusals} == refusals
    assert ask("10 0000 003d 7a", bytes(122)) == "9003"
    assert site.read("in.integer[511]") == ["0"]
    assert site.count("modbus-tcp-slave", "exceptions") == len(refusals) + 2


def test_requests_split_and_joined(site):
    serve_tcp(site)
    connection = site.connect(site.ports["modbus-tcp-slave"])
    requests = [frame(struct.pack(">BHH", 6, 10, n), n) for n in range(4)]
    connection.sendall(requests[0] + requests[1] + requests[2][:3])
    assert [receive_pdu(connection, n) for n in (0, 1)] == [r[7:] for r in requests[:2]]
    connection.sendall(requests[2][3:] + requests[3][:9])
    assert receive_pdu(connection, 2) == requests[2][7:]
    connection.sendall(requests[3][9:])
    assert receive_pdu(connection, 3) == requests[3][7:]


def test_sixteen_masters_see_whole_cycles(site):
    serve_tcp(site)
    masters = [open_master(site, site.ports["modbus-tcp-slave"]) for _ in range(16)]
    assert all(master.connect() for master in masters)

    def work(master):
        for number in range(40):
            assert not master.write_registers(0, [number] * 60, slave=1).isError()
            registers = master.read_input_registers(0, 125, slave=1).registers
            assert registers[0] == registers[124]

    with concurrent.futures.ThreadPoolExecutor(len(masters)) as pool:
        list(pool.map(work, masters))
    assert site.read("torn") == ["0"]
    assert site.count("modbus-tcp-slave", "connections") == 16


def test_floats_in_either_word_order(site):
    master = serve_tcp(site, FLOATS)
    high, low = struct.unpack(">HH", struct.pack(">f", -12.34))
    assert not master.write_registers(1006, [high, low], slave=1).isError()
    assert site.read("flow") == ["-12.3400002"]
    assert master.write_register(1006, 1, slave=1).exception_code == 2
    assert master.write_registers(1007, [1, 2], slave=1).exception_code == 2
    assert master.read_holding_registers(1000 + 2 * 256, 1, slave=1).exception_code == 2
    site.load(FLOATS + " modbus.word_order=low-first")
    site.ask("write", "out.float[1]=-12.34")
    master = open_master(site, site.ports["modbus-tcp-slave"])
    assert master.read_input_registers(1002, 2, slave=1).registers == [low, high]


def test_bad_peers_are_closed_and_counted(site):
    master = serve_tcp(site)
    port = site.ports["modbus-tcp-slave"]
    assert not master.read_coils(0, 1, slave=1).isError()
    for data in (b"GET / HTTP/1.0\r\n", b"\0\1\0\0\xff\xff", b"\0\1\0\0\0\0", frame(b"\3\0\0")[:8]):
        connection = site.connect(port)
        connection.sendall(data)
        assert receive(connection, 1) == b""
    assert site.count("modbus-tcp-slave", "bad-frames") == 4
    for _ in range(50):
        site.connect(port)
    wait_until(lambda: site.count("modbus-tcp-slave", "dismissed") == 50 - 32)
    assert not master.read_coils(0, 1, slave=1).isError()
    assert site.count("modbus-tcp-slave", "connections") == 55


def test_the_parameters_open_a_port_that_outlasts_a_load(site):
    port = find_free_port()
    parameters = ("slot.3=CT1CPE10 interface.1.ethernet.protocol=modbus-tcp-slave "
                  f"interface.1.ethernet.port={port} interface.1.ethernet.address=5")
    site.power_on()
    site.load(parameters)
    connection = site.connect(port)
    site.load(parameters + " size.internal=1")
    for unit, reply in ((5, "03020000"), (255, "03020000"), (6, "830b")):
        connection.sendall(frame(bytes.fromhex("03 0000 0001"), unit=unit))
        assert receive_pdu(connection).hex() == reply
    site.load()
    assert receive(connection, 1) == b""


def seal(text):
    data = bytes.fromhex(text)
    return data + struct.pack(">H", computeCRC(data))


def test_a_shared_line(site):
    serve_rtu(site)
    line = site.enter_context(serial.Serial(site.path("peer-end"), timeout=WAIT_LIMIT))
    others = seal("05 03 0000 0001") + seal("05 03 02 1234") + seal("06 06 0005 0001")
    line.write(others + seal("00 06 0005 0009") + seal("21 03 0005 0001"))
    assert line.read(7) == seal("21 03 02 0009")
    line.write(seal("21 06 0005 0001")[:-1] + b"\0")
    wait_until(lambda: site.count("modbus-slave", "bad-frames") == 1)
    line.write(seal("21 11"))
    assert line.read(5) == seal("21 91 01")
    assert site.read("in.integer[5]") == ["9"]


def test_a_lost_device_is_reported_and_reopened(site):
    cable = serve_rtu(site)
    assert site.status("port-fault") == "none"
    cable.terminate()
    cable.wait()
    wait_until(lambda: site.status("port-fault").startswith("COM2: "))
    site.plug_cable()
    wait_until(lambda: site.status("port-fault") == "none")
    line = site.enter_context(serial.Serial(site.path("peer-end"), timeout=WAIT_LIMIT))
    line.write(seal("21 03 0005 0001"))
    assert line.read(7) == seal("21 03 02 0000")


def test_coil_77_opens_the_gas_valve(site):
    site.power_on("--modbus-tcp", "127.0.0.1:0")
    site.ask("load", os.path.join(SOURCE, "resources/examples/gas-valve.xml"), "--start")
    run("mbpoll", "-p", str(site.ports["modbus-tcp-slave"]), "-t", "0", "-0", "-r", "77", "-o",
        "10", "127.0.0.1", "1")
    wait_until(lambda: site.read("slot[11].out[6]", "in.logic[77]") == ["1", "0"])


def test_register_map(site):
    run(f"{BUILD}/tests/field/make-plant", site.path("plant.antares"), *FLOATS.split())
    assert run(f"{BUILD}/app/antares", "points", site.path("plant.antares"), "modbus") == '''\
table,offset,reference,format,access,cell,tag,comment
coil,0,000001,bit,read-write,in.logic[0],command,
coil,1000,001001,bit,read-write,in.logic[1000],once,
discrete-input,0,100001,bit,read,out.logic[0],pulse,
discrete-input,500,100501,bit,read,out.logic[500],torn,
holding-register,0,400001,int16,read-write,in.integer[0],head,
holding-register,59,400060,int16,read-write,in.integer[59],tail,
holding-register,1006,401007,float32-high-first,read-write,in.float[3],flow,"'=Flow, ""net"""
input-register,0,300001,int16,read,out.integer[0],first,
input-register,124,300125,int16,read,out.integer[124],last,
'''


main(globals())
