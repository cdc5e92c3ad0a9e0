# The published algorithm beside the winner of tune.yaml and NSGA-II, at equal effort.
instances:
  - ../data/xie2020.csv
  - {file: ../data/xie2020.csv, transport: ../data/xie2020-transport.csv, name: with-transport}
seeds: 20
variants:
  published: {algorithm: paper}
  tuned: {algorithm: paper, crossover_rate: 0.2, mutation_rate: 0.6, selection: tournament}
  nsga2: {algorithm: nsga2}
parameters:
  alpha: 0.5
  evaluations: 5000
