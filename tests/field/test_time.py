#!/usr/bin/python3 -B
"""SNTP, with chrony serving this computer's time and leaving its clock alone."""

import datetime
import getpass
import re
import socket
import struct
import subprocess
import time

from site_under_test import BUILD, WAIT_LIMIT, find_free_port, main, wait_until


def open_udp(site):
    server = site.enter_context(socket.socket(type=socket.SOCK_DGRAM))
    server.bind(("127.0.0.1", 0))
    server.settimeout(WAIT_LIMIT)
    return server


def start_chrony(site):
    port = find_free_port(socket.SOCK_DGRAM)
    site.spawn(f"{BUILD}/chrony/usr/sbin/chronyd", "-x", "-d", "-4", "-U", "-u", getpass.getuser(),
               "local stratum 8", "allow 127.0.0.1", "bindaddress 127.0.0.1", f"port {port}",
               "cmdport 0", "bindcmdaddress /", f"pidfile {site.path('chrony.pid')}",
               stderr=subprocess.DEVNULL)
    probe = open_udp(site)
    probe.settimeout(0.2)

    def answers():
        probe.sendto(b"\x23" + bytes(39) + b"\1" * 8, ("127.0.0.1", port))
        try:
            return probe.recv(48)[1] == 8
        except TimeoutError:
            return False

    wait_until(answers)
    return port


def read_clock(site):
    text = re.search(r"\d{4}-\d\d-\d\dT\S+", site.ask("clock"))[0]
    return datetime.datetime.fromisoformat(text)


def test_the_second_server_sets_the_clock(site):
    silent = open_udp(site).getsockname()[1]
    chrony = start_chrony(site)
    site.power_on()
    site.ask("clock", "set", "2031-05-17T08:30:00+03:00")
    site.load(f"time.protocol=sntp time.servers=2 time.port1={silent} time.port2={chrony}")
    wait_until(lambda: site.count("sntp", "replies") == 1)
    before = time.time()
    shown = read_clock(site)
    assert before - 2 <= shown.timestamp() <= time.time() + 2
    assert shown.utcoffset() == datetime.timedelta(hours=3)
    assert site.count("sntp", "failures") == 1
    assert site.status("port-fault") == "none"


def reply(request, flags, stratum, seconds):
    return struct.pack(">BB22x8sI4xI4x", flags, stratum, request[40:], seconds, seconds)


def test_unsound_replies_are_ignored(site):
    servers = [open_udp(site) for _ in range(3)]
    ports = " ".join(f"time.port{n}={s.getsockname()[1]}" for n, s in enumerate(servers, 1))
    site.power_on()
    site.ask("parameters", "time.protocol=sntp", "time.servers=3", *ports.split())
    site.ask("restart")
    # The seconds wrap on 7 February 2036, and 2**25 of them are 388 days.
    for server, flags, stratum in zip(servers, (0xE4, 0x24, 0x24), (2, 0, 2)):
        request, client = server.recvfrom(48)
        server.sendto(reply(bytes(48), 0x24, 2, 2**27), client)
        server.sendto(b"short", client)
        server.sendto(reply(request, flags, stratum, 2**25 if server is servers[2] else 1), client)
    wait_until(lambda: site.count("sntp", "replies") == 1)
    assert read_clock(site).strftime("%Y-%m") == "2037-03"


main(globals())
