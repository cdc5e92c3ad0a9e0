# Which of the published algorithm's parameters matter, over the ranges that the paper calls usual.
instances:
  - ../data/xie2020.csv
design: saltelli
samples: 512
seeds: 8
parameters:
  algorithm: paper
  alpha: 0.5
  population: {from: 20, to: 100}
  crossover_rate: {from: 0.6, to: 0.9}
  mutation_rate: {from: 0.001, to: 0.1, log: true}
  selection: [roulette, tournament]
