# A whole life table from two census questions, on a SIMULATED population. Its q5 is 0.085.
# Its parents die as in West level 18, where 45q15 is 0.230 for women and 0.287 for men.
name: A life table from children's and parents' survival, simulated
load:
  - { path: data/simulated-censuses.csv, where: { year: 2020 } }
  - { path: data/simulated-born.csv, as: children-ever-born, measure: rates }
  - { path: data/simulated-dead.csv, as: children-dead, measure: rates }
  - { path: data/simulated-mothers-alive.csv, as: mothers, measure: rates }
  - { path: data/simulated-fathers-alive.csv, as: fathers, measure: rates }
stages:
  - { use: brass-child-mortality }
  - use: orphanhood
    mothers-alive: mothers
    mean-age-of-mothers: 27.0
    fathers-alive: fathers
    mean-age-of-fathers: 33.0
    years-before-census: { indicator: years-before-census, ages: 25-29 }   # the date of the children's estimate
  - use: model-life-table
    life-table:
      family: log-quadratic
      q5: { indicator: q5 }
      adult-mortality:
        male: { indicator: adult-mortality, method: orphanhood, sex: male }
        female: { indicator: adult-mortality, method: orphanhood, sex: female }
