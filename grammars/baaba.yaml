# The textbook CYK example over the letters a and b.
# Rules after Hopcroft, Motwani and Ullman.
format: 1
segmenter: chars
start: S

rules:
  S: [A B, B C]
  A: [B A, a]
  B: [C C, b]
  C: [A B, a]
