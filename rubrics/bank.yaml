# Problems to start an assignment from, from easy to hard. `fsmgrade init --list` shows them, and
# `fsmgrade init --bank starts-a,binary-fives` writes a rubric with those chosen.
assignment: bank
problems:
  # Easy
  - id: starts-a
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words that start with a.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "starts a"
    accepts: ["a", "aaa", "abbbaa"]
    rejects: ["", "bbab", "baaaab"]

  - id: ends-one
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words that end with 1.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "ends 1"
    accepts: ["1", "0011", "110111"]
    rejects: ["", "0000", "000000"]

  - id: starts-ba
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words that start with ba.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "starts ba"
    accepts: ["ba", "baba", "baabab"]
    rejects: ["", "bbb", "aaaabb"]

  - id: ends-01
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words that end with 01.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "ends 01"
    accepts: ["01", "0001", "110101"]
    rejects: ["", "0100", "111111"]

  - id: has-aa
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words that have two a's in a row somewhere.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "contains aa"
    accepts: ["aa", "aaab", "aaabbb"]
    rejects: ["", "ba", "bbbba"]

  - id: avoids-11
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words in which no 1 is directly followed by
      another 1.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "not contains 11"
    accepts: ["", "1000", "001010"]
    rejects: ["11", "1011", "111001"]

  - id: even-length
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words of even length.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "length even"
    accepts: ["", "bb", "bbaaba"]
    rejects: ["a", "bbb", "abbab"]

  - id: short-words
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words of at most 3 symbols.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "length <= 3"
    accepts: ["", "aba", "bab"]
    rejects: ["aaaa", "aaab", "bbaaaa"]

  - id: length-range
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words of 2 to 4 symbols.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "length in 2..4"
    accepts: ["00", "0000", "0101"]
    rejects: ["", "0", "100011"]

  - id: length-threes
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words whose length is a multiple of 3.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "length mod 3 = 0"
    accepts: ["", "bba", "bbbabb"]
    rejects: ["a", "aa", "bbaab"]

  - id: odd-ones
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words with an odd number of 1's.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "count(1) odd"
    accepts: ["1", "111", "101100"]
    rejects: ["", "0110", "111010"]

  - id: two-bs
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words with exactly two b's.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "count(b) = 2"
    accepts: ["bb", "abab", "babaa"]
    rejects: ["", "aaa", "bbabab"]

  - id: many-zeros
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words with at least three 0's.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "count(0) >= 3"
    accepts: ["000", "0100", "100101"]
    rejects: ["", "001", "111110"]

  - id: few-as
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words with at most two a's.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "count(a) <= 2"
    accepts: ["", "ba", "bbbaab"]
    rejects: ["aaa", "aaaa", "aabbab"]

  - id: second-symbol
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words whose second symbol is b.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "starts Σb"
    accepts: ["ab", "bbbb", "abbaaa"]
    rejects: ["", "a", "baabba"]

  - id: a-then-b
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words that start with a and end with b.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "starts a and ends b"
    accepts: ["ab", "abab", "aaabbb"]
    rejects: ["", "abaa", "babbab"]

  - id: sorted-ab
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words in which no a comes after a b.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "not contains ba"
    accepts: ["", "aabb", "aaaaaa"]
    rejects: ["ba", "bab", "ababaa"]

  - id: has-010
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words that contain 010.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "contains 010"
    accepts: ["010", "0101", "101011"]
    rejects: ["", "1100", "111000"]

  - id: remainder-as
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words whose number of a's leaves the remainder
      1 when divided by 3.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "count(a) mod 3 = 1"
    accepts: ["a", "bbba", "babbbb"]
    rejects: ["", "b", "ababbb"]

  - id: not-ending-00
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words that do not end with 00.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "not ends 00"
    accepts: ["", "0101", "011010"]
    rejects: ["00", "0100", "111000"]

  # Medium
  - id: ends-abb
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words that end with abb.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "ends abb"
    accepts: ["abb", "babb", "abaabb"]
    rejects: ["", "bb", "aabbab"]

  - id: avoids-aba
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words that do not contain aba.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "not contains aba"
    accepts: ["", "aaaa", "bbabb"]
    rejects: ["aba", "abaa", "bbbaba"]

  - id: has-abab
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words that contain abab.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "contains abab"
    accepts: ["abab", "aabab", "ababab"]
    rejects: ["", "aaa", "babbaa"]

  - id: both-even
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words with an even number of 0's and an even
      number of 1's.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "count(0) even and count(1) even"
    accepts: ["", "0011", "111010"]
    rejects: ["0", "1110", "111011"]

  - id: as-ending-b
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words that have at least two a's and end with
      b.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "count(a) >= 2 and ends b"
    accepts: ["aab", "abab", "babbab"]
    rejects: ["", "baa", "ababba"]

  - id: two-counts
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words with exactly two a's and at least two
      b's.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "count(a) = 2 and count(b) >= 2"
    accepts: ["aabb", "baab", "bbbaab"]
    rejects: ["", "aa", "bababa"]

  - id: either-count
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words that have an odd number of 0's, or
      exactly two 1's, or both.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "count(0) odd or count(1) = 2"
    accepts: ["0", "0011", "001000"]
    rejects: ["", "001", "11100"]

  - id: some-double
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words that contain aa or bb, or both.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "contains aa or contains bb"
    accepts: ["aa", "bbbb", "bbaaaa"]
    rejects: ["", "aba", "abab"]

  - id: alternating
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words in which no symbol stands next to an
      equal one.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "not contains 00 and not contains 11"
    accepts: ["", "0", "010101"]
    rejects: ["00", "0000", "100011"]

  - id: same-ends
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words of at least one symbol whose first and
      last symbols are the same.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "starts a and ends a or starts b and ends b"
    accepts: ["a", "bbab", "aabbba"]
    rejects: ["", "aab", "bbbbaa"]

  - id: start-sets-length
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words that start with 1 and have odd length, or
      start with 0 and have even length.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "starts 1 and length odd or starts 0 and length even"
    accepts: ["1", "101", "001001"]
    rejects: ["", "11", "110110"]

  - id: second-last
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words whose second symbol from the end is 0.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "ends 0Σ"
    accepts: ["00", "1001", "101001"]
    rejects: ["", "0111", "100110"]

  - id: binary-threes
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the binary numbers that are multiples of 3. Leading
      zeros are allowed, and the empty word counts as 0.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "value mod 3 = 0"
    accepts: ["", "1001", "100100"]
    rejects: ["1", "1110", "101011"]

  - id: binary-fours
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the binary numbers that are multiples of 4. Leading
      zeros are allowed, and the empty word is no number.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "value mod 4 = 0 and length >= 1"
    accepts: ["0", "00", "100100"]
    rejects: ["", "1", "001110"]

  - id: binary-large
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the binary numbers that are greater than 5. Leading
      zeros are allowed.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "value > 5"
    accepts: ["110", "1010", "010100"]
    rejects: ["", "100", "0100"]

  - id: all-three
    prompt: >-
      Over the alphabet {a, b, c}, give a DFA for the words in which each of the three symbols
      occurs.
    points: 10
    machine: dfa
    alphabet: [a, b, c]
    language: "contains a and contains b and contains c"
    accepts: ["abc", "cacb", "bbcca"]
    rejects: ["", "cccc", "bbaab"]

  - id: sorted-abc
    prompt: >-
      Over the alphabet {a, b, c}, give a DFA for the words whose symbols are in alphabetical
      order.
    points: 10
    machine: dfa
    alphabet: [a, b, c]
    language: "not contains ba and not contains ca and not contains cb"
    accepts: ["", "c", "aaccc"]
    rejects: ["ba", "cbca", "bbaba"]

  - id: a-before-b
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words in which every a is directly followed by
      a b.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "not contains aa and not ends a"
    accepts: ["", "bbab", "bbabbb"]
    rejects: ["a", "abba", "baabba"]

  - id: even-runs
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words in which every maximal run of a's has
      even length.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "every run of a: length even"
    accepts: ["", "aab", "aabbbb"]
    rejects: ["a", "baaa", "aababb"]

  - id: one-double
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words in which 11 occurs exactly once. Overlaps
      count, so 111 has two.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "count(11) = 1"
    accepts: ["11", "1101", "101101"]
    rejects: ["", "01", "011100"]

  - id: odd-abs
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words in which ab occurs an odd number of
      times.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "count(ab) odd"
    accepts: ["ab", "bab", "baabbb"]
    rejects: ["", "bbba", "bbbbba"]

  - id: with-and-without
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words that contain 00 and do not contain 11.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "contains 00 and not contains 11"
    accepts: ["00", "1000", "100001"]
    rejects: ["", "01", "011101"]

  # Hard
  - id: two-substrings
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words that contain both 00 and 101.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "contains 00 and contains 101"
    accepts: ["00101", "10100", "100101"]
    rejects: ["", "1000", "101011"]

  - id: third-last
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words whose third symbol from the end is b.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "ends bΣΣ"
    accepts: ["baa", "abab", "aabbba"]
    rejects: ["", "aa", "abaaab"]

  - id: binary-fives
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the binary numbers that are multiples of 5. Leading
      zeros are allowed, and the empty word counts as 0.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "value mod 5 = 0"
    accepts: ["", "1111", "101101"]
    rejects: ["1", "111", "110100"]

  - id: binary-mixed
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the binary numbers that are even and are not
      multiples of 3. Leading zeros are allowed, and the empty word counts as 0.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "value even and value mod 3 != 0"
    accepts: ["10", "0100", "111000"]
    rejects: ["", "111", "100111"]

  - id: backwards-fives
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the binary numbers that are multiples of 5 when the
      lowest digit comes first. The empty word counts as 0.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "reversed: value mod 5 = 0"
    accepts: ["", "000", "101101"]
    rejects: ["1", "010", "010001"]

  - id: ternary-fours
    prompt: >-
      Over the alphabet {0, 1, 2}, give a DFA for the numbers in base 3 that leave the remainder 1
      when divided by 4. Leading zeros are allowed.
    points: 10
    machine: dfa
    alphabet: [0, 1, 2]
    language: "value mod 4 = 1"
    accepts: ["1", "012", "12112"]
    rejects: ["", "000", "12120"]

  - id: digit-sum
    prompt: >-
      Over the alphabet {0, 1, 2}, give a DFA for the words whose digits add up to a multiple of
      4. The empty word has the sum 0.
    points: 10
    machine: dfa
    alphabet: [0, 1, 2]
    language: "(count(1) + 2*count(2)) mod 4 = 0"
    accepts: ["", "2110", "10012"]
    rejects: ["1", "2121", "12000"]

  - id: equal-switches
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words in which 01 occurs as often as 10.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "count(01) = count(10)"
    accepts: ["", "101", "111111"]
    rejects: ["01", "110", "001011"]

  - id: difference-threes
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words in which the numbers of a's and of b's
      differ by a multiple of 3.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "(count(a) - count(b)) mod 3 = 0"
    accepts: ["", "baba", "abaabb"]
    rejects: ["a", "aaaa", "baaaaa"]

  - id: smaller-remainder
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words in which the number of a's, divided by 3,
      leaves a smaller remainder than the number of b's does.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "count(a) mod 3 < count(b) mod 3"
    accepts: ["b", "baaa", "aababa"]
    rejects: ["", "ba", "ababbb"]

  - id: two-moduli
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words in which the number of 0's is a multiple
      of 3 and the number of 1's is odd.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "count(0) mod 3 = 0 and count(1) odd"
    accepts: ["1", "0001", "101100"]
    rejects: ["", "1001", "000011"]

  - id: window-three
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words in which every three symbols in a row
      include at least two a's. All shorter words belong.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "every block of 3: count(a) >= 2"
    accepts: ["", "baa", "baaba"]
    rejects: ["abb", "bbbb", "bbbbbb"]

  - id: window-four
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words in which every four symbols in a row
      include both a 0 and a 1. All shorter words belong.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "every block of 4: (contains 0 and contains 1)"
    accepts: ["", "10", "101001"]
    rejects: ["0000", "1111", "111101"]

  - id: run-lengths
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words in which every maximal run of a's has odd
      length and every maximal run of b's has at least two symbols.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "every run of a: length odd and every run of b: length >= 2"
    accepts: ["", "aaa", "bbabba"]
    rejects: ["b", "aa", "ababbb"]

  - id: close-race
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words in which, in every prefix, the numbers of
      a's and of b's differ by at most 2.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "every prefix: count(a) - count(b) in -2..2"
    accepts: ["", "abaa", "abaaba"]
    rejects: ["aaa", "bbb", "bbbbaa"]

  - id: shallow-brackets
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the well-nested words that are nested at most 3
      deep, where a opens a bracket and b closes one. The empty word belongs.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "every prefix: (count(a) - count(b) in 0..3) and count(a) = count(b)"
    accepts: ["", "abab", "ababab"]
    rejects: ["a", "bb", "bbbabb"]

  - id: exactly-one-double
    prompt: >-
      Over the alphabet {a, b}, give a DFA for the words that contain aa or bb, but not both.
    points: 10
    machine: dfa
    alphabet: [a, b]
    language: "(contains aa or contains bb) and not (contains aa and contains bb)"
    accepts: ["aa", "babb", "abaaaa"]
    rejects: ["", "bab", "aabbab"]

  - id: ones-apart
    prompt: >-
      Over the alphabet {0, 1}, give a DFA for the words in which some two 1's have exactly two
      symbols between them.
    points: 10
    machine: dfa
    alphabet: [0, 1]
    language: "contains 1ΣΣ1"
    accepts: ["1001", "1111", "101001"]
    rejects: ["", "1000", "000101"]
