title: Why BinVal is slow
description: Week 7.
parts:
  - week/opening.yaml
  - heading: The two failures
  - week/found.yaml
  - {scenario: destruction, from: 2, to: 5}
  - {heading: At last, scenario: rls, to: 2}
