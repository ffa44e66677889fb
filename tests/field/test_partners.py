#!/usr/bin/python3 -B
"""Hot standby and remote I/O, between real controllers."""

import socket

from pair_under_test import Cable, Pair, find_udp_ports
from site_under_test import BUILD, Site, find_free_port, main, receive, run, wait_until

RACK = ("remote.2.present=1 remote.2.slot.3=CT1DIO29 remote.2.slot.3.preset.2=1 "
        "remote.2.slot.4=CT1ACI08 remote.2.slot.5=CT1BCT02 ")
INPUT, FAULT = "remote[2].slot[3].in[4]", "remote[2].slot[3].fault"
OUTPUTS = ["remote[2].slot[3].out[1]", "remote[2].slot[3].out[2]"]
COMMANDED, SAFE = ["1", "0"], ["0", "1"]


def test_switching_by_hand_and_on_a_stop(site):
    pair = Pair(site, "standby.address_change=1")
    a, b = pair.a, pair.b
    assert (a.status("address"), b.status("address")) == ("1", "33")
    assert "change values in the Prime" in b.refusal("write", "wide=1")
    a.ask("write", "wide=5")
    a.ask("force", "wide=6")
    a.ask("write", "Num=7")
    wait_until(lambda: b.read("wide", "Num") == ["5", "7"])

    a.ask("standby", "backup")
    wait_until(lambda: pair.get_roles() == ("backup", "prime"))
    assert (a.status("address"), b.status("address"), a.status("forces")) == ("33", "1", "0")
    wait_until(lambda: b.standby("cover") == "manual")
    a.ask("standby", "auto")
    pair.await_cover()
    assert pair.get_roles() == ("backup", "prime")

    count = b.read_counter()
    b.ask("kernel", "stop")
    wait_until(lambda: pair.get_roles() == ("prime", "backup"))
    assert a.read_counter() >= count - 1
    wait_until(lambda: a.standby("cover") == "not-running")
    assert "not running" in a.refusal("standby", "backup")


def test_one_cut_line_changes_nothing_and_two_make_two_primes(site):
    pair = Pair(site, cables=True)
    pair.cut(1)
    wait_until(lambda: "not heard on line 1" in pair.b.status("port-fault"))
    assert pair.get_roles() == ("prime", "backup") and pair.b.standby("cover") == "ready"
    pair.cut(2)
    wait_until(lambda: pair.get_roles() == ("prime", "prime"))
    pair.cut(1, False)
    wait_until(lambda: pair.get_roles() == ("backup", "prime"))
    pair.await_cover()


def test_another_algorithm_does_not_pair_unless_allowed(site):
    pair = Pair(site, silence=500)
    a, b = pair.a, pair.b
    a.send_plant(pair.parameters + "watchdog_ms=51")
    wait_until(lambda: b.standby("cover") == "other-algorithm")
    assert "different algorithms" in b.refusal("standby", "prime")
    a.cut_power()
    wait_until(lambda: b.standby("cover") == "no-partner")
    assert b.standby("role") == "backup"
    b.ask("standby", "prime")
    wait_until(lambda: b.standby("role") == "prime")

    b.ask("standby", "auto")
    lenient = (pair.parameters + "standby.ignore_checksum=1 standby.start.in.integer=10 "
               "standby.size.in.integer=2 ")
    b.send_plant(lenient)
    a.switch_on()
    a.send_plant(lenient + "watchdog_ms=51")
    pair.await_cover()
    prime, backup = (a, b) if a.standby("role") == "prime" else (b, a)
    cells = [f"in.integer[{cell}]" for cell in range(9, 13)]
    prime.ask("write", *(f"{cell}=4" for cell in cells))
    wait_until(lambda: backup.read(*cells) == ["0", "4", "4", "0"])


def answers(port, unit):
    with socket.socket() as master:
        if master.connect_ex(port) != 0:
            return False
        master.sendall(bytes.fromhex(f"0000 0000 0006 {unit:02x} 04 0000 0001"))
        return receive(master, 8)[7:] == b"\x04"


def test_a_backups_slave_adds_32(site):
    port = find_free_port()
    settings = f"protocol=modbus-tcp-slave port={port} address=3 address_change=1 ip_change=1"
    deaf = Cable(site, 0)
    deaf.is_cut = True
    site.power_on()
    site.send_plant(f"standby.enabled=1 pair.search=600 pair.port_a1={find_udp_ports(1)[0]} "
                    f"pair.port_b1={deaf.port} slot.3=CT1CPE10 "
                    + " ".join(f"interface.1.ethernet.{word}" for word in settings.split()))
    wait_until(lambda: answers(("127.0.0.33", port), 35))
    assert not answers(("127.0.0.33", port), 3)
    assert site.status("cycles") == "0"
    site.ask("standby", "prime")
    wait_until(lambda: answers(("127.0.0.1", port), 3))


def start_station(site, parameters, *options):
    station = site.enter_context(Site())
    station.power_on("--station", "2", *options)
    station.send_plant(parameters)
    return station


def describe_station(ports, timeout=1000):
    return (RACK + f"station.2.link=two-lines station.2.port1={ports[0]} "
            f"station.2.port2={ports[1]} stations.timeout={timeout} ")


