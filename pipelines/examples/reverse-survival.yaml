# India's fertility in the fifteen years before 2011, from reported and from adjusted ages.
# Data: sample-data/india.csv. The life tables are illustrative; 'rates' would give the UN's.
name: Fertility in India by reverse survival
load: ../../sample-data/india.csv
stages:
  - { use: deheap, as: adjusted }
  - use: reverse-survival
    from: [reported, adjusted]
    life-table: { 1996: { family: west, e0: 61 }, 2011: { family: west, e0: 67 } }
