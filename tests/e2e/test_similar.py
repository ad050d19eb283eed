"""`report similar`: what counts as evidence, and what must not."""
from classroom import EVEN, Course


def drawing(points, names="abc"):
    """An even number of a's, with a spare state."""
    states = "".join(
        f'<state id="{i}" name="{name}"><x>{x}.0</x><y>{y}.0</y>'
        f'{"<initial/><final/>" if i == 0 else ""}</state>\n'
        for i, (name, (x, y)) in enumerate(zip(names, points)))
    moves = "".join(
        f"<transition><from>{p}</from><to>{q}</to><read>{symbol}</read></transition>\n"
        for p, symbol, q in ["0a1", "0b0", "1a0", "1b2", "2a0", "2b2"])
    return f"<structure><type>fa</type><automaton>\n{states}{moves}</automaton></structure>\n"


def own_points(seed):
    return [(seed * 7 + i * 100, seed * 11 + i) for i in range(3)]


def pairs(shell, *flags):
    return [(row["student"], row["other"], row["evidence"])
            for row in shell.json("report", "similar", *flags)]


def test_the_same_bytes_and_the_same_coordinates_are_listed(shell):
    course = Course(shell)
    essay = "# " + "my own words about it " * 12 + "\n" + EVEN
    course.hand_in("ada", p1=drawing(own_points(1)), p2=essay)
    course.hand_in("ben", p1=drawing(own_points(1), "xyz"), p2=essay)
    course.hand_in("cy", p1=drawing(own_points(2)), p2=EVEN)
    course.hand_in("dev", p1=drawing(own_points(2)), p2=EVEN)
    course.hand_in("eve", p1=drawing([*own_points(1)[:2], (5, 5)]), p2=EVEN)
    course.grade_beforehand()
    before = course.database.read_bytes()
    assert pairs(shell) == [
        ("ada", "ben", "p1: 3 states at the same coordinates; p2: the same bytes"),
        ("cy", "dev", "p1: the same bytes")]
    assert pairs(shell, "--student", "dev") == [("cy", "dev", "p1: the same bytes")]
    assert pairs(shell, "--problem", "p2") == [("ada", "ben", "p2: the same bytes")]
    assert course.database.read_bytes() == before
    assert "plagiar" not in (shell.run("report", "similar").stdout
                             + shell.run("report", "--help").stdout).lower()


def test_what_many_share_or_jflap_itself_writes_is_left_out(shell):
    course = Course(shell)
    expression = ("<?xml version='1.0'?><!--" + "Created with JFLAP. " * 12
                  + "--><structure><type>re</type><expression>(a+b)*b</expression></structure>")
    for number in range(10):
        course.hand_in(f"s{number}", p1=drawing(own_points(1 if number < 6 else number)))
    course.hand_in("s0", p2=expression)
    course.hand_in("s1", p2=expression)
    course.grade_beforehand()
    assert pairs(shell) == []


def test_what_comes_from_a_given_file_is_left_out(shell):
    course = Course(shell)
    shell.write("given.jff", drawing(own_points(1)))
    shell.write("rubric.yaml",
                "problems:\n  - {id: p1, points: 5, task: minimize, given: given.jff}\n")
    for student, names in [("ada", "abc"), ("ben", "abc")]:
        course.hand_in(student, p1=drawing(own_points(1), names))
    for student, names in [("cy", "abc"), ("dev", "xyz")]:
        course.hand_in(student, p1=drawing(own_points(2), names))
    course.grade_beforehand()
    assert [pair[:2] for pair in pairs(shell)] == [("cy", "dev")]
