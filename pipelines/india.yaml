# The whole chain of Nwogu and Okoro (2017) on a real census in single ages: India's of 2011.
# For a census of your own, use 'demog adjust --method classical'.
version: 1

# These are illustrative. Put in your own before you quote a birth rate. They are given by country, so that no other
# census takes them. The repair of ages 0-9 assumes a steady birth rate, and India's was falling: it reads some of that
# fall as missed children.
assumptions:
  growth: { by: country, values: { India: 0.016 } }
  mortality: { family: west, level: { by: country, values: { India: 20 } } }
load:
  - path: ../sample-data/india.csv
stages:
  - include: classical
    with: { growth: { assumption: growth }, mortality: { assumption: mortality } }
write:
  to: ../out/india
  formats: [csv, parquet]
