assumptions: { school: 5-9 }
stages:
  - { use: tabulate, ranges: { school: { assumption: school }, women: { ages: 15+, sex: female } } }
