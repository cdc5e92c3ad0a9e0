# For "wattspan tune": the published algorithm's parameters, at equal effort.
instances: [../data/xie2020.csv]
held_out:
  - {file: ../data/xie2020.csv, transport: ../data/xie2020-transport.csv, name: with-transport}
parameters:
  algorithm: paper
  evaluations: 5000
  population: {from: 10, to: 200, log: true}
  crossover_rate: {from: 0, to: 1}
  mutation_rate: {from: 0, to: 1}
  selection: [roulette, tournament]
