"""A class with one of each thing that needs a person, and a client for `fsmgrade review`."""
import json
import struct
import zlib
from urllib.parse import urlencode, urlsplit

from classroom import ENDS_B, EVEN, HAS_B, ODD, UNREADABLE, Course
from serving import Server, running

# The first line says that e is final, in a language that no word list has.
DOUBTFUL = "Stavo kinia: e\nstate,a,b\n->e,o,e\n*o,e,o\n"


def png(width=320, height=200):
    def chunk(kind, data):
        checksum = struct.pack(">I", zlib.crc32(kind + data))
        return struct.pack(">I", len(data)) + kind + data + checksum
    rows = b"".join(b"\0" + bytes((x + y) % 256 for x in range(width)) for y in range(height))
    header = struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header)
            + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))


def troubled_class(shell):
    course = Course(shell)
    course.hand_in("ada", p1=EVEN, p2=ENDS_B)
    course.hand_in("ben", p1=ODD, p2=HAS_B)
    course.hand_in("cy", p1=UNREADABLE, p2=HAS_B)
    course.hand_in("di", p2=ENDS_B)
    shell.write("class/di/p1.png", png())
    course.hand_in("eve", p1=DOUBTFUL, p2=ENDS_B)
    course.hand_in("fay", p1=EVEN, untitled=ENDS_B)
    course.grade_beforehand()
    return course


class Desk(Server):
    def __init__(self, url):
        super().__init__(url)
        self.token = urlsplit(url).path

    def get(self, path, headers=None, **address):
        return self.request("GET", f"{self.token}{path}?{urlencode(address)}", headers=headers)

    def item(self, **address):
        response = self.get("api/item", **address)
        assert response.status == 200, response.text
        return json.loads(response.text)

    def queue(self):
        return json.loads(self.get("api/overview").text)["queue"]

    def send(self, address, decision, headers=None):
        return self.request("POST", f"{self.token}api/decide?{urlencode(address)}",
                            json.dumps(decision), headers)

    def decide(self, address, action, status=200, **fields):
        """On the item as it is now, unless a `version` is given."""
        if address and "version" not in fields:
            fields["version"] = self.item(**address)[
                "group_version" if fields.get("group") else "version"]
        response = self.send(address, {"action": action, **fields})
        assert response.status == status, response.text
        return json.loads(response.text)


def reviewing(shell, who="ta"):
    return running(["review"], shell.folder, kind=Desk, env={"FSMGRADE_USER": who})
