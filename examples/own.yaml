# An algorithm and two operators of one's own, beside the published algorithm and NSGA-II.
# docs/own-algorithm.md says how to build own.jar.
instances: [../data/xie2020.csv]
jars: [own.jar]
seeds: 10
variants:
  published: {algorithm: paper}
  own crossover: {algorithm: paper, crossover: com.example.JobCrossover}
  own mutation: {algorithm: paper, mutation: com.example.ThriftyMutation, options: {draws: 3}}
  nsga2: {algorithm: nsga2}
  annealing: {algorithm: com.example.Annealing, options: {heat: [0.02, 0.2]}}
parameters:
  alpha: 0.5
  evaluations: 5000
