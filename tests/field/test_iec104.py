#!/usr/bin/python3 -B
"""The IEC 60870-5-104 station. Scapy's layer speaks for the controlling station, and tshark reads
all that the controller sent."""

import logging
import struct

from site_under_test import BUILD, main, receive, run, wait_until

logging.getLogger("scapy").setLevel(logging.ERROR)

from scapy.contrib.scada import iec104  # noqa: E402
from scapy.layers.inet import IP, TCP  # noqa: E402
from scapy.utils import wrpcap  # noqa: E402

KINDS = "single_point double_point step bit_string normalised scaled float".split()
# Two of each kind. LOGIC starts at cell 0, INTEGER at 200 and FLOAT at 0.
AREAS = " ".join([f"iec.{way}.{kind}=2" for way in ("in", "out") for kind in KINDS]) + (
    " iec.out.counter=2 iec.offset.in.integer=200 iec.offset.out.integer=200"
    " slot.3=CT1CPE10 interface.1.ethernet.protocol=iec104")
ACTIVATION, CONFIRMATION, DEACTIVATION, DEACTIVATED, TERMINATION = 6, 7, 8, 9, 10
REFUSED = CONFIRMATION + 64


class Master:
    def __init__(self, site, starts=True):
        self.site = site
        self.connection = site.connect(site.ports["iec104"])
        self.sent = self.received = 0
        self.frames = []
        self.acknowledges = True
        site.callback(self.ask_tshark)
        if starts:
            self.send(iec104.IEC104_U_Message(startdt_act=1))
            assert self.receive().startdt_con

    def send(self, packet):
        self.connection.sendall(bytes(packet))

    def acknowledge(self):
        self.send(iec104.IEC104_S_Message(rx_seq_num=self.received))

    def receive(self):
        """None once the station has closed the connection."""
        header = receive(self.connection, 2)
        if not header:
            return None
        self.frames.append(header + receive(self.connection, header[1]))
        packet = iec104.iec104_decode(self.frames[-1])
        if hasattr(packet, "type_id"):
            assert packet.tx_seq_num == self.received
            self.received += 1
            if self.acknowledges:
                self.acknowledge()
        return packet

    def request(self, element, cause=ACTIVATION, common=1, **fields):
        self.send(iec104.IEC104_I_Message_SingleIOA(
            tx_seq_num=self.sent, rx_seq_num=self.received if self.acknowledges else 0, cot=cause,
            common_asdu_address=common, io=[element], **fields))
        self.sent += 1

    def cause(self):
        """Of the next message that is not spontaneous, plus 64 if it is negative."""
        while (packet := self.receive()).cot == 3:
            pass
        return packet.cot + 64 * packet.ack

    def command(self, element, **options):
        self.request(element, **options)
        return self.cause()

    def gather(self, element):
        """From each address to the type and the bytes of what an interrogation gives."""
        assert self.command(element) == CONFIRMATION
        objects = {}
        while (packet := self.receive()).cot != TERMINATION:
            for item in packet.io if packet.cot != 3 else []:
                objects[item.information_object_address] = (packet.type_id, bytes(item)[3:].hex())
        return objects

    def interrogate(self):
        return self.gather(iec104.IEC104_IO_C_IC_NA_1_IOA(qoi=20))

    def is_quiet(self):
        self.send(iec104.IEC104_U_Message(testfr_act=1))
        return getattr(self.receive(), "testfr_con", 0) == 1

    def ask_tshark(self):
        packets, position = [], 0
        for data in self.frames:
            packets.append(IP(src="127.0.0.1", dst="127.0.0.1")
                           / TCP(sport=2404, dport=40000, flags="PA", seq=position) / data)
            position += len(data)
        if packets:
            wrpcap(self.site.path("sent.pcap"), packets)
            sound = run("tshark", "-n", "-r", self.site.path("sent.pcap"), "-Y",
                        "iec60870_104 && !_ws.malformed && !_ws.expert")
            assert len(sound.splitlines()) == len(packets)


def serve(site, settings="", areas=""):
    site.power_on("--iec104", "127.0.0.1:0")
    own = " ".join("interface.1.ethernet." + setting for setting in settings.split())
    site.load(f"{AREAS} {areas} {own}")


def single(address, **fields):
    return iec104.IEC104_IO_C_SC_NA_1_IOA(information_object_address=address, **fields)


