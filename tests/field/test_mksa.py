#!/usr/bin/python3 -B
"""MKSA devices: the simulator against pymodbus and literal frames, and the controller against both.

Registers are given here by the maker's references, so that the profiles are checked too."""

import logging
import subprocess
import threading

import serial
from pymodbus.client import ModbusSerialClient

from site_under_test import BUILD, WAIT_LIMIT, main, wait_until

logging.disable(logging.CRITICAL)
ANTARES = f"{BUILD}/app/antares"


class Simulator:
    def __init__(self, site, arguments):
        self.line = site.path("line")
        self.process = site.spawn(ANTARES, "mksa-sim", "--link", self.line, *arguments.split(),
                                  stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                  stderr=subprocess.STDOUT, text=True)
        assert self.process.stdout.readline() == f"line: {self.line}\n"
        assert self.process.stdout.readline() == "ready\n"

    def tell(self, order, verdict="ok"):
        print(order, file=self.process.stdin, flush=True)
        lines = []
        while (line := self.process.stdout.readline().strip()) not in ("ok", "failed", ""):
            lines.append(line)
        assert line == verdict, lines
        return lines


class Master:
    """pymodbus, by references such as 3008 and 4015, or 30006 for the 04M."""

    def __init__(self, site, simulator):
        self.client = site.enter_context(
            ModbusSerialClient(simulator.line, baudrate=38400, timeout=WAIT_LIMIT))

    def read(self, slave, reference, count=1):
        table, number = str(reference)[0], int(str(reference)[1:])
        read = {"3": self.client.read_input_registers, "4": self.client.read_holding_registers}
        return read[table](number - 1, count, slave).registers

    def write(self, slave, reference, *values):
        assert not self.client.write_registers(
            int(str(reference)[1:]) - 1, list(values), slave).isError()


def start_modbus(site, devices):
    simulator = Simulator(site, f"--speed 38400 {devices}")
    return simulator, Master(site, simulator)


def converse(port, request, reply):
    port.write(bytes.fromhex(request))
    assert port.read(len(bytes.fromhex(reply))).hex(" ") == reply


def test_simulated_discrete_modules(site):
    simulator, master = start_modbus(site, "1:01M-counting 2:02M")
    client = master.client
    assert master.read(2, 4006) + master.read(2, 4015) + master.read(2, 3007) == [
        0x0102, 0x5355, 0x0101]
    assert master.read(2, 3001, 4) == master.read(2, 4048, 4) == [0b11, 4, 0, 43]
    simulator.tell("2 in.3=1")
    client.write_coil(1, True, 2)
    wait_until(lambda: master.read(2, 3008) == [0x0204])
    assert client.read_discrete_inputs(0x0140, 3, 2).bits[:3] == [False, False, True]
    assert client.read_holding_registers(200, 1, 2).exception_code == 2
    assert client.read_exception_status(2).exception_code == 1

    assert master.read(1, 4020) + master.read(1, 3007) == [0x00E6, 0x0111]
    master.write(1, 4019, 100)
    simulator.tell("1 pulses.2=130 pulse-time=29 pulses.2=7")
    assert master.read(1, 3009) + master.read(1, 3037) + master.read(1, 3024) == [30, 7, 2]
    client.write_coil(1, False, 1)
    assert master.read(1, 4018) == [0]
    assert "pulses.1 to pulses.16" in simulator.tell("1 pulses.17=1", "failed")[0]


