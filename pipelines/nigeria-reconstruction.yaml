# yaml-language-server: $schema=../docs/pipeline.schema.json
# Nigeria's three censuses reconstructed together, beside the adjustment of Nwogu and Okoro (2017).
# It needs nothing but the censuses. With a file of World Population Prospects (docs/rates.md), add
#   --set base.rates=WPP2024_Demographic_Indicators_Medium.csv.gz
version: 1
name: Nigeria reconstructed, 1963 to 2006

assumptions:
  growth: 0.029
  mortality: { family: north, level: 15 }

load:
  - path: ../sample-data/nigeria.csv

stages:
  # The paper's adjustment, as in nigeria.yaml.
  - { use: graduate, from: reported, method: carrier-farrag, as: carrier-farrag }
  - use: adjust-children
    from: reported
    growth-rate: { assumption: growth }
    life-table: { assumption: mortality }
    as: children
  - use: combine
    ages: { 0-9: children, 10+: carrier-farrag }
    as: paper

  - { use: reconstruct, from: reported, as: base }

  - { use: evaluate, from: [reported, paper, base], joint-ages: 10-69 }
  - { use: compare, from: [paper, base], against: reported }
  - { use: structure, from: [reported, paper, base] }

write:
  to: ../out/nigeria-reconstruction
  formats: [csv]
