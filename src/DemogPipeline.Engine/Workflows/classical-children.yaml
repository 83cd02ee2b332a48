# Repairs ages 0-9, as in Table 2 of Nwogu and Okoro (2017), and joins them to the groups of classical-groups.
assumptions: { growth: null, mortality: null, rates: null, location: null }
stages:
  - use: adjust-children
    from: reported
    growth-rate: { assumption: growth }
    life-table: { assumption: mortality }
    rates: { assumption: rates }
    location: { assumption: location }
    as: children
  - { use: combine, ages: { 0-9: children, 10+: carrier-farrag }, as: adjusted }
