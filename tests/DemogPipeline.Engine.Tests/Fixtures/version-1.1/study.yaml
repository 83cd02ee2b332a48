# Stored with release 1.1.0, on simulated counts.
version: 1
name: A stored study with assumptions and events
load:
  - { path: census.csv, where: { year: 2000 } }
  - { path: deaths.csv, as: deaths, measure: deaths }
assumptions:
  ages: 10-19
vary:
  width: [5, 10]
stages:
  - { use: group, from: reported, width: { assumption: width } }
  - { use: structure, from: group, working-ages: { assumption: ages } }
  - { use: group, from: deaths, width: { assumption: width }, as: grouped-deaths }
write:
  to: result
  report: false
  workbook: true
