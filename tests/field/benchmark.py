#!/usr/bin/python3 -B
"""Measures the switch-over of a pair, and the cycle's jitter under Modbus load. It is no test."""

import itertools
import random
import select
import statistics
import time

from pair_under_test import Pair
from site_under_test import Site, receive

PERIOD = 0.05
KILLS = 20
MASTERS = 16
CYCLES = 200
READ_125 = bytes.fromhex("0000 0000 0006 01 04 0000 007d")
REPLY_SIZE = 9 + 250


def time_switch_over(prime, backup):
    time.sleep(random.uniform(0, PERIOD))
    start = time.monotonic()
    prime.cut_power()
    time.sleep(PERIOD / 5)
    copied = backup.read_counter()
    while backup.read_counter() == copied:
        time.sleep(0.001)
    return (time.monotonic() - start) / PERIOD


def measure_switch_over(site):
    pair = Pair(site, silence=100)
    pair.a.ask("parameters", "pair.search=600")
    times = []
    for _ in range(KILLS):
        prime, backup = sorted((pair.a, pair.b), key=lambda unit: unit.standby("role") != "prime")
        times.append(time_switch_over(prime, backup))
        prime.switch_on()
        pair.await_cover()
    print(f"switch-over, in cycles: median {statistics.median(times):.2f}, most {max(times):.2f}")


def measure_jitter(site, count):
    masters = [site.connect(site.ports["modbus-tcp-slave"]) for _ in range(count)]
    site.ask("statistics", "--reset")
    for master in masters:
        master.sendall(READ_125)
    end = time.monotonic() + CYCLES * PERIOD
    replies = itertools.count()
    while time.monotonic() < end:
        for master in select.select(masters, [], [], PERIOD)[0]:
            receive(master, REPLY_SIZE)
            master.sendall(READ_125)
            next(replies)
    mean, longest, skipped = (site.count("cycle", key) for key in
                              ("mean-delay-us", "longest-delay-us", "skipped-cycles"))
    print(f"{count} masters, {next(replies) / CYCLES / PERIOD:.0f} replies a second: delay mean "
          f"{mean / PERIOD / 1e4:.2f}%, longest {longest / PERIOD / 1e4:.1f}% of a cycle; "
          f"{skipped} skipped")


with Site() as plant:
    measure_switch_over(plant)
with Site() as plant:
    plant.power_on("--modbus-tcp", "127.0.0.1:0")
    plant.load("period=50")
    measure_jitter(plant, 0)
    measure_jitter(plant, MASTERS)