def connect_station(site, more=""):
    ports = find_udp_ports(2)
    parameters = describe_station(ports) + more
    station = start_station(site, parameters)
    cables = [Cable(site, port) for port in ports]
    site.power_on()
    site.ask("parameters", *(f"station.2.port{n}={c.port}" for n, c in enumerate(cables, 1)))
    site.load(parameters)
    wait_until(lambda: site.read(FAULT) == ["0"])
    return station, cables


def command_output(controller, station):
    controller.ask("write", OUTPUTS[0] + "=1")
    wait_until(lambda: station.read(*OUTPUTS) == COMMANDED)


def test_a_station_carries_inputs_outputs_and_commands(site):
    station, _ = connect_station(site)
    station.ask("signal", INPUT + "=on", "remote[2].slot[4].in[1]=20mA",
                "remote[2].slot[5].valve[1]=travel:100ms")
    code = "remote[2].slot[4].in[1]"
    wait_until(lambda: site.read(INPUT, code) == ["1", station.read(code)[0]] != ["1", "0"])
    command_output(site, station)
    site.ask("write", "remote[2].slot[5].operator_open[1]=1")
    wait_until(lambda: site.read("remote[2].slot[5].opened[1]") == ["1"])
    site.ask("kernel", "stop")
    wait_until(lambda: station.read(*OUTPUTS) == SAFE)
    assert "station 2" in site.refusal("signal", INPUT + "=off")
    assert "main one" in station.refusal("write", OUTPUTS[0] + "=1")
    assert station.status("cycles") == "0"

    site.ask("kernel", "start")
    station.ask("parameters", "remote.2.slot.3.preset.3=1")
    wait_until(lambda: "other settings in slot 3" in site.status("port-fault"))
    wait_until(lambda: site.read(FAULT, "remote[2].slot[4].fault") == ["1", "0"])


def test_lines_are_lost_one_by_one(site):
    station, cables = connect_station(site, "stations.stop_without_stations=1")
    command_output(site, station)
    cables[0].is_cut = True
    wait_until(lambda: site.ask("stations") == "station-2: down up\n")
    assert station.read(*OUTPUTS) == COMMANDED and site.status("kernel") == "running"
    cables[1].is_cut = True
    wait_until(lambda: station.read(*OUTPUTS) == SAFE and site.status("error-code") == "10")

    noise = [b"", b"ANTP\1", bytes(60000), cables[1].passed[-1][:-1] + b"?!"]
    with socket.socket(type=socket.SOCK_DGRAM) as stranger:
        for datagram in cables[1].passed + noise:
            stranger.sendto(datagram, cables[1].end)
    wait_until(lambda: station.count("station", "foreign") == len(noise))
    assert station.read(*OUTPUTS) == SAFE


def test_a_faulty_link_module_stops_the_kernel(site):
    station, _ = connect_station(site, "slot.3=CT1RHA33 stations.stop_without_link=1")
    command_output(site, station)
    site.ask("signal", "slot[3]=faulty")
    wait_until(lambda: station.read(*OUTPUTS) == SAFE and site.status("error-code") == "9")


def test_a_station_with_keys_ignores_a_controller_without(site):
    parameters = describe_station(find_udp_ports(2))
    station = start_station(site, parameters)
    station.cut_power()
    run(f"{BUILD}/app/antares", "keygen", site.path("keys"))
    station.power_on("--station", "2", "--keys", site.path("keys"))
    site.power_on()
    site.load(parameters)
    key = site.path("keys/viewer.key")
    wait_until(lambda: "  foreign: 0\n" not in station.ask("statistics", "--key", key))
    assert site.read(FAULT) == ["1"]
    site.cut_power()
    site.power_on("--keys", site.path("keys"))
    wait_until(lambda: site.ask("read", FAULT, "--key", key) == FAULT + "=0\n")


def test_a_station_keeps_its_outputs_through_a_switch_over_and_prevents_two_primes(site):
    remote = describe_station(find_udp_ports(2), timeout=5000)
    pair = Pair(site, remote, cables=True)
    station = start_station(site, pair.parameters)
    wait_until(lambda: pair.a.read(FAULT) == pair.b.read(FAULT) == ["0"])
    command_output(pair.a, station)
    pair.cut(1)
    pair.cut(2)
    wait_until(lambda: pair.b.standby("cover") == "no-partner")
    assert "still commands the stations" in pair.b.refusal("standby", "prime")
    assert pair.get_roles() == ("prime", "backup")
    pair.cut(1, False)
    pair.await_cover()

    def has_taken_over(unit):
        assert station.read(*OUTPUTS) == COMMANDED
        return unit.standby("role") == "prime"

    pair.a.ask("kernel", "stop")
    wait_until(lambda: has_taken_over(pair.b))
    pair.a.ask("kernel", "start")
    pair.await_cover()
    pair.b.cut_power()
    wait_until(lambda: has_taken_over(pair.a))
    assert station.count("station", "losses") == 0
    pair.a.ask("write", OUTPUTS[0] + "=0")
    wait_until(lambda: station.read(*OUTPUTS) == ["0", "0"])


main(globals())