def test_interrogations_give_all_eight_kinds(site):
    serve(site)
    site.ask("write", "out.logic[1]=1", "out.logic[3]=1", "out.logic[4]=1", "out.integer[200]=-5",
             "out.integer[201]=99", "out.integer[202]=0x5678", "out.integer[203]=0x1234",
             "out.integer[206]=16384", "out.integer[208]=-2", "out.float[0]=1.5",
             "out.float[1]=nan", "out.integer[210]=-1", "out.integer[211]=1")
    site.ask("force", "out.integer[209]=7")
    master = Master(site)
    objects = master.interrogate()
    assert objects.pop(701)[1].endswith("80")
    assert objects == {
        100: (1, "00"), 101: (1, "01"), 200: (3, "02"), 201: (3, "01"), 300: (5, "7b00"),
        301: (5, "3f01"), 400: (7, "7856341200"), 401: (7, "0000000000"), 500: (9, "004000"),
        501: (9, "000000"), 600: (11, "feff00"), 601: (11, "070020"),
        700: (13, struct.pack("<f", 1.5).hex() + "00"),
    }
    assert master.gather(iec104.IEC104_IO_C_CI_NA_1_IOA(rqt=5, frz=1)) == {}
    site.ask("write", "out.integer[210]=0")
    read = iec104.IEC104_IO_C_CI_NA_1_IOA(rqt=5)
    assert master.gather(read) == {800: (15, "ffff010000"), 801: (15, "0000000000")}
    assert master.gather(read)[800] == (15, "0000010000")
    site.ask("stop")
    assert master.interrogate()[101] == (1, "41")
    assert master.command(single(2101, scs=1)) == REFUSED


def test_a_pulse_of_one_cycle_is_sent_with_its_time(site):
    serve(site)
    master = Master(site)
    moment = iec104.IEC104_IO_C_CS_NA_1_IOA(sec_milli=0, minutes=30, hours=8, day_of_month=17,
                                            month=5, year=31)
    assert master.command(moment, common=0xFFFF) == CONFIRMATION
    assert "2031-05-17T08:3" in site.ask("clock")
    assert [master.command(single(2100, scs=1)), master.cause()] == [CONFIRMATION, TERMINATION]
    for state in (1, 0):
        packet = master.receive()
        item = packet.io[0]
        assert (packet.type_id, packet.cot, item.information_object_address) == (30, 3, 100)
        assert (item.spi_value, item.hours, item.day_of_month, item.weekday) == (state, 8, 17, 6)


def test_commands_and_set_points_reach_their_cells(site):
    serve(site)
    master = Master(site)
    for kind, address, fields in (
        (iec104.IEC104_IO_C_SC_NA_1_IOA, 2101, {"scs": 1}),
        (iec104.IEC104_IO_C_DC_TA_1_IOA, 2201, {"dcs": 2}),
        (iec104.IEC104_IO_C_RC_NA_1_IOA, 2300, {"rcs": 1}),
        (iec104.IEC104_IO_C_BO_NA_1_IOA, 2400, {"bsi": 0x01010101}),
        (iec104.IEC104_IO_C_SE_NA_1_IOA, 2500, {"normed_value": -16384}),
        (iec104.IEC104_IO_C_SE_NB_1_IOA, 2601, {"scaled_value": 1234}),
        (iec104.IEC104_IO_C_SE_NC_1_IOA, 2701, {"scaled_value": 2.5}),
    ):
        assert master.command(kind(information_object_address=address, **fields)) == CONFIRMATION
        assert master.cause() == TERMINATION
    cells = {"logic[1]": "1", "logic[4]": "0", "logic[5]": "1", "integer[200]": "-1",
             "integer[202]": "257", "integer[203]": "257", "integer[206]": "-16384",
             "integer[209]": "1234", "float[1]": "2.5"}
    assert site.read(*("in." + cell for cell in cells)) == list(cells.values())


def test_what_is_unknown_is_refused(site):
    serve(site, "command_age=30")
    master = Master(site)
    assert master.command(iec104.IEC104_IO_C_RP_NA_1_IOA()) == 44 + 64
    assert master.command(single(2101, scs=1), cause=3) == 45 + 64
    assert master.command(single(2101, scs=1), common=2) == 46 + 64
    assert master.command(single(2101, scs=1), common=0xFFFF) == 46 + 64
    assert master.command(single(2102, scs=1)) == 47 + 64
    assert master.command(single(2200, scs=1)) == 47 + 64
    for element in (
        iec104.IEC104_IO_C_DC_NA_1_IOA(information_object_address=2200, dcs=3),
        iec104.IEC104_IO_C_SE_NC_1_IOA(information_object_address=2700, scaled_value=float("nan")),
        iec104.IEC104_IO_C_SC_TA_1_IOA(information_object_address=2101, scs=1, day_of_month=1,
                                       month=1, year=1),
        iec104.IEC104_IO_C_IC_NA_1_IOA(qoi=21),
        iec104.IEC104_IO_C_CS_NA_1_IOA(day_of_month=31, month=2),
    ):
        assert master.command(element) == REFUSED
    assert master.command(single(2101, scs=1), test=1) == CONFIRMATION
    assert site.read("in.logic[1]", "in.logic[2]", "in.float[0]") == ["0", "0", "0"]
    assert site.count("iec104", "refusals") == 11


