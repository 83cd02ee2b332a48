# A SIMULATED population in which 80% of men's deaths and 70% of women's are recorded, and the first census misses 3%.
name: Completeness of deaths, simulated
load:
  - path: data/simulated-censuses.csv
  - { path: data/simulated-deaths.csv, as: deaths, measure: deaths }
stages:
  - { use: death-completeness, events-cover: yearly-mean, as: corrected }
  - { use: life-table, from: corrected }
