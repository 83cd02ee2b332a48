# The indices after adjustment, and fertility, as in Tables 6 to 8 of Nwogu and Okoro (2017).
# Without any assumptions there are child-woman ratios, but no birth rates.
assumptions: { growth: null, mortality: null, rates: null, location: null }
stages:
  - { use: evaluate, from: [single-year, carrier-farrag, newton, united-nations, adjusted] }
  - use: fertility
    from: [reported, adjusted]
    growth-rate: { assumption: growth }
    life-table: { assumption: mortality }
    rates: { assumption: rates }
    location: { assumption: location }