def test_select_before_operate(site):
    serve(site, "select=1 select_time=255")
    master, rival = Master(site), Master(site)
    select, execute = single(2101, scs=1, s_or_e=1), single(2101, scs=1)
    assert master.command(execute) == REFUSED
    assert master.command(select) == CONFIRMATION
    assert [rival.command(select), rival.command(execute)] == [REFUSED, REFUSED]
    assert master.command(single(2101, scs=0)) == REFUSED
    assert master.command(execute) == REFUSED
    assert master.command(select) == CONFIRMATION
    assert master.command(select, cause=DEACTIVATION) == DEACTIVATED
    assert master.command(execute) == REFUSED
    assert site.read("in.logic[1]") == ["0"]
    assert [master.command(select), master.command(execute)] == [CONFIRMATION, CONFIRMATION]
    assert site.read("in.logic[1]") == ["1"]


def test_deadbands(site):
    serve(site, "time_tags=0", "iec.deadbands.scaled=1 iec.deadbands.scaled_cell=300 "
          "iec.deadbands.scaled_address=5000")
    master = Master(site)
    threshold = iec104.IEC104_IO_P_ME_NB_1_IOA(information_object_address=5000, scaled_value=10,
                                               kpa=1)
    assert master.command(threshold) == CONFIRMATION
    assert site.read("out.integer[300]") == ["10"]
    for value in (6, 10, 11, 2, 0):
        site.ask("write", f"out.integer[208]={value}")
        wait_until(lambda start=site.status("cycles"): site.status("cycles") != start)
    sent = [master.receive(), master.receive()]
    assert [(packet.type_id, packet.io[0].scaled_value) for packet in sent] == [(11, 11), (11, 0)]


def test_windows_and_stopping(site):
    serve(site, "k=3 w=2 t1=255 t2=254")
    master = Master(site, starts=False)
    site.ask("write", "out.logic[1]=1")
    assert master.is_quiet()
    master = Master(site)
    master.acknowledges = False
    master.request(iec104.IEC104_IO_C_IC_NA_1_IOA(qoi=20))
    assert [master.receive().type_id for _ in range(3)] == [100, 1, 3]
    master.request(single(9, scs=1))
    assert master.is_quiet()
    master.request(single(9, scs=1))
    assert master.receive().rx_seq_num == 3
    master.send(iec104.IEC104_U_Message(stopdt_act=1))
    assert master.is_quiet()
    master.acknowledge()
    assert master.receive().stopdt_con


def test_silent_and_bad_peers_are_closed(site):
    serve(site, "t1=2 t2=1 t3=1")
    silent = Master(site)
    assert silent.receive().testfr_act
    assert silent.receive() is None
    assert site.count("iec104", "timeouts") == 1
    start = "68 04 07 00 00 00"
    for text in ("69 04 07 00 00 00", "68 fe", "68 02 01 00", "68 04 01 00 02 00",
                 "68 0e 00 00 00 00 64 01 06 00 01 00 00 00 00 14",
                 start + "68 0e 02 00 00 00 64 01 06 00 01 00 00 00 00 14",
                 start + "68 0d 00 00 00 00 2d 01 06 00 01 00 35 08 00"):
        connection = site.connect(site.ports["iec104"])
        connection.sendall(bytes.fromhex(text))
        assert len(receive(connection, 7)) == (6 if text.startswith(start) else 0)
    assert site.count("iec104", "bad-frames") == 7


def test_point_list(site):
    run(f"{BUILD}/tests/field/make-plant", site.path("plant.antares"), "iec.in.single_point=1",
        "iec.out.double_point=16", "iec.offset.out.logic=500")
    rows = run(f"{BUILD}/app/antares", "points", site.path("plant.antares"), "iec104").splitlines()
    assert rows[1:3] == ["2100,command,single_point,in.logic[0],command,",
                         "200,data,double_point,out.logic[500],torn,"]
    assert rows[-1] == "215,data,double_point,out.logic[530],,"


main(globals())
