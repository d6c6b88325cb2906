# Materials and analysis cases. Batches need no entry here: they are found by their folders.
# To add a batch, run `masoncal add FOLDER`.
# Take the "# " off the parts below that you want, and change their values.
format: 1

report:
  title: ""
  language: en              # or es

# laboratory:               # the heading of the certificates; every key is optional
#   name: ""
#   address: ""
#   contact: ""
#   accreditation: ""
#   signatory: ""
#   signatory_role: ""
#   paper_size: a4          # or letter. For a logo, put an image in this folder and add `logo: FILE`.

# certificates:             # what one batch's certificate says of its commission
#   my-blocks: {number: "", client: "", project: "", tested_on: "", remarks: ""}

# materials:
#   stated-clay:
#     strength_mpa: 3       # f'm, on the net area
#     unit_material: clay   # E_m from NSR-10; or give modulus_mpa
#   tested-blocks:
#     batch: my-blocks      # a folder in data/raw/compression; or a list, with those of panels and wallettes
#     unit_material: concrete
#     unit_height_mm: 190
#     net_area_ratio: 0.6
#     mortar: {strength_mpa: 12.5, modulus_mpa: 5000, joint_mm: 10, type: S, cement: cement_lime}

# walls:                    # loaded in their plane
#   ground-floor:
#     material: tested-blocks
#     m: 0.93               # optional; {batch: my-walls} takes m and tested walls from data/raw/cyclic
#     height_mm: 2400
#     length_mm: 3000
#     thickness_mm: 140
#     axial_load_kn: 100
#     shear_span_ratio: 1   # a cantilever; 0.5 with a fixed top
#     forces_kn: [40, -40, 60, -60]   # or displacements_mm

# collapse:                 # under wind, out of their plane
#   boundary-wall:
#     material: stated-clay
#     wind:
#       gust_ms: 20         # or event: my-storm, with site: wall
#       measured_at: {height_m: 10, exposure: C}
#       exposure: B
#       design_speed_ms: 33
#       design_speed_for: service   # or strength
#     wall:
#       length_m: 12
#       height_m: 2.4
#       thickness_mm: 150
#       weight_pa: 2200
#       supports: {left: free, right: free, top: free}   # or pinned, fixed
#       columns: [0, 3, 6, 9, 12]
#       beams: [2.4]
#       section: {width_mm: 250, depth_mm: 150, steel_mm2: 284}
#       concrete: {strength_mpa: 21}
#     uncertainty:
#       inputs:
#         gust_ms: {distribution: normal, sd: 3}
