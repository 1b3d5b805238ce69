# A two-cell core: two channels with an I pier between them, checked to TBDY 2018.
# It is constructed: no real building. docs/engineer/project-file.md and docs/methods/codes.md explain each key.
format: 1
project:
  name: Two-cell core, 40 storeys
  address:
  number: EX-002
  revision: A
  date: 2026-12-25
  prepared_by:
  checked_by:
  firm:
  notes: A constructed example.

materials:
  fck: 70 MPa
  fyk: 420 MPa

storeys:
  - {count: 14, height: 3.6 m, mass: 1250 t, thickness: 0.6 m}
  - {count: 13, height: 3.6 m, mass: 1200 t, thickness: 0.5 m}
  - {count: 13, height: 3.6 m, mass: 1150 t, thickness: 0.4 m}

piers:  # left to right. Under Eq. 5.1 as printed, each must take twice the core's shear, so the legs along x are thick.
  - name: W1
    shape:
      type: legs  # centrelines; a leg with no thickness takes the storey's
      unit: m
      legs:
        - {from: [0, 0], to: [0, 9]}
        - {from: [0, 0], to: [5, 0], thickness: 1.2 m}
        - {from: [0, 9], to: [5, 9], thickness: 1.2 m}
    gravity: &gravity {dead: 102000 kN, live: 22000 kN}
    reinforcement: &steel  # in the critical height, a zone at a free end is twice as long as its leg is thick
      - storeys: 1-14
        cover: 40 mm
        vertical: {bar: D20, spacing: 200 mm, curtains: 2}
        horizontal: {bar: D30, spacing: 100 mm, curtains: 2}
        ties: {bar: D14, horizontal_spacing: 200 mm, vertical_spacing: 200 mm}
        zones:
          - {at: tips, length: 2.4 m, bars: 40 D22, hoops: {bar: D14, spacing: 100 mm, legs: {across: 13, along: 8}}}
          - {at: corners, length: 2 m, bars: 46 D22, hoops: {bar: D16, spacing: 100 mm, legs: {across: 10, along: 5}}}
      - storeys: 15-40
        cover: 40 mm
        vertical: {bar: D20, spacing: 200 mm, curtains: 2}
        horizontal: {bar: D30, spacing: 100 mm, curtains: 2}
        ties: {bar: D10, horizontal_spacing: 400 mm, vertical_spacing: 200 mm}
        zones:
          - {at: tips, length: 1.2 m, bars: 22 D20, hoops: {bar: D10, spacing: 150 mm, legs: {across: 7, along: 6}}}
          - {at: corners, length: 1.7 m, bars: 42 D20, hoops: {bar: D14, spacing: 150 mm, legs: {across: 10, along: 5}}}
  - name: W2
    shape:
      type: legs
      unit: m
      legs:
        - {from: [0, 0], to: [0, 9]}
        - {from: [-3.3, 0], to: [3.3, 0], thickness: 0.95 m}
        - {from: [-3.3, 9], to: [3.3, 9], thickness: 0.95 m}
    gravity: *gravity
    reinforcement:
      - storeys: 1-14
        cover: 40 mm
        vertical: {bar: D18, spacing: 200 mm, curtains: 2}
        horizontal: {bar: D30, spacing: 100 mm, curtains: 2}
        ties: {bar: D14, horizontal_spacing: 200 mm, vertical_spacing: 200 mm}
        zones:
          - {at: tips, length: 1.9 m, bars: 34 D22, hoops: {bar: D14, spacing: 100 mm, legs: {across: 11, along: 7}}}
          - {at: corners, length: 1.6 m, bars: 46 D22, hoops: {bar: D16, spacing: 100 mm, legs: {across: 9, along: 5}}}
      - storeys: 15-40
        cover: 40 mm
        vertical: {bar: D18, spacing: 200 mm, curtains: 2}
        horizontal: {bar: D30, spacing: 100 mm, curtains: 2}
        ties: {bar: D10, horizontal_spacing: 400 mm, vertical_spacing: 200 mm}
        zones:
          - {at: tips, length: 1 m, bars: 22 D20, hoops: {bar: D12, spacing: 150 mm, legs: {across: 6, along: 6}}}
          - {at: corners, length: 1.5 m, bars: 46 D20, hoops: {bar: D12, spacing: 150 mm, legs: {across: 9, along: 5}}}
  - name: W3
    shape:
      type: legs
      unit: m
      legs:
        - {from: [0, 0], to: [0, 9]}
        - {from: [0, 0], to: [-5, 0], thickness: 1.2 m}
        - {from: [0, 9], to: [-5, 9], thickness: 1.2 m}
    gravity: *gravity
    reinforcement: *steel

coupling_beams: {name: CB, type: diagonal, span: 2 m, depth: 1 m, width: 0.6 m, per_storey: 2, diagonal_offset: 0.18 m}

spectrum: {level: DD-1, code: TBDY2018, SS: 1.3, S1: 0.4, soil: ZC}

design:
  beta: -1  # both lines of beams get the same shear; below 0, the gravity load is never lifted
  bars: {most: 6, sizes: [D22, D24, D26]}

code: TBDY2018

report:
  units: SI
  paper: A4
