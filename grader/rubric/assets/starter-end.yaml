
  # For other exercises, name a task and the question's machine; no key is needed.
  # Tasks: determinize, remove-epsilon, minimize, complement, convert, closure,
  # partition, table-filling, compare, trace, product and words; on a grammar, also
  # cnf, derivation, cyk and ambiguity.
  # - id: subsets
  #   points: 10
  #   task: determinize
  #   given: nfa.csv
