# Stored with release 1.2.0, on simulated counts.
version: 1
name: A stored study with an included file
load:
  - { path: north-2000.csv, range: A1:C6, header-rows: 1, file-name: '{area}-{year}', keep-going: true }
stages:
  - { include: steps.yaml, with: { school: 5-14 } }
  - { use: expect, indicator: people, category: school, sex: both, at-least: 1000 }
write:
  to: result
  recommend: reported
  report: false
