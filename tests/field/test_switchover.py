#!/usr/bin/python3 -B
"""A standby pair whose Prime is killed again and again."""

from pair_under_test import Pair
from site_under_test import main, wait_until

KILLS = 50


def kill_prime(prime, backup):
    """Returns the Prime's last count, and the lowest that the Backup shows until it scans."""
    last = prime.read_counter()
    prime.cut_power()
    counts = [backup.read_counter()]

    def has_scanned():
        counts.append(backup.read_counter())
        return counts[-1] > last + 1

    wait_until(has_scanned)
    return last, min(counts)


def test_the_counter_never_goes_back_by_more_than_a_cycle(site):
    pair = Pair(site, silence=250)
    pair.a.ask("parameters", "pair.search=600")
    prime, backup = pair.a, pair.b
    for _ in range(KILLS):
        if prime.standby("role") != "prime":
            prime, backup = backup, prime
        last, lowest = kill_prime(prime, backup)
        assert lowest >= last - 1, (last, lowest)
        prime.switch_on()
        prime, backup = backup, prime
        pair.await_cover()
    count, milliseconds = map(float, prime.read("first", "uptime.ET"))
    assert count >= 2 * KILLS and milliseconds >= (count - 1) * 50


main(globals())
