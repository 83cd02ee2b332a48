# yaml-language-server: $schema=../docs/pipeline.schema.json
# Projects Nigeria's adjusted 2006 census to 2056 in three variants.
#
# The assumptions are ILLUSTRATIVE. They are round figures chosen to show the method, and are no estimate or forecast
# of Nigeria's fertility, mortality or migration. Replace them with your own.
version: 1
name: Nigeria, 2006 to 2056, on illustrative assumptions

assumptions:
  growth: 0.029
  mortality: { family: north, level: 15 }

load:
  - path: ../sample-data/nigeria.csv
    where: { year: 2006 }

stages:
  # The adjusted series of nigeria.yaml.
  - { use: graduate, from: reported, method: carrier-farrag, as: carrier-farrag }
  - use: adjust-children
    from: reported
    growth-rate: { assumption: growth }
    life-table: { assumption: mortality }
    as: children
  - use: combine
    ages: { 0-9: children, 10+: carrier-farrag }
    as: adjusted

  - use: cohort-component
    from: adjusted
    as: projection
    to: 2056
    step: 5

    # Illustrative: a woman's life expectancy rises from 55 to 70 years.
    life-table:
      2006: { assumption: mortality }
      2056: { family: north, level: 21 }

    # Illustrative: births a year for each woman in 2006, 5.7 children in all. The pattern stays as the level falls.
    fertility: { 15-19: 0.12, 20-24: 0.23, 25-29: 0.26, 30-34: 0.24, 35-39: 0.16, 40-44: 0.09, 45-49: 0.04 }

    # Illustrative: a year's arrivals less departures.
    net-migrants: -50000

    # Illustrative: the children for each woman by 2056.
    variants:
      high: { total-fertility: { 2056: 4.0 } }
      medium: { total-fertility: { 2056: 3.0 } }
      low: { total-fertility: { 2056: 2.1 } }

write:
  to: ../out/nigeria-projection
