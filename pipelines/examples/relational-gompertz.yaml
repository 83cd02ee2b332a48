# SIMULATED women who have 5 children each. They report 80% of last year's births, 3% have no stated parity, and so do 40% of the childless.
name: Fertility from parities and recent births, simulated
load:
  - { path: data/simulated-parities.csv, columns: { category: parity } }
  - { path: data/simulated-births.csv, as: births, measure: births }
stages:
  - { use: el-badry, as: children-ever-born }
  - { use: relational-gompertz }
