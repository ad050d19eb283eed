"""Seeded answers in many notations: new machines, and an example class's answers with slips."""
import csv
import io
import random
import re
import zipfile
from xml.sax.saxutils import escape


def rows_of_machine(rng, symbols):
    names = [rng.choice(["q", "s", "é"]) + str(i) for i in range(rng.randint(1, 7))]
    sizes = rng.choice([[1], [1], [0, 1, 1, 2]])
    return [["state", *symbols]] + [
        ["->" * (name == names[0]) + "*" * (rng.random() < 0.4) + name,
         *(",".join(rng.sample(names, min(len(names), rng.choice(sizes)))) or "-" for _ in symbols)]
        for name in names]


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def as_markdown(rows):
    lines = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines).encode()


def as_utf16(rows):
    return "".join("\t".join(row) + "\r\n" for row in rows).encode("utf-16")


def as_workbook(rows):
    main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    cells = "".join("<row>" + "".join(f'<c t="inlineStr"><is><t>{escape(cell)}</t></is></c>'
                                      for cell in row) + "</row>" for row in rows)

    def points_to(kind, target):
        return (f'<Relationships><Relationship Id="r1" Type="{relations}/{kind}" '
                f'Target="{target}"/></Relationships>')

    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("[Content_Types].xml", "<Types/>")
        book.writestr("_rels/.rels", points_to("officeDocument", "xl/workbook.xml"))
        book.writestr("xl/workbook.xml", f'<workbook xmlns="{main}" xmlns:r="{relations}"><sheets>'
                      '<sheet name="Sheet1" sheetId="1" r:id="r1"/></sheets></workbook>')
        book.writestr("xl/_rels/workbook.xml.rels", points_to("worksheet", "worksheets/sheet1.xml"))
        book.writestr("xl/worksheets/sheet1.xml",
                      f'<worksheet xmlns="{main}"><sheetData>{cells}</sheetData></worksheet>')
    return content.getvalue()


def expression(rng, symbols, depth):
    if depth == 0:
        return rng.choice([*symbols, *symbols, "ε"])
    left, right = (expression(rng, symbols, rng.randrange(depth)) for _ in range(2))
    return rng.choice([f"({left}|{right})", f"{left}{right}", f"({left})*", f"({left}+{right})"])


def with_slips(rng, text):
    """Some words are swapped for others of the same answer, so most results can still be read."""
    pieces = re.split(r"(\w+|\*)", text)
    for _ in range(rng.choice([0, 1, 1, 2]) if len(pieces) > 1 else 0):
        pieces[rng.randrange(1, len(pieces), 2)] = rng.choice(pieces[1::2])
    return "".join(pieces)


def damaged(rng, content):
    at = rng.randrange(len(content) + 1)
    return content[:at] + rng.randbytes(rng.randrange(3)) + content[at + rng.randrange(9):]


def near(example_class, count, seed):
    """`count` pairs of a problem and an answer's bytes."""
    rng = random.Random(seed)
    files = sorted(example_class.glob("*/*"))
    answers = []
    while len(answers) < count:
        file = rng.choice(files)
        text = file.read_text(errors="replace")
        heading = text.partition("\n")[0].strip().split(",")
        symbols = heading[1:] if heading[0] == "state" and "pop" not in heading else None
        write = rng.choice([as_csv, as_markdown, as_utf16, as_workbook])
        luck = rng.random()
        if symbols and luck < 0.4:
            content = write(rows_of_machine(rng, symbols))
        elif symbols and luck < 0.8:
            content = write(list(csv.reader(io.StringIO(with_slips(rng, text)))))
        elif "\n" not in text.strip() and luck < 0.6:
            content = expression(rng, re.findall(r"[01ab]", text) or "0", 5).encode()
        else:
            content = with_slips(rng, text).encode()
        answers.append((re.search(r"p\d+", file.name.lower())[0],
                        damaged(rng, content) if rng.random() < 0.1 else content))
    return answers
