# Core CW12 of Vuran (2014), 40 storeys: Table 5.4 with n0 = 0.175. The beam span is taken as twice its depth.
# The thesis gives no floor mass: this one is back-calculated from its T1 = 5.7 s.
# The spectrum is back-calculated from Table 5.9. The steel ratio and beta are chosen for this example.
format: 1
project:
  name: CW12, 40 storeys
  number: EX-104
  revision: A
  date: 2026-12-25
  notes: An example. Its floor mass and spectrum derive from values back-calculated from the thesis.

materials:
  fck: 50 MPa
  fyk: 420 MPa

storeys:  # from the base up
  - {count: 15, height: 4 m, mass: 1425 t, thickness: 0.75 m}
  - {count: 13, height: 4 m, mass: 1425 t, thickness: 0.6 m}
  - {count: 12, height: 4 m, mass: 1425 t, thickness: 0.45 m}

piers:  # left to right
  - name: W1
    shape: {type: channel, flange: 12 m, web: 4.75 m, dimensions: centreline, opens: right}
    reinforcement: {ratio: 0.00457}
    gravity: {n0: 0.175}
  - name: W2
    shape: {type: channel, flange: 12 m, web: 4.75 m, dimensions: centreline, opens: left}
    reinforcement: {ratio: 0.00457}
    gravity: {n0: 0.175}

coupling_beams:
  type: diagonal
  span: 2.5 m
  depth: 1.25 m
  per_storey: 2
  diagonal_offset: 0.2 m

spectrum: {level: MCE, code: TBDY2018, SDS: 1.6, SD1: 0.96}

design:
  beta: 0.5
