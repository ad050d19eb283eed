# Homework 4: grammars and pushdown automata.
assignment: hw4
problems:
  - id: p1
    prompt: Give a grammar for the words over {a, b} with as many a's as b's.
    points: 10
    machine: cfg
    alphabet: [a, b]
    language: count(a) = count(b)

  - id: p2
    prompt: Give a PDA that accepts, by final state, some a's followed by as many b's.
    points: 10
    machine: pda
    alphabet: [a, b]
    language: is a*b* and count(a) = count(b)
    accepts: ["", aabb]

  - id: p3
    prompt: Convert the grammar to a PDA that accepts by empty stack.
    points: 10
    task: convert
    given: hw4/nested.txt
    machine: pda
    accept: empty-stack

  - id: p4
    prompt: Give a regular grammar for the expression.
    points: 10
    task: convert
    given: {regex: "(a|b)*ab"}
    machine: regular-grammar

  - id: p5
    prompt: Convert the grammar to Chomsky normal form.
    points: 10
    task: cnf
    given: hw4/layers.txt

  - id: p6
    prompt: Give a leftmost derivation of a+a*a.
    points: 10
    task: derivation
    given: hw4/sums.txt
    word: a+a*a
    order: leftmost

  - id: p7
    prompt: Fill in the CYK table for aabbab.
    points: 10
    task: cyk
    given: hw4/equal.txt
    word: aabbab

  - id: p8
    prompt: Show that the grammar is ambiguous. Give a word with two parse trees.
    points: 10
    task: ambiguity
    given: hw4/if-else.txt

  - id: p9
    prompt: Give two words that the PDA accepts, and two that it rejects.
    points: 10
    task: words
    given: hw4/double.csv
    accepted: 2
    rejected: 2