def test_simulated_analog_modules(site):
    simulator, master = start_modbus(site, "3:03M 6:06M")
    master.write(3, 4017, 0x0014)
    master.write(3, 4016, 0x0001)
    master.write(3, 4019, 12)
    simulator.tell("3 signal.1=20 signal.2=24 signal.3=0")
    assert master.read(3, 4015) + master.read(3, 4013) == [0x0014, 2]
    assert master.read(3, 3008, 3) == [0x0FFF, 24 * 0x0FFF // 20, 0]
    assert master.read(3, 3016)[0] & 0b11 == 0b10
    master.client.write_coil(26 - 1, True, 3)
    assert master.read(3, 3009) == [0x0FFF]

    master.write(6, 4016, 0x4A01)
    assert master.read(6, 4015) + master.read(6, 4035) == [0x004A, 800]
    master.write(6, 4016, 0x4B01)
    master.write(6, 4019, 12)
    simulator.tell("6 signal.1=-50 signal.2=1050 open.3=1")
    assert master.read(6, 4034, 2) + master.read(6, 3008, 2) == [0xFFCE, 0x041A, 0, 0x0FFF]
    assert master.read(6, 3017)[0] & 0b100


def test_simulated_gas_monitor_and_well_controller(site):
    simulator, master = start_modbus(site, "4:04M 8:08M")
    client = master.client
    client.write_coil(449 + 2 - 1, True, 4)
    simulator.tell("4 signal.1=3 short.2=1")
    assert master.read(4, 30006, 3) + master.read(4, 30002) == [0x0FFF, 0, 0x0019, 0b10]
    assert master.read(4, 30004) + master.read(4, 30061) == [1, 0b100]
    master.write(4, 40062, 1)
    assert master.read(4, 30061, 2) == [0, 1]

    simulator.tell("8 signal.1=20")
    assert client.read_holding_registers(0x1200, 2, 8).registers == [0x0108, 0]
    assert client.read_input_registers(4, 1, 8).registers == [30000]
    client.write_register(8, 20000, 8)
    client.write_coil(5, True, 8)
    assert client.read_input_registers(21, 1, 8).registers == [20000]
    states = client.read_discrete_inputs(0, 21, 8).bits
    assert states[3] and states[10] and states[12] and states[20] and not states[11]
    simulator.tell("8 power=0 power=1")
    assert client.read_input_registers(21, 1, 8).registers == [30000]


def test_simulator_speaks_simplified(site):
    simulator = Simulator(site, "--protocol simplified 33:02M")
    port = site.enter_context(serial.Serial(simulator.line, timeout=WAIT_LIMIT))
    converse(port, "21 02 05 01 d8", "21 01 02 dd")
    converse(port, "21 01 00 05 da", "21 de")
    converse(port, "21 00 de", "21 05 00 db")
    converse(port, "21 03 11 01 00 80 4d", "21 de")
    # Another module's request and reply come first, with no pause to tell them apart.
    converse(port, "22 00 dd 22 12 34 fb 21 00 de", "21 80 00 5e")
    for count, bad in enumerate(("21 00 df", "21 02 05", "21 07 d9", "21" * 2001), 1):
        port.write(bytes.fromhex(bad))
        wait_until(lambda: simulator.tell("statistics")[2] == f"bad-frames={count}")
    port.write(bytes.fromhex("21 02 f0 01 2d"))
    wait_until(lambda: simulator.tell("statistics")[1] == "refusals=1")
    converse(port, "21 00 de", "21 80 00 5e")


def describe_port(line, protocol):
    return (f"com1.device={line} com1.protocol={protocol} com1.speed=38400 "
            "com1.timeout=106.5 com1.retries=15 ")


def start_master(site, protocol, devices):
    """With no algorithm."""
    simulator = Simulator(site, f"--speed 38400 {devices}")
    site.power_on()
    site.ask("parameters", *describe_port(simulator.line, protocol).split())
    site.ask("restart")
    return simulator


def mksa(site, words):
    return site.ask("mksa", *words.split()).split()


def refusal(site, words):
    url = f"tcp://127.0.0.1:{site.ports['listening']}"
    done = subprocess.run([ANTARES, "--target", url, "mksa", *words.split()], text=True,
                          capture_output=True, timeout=WAIT_LIMIT)
    assert done.returncode == 1, done
    return done.stderr


def measure(site, words):
    return float(mksa(site, words)[0].split("=")[1])


def test_scan_read_and_write_by_modbus(site):
    simulator = start_master(site, "modbus-master", "1:01M-counting 2:02M 4:04M-h2s 5:08M")
    # A scan asks each address once, which a busy computer may miss.
    wait_until(lambda: mksa(site, "scan --to 5") == (
        "com1 1 01M-counting com1 2 02M com1 4 04M-h2s com1 5 08M".split()))
    assert mksa(site, "write com1 2 out.3=1 debounce.2=44") == ["out.3=1", "debounce.2=44.0"]
    assert simulator.tell("2 readback.3 debounce.1") == ["readback.3=1", "debounce.1=4.4"]
    assert "4.4…1122.0" in refusal(site, "write com1 2 out.4=1 debounce.1=2000")
    assert simulator.tell("2 out.4") == ["out.4=0"]
    assert "only be read" in refusal(site, "write com1 2 in.1=1")
    assert "another device has the address 4" in refusal(site, "write com1 2 address=4")
    assert mksa(site, "write com1 2 address=9 out.1=1") == ["address=9", "out.1=1"]
    assert "port=com1 address=9 function=5 offset=0 count=1 data=0x0001" in site.ask("audit")

    mksa(site, "write com1 5 pressure-high=25 motor-on=1 greatest-flow=100000")
    assert {"pressure-high=25.000", "motor=1", "greatest-flow=100000", "unstored=1"} <= set(
        mksa(site, "read com1 5"))
    simulator.tell("4 offset.2=1.5 gain.2=0.8")
    mksa(site, "calibrate com1 4 2 begin")
    assert measure(site, "calibrate com1 4 2 zero") == 0
    simulator.tell("4 signal.2=20")
    assert abs(measure(site, "calibrate com1 4 2 slope 20") - 20) < 0.02
    assert "COM2 is not open as a master" in refusal(site, "read com2 1")


def test_calibration_by_simplified(site):
    simulator = start_master(site, "mksa-master", "--protocol simplified 3:03M 7:07M")
    simulator.tell("3 offset.2=0.25 short.2=1")
    assert abs(measure(site, "read com1 3 current.2") - 0.25) < 0.002
    mksa(site, "calibrate com1 3 2 zero")
    simulator.tell("3 signal.2=12")
    assert abs(measure(site, "read com1 3 current.2") - 12) < 0.002
    assert mksa(site, "read com1 3 calibrated.1 calibrated.2") == [
        "calibrated.1=0", "calibrated.2=1"]
    mksa(site, "write com1 3 type=0-1V")
    assert {"type=0-1V", "calibrated.2=0", "protocol=simplified"} <= set(mksa(site, "read com1 3"))

    mksa(site, "write com1 7 type=0x0029")
    simulator.tell("7 gain.1=1.02 offset.1=0.7 ohms.1=90")
    mksa(site, "calibrate com1 7 1 first 90")
    simulator.tell("7 ohms.1=200")
    mksa(site, "calibrate com1 7 1 second 200")
    # Pt100 at 100 °C, by IEC 60751.
    simulator.tell("7 ohms.1=138.506")
    assert abs(measure(site, "read com1 7 temperature.1") - 100) < 0.03
    assert "channels 1 to 8" in refusal(site, "calibrate com1 7 9 first 90")
    assert "needs a value" in refusal(site, "calibrate com1 7 1 first")


def start_bare_master(site):
    """Returns the cable and its other end."""
    cable = site.plug_cable()
    port = site.enter_context(serial.Serial(site.path("peer-end"), timeout=WAIT_LIMIT))
    site.power_on()
    site.load(describe_port(site.path("controller-end"), "mksa-master"))
    return cable, port


def test_master_sends_simplified_frames(site):
    _, port = start_bare_master(site)
    replies = {
        "21 02 36 01 eb": ["21 12 34 00", "21 12", "21 12 34 f8"],
        "21 02 11 01 cc": ["21 00 80 5e"],
        "21 01 00 82 5d": ["21 de"],
    }
    heard = set()

    def serve():
        while request := port.read(5).hex(" "):
            heard.add(request)
            left = replies[request]
            port.write(bytes.fromhex(left.pop(0) if len(left) > 1 else left[0]))

    def ask(function, count, offset):
        turn = str(int(site.read("serial.Turn")[0]) + 1)
        site.ask("write", "internal[1]=1", "Addr=33", f"Com={function}", f"Num={count}", "IAdr=1",
                 f"MAdr={offset}", "once=1")
        wait_until(lambda: site.read("serial.Turn", "serial.Act") == [turn, "0"])
        return site.read("serial.Outcome", "internal[1]")

    slave = threading.Thread(target=serve)
    slave.start()
    site.callback(slave.join)
    site.callback(port.cancel_read)
    assert ask(4, 1, 7) == ["0", str(0x1234)]
    assert site.count("mksa-master", "bad-replies") + site.count("mksa-master", "silences") >= 2
    assert ask(5, 1, 1) == ["0", "1"]
    assert ask(3, 2, 255) == ["258", "1"]
    assert heard == set(replies)


def test_silent_device_holds_up_nobody(site):
    cable, port = start_bare_master(site)
    url = f"tcp://127.0.0.1:{site.ports['listening']}"
    reader = site.spawn(ANTARES, "--target", url, "mksa", "read", "com1", "33",
                        stderr=subprocess.PIPE, text=True)
    assert port.read(5).hex(" ") == "21 02 05 0a d3"
    cycles = site.status("cycles")
    wait_until(lambda: site.status("cycles") != cycles)
    site.ask("stop")
    wait_until(lambda: site.count("mksa-master", "silences") > 0)
    cable.terminate()
    assert reader.stderr.read().startswith("antares: COM1, address 33: ")
    assert reader.wait() == 1


def test_device_table_by_simplified(site):
    simulator = Simulator(site, "--protocol simplified --speed 38400 33:02M")
    table = describe_port(simulator.line, "mksa-master") + " ".join(
        f"device.1.{word}" for word in """link=com1 address=33 period=20
        function.1=read-inputs offset.1=2 count.1=2 name.1=in.logic[10]
        function.2=write-coils offset.2=1 count.2=2 name.2=out.logic[20]""".split())
    site.power_on()
    site.load(table)
    simulator.tell("33 in.4=1")
    site.ask("write", "out.logic[21]=1")
    wait_until(lambda: site.read("in.logic[10]", "in.logic[11]") == ["0", "1"])
    wait_until(lambda: mksa(site, "read com1 33 readback.3") == ["readback.3=1"])
    try:
        site.load(table + " device.1.offset.1=3232")
    except AssertionError as error:
        assert "row 1: it passes the 256 words" in str(error)
    else:
        raise AssertionError("a row beyond the database was loaded")


def test_controller_as_slave(site):
    site.plug_cable()
    port = site.enter_context(serial.Serial(site.path("peer-end"), timeout=WAIT_LIMIT))
    site.power_on()
    site.load(f"com2.device={site.path('controller-end')} com2.protocol=mksa-slave com2.address=33 "
              "com2.send_start=10 com2.send_size=2 com2.receive_start=20 com2.receive_size=1")
    site.ask("write", "internal[10]=258", "internal[11]=-1")
    converse(port, "21 00 de", "21 01 02 ff ff dd")
    converse(port, "21 02 37 01 ea", "21 ff ff de")
    converse(port, "21 01 12 34 f9", "21 de")
    assert site.read("internal[20]", "internal[21]") == [str(0x1234), "0"]
    port.write(bytes.fromhex("21 01 12"))
    wait_until(lambda: site.count("mksa-slave", "bad-frames") == 1)
    port.write(bytes.fromhex("21 03 12 01 00 07 c9"))
    wait_until(lambda: site.count("mksa-slave", "refusals") == 1)
    converse(port, "22 00 dd 21 00 de", "21 01 02 ff ff dd")


main(globals())
