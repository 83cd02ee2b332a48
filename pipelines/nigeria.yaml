# yaml-language-server: $schema=../docs/pipeline.schema.json
# The evaluation, adjustment and fertility estimates of Nwogu and Okoro (2017), Adjustment of reported
# populations in Nigeria censuses using mathematical methods, Canadian Studies in Population 44(3-4).
version: 1
name: Nigeria, 1963 to 2006

assumptions:
  growth: 0.029
  mortality: { family: north, level: 15 }
# To see what the results owe to an assumption, add --set "vary.growth=[0.025, 0.029, 0.035]".

load:
  - path: ../sample-data/nigeria.csv
  # The paper does not print the single ages that it cumulated, so their result (its Table 1) is an input.
  - path: ../sample-data/nigeria-cumulated.csv
    as: cumulated

stages:
  # Single ages, as in Appendix A. The paper's blocks give a false dip at 55 and a collapse at 64; sliding panels do not.
  - { use: split, from: cumulated, method: karup-king, panels: blocks, as: appendix-a }
  - { use: split, from: cumulated, method: karup-king, panels: sliding, as: single-year }

  # Five-year groups, as in Tables 3 to 5, and ages 0-9, as in Table 2. Both workflows are built in.
  - include: classical-groups
  - include: classical-children
    with: { growth: { assumption: growth }, mortality: { assumption: mortality } }

  # Tables 6 and 7.
  - use: evaluate
    from: [appendix-a, single-year]
    myers-ages: 10-59
  - use: evaluate
    from: [reported, carrier-farrag, newton, united-nations, adjusted]
    joint-ages: 10-69

  # Table 8.
  - use: fertility
    from: [reported, adjusted]
    growth-rate: { assumption: growth }
    life-table: { assumption: mortality }

write:
  to: ../out/nigeria
  formats: [csv, parquet]
