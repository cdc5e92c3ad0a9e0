# The whole front of the paper's shop, by the default search. All 24 of its points are proven optimal.
instances:
  - ../data/xie2020.csv
seeds: 2
parameters:
  alpha: {from: 0, to: 1, step: 0.1}
  generations: 8
