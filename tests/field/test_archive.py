#!/usr/bin/python3 -B
"""The event archive of a real controller."""

import csv
import os
import re

from site_under_test import main, wait_until

CAPACITY = 32768
SLOT_SIZE = 160


def get_state(site, key):
    return int(re.search(rf"^{key}: (\d+)$", site.ask("archive", "--state"), re.MULTILINE)[1])


def read_events(site, *options):
    return list(csv.DictReader(site.ask("archive", *options).splitlines()))


def record(site, value):
    number = get_state(site, "next")
    site.ask("write", f"flow={value}", "command=1")
    wait_until(lambda: get_state(site, "next") == number + 1)


def cut_power(site):
    site.controller.kill()
    site.controller.wait()
    site.power_on()


def test_events_outlast_a_power_cut_and_numbers_an_erasure(site):
    site.power_on()
    site.ask("clock", "set", "2031-05-17T08:30:00+03:00")
    site.load()
    record(site, 1.5)
    cut_power(site)
    record(site, -2)
    events = read_events(site)
    assert all(re.fullmatch(r"2031-05-17T08:3\d:\d\d\.\d{3}\+03:00", event.pop("time"))
               for event in events)
    assert [list(event.values()) for event in events] == [
        ["0", "1", "Main.commanded", "7", "1.5"], ["1", "2", "Main.commanded", "7", "-2"]]
    assert [event["number"] for event in read_events(site, "--from", "1")] == ["1"]
    site.ask("archive", "--erase")
    cut_power(site)
    assert read_events(site) == []
    record(site, 3)
    assert [(event["number"], event["table"]) for event in read_events(site)] == [("2", "3")]


def test_the_ring_wraps_and_damage_costs_one_event(site):
    site.power_on()
    site.load()
    site.ask("write", "storm=1")
    wait_until(lambda: get_state(site, "oldest") > 0)
    site.ask("stop")
    site.controller.terminate()
    site.controller.wait()
    assert os.path.getsize(site.path("state/archive")) == CAPACITY * SLOT_SIZE
    site.power_on()
    end = get_state(site, "next")
    with open(site.path("state/archive"), "r+b") as file:
        file.seek((end - 10) % CAPACITY * SLOT_SIZE + 20)
        file.write(b"damage")
    numbers = [int(event["number"]) for event in read_events(site)]
    assert numbers == [number for number in range(end - CAPACITY, end) if number != end - 10]


def test_a_disk_that_fails_is_reported_and_loses_nothing(site):
    os.makedirs(site.path("state/archive"))
    site.power_on()
    site.load()
    site.ask("write", "command=1")
    wait_until(lambda: "event archive" in site.status("store-fault"))
    os.rmdir(site.path("state/archive"))
    wait_until(lambda: site.status("store-fault") == "none")
    assert len(read_events(site)) == 1


main(globals())
