format: 1
materials:
  blocks:
    batch: blocks
    unit_material: concrete
    net_area_ratio: 0.6
    mortar:
      strength_mpa: 12.5
      modulus_mpa: 5000
      joint_mm: 10
    inferred:
      mortar: Chosen for the example.
    unit_height_mm: 190
walls:
  panel:
    source: An invented wall.
    material: blocks
    m:
      batch: walls
    height_mm: 2400
    length_mm: 2800
    thickness_mm: 140
    axial_load_kn: 120
    forces_kn:
    - 60
    - -60
    - 90
    - -90
    - 120
    - -120
    confinement:
      tie_width_mm: 150
      beam_depth_mm: 200
    concrete:
      modulus_mpa: 20593.965
      poisson: 0.2
      strength_mpa: 20.593965
      tensile_strength_mpa: 9.80665
collapse:
  fence:
    source: An invented wall.
    material: blocks
    wind:
      event: storm
      site: wall
      method: linear
      measured_at:
        height_m: 10
        exposure: B
      exposure: B
      design_speed_ms: 33
    wall:
      length_m: 6
      height_m: 2
      thickness_mm: 140
      weight_pa: 1900
      supports:
        left: free
        right: free
        masonry_base: fixed
      unit:
        height_mm: 190
        length_mm: 390
        shell_mm: 30
        cells: vertical
        cells_across: 2
    inferred:
      wind.exposure: The wall and the stations are taken to be in a city, and the
        gusts at 10 m.
    analysis:
      models:
      - rigid
    uncertainty:
      samples: 32
