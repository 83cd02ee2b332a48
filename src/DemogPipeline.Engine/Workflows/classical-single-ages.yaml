# Evaluates the census, smooths its cumulated population, and splits that into single ages again.
stages:
  - { use: evaluate, from: reported }
  - { use: cumulate, from: reported, as: cumulated }
  - { use: split, from: cumulated, method: karup-king, as: single-year }
