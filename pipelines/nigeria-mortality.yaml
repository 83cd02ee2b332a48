# yaml-language-server: $schema=../docs/pipeline.schema.json
# Adult mortality and the check on migration of Nwogu, Ohaegbulam and Osuagwu (2024), Archives of Current Research
# International 24(4), for Nigeria from 1991 to 2006, on reported and on adjusted ages.
#
# That paper prints neither its inputs nor its standard. The standard here, which also gives l5, is the life table that
# Nwogu and Okoro (2017) assume. The data are dated by year, so the interval is 15 years; census-date sets exact days.
version: 1
name: Nigeria, adult mortality from 1991 to 2006

assumptions:
  growth: 0.029
  mortality: { family: north, level: 15 }

load:
  - path: ../sample-data/nigeria.csv
    where: { year: [1991, 2006] }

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

  - { use: growth-rates, from: [reported, adjusted] }
  - { use: cohort-survival, from: [reported, adjusted] }

  - use: preston-integrated
    from: [reported, adjusted]
    standard: { assumption: mortality }

  # Cross-checks that need no standard. Ages from 70 are not graduated, so they are taken as one group.
  - { use: preston-bennett, from: [reported, adjusted], open-age: 70 }
  - { use: synthetic-survival, from: [reported, adjusted], open-age: 70 }

write:
  to: ../out/nigeria-mortality
  series: [reported, adjusted]
