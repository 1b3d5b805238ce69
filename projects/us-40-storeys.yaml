# A 40-story core as it is drawn, in US units, with three basements and checked to ACI 318-19.
# It is constructed: no real building. docs/engineer/project-file.md and docs/methods/codes.md explain each key.
format: 1
project:
  name: 40-story core, US units
  address:
  number: EX-040
  revision: A
  date: 2026-12-25
  prepared_by:
  checked_by:
  firm:
  notes: A constructed example.

materials:
  fck: 8 ksi
  fyk: 60 ksi

storeys:  # from the lowest up; basements are drawn, and enter no calculation
  - {count: 3, height: 10 ft, thickness: 36 in, basement: true}
  - {count: 14, height: 11 ft, weight: 2700 kip, thickness: 36 in, fck: 10 ksi}
  - {count: 12, height: 11 ft, weight: 2600 kip, thickness: 30 in, fck: 10 ksi}
  - {count: 14, height: 11 ft, weight: 2500 kip, thickness: 26 in}

piers:
  - name: W1
    shape:
      type: legs  # centerlines: a free end stops at its point, and a corner is filled
      unit: ft
      legs: [{from: [0, 0], to: [0, 38]}, {from: [0, 0], to: [18, 0]}, {from: [0, 38], to: [18, 38]}]
    gravity: &gravity {dead: 30000 kip, live: 6000 kip}
    reinforcement: &steel  # stories are counted above the basements; quote a bar that starts with #
      - storeys: 1-14
        cover: 1.5 in
        vertical: {bar: "#9", spacing: 8 in, curtains: 2}
        horizontal: {bar: "#9", spacing: 5 in, curtains: 2}
        zones:
          - {at: tips, length: 5 ft, bars: "26 #11", hoops: {bar: "#6", spacing: 4 in, legs: {across: 10, along: 5}}}
          - {at: corners, length: 6 ft, bars: "40 #11", hoops: {bar: "#6", spacing: 4 in, legs: {across: 11, along: 5}}}
        ties: {bar: "#4", horizontal_spacing: 8 in, vertical_spacing: 10 in}
      - storeys: 15-26
        cover: 1.5 in
        vertical: {bar: "#7", spacing: 10 in, curtains: 2}
        horizontal: {bar: "#9", spacing: 5 in, curtains: 2}
        zones: [{at: tips, length: 3 ft, bars: "16 #9", hoops: {bar: "#4", spacing: 6 in, legs: {across: 6, along: 4}}}]
      - storeys: 27-40
        cover: 1.5 in
        vertical: {bar: "#6", spacing: 12 in, curtains: 2}
        horizontal: {bar: "#8", spacing: 5 in, curtains: 2}
  - name: W2
    shape:
      type: legs
      unit: ft
      legs: [{from: [0, 0], to: [0, 38]}, {from: [0, 0], to: [-18, 0]}, {from: [0, 38], to: [-18, 38]}]
    gravity: *gravity
    reinforcement: *steel

coupling_beams:  # each has the bars of one diagonal group, so beta is a result
  - &beam {name: CB1, storeys: 1-14, type: diagonal, span: 8 ft, depth: 48 in, per_storey: 2,
           diagonal_offset: 9 in, diagonals: "8 #11"}
  - {<<: *beam, name: CB2, storeys: 15-26, diagonals: "8 #10"}
  - {<<: *beam, name: CB3, storeys: 27-40, diagonals: "6 #10"}

spectrum: {level: MCE, code: ASCE7-22, SMS: 1.5, SM1: 0.9, TL: 8 s}

design:
  shear_reading: calibrated
  shear_reason: Chapter 8 of the thesis calibrates the factors this way, and response histories are to confirm the shear.

cantilever: true  # the y direction too

code: ACI318-19
demands:  # factored, from your own model
  wind: {overturning: 620000 kip*ft, beam_shear: 190 kip, pier_shear: 1300 kip}
  seismic: {overturning: 700000 kip*ft, beam_shear: 210 kip, pier_shear: 2100 kip}

report:
  units: US
  language: en-US
  paper: Letter
