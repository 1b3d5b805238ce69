# Core CW14 of Vuran (2014), 50 storeys: Table 5.6 with n0 = 0.175. The beam span is taken as twice its depth.
# The thesis gives no floor mass: this is CW12's back-calculated 1425 t, scaled by the core's plan area.
# The spectrum is back-calculated from Table 5.9. The steel ratio and beta are chosen for this example.
format: 1
project:
  name: CW14, 50 storeys
  number: EX-106
  revision: A
  date: 2026-12-25
  notes: An example. Its floor mass and spectrum derive from values back-calculated from the thesis.

materials:
  fck: 50 MPa
  fyk: 420 MPa

storeys:  # from the base up
  - {count: 20, height: 4 m, mass: 1940 t, thickness: 0.85 m}
  - {count: 15, height: 4 m, mass: 1940 t, thickness: 0.7 m}
  - {count: 15, height: 4 m, mass: 1940 t, thickness: 0.55 m}

piers:  # left to right
  - name: W1
    shape: {type: channel, flange: 14 m, web: 5.75 m, dimensions: centreline, opens: right}
    reinforcement: {ratio: 0.00457}
    gravity: {n0: 0.175}
  - name: W2
    shape: {type: channel, flange: 14 m, web: 5.75 m, dimensions: centreline, opens: left}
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
  beta: -0.6  # this spectrum falls steeply beyond 6 s, so a higher beta makes the core too strong
