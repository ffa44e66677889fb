"""Two real controllers that make a standby pair, and cables between controllers that can be cut."""

import select
import socket
import struct
import threading

from site_under_test import Site, find_free_port, receive, wait_until


def find_udp_ports(count):
    ports = set()
    while len(ports) < count:
        ports.add(find_free_port(socket.SOCK_DGRAM))
    return list(ports)


class Cable:
    """Passes datagrams from its own port to `end`, and the replies back. It keeps the last."""

    def __init__(self, site, end):
        self.socket = site.enter_context(socket.socket(type=socket.SOCK_DGRAM))
        self.socket.bind(("127.0.0.1", 0))
        self.port = self.socket.getsockname()[1]
        self.end = ("127.0.0.1", end)
        self.is_cut = False
        self.passed = []
        self.done = threading.Event()
        thread = threading.Thread(target=self.carry)
        thread.start()
        site.callback(thread.join)
        site.callback(self.done.set)

    def carry(self):
        caller = self.end
        while not self.done.is_set():
            if select.select([self.socket], [], [], 0.05)[0]:
                data, sender = self.socket.recvfrom(65536)
                if self.is_cut:
                    continue
                if sender != self.end:
                    caller = sender
                    self.passed = self.passed[-19:] + [data]
                self.socket.sendto(data, caller if sender == self.end else self.end)


class Unit(Site):
    def switch_on(self):
        self.power_on("--modbus-tcp", "127.0.0.1:0")
        self.modbus = self.connect(self.ports["modbus-tcp-slave"])

    def read_counter(self):
        self.modbus.sendall(bytes.fromhex("0000 0000 0006 01 04 0000 0001"))
        return struct.unpack(">H", receive(self.modbus, 11)[9:])[0]

    def standby(self, key):
        return self.status(key, "standby")


class Pair:
    """A starts first, and is the Prime. With `cables`, each of two lines can be cut."""

    def __init__(self, site, parameters="", silence=1000, cables=False):
        self.ports = dict(zip(("a1", "b1", "a2", "b2"), find_udp_ports(4)))
        self.parameters = (
            f"period=50 standby.enabled=1 standby.silence={silence} pair.lines=2 "
            + " ".join(f"pair.port_{end}={port}" for end, port in self.ports.items())
            + f" {parameters} ")
        self.cables = {end: Cable(site, port) for end, port in self.ports.items() if cables}
        self.a, self.b = site.enter_context(Unit()), site.enter_context(Unit())
        for unit, side, search in ((self.a, "a", 0.1), (self.b, "b", 600)):
            unit.switch_on()
            unit.ask("parameters", f"pair.side={side}", f"pair.search={search}",
                     *(f"pair.port_{end}={cable.port}" for end, cable in self.cables.items()
                       if end[0] != side))
            unit.send_plant(self.parameters)
            wait_until(lambda: self.a.standby("role") == "prime")
        self.await_cover()

    def await_cover(self):
        wait_until(lambda: self.a.standby("cover") == self.b.standby("cover") == "ready")

    def get_roles(self):
        return self.a.standby("role"), self.b.standby("role")

    def cut(self, line, is_cut=True):
        self.cables[f"a{line}"].is_cut = self.cables[f"b{line}"].is_cut = is_cut
