  - id: p1
    prompt: Give a DFA for the binary words that end in 01.
    points: 10
    machine: dfa              # dfa, nfa, enfa, regex, moore or mealy
    alphabet: [0, 1]
    language: ends 01         # the key; or  regex: "(0|1)*01"  or a file:  reference: p1.csv
    accepts: ["01", "1101"]   # examples that the key itself is checked against
    rejects: ["", "010"]
    # minimal: true           # also  complete: true  and  max_states: 4
    mistakes:                 # wrong answers that you expect, with their own score
      - language: contains 01
        score: 4
        message: your machine looks for 01 anywhere, not only at the end

  - id: p2
    prompt: Convert the expression a(a|b)*b to an NFA without ε-moves.
    points: 5
    task: convert             # the key follows from what is given
    machine: nfa
    given: {regex: "a(a|b)*b"}
