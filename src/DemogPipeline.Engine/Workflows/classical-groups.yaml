# Five-year groups by three formulas, as in Tables 3 to 5 of Nwogu and Okoro (2017).
stages:
  - { use: graduate, from: reported, method: carrier-farrag, as: carrier-farrag }
  - { use: graduate, from: reported, method: newton, as: newton }
  - { use: graduate, from: reported, method: united-nations, as: united-nations }
