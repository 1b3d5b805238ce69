# Core CW14 of Vuran (2014), 35 storeys: Table 5.5 with n0 = 0.125. The beam span is taken as twice its depth.
# The thesis gives no floor mass: this is CW12's back-calculated 1276 t, scaled by the core's plan area.
# The spectrum is back-calculated from Table 5.9. The steel ratio and beta are chosen for this example.
format: 1
project:
  name: CW14, 35 storeys
  number: EX-105
  revision: A
  date: 2026-12-25
  notes: An example. Its floor mass and spectrum derive from values back-calculated from the thesis.

materials:
  fck: 50 MPa
  fyk: 420 MPa

storeys:  # from the base up
  - {count: 11, height: 4 m, mass: 1737 t, thickness: 0.85 m}
  - {count: 12, height: 4 m, mass: 1737 t, thickness: 0.7 m}
  - {count: 12, height: 4 m, mass: 1737 t, thickness: 0.55 m}

piers:  # left to right
  - name: W1
    shape: {type: channel, flange: 14 m, web: 5.75 m, dimensions: centreline, opens: right}
    reinforcement: {ratio: 0.00914}
    gravity: {n0: 0.125}
  - name: W2
    shape: {type: channel, flange: 14 m, web: 5.75 m, dimensions: centreline, opens: left}
    reinforcement: {ratio: 0.00914}
    gravity: {n0: 0.125}

coupling_beams:
  type: diagonal
  span: 2.5 m
  depth: 1.25 m
  per_storey: 2
  diagonal_offset: 0.2 m

spectrum: {level: MCE, code: TBDY2018, SDS: 1.6, SD1: 0.96}

design:
  beta: 0.5
