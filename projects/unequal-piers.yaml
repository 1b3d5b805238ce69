# A constructed core with unequal piers: a channel beside a shallower E-shaped pier.
# The two directions differ, and both must pass. It also shows a polygon, dead and live loads,
# and a design-level spectrum given as points.
format: 1
project:
  name: Example with unequal piers
  number: EX-201
  revision: A
  date: 2026-12-25

materials:
  fck: 50 MPa
  fyk: 420 MPa

storeys:
  - {count: 14, height: 3.8 m, weight: 9800 kN, thickness: 0.8 m}
  - count: 14
    height: 3.8 m
    weight: 9400 kN
    thickness: 0.6 m
    shapes:  # a polygon does not follow the thickness, so the upper storeys give their own
      W2:
        type: polygon
        unit: m
        points: [[0, 0.1], [3.9, 0.1], [3.9, 11.7], [0, 11.7], [0, 11.1], [3.3, 11.1],
                 [3.3, 6.1], [1.5, 6.1], [1.5, 5.7], [3.3, 5.7], [3.3, 0.7], [0, 0.7]]

piers:
  - name: W1
    shape: {type: channel, flange: 11 m, web: 5.2 m, dimensions: centreline, opens: right}
    reinforcement: {ratio: 0.008}
    gravity: {dead: 104000 kN, live: 30000 kN}
  - name: W2
    shape:
      type: polygon
      unit: m
      points: [[0, 0], [4, 0], [4, 11.8], [0, 11.8], [0, 11], [3.2, 11],
               [3.2, 6.1], [1.5, 6.1], [1.5, 5.7], [3.2, 5.7], [3.2, 0.8], [0, 0.8]]
    reinforcement: {ratio: 0.01}
    gravity: {dead: 82000 kN, live: 24000 kN}

coupling_beams:
  type: diagonal
  span: 2.2 m
  depth: 1.1 m
  per_storey: 2
  diagonal_offset: 0.18 m

spectrum:
  level: design
  scale: 1.5  # up to the maximum considered earthquake
  points: [[0, 0.42], [0.12, 1.05], [0.6, 1.05], [0.8, 0.79], [1, 0.63], [1.5, 0.42], [2, 0.315],
           [2.5, 0.252], [3, 0.21], [4, 0.158], [6, 0.105]]

design:
  beta: 0.4
