title: Opening
latex: true
n: 24
mu: 6
seed: 775
script:
  - say: Six strings, with the fittest on top.
    hide: [blocks, phase, q, k, macro-steps, fixated, generation, settings, caption, bounds]
    point: {ranks: [1], bits: [2, 3]}
    hint: PageDown goes on.
  - until: interference
    hide: []
    ask: What becomes of $q$?
    say: A better mutation takes over.
    notes: Give them half a minute.
    any_block_length: false
  - {until: done, view: history, say: The whole run.}
