# A prototype from Table 1 of Harries, Moulton and Clemson (2004), for the continuous medium method:
#
#   ccwcalc build continuum.yaml --template continuum
#
# The method needs no reinforcement, gravity load or mass. docs/methods/cross-checks.md lists its keys.
format: 1
project:
  name: Double channel core, 18 storeys
  number: EX-011
  revision: A
  date: 2026-12-25
  notes: >-
    An example. The geometry is the paper's. The base shear is chosen here: under the paper's own,
    these beams exceed the stress limit, as those of most of its prototypes do.

materials:
  fck: 30 MPa
  Ec: 28.5 GPa

storeys:
  - {count: 18, height: 3.6 m, thickness: 450 mm}

piers:
  - name: W1
    shape: {type: channel, flange: 6 m, web: 4 m, dimensions: outer, opens: right}
  - name: W2
    shape: {type: channel, flange: 6 m, web: 4 m, dimensions: outer, opens: left}

coupling_beams:
  type: diagonal  # or conventional
  span: 2 m
  depth: 700 mm
  width: 400 mm
  per_storey: 2

continuum:
  stiffness: gross  # or ACI318, CSA, NZS1.25, NZS3, NZS6
  base_shear: 5000 kN  # or leave it out, and give a spectrum and the floors' masses
  # yield_rotation: 0.0035  # the paper's Table 3 has it for beams of these sizes
  # assumptions: {R: 6, Cd: 4.5, drift_limit: 0.02}
