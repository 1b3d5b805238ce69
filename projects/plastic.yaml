# Plastic design with steel beams (Chan-Anan, Leelataviwat and Goel). Build it with: --template plastic
# The period, acceleration and drifts are those of the paper's 10 storeys. docs/methods/cross-checks.md lists every key.
format: 1
project:
  name: Hybrid coupled walls, 10 storeys
  number: EX-PD
  revision: A
  date: 2026-12-25
  prepared_by:
  checked_by:
  notes: >-
    A constructed example. The storey height is back-calculated from the paper's Table 1. The weights, piers, beams,
    overstrength, rotation limit and second-mode acceleration are not from the paper.

materials: {fck: 35 MPa}

storeys:
  - {count: 10, height: 3.5 m, weight: 1500 kN, thickness: 500 mm}

piers:
  - {name: W1, shape: {type: rectangle, length: 4 m}}
  - {name: W2, shape: {type: rectangle, length: 4 m}}

coupling_beams:  # a section with no web_thickness takes the thinnest of its plates that is enough
  - type: steel
    storeys: 1-7
    span: 2 m
    section:
      depth: 560 mm
      flange_width: 350 mm
      flange_thickness: 30 mm
      plates: [8 mm, 10 mm, 12 mm, 14 mm]
      fy: 345 MPa
  - type: steel
    storeys: 8-10
    span: 2 m
    section:
      depth: 460 mm
      flange_width: 350 mm
      flange_thickness: 30 mm
      plates: [8 mm, 10 mm, 12 mm, 14 mm]
      fy: 345 MPa

plastic:
  period: 0.91 s  # as a building code estimates it
  Sa: 0.66  # in g; leave it out to take it from the project's spectrum
  peak_drift: 0.0136
  yield_drift: 0.004
  wall_rotation_limit: 0.005  # the plastic rotation that a pier's base can take
  coupling_ratio: 0.5
  overstrength: 2.1  # the mechanism's real strength over its design strength, with the beams' hardening
  second_mode: {Sa: 0.82}  # or your own shears and moments, by storey

report:
  units: SI  # or US, MKS
