# Homework 2: from NFAs to minimal DFAs. Every answer follows from the given machines.
assignment: hw2
problems:
  - id: p1
    prompt: Give the ε-closure of each state.
    points: 4
    task: closure
    given: hw2/enfa.csv

  - id: p2
    prompt: Give an equivalent NFA without ε-moves.
    points: 6
    task: remove-epsilon
    given: hw2/enfa.csv

  - id: p3
    prompt: Give the set of states that this NFA can be in after each symbol of 01101.
    points: 5
    task: trace
    given: hw2/nfa.csv
    word: "01101"

  - id: p4
    prompt: Apply the subset construction. Name each state by its subset.
    points: 10
    task: determinize
    given: hw2/nfa.csv

  - id: p5
    prompt: List the classes of k-equivalent states for k = 0, 1, ... until they stop changing.
    points: 6
    task: partition
    given: hw2/dfa.csv

  - id: p6
    prompt: Fill in the table of pairs, marking each pair of states that some word tells apart.
    points: 6
    task: table-filling
    given: hw2/dfa.csv

  - id: p7
    prompt: Give the minimal DFA.
    points: 8
    task: minimize
    given: hw2/dfa.csv
    wrong_form: 0.25

  - id: p8
    prompt: Give a DFA for the words over {a, b} that this DFA rejects.
    points: 5
    task: complement
    given: hw2/partial.csv

  - id: p9
    prompt: Do these two machines accept the same words? If not, give a word that tells them apart.
    points: 4
    task: compare
    given: [hw2/dfa.csv, hw2/rival.csv]

  - id: p10
    prompt: Give a DFA for the words that the first machine accepts and the second rejects.
    points: 8
    task: product
    operation: difference
    given: [hw2/even.csv, hw2/partial.csv]

  - id: p11
    prompt: Give two words that this expression matches, and two that it does not.
    points: 4
    task: words
    given: {regex: "(ab|b)*a"}
    accepted: 2
    rejected: 2
