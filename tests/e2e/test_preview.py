"""convert shows the reading that gets graded, and writes pictures that read back."""

RUBRIC = """assignment: hw1
problems:
  - {id: p1, points: 5, machine: regex, alphabet: [a, b], plus: repeat, regex: "aa*b"}
  - {id: p2, points: 5, machine: regex, alphabet: [a, b], plus: union, regex: "a|b"}
"""


def test_the_problem_settles_the_reading(shell):
    shell.write("hw.yaml", RUBRIC)
    shell.write("p1.txt", "a+b\n")
    shell.write("repeat.txt", "aa*b\n")
    shell.write("union.txt", "a|b\n")
    for flags, meant in [((), "repeat.txt"), (("--problem", "p2"), "union.txt")]:
        shell.run("convert", "p1.txt", "--rubric", "hw.yaml", *flags, "-o", f"{meant}.csv")
        shell.run("equiv", meant, f"{meant}.csv")


def test_flags_that_do_not_fit_the_rubric_are_refused(shell):
    shell.write("hw.yaml", RUBRIC)
    shell.write("p1.txt", "a+b\n")
    for flags, says in [(("--problem", "p1"), "needs --rubric"),
                        (("--rubric", "hw.yaml", "--problem", "p9"), "p9"),
                        (("--rubric", "hw.yaml", "--plus", "union"), "leave out")]:
        assert says in shell.run("convert", "p1.txt", *flags, status=2).stderr


def test_tikz_says_when_pdflatex_is_not_enough(shell):
    shell.write("latin.csv", "state,α\n->q₁,é\n*é,é\n")
    shell.write("cyrillic.csv", "state,a\n->*ж,ж\n")
    picture = shell.run("convert", "latin.csv", "--format", "tikz").stdout
    assert "q$_1$" in picture and "\\alpha" in picture and "XeLaTeX" not in picture
    shell.run("equiv", "latin.csv", shell.write("latin.tex", picture))
    assert "XeLaTeX" in shell.run("convert", "cyrillic.csv", "--format", "tikz").stdout
