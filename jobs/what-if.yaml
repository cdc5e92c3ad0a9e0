# What the least energy would be if the measured power figures were up to 20% off.
instances:
  - ../data/xie2020.csv
design: saltelli
samples: 64
parameters:
  alpha: 1
  generations: 1
model:
  processing_power_scale: {from: 0.8, to: 1.2}
  idle_power_scale: {from: 0.8, to: 1.2}
  startup_power_scale: {from: 0.8, to: 1.2}
