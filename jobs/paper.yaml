# The published algorithm on the paper's shop: 11 values of alpha with 1,000 seeds each.
instances:
  - ../data/xie2020.csv
seeds: 1000
parameters:
  algorithm: paper
  alpha: {from: 0, to: 1, step: 0.1}
  population: 40
  generations: 100
  crossover_rate: 0.8
  mutation_rate: 0.05
