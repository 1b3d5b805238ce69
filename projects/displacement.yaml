# The 12-storey building of Akyurt and Aydin, with longer beams, for displacement-based design:
#
#   ccwcalc build displacement.yaml --template displacement
#
# The method finds the reinforcement, so the file gives none. docs/methods/cross-checks.md lists its keys.
format: 1
project:
  name: Coupled walls, 12 storeys
  number: EX-012
  revision: A
  date: 2026-12-25
  notes: >-
    An example. The walls and floors are the paper's. Its short, deep beams, with a coupling ratio
    of 0.6, fail on ductility and on shear stress. These beams are longer and shallower, and carry less.

materials:
  fck: 25 MPa
  fyk: 450 MPa

storeys:
  - {count: 12, height: 3.2 m, thickness: 250 mm, weight: 5000 kN}  # of the whole floor

piers:
  - name: W1
    shape: {type: rectangle, length: 5 m}
    gravity: {load: 5750 kN}
  - name: W2
    shape: {type: rectangle, length: 5 m}
    gravity: {load: 5750 kN}

coupling_beams:
  type: conventional
  span: 4.2 m
  depth: 600 mm
  diagonal_offset: 60 mm  # from a face to its bars; the paper does not give it

displacement:
  coupling_ratio: 0.35  # the beams' share of the overturning moment
  wall_pairs: 2  # like pairs that share the weight
  corner_period: 5 s
  corner_displacement: 1 m  # or leave it out, and give a spectrum
  wall_bar: D20
  beam_bar: D28
  # contraflexure_ratio: 0.75  # by statics, if left out
  # C4: 0.16  # from a formula, with a warning, if left out
  # reading: corrected  # of Step 9; it needs a reason
  # assumptions: {drift_limit: 0.02, ultimate_strain: 0.10, hardening: 1.2}
