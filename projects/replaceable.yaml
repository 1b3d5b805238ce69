# Steel coupling beams with replaceable links (Ji and Molina Hutt). Build it with: --template replaceable
# The paper has no worked example, so this one is constructed. docs/methods/steel-beams.md lists every key.
format: 1
project:
  name: Replaceable links, 10 storeys
  number: EX-RL
  revision: A
  date: 2026-12-25
  prepared_by:
  checked_by:
  notes: A constructed example. Its sections, shears and rotations are not from the paper.

materials: {fck: 28 MPa}

storeys:
  - {count: 10, height: 3.5 m, thickness: 400 mm}

piers:
  - {name: W1, shape: {type: rectangle, length: 4 m}}
  - {name: W2, shape: {type: rectangle, length: 4 m}}

coupling_beams:
  type: replaceable
  span: 2 m  # clear span
  link:
    length: 600 mm
    depth: 400 mm
    flange_width: 200 mm
    flange_thickness: 20 mm
    web_thickness: 10 mm  # leave it out to have it chosen
    fy: 345 MPa
    web_fy: 235 MPa
    Ry: 1.2  # the web's expected over its specified yield strength
  segment: {depth: 600 mm, flange_width: 250 mm, flange_thickness: 20 mm, web_thickness: 14 mm, fy: 345 MPa}
  cover: 40 mm  # outside the wall's confining steel
  slab_clearance: 50 mm  # under an isolated slab
  connection: {shear: 1100 kN, moment: 330 kN*m}  # design strengths, from your own calculation
  # embedment: 900 mm  # to check a length that is drawn

replaceable:
  demands:  # on one beam, from your own analysis; chord rotations are in radians
    - {storeys: 1-4, shear: 480 kN, rotation: 0.020, residual_rotation: 0.004}
    - {storeys: 5-7, shear: 430 kN, rotation: 0.018, residual_rotation: 0.003}
    - {storeys: 8-10, shear: 330 kN, rotation: 0.012, residual_rotation: 0.002}
  wall_moment: 28000 kN*m  # both piers' base moments at the mechanism, for the coupling ratio

report:
  units: SI  # or US, MKS
