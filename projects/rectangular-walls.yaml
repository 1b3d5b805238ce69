# A constructed pair of rectangular walls that FAILS the balance check, on purpose.
# With no flange, the compression wall reaches its balance point early (Vuran 2014, comment on Step 7).
# It also shows single bars, conventional beams, and a YAML anchor that reuses the first wall's steel.
format: 1
project:
  name: Example with rectangular walls
  number: EX-202
  revision: A
  date: 2026-12-25

materials:
  fck: 35 MPa
  fyk: 420 MPa

storeys:
  - {count: 25, height: 3.2 m, mass: 420 t, thickness: 0.5 m}

piers:
  - name: W1
    shape: {type: rectangle, length: 6 m}
    reinforcement: &steel
      unit: mm
      bars: [  # x, y and diameter, from the lower left corner
        [80, 80, 28], [80, 420, 28], [230, 80, 28], [230, 420, 28], [380, 80, 28], [380, 420, 28],
        [530, 80, 28], [530, 420, 28], [680, 80, 28], [680, 420, 28], [1000, 60, 16], [1000, 440, 16],
        [1400, 60, 16], [1400, 440, 16], [1800, 60, 16], [1800, 440, 16], [2200, 60, 16], [2200, 440, 16],
        [2600, 60, 16], [2600, 440, 16], [3000, 60, 16], [3000, 440, 16], [3400, 60, 16], [3400, 440, 16],
        [3800, 60, 16], [3800, 440, 16], [4200, 60, 16], [4200, 440, 16], [4600, 60, 16], [4600, 440, 16],
        [5000, 60, 16], [5000, 440, 16], [5320, 80, 28], [5320, 420, 28], [5470, 80, 28], [5470, 420, 28],
        [5620, 80, 28], [5620, 420, 28], [5770, 80, 28], [5770, 420, 28], [5920, 80, 28], [5920, 420, 28]]
    gravity: {load: 32000 kN}
  - name: W2
    shape: {type: rectangle, length: 6 m}
    reinforcement: *steel
    gravity: {load: 32000 kN}

coupling_beams:
  type: conventional
  span: 2.4 m
  depth: 1.2 m
  diagonal_offset: 0.1 m  # for a conventional beam: from its face to the centroid of the top or bottom bars

spectrum: {level: DD-1, code: TBDY2018, SDS: 1.5, SD1: 0.85}

design:
  beta: 0.5
