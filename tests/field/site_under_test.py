"""A real controller in a folder of its own, and a runner that reports in TAP."""

import contextlib
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
import traceback

SOURCE = os.environ["G_TEST_SRCDIR"]
BUILD = os.environ["G_TEST_BUILDDIR"]
WAIT_LIMIT = 60


def wait_until(condition):
    deadline = time.monotonic() + WAIT_LIMIT
    while not condition():
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.02)


def run(*arguments):
    done = subprocess.run(arguments, capture_output=True, text=True, timeout=WAIT_LIMIT)
    assert done.returncode == 0, f"{arguments}: {done.stdout}{done.stderr}"
    return done.stdout


def find_free_port(kind=socket.SOCK_STREAM):
    with socket.socket(type=kind) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def receive(connection, size):
    """Fewer bytes mean that the other end has closed."""
    data = b""
    with contextlib.suppress(ConnectionResetError):
        while len(data) < size and (more := connection.recv(size - len(data))):
            data += more
    return data


class Site(contextlib.ExitStack):
    def __init__(self):
        super().__init__()
        self.folder = self.enter_context(tempfile.TemporaryDirectory())
        self.ports = {}

    def path(self, name):
        return os.path.join(self.folder, name)

    def spawn(self, *arguments, **options):
        process = self.enter_context(subprocess.Popen(arguments, **options))
        self.callback(process.terminate)
        return process

    def power_on(self, *options):
        self.controller = self.spawn(
            f"{BUILD}/app/antares-controller", "--state", self.path("state"),
            "--listen", "127.0.0.1:0", *options,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        while (line := self.controller.stdout.readline()) != "ready\n":
            assert line, "the controller ended"
            if found := re.fullmatch(r"(\S+) on tcp://127.0.0.1:(\d+)\n", line):
                self.ports[found[1]] = int(found[2])

    def make_command(self, arguments):
        url = f"tcp://127.0.0.1:{self.ports['listening']}"
        return [f"{BUILD}/app/antares", "--target", url, *arguments]

    def ask(self, *arguments):
        return run(*self.make_command(arguments))

    def refusal(self, *arguments):
        done = subprocess.run(self.make_command(arguments), capture_output=True, text=True)
        assert done.returncode == 1, f"{arguments} was not refused"
        return done.stderr

    def cut_power(self):
        self.controller.kill()
        self.controller.wait()

    def send_plant(self, parameters):
        run(f"{BUILD}/tests/field/make-plant", self.path("plant.antares"), *parameters.split())
        self.ask("load", self.path("plant.antares"), "--start")

    def load(self, parameters=""):
        self.send_plant(parameters)
        wait_until(lambda: self.status("cycles") != "0")

    def read(self, *names):
        return [line.split("=")[1] for line in self.ask("read", *names).splitlines()]

    def status(self, key, command="status"):
        return re.search(f"^{key}: (.*)$", self.ask(command), re.MULTILINE)[1]

    def count(self, group, counter):
        pattern = rf"^{group}(?: .*)?\n(?:  .*\n)*?  {counter}: (\d+)$"
        return int(re.search(pattern, self.ask("statistics"), re.MULTILINE)[1])

    def connect(self, port):
        connection = socket.create_connection(("127.0.0.1", port), timeout=WAIT_LIMIT)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return self.enter_context(connection)

    def plug_cable(self):
        ends = [self.path("controller-end"), self.path("peer-end")]
        cable = self.spawn("socat", *(f"pty,raw,echo=0,link={end}" for end in ends))
        wait_until(lambda: all(map(os.path.exists, ends)))
        return cable


def main(namespace):
    """Runs each test_ function, or those named as arguments, on a site of its own."""
    names = sys.argv[1:] or [name for name in namespace if name.startswith("test_")]
    print(f"1..{len(names)}", flush=True)
    failures = 0
    for number, name in enumerate(names, 1):
        try:
            with Site() as site:
                namespace[name](site)
            print(f"ok {number} {name}", flush=True)
        except Exception:
            failures += 1
            print("# " + traceback.format_exc().replace("\n", "\n# "))
            print(f"not ok {number} {name}", flush=True)
    # Without collecting garbage, at which a task of pymodbus's may spin for ever.
    os._exit(failures > 0)
