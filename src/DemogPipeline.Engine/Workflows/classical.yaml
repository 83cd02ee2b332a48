# The workflow of Nwogu and Okoro (2017), Adjustment of reported populations in Nigeria censuses using mathematical
# methods, Canadian Studies in Population 44(3-4). It reads the series 'reported'.
# Give growth and mortality, or rates, or rates with one of the two. None is ever assumed.
assumptions: { growth: null, mortality: null, rates: null, location: null }
stages:
  - include: classical-single-ages
  - include: classical-groups
  - include: classical-children
    with: &given
      growth: { assumption: growth }
      mortality: { assumption: mortality }
      rates: { assumption: rates }
      location: { assumption: location }
  - include: classical-measures
    with: *given
