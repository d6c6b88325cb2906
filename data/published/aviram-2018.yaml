# Printed results, with the tolerance each is held to. docs/papers.md describes the keys.
format: 1
paper: Aviram et al. (2018)
citation: "Aviram, Badillo, Prieto and Jaramillo (2018). Investigación del colapso de un muro de mampostería de ladrillo no reforzado bajo fuerzas de viento moderado."
results:
  - table: {en: Table 1, es: Tabla 1}
    quantity: {en: "Distance to the wall, by station (km)", es: "Distancia al muro, por estación (km)"}
    file: wind/medellin-2017/distances.csv
    column: distance_km
    by: station
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: {59: 4.6, 68: 9.9, 73: 20.2, 82: 40.1, 83: 10.9, 84: 6.5, 105: 11.0, 201: 8.3, 202: 6.7, 204: 30.9, 205: 6.8, 206: 6.3, 207: 15.3}
  - table: {en: Section 2.4, es: Sección 2.4}
    quantity: {en: "Gust at the wall (m/s)", es: "Ráfaga en el muro (m/s)"}
    file: wind/medellin-2017/sites.csv
    column: gust_ms
    by: method
    tolerance: {relative: 0.03}
    headline: true
    cause:
      en: "The paper interpolated on triangles, but the three stations around the wall all read less than 12.3. It may have used other positions, which it does not give."
      es: "El artículo interpoló en triángulos, pero las tres estaciones que rodean el muro marcan menos de 12.3. Pudo usar otras posiciones, que no publica."
    rests_on: &position
      en: "the wall's position, fitted to table 1"
      es: "la posición del muro, ajustada a la tabla 1"
    values: {linear: 12.3, idw: 12.3}
  - table: {en: Section 2.5, es: Sección 2.5}
    quantity: {en: "Wind pressure (Pa)", es: "Presión del viento (Pa)"}
    calculation: product
    arguments: [0.613, 12.3, 12.3]
    tolerance: {relative: 0.03}
    cause:
      en: "Ours is 0.613 × 12.3². The paper does not give its other factors."
      es: "El nuestro es 0.613 × 12.3². El artículo no da sus otros factores."
    values: 100
  - table: {en: Section 2.3, es: Sección 2.3}
    quantity: {en: "E_m (MPa)", es: "E_m (MPa)"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: modulus_mpa}
    tolerance: {relative: 0.03}
    independent: true
    values: 2250
  - table: {en: Table 2, es: Tabla 2}
    quantity: {en: "Moment capacity (kN·m)", es: "Capacidad a momento (kN·m)"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: moment_capacity_knm}
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: 6.31
  - table: {en: Table 2, es: Tabla 2}
    quantity: {en: "Shear capacity (kN)", es: "Capacidad a cortante (kN)"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: shear_capacity_kn}
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: 16.5
  - table: {en: Table 2, es: Tabla 2}
    quantity: {en: "Kh/r", es: "Kh/r"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: column_slenderness}
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: 300
  - table: {en: Table 2, es: Tabla 2}
    quantity: {en: "Axial capacity (kN)", es: "Capacidad axial (kN)"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: axial_capacity_kn}
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: 696
  - table: {en: Table 2, es: Tabla 2}
    quantity: {en: "Tension capacity (kN)", es: "Capacidad a tracción (kN)"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: tension_capacity_kn}
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: 106
  - table: {en: Table 3, es: Tabla 3}
    quantity: {en: "F_a (MPa)", es: "F_a (MPa)"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: allowable_axial_mpa}
    tolerance: {relative: 0.03}
    rests_on: &section
      en: "the wall's thickness, weight and net area, taken from tables 4 and 6"
      es: "el espesor, el peso y el área neta del muro, deducidos de las tablas 4 y 6"
    values: 0.16
  - table: {en: Table 3, es: Tabla 3}
    quantity: {en: "R_e", es: "R_e"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: slenderness_reduction}
    tolerance: {relative: 0.03}
    rests_on: *section
    values: 0.26
  - table: {en: Table 3, es: Tabla 3}
    quantity: {en: "F_b (MPa)", es: "F_b (MPa)"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: allowable_bending_mpa}
    tolerance: {relative: 0.03}
    independent: true
    values: 0.99
  - table: {en: Table 3, es: Tabla 3}
    quantity: {en: "F_v without compression (MPa)", es: "F_v sin compresión (MPa)"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: allowable_shear_mpa}
    tolerance: {relative: 0.03}
    independent: true
    values: 0.04
  - table: {en: Table 3, es: Tabla 3}
    quantity: {en: "F_v at the base (MPa)", es: "F_v en la base (MPa)"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: allowable_shear_at_base_mpa}
    tolerance: {relative: 0.03}
    rests_on: *section
    values: 0.07
  - table: {en: Table 3, es: Tabla 3}
    quantity: {en: "F_t across head joints (MPa)", es: "F_t en juntas verticales (MPa)"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: allowable_head_joint_tension_mpa}
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: 0.21
  - table: {en: Table 3, es: Tabla 3}
    quantity: {en: "F_t across bed joints (MPa)", es: "F_t en juntas horizontales (MPa)"}
    file: collapse/medellin-published/parameters.csv
    where: {parameter: allowable_bed_joint_tension_mpa}
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: 0.10
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Rigid wall: pressure at overturning (Pa)", es: "Muro rígido: presión de volcamiento (Pa)"}
    file: collapse/medellin-published/results.csv
    column: failure_pressure_pa
    where: {model: rigid}
    by: distribution
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: {uniform: 32, triangular: 48}
  - table: {en: Section 3.1, es: Sección 3.1}
    quantity: {en: "Rigid wall: stable height (m)", es: "Muro rígido: altura estable (m)"}
    file: collapse/medellin-published/results.csv
    column: stable_height_m
    where: {model: rigid}
    by: distribution
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: {uniform: 1.9, triangular: 2.9}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Rigid wall: allowable deflection (cm)", es: "Muro rígido: deflexión admisible (cm)"}
    file: collapse/medellin-published/results.csv
    column: allowable_deflection_mm
    where: {model: rigid}
    by: distribution
    scale: 0.1
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: {uniform: 14.6, triangular: 14.6}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Rigid wall: fails", es: "Muro rígido: falla"}
    file: collapse/medellin-published/results.csv
    column: fails
    where: {model: rigid}
    by: distribution
    rests_on: *section
    values: {uniform: True, triangular: True}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Cantilever, triangular: top deflection by line (cm)", es: "Voladizo, triangular: deflexión superior por línea (cm)"}
    file: collapse/medellin-published/deflections.csv
    column: top_deflection_mm
    where: {model: cantilever, distribution: triangular}
    by: line
    scale: 0.1
    tolerance: {relative: 0.03}
    cause: &text3
      en: "The bays are inferred and the openings unknown."
      es: "Los vanos son inferidos y las aberturas se desconocen."
    used_to_infer: true
    limit: "Cantilever, triangular: allowable deflection (cm)"
    values: {5: 13.3, 6: 19.6}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Cantilever, triangular: allowable deflection (cm)", es: "Voladizo, triangular: deflexión admisible (cm)"}
    file: collapse/medellin-published/results.csv
    column: allowable_deflection_mm
    where: {model: cantilever, distribution: triangular}
    scale: 0.1
    tolerance: {relative: 0.03}
    cause: *text3
    used_to_infer: true
    values: 20.3
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Cantilever, triangular: fails by deflection", es: "Voladizo, triangular: falla por deflexión"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: cantilever, distribution: triangular, mode: deflection}
    reduce: max
    cause: &text4
      en: "The paper marks a failure, though its 19.6 cm is less than its allowable 20.3 cm."
      es: "El artículo marca falla, aunque sus 19.6 cm son menos que sus 20.3 cm admisibles."
    rests_on: &layout
      en: "a layout of columns that was picked from twelve to fit tables 4 and 5"
      es: "una disposición de columnas elegida entre doce para ajustar las tablas 4 y 5"
    values: True
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Cantilever, uniform: top deflection by line (cm)", es: "Voladizo, uniforme: deflexión superior por línea (cm)"}
    file: collapse/medellin-published/deflections.csv
    column: top_deflection_mm
    where: {model: cantilever, distribution: uniform}
    by: line
    scale: 0.1
    tolerance: {relative: 0.03}
    cause: *text3
    used_to_infer: true
    limit: "Cantilever, uniform: allowable deflection (cm)"
    values: {5: 18.2, 6: 26.7}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Cantilever, uniform: allowable deflection (cm)", es: "Voladizo, uniforme: deflexión admisible (cm)"}
    file: collapse/medellin-published/results.csv
    column: allowable_deflection_mm
    where: {model: cantilever, distribution: uniform}
    scale: 0.1
    tolerance: {relative: 0.03}
    cause: *text3
    used_to_infer: true
    values: 19.7
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Cantilever, uniform: fails by deflection", es: "Voladizo, uniforme: falla por deflexión"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: cantilever, distribution: uniform, mode: deflection}
    reduce: max
    cause: *text4
    rests_on: *layout
    values: True
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame, triangular: top deflection by line (cm)", es: "Pórtico, triangular: deflexión superior por línea (cm)"}
    file: collapse/medellin-published/deflections.csv
    column: top_deflection_mm
    where: {model: frame, distribution: triangular}
    by: line
    scale: 0.1
    tolerance: {relative: 0.3}
    cause: *text3
    limit: "Frame, triangular: allowable deflection (cm)"
    rests_on: *layout
    values: {5: 16.0, 6: 16.1}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame, triangular: allowable deflection (cm)", es: "Pórtico, triangular: deflexión admisible (cm)"}
    file: collapse/medellin-published/results.csv
    column: allowable_deflection_mm
    where: {model: frame, distribution: triangular}
    scale: 0.1
    tolerance: {relative: 0.3}
    cause: *text3
    rests_on: *layout
    values: 20.3
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame, triangular: fails by deflection", es: "Pórtico, triangular: falla por deflexión"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame, distribution: triangular, mode: deflection}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: False
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame, uniform: top deflection by line (cm)", es: "Pórtico, uniforme: deflexión superior por línea (cm)"}
    file: collapse/medellin-published/deflections.csv
    column: top_deflection_mm
    where: {model: frame, distribution: uniform}
    by: line
    scale: 0.1
    tolerance: {relative: 0.2}
    cause: *text3
    used_to_infer: true
    limit: "Frame, uniform: allowable deflection (cm)"
    values: {5: 23.6, 6: 23.8}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame, uniform: allowable deflection (cm)", es: "Pórtico, uniforme: deflexión admisible (cm)"}
    file: collapse/medellin-published/results.csv
    column: allowable_deflection_mm
    where: {model: frame, distribution: uniform}
    scale: 0.1
    tolerance: {relative: 0.2}
    cause: *text3
    rests_on: *layout
    values: 19.7
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame, uniform: fails by deflection", es: "Pórtico, uniforme: falla por deflexión"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame, distribution: uniform, mode: deflection}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: True
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame with masonry, triangular: top deflection by line (cm)", es: "Pórtico con mampostería, triangular: deflexión superior por línea (cm)"}
    file: collapse/medellin-published/deflections.csv
    column: top_deflection_mm
    where: {model: frame_masonry, distribution: triangular}
    by: line
    scale: 0.1
    tolerance: {relative: 0.3}
    cause: *text3
    limit: "Frame with masonry, triangular: allowable deflection (cm)"
    rests_on: *layout
    values: {5: 13.7, 6: 13.9}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame with masonry, triangular: allowable deflection (cm)", es: "Pórtico con mampostería, triangular: deflexión admisible (cm)"}
    file: collapse/medellin-published/results.csv
    column: allowable_deflection_mm
    where: {model: frame_masonry, distribution: triangular}
    scale: 0.1
    tolerance: {relative: 0.3}
    cause: *text3
    rests_on: *layout
    values: 20.3
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame with masonry, triangular: fails by deflection", es: "Pórtico con mampostería, triangular: falla por deflexión"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame_masonry, distribution: triangular, mode: deflection}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: False
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame with masonry, uniform: top deflection by line (cm)", es: "Pórtico con mampostería, uniforme: deflexión superior por línea (cm)"}
    file: collapse/medellin-published/deflections.csv
    column: top_deflection_mm
    where: {model: frame_masonry, distribution: uniform}
    by: line
    scale: 0.1
    tolerance: {relative: 0.2}
    cause: *text3
    limit: "Frame with masonry, uniform: allowable deflection (cm)"
    rests_on: *layout
    values: {5: 20.3, 6: 20.6}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame with masonry, uniform: allowable deflection (cm)", es: "Pórtico con mampostería, uniforme: deflexión admisible (cm)"}
    file: collapse/medellin-published/results.csv
    column: allowable_deflection_mm
    where: {model: frame_masonry, distribution: uniform}
    scale: 0.1
    tolerance: {relative: 0.2}
    cause: *text3
    rests_on: *layout
    values: 19.7
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Frame with masonry, uniform: fails by deflection", es: "Pórtico con mampostería, uniforme: falla por deflexión"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame_masonry, distribution: uniform, mode: deflection}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: True
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Plate, triangular: top deflection by line (cm)", es: "Placa, triangular: deflexión superior por línea (cm)"}
    file: collapse/medellin-published/deflections.csv
    column: top_deflection_mm
    where: {model: plate, distribution: triangular, edges: free}
    by: line
    scale: 0.1
    tolerance: {relative: 0.3}
    cause: &text5
      en: "The bays are inferred and the openings unknown. Our plate also carries its own weight, and its stress peaks depend on the mesh."
      es: "Los vanos son inferidos y las aberturas se desconocen. Además, nuestra placa lleva su propio peso y sus picos de esfuerzo dependen de la malla."
    limit: "Plate, triangular: allowable deflection (cm)"
    rests_on: *layout
    values: {5: 8.4, 6: 7.7}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Plate, triangular: allowable deflection (cm)", es: "Placa, triangular: deflexión admisible (cm)"}
    file: collapse/medellin-published/results.csv
    column: allowable_deflection_mm
    where: {model: plate, distribution: triangular}
    scale: 0.1
    tolerance: {relative: 0.3}
    cause: *text5
    rests_on: *layout
    values: 11.3
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Plate, triangular: fails by deflection", es: "Placa, triangular: falla por deflexión"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: triangular, mode: deflection}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: False
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Plate, uniform: top deflection by line (cm)", es: "Placa, uniforme: deflexión superior por línea (cm)"}
    file: collapse/medellin-published/deflections.csv
    column: top_deflection_mm
    where: {model: plate, distribution: uniform, edges: free}
    by: line
    scale: 0.1
    tolerance: {relative: 0.2}
    cause: *text5
    limit: "Plate, uniform: allowable deflection (cm)"
    rests_on: *layout
    values: {5: 11.3, 6: 10.6}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Plate, uniform: allowable deflection (cm)", es: "Placa, uniforme: deflexión admisible (cm)"}
    file: collapse/medellin-published/results.csv
    column: allowable_deflection_mm
    where: {model: plate, distribution: uniform}
    scale: 0.1
    tolerance: {relative: 0.2}
    cause: *text5
    rests_on: *layout
    values: 10.9
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Plate, uniform: fails by deflection", es: "Placa, uniforme: falla por deflexión"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: uniform, mode: deflection}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: True
  - table: {en: Section 3.1, es: Sección 3.1}
    quantity: {en: "Frame with masonry: drop in deflection from the previous model (%)", es: "Pórtico con mampostería: reducción de la deflexión frente al modelo anterior (%)"}
    file: collapse/medellin-published/deflections.csv
    column: top_deflection_mm
    where: {model: frame_masonry, line: 5}
    by: distribution
    reduce: max
    reduction_from: {model: frame}
    tolerance: {absolute: 5}
    cause: *text3
    rests_on: *layout
    values: {uniform: 15, triangular: 15}
  - table: {en: Section 3.1, es: Sección 3.1}
    quantity: {en: "Plate: drop in deflection from the previous model (%)", es: "Placa: reducción de la deflexión frente al modelo anterior (%)"}
    file: collapse/medellin-published/deflections.csv
    column: top_deflection_mm
    where: {model: plate, line: 5}
    by: distribution
    reduce: max
    reduction_from: {model: frame_masonry}
    tolerance: {absolute: 5}
    cause: *text5
    rests_on: *layout
    values: {uniform: 45, triangular: 35}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Cantilever, triangular: demand/capacity", es: "Voladizo, triangular: demanda/capacidad"}
    cause: &text6
      en: "Ours puts the whole tributary weight of the wall on the column; the paper's ratio implies about a quarter of it."
      es: "El nuestro carga la columna con todo el peso tributario del muro; la razón del artículo implica cerca de un cuarto."
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: cantilever, distribution: triangular, part: [column 6, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.03}
    rests_on: *layout
    values: {column_axial: 0.02}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Cantilever, triangular: demand/capacity", es: "Voladizo, triangular: demanda/capacidad"}
    cause: *text3
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: cantilever, distribution: triangular, part: [column 6, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: {column_bending: 1.16, column_shear: 0.11}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Cantilever, triangular: the concrete fails", es: "Voladizo, triangular: falla el concreto"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: cantilever, distribution: triangular, part: [column 6, beam 1]}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: True
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Cantilever, uniform: demand/capacity", es: "Voladizo, uniforme: demanda/capacidad"}
    cause: *text6
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: cantilever, distribution: uniform, part: [column 6, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.03}
    rests_on: *layout
    values: {column_axial: 0.02}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Cantilever, uniform: demand/capacity", es: "Voladizo, uniforme: demanda/capacidad"}
    cause: *text3
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: cantilever, distribution: uniform, part: [column 6, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.03}
    used_to_infer: true
    values: {column_bending: 1.73, column_shear: 0.22}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Cantilever, uniform: the concrete fails", es: "Voladizo, uniforme: falla el concreto"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: cantilever, distribution: uniform, part: [column 6, beam 1]}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: True
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame, triangular: demand/capacity", es: "Pórtico, triangular: demanda/capacidad"}
    cause: *text6
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame, distribution: triangular, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {column_axial: 0.02}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame, triangular: demand/capacity", es: "Pórtico, triangular: demanda/capacidad"}
    cause: *text3
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame, distribution: triangular, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {column_bending: 1.01, column_shear: 0.08, beam_tension: 0.13, beam_bending: 0.41, beam_shear: 0.11}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame, triangular: the concrete fails", es: "Pórtico, triangular: falla el concreto"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame, distribution: triangular, part: [column 5, beam 1]}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: True
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame, uniform: demand/capacity", es: "Pórtico, uniforme: demanda/capacidad"}
    cause: *text6
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame, distribution: uniform, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {column_axial: 0.02}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame, uniform: demand/capacity", es: "Pórtico, uniforme: demanda/capacidad"}
    cause: *text3
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame, distribution: uniform, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.2}
    used_to_infer: true
    values: {column_bending: 1.59, column_shear: 0.16, beam_tension: 0.29, beam_bending: 0.60, beam_shear: 0.17}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame, uniform: the concrete fails", es: "Pórtico, uniforme: falla el concreto"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame, distribution: uniform, part: [column 5, beam 1]}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: True
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame with masonry, triangular: demand/capacity", es: "Pórtico con mampostería, triangular: demanda/capacidad"}
    cause: *text6
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: triangular, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {column_axial: 0.01}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame with masonry, triangular: demand/capacity", es: "Pórtico con mampostería, triangular: demanda/capacidad"}
    cause: *text3
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: triangular, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {column_bending: 0.87, column_shear: 0.08, beam_tension: 0.13, beam_bending: 0.37, beam_shear: 0.11}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame with masonry, triangular: the concrete fails", es: "Pórtico con mampostería, triangular: falla el concreto"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame_masonry, distribution: triangular, part: [column 5, beam 1]}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: False
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame with masonry, uniform: demand/capacity", es: "Pórtico con mampostería, uniforme: demanda/capacidad"}
    cause: *text6
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: uniform, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {column_axial: 0.01}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame with masonry, uniform: demand/capacity", es: "Pórtico con mampostería, uniforme: demanda/capacidad"}
    cause: *text3
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: uniform, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {column_bending: 1.38, column_shear: 0.15, beam_tension: 0.29, beam_bending: 0.55, beam_shear: 0.17}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Frame with masonry, uniform: the concrete fails", es: "Pórtico con mampostería, uniforme: falla el concreto"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame_masonry, distribution: uniform, part: [column 5, beam 1]}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: True
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Plate, triangular: demand/capacity", es: "Placa, triangular: demanda/capacidad"}
    cause: *text6
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {column_axial: 0.01}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Plate, triangular: demand/capacity", es: "Placa, triangular: demanda/capacidad"}
    cause: *text5
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {column_bending: 0.66, column_shear: 0.27, beam_tension: 0.66, beam_bending: 0.55, beam_shear: 0.08}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Plate, triangular: the concrete fails", es: "Placa, triangular: falla el concreto"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: triangular, part: [column 5, beam 1]}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: False
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Plate, uniform: demand/capacity", es: "Placa, uniforme: demanda/capacidad"}
    cause: *text6
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {column_axial: 0.01}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Plate, uniform: demand/capacity", es: "Placa, uniforme: demanda/capacidad"}
    cause: *text5
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: [column 5, beam 1]}
    by: mode
    reduce: max
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {column_bending: 0.99, column_shear: 0.43, beam_tension: 0.66, beam_bending: 0.24, beam_shear: 0.05}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Plate, uniform: the concrete fails", es: "Placa, uniforme: falla el concreto"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: uniform, part: [column 5, beam 1]}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: True
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, triangular, line 5: demand/capacity", es: "Pórtico con mampostería, triangular, línea 5: demanda/capacidad"}
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: triangular, part: line 5}
    by: mode
    tolerance: {relative: 0.3}
    used_to_infer: true
    values: {masonry_axial: 0.78}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, triangular, line 5: demand/capacity", es: "Pórtico con mampostería, triangular, línea 5: demanda/capacidad"}
    note: &text7
      en: "The paper divides the bending stress by 0.21 MPa with no relief from the weight. We subtract the weight and use the bed joints' 0.10 MPa."
      es: "El artículo divide el esfuerzo de flexión entre 0.21 MPa, sin alivio por el peso. Nosotros restamos el peso y usamos los 0.10 MPa de la junta horizontal."
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: triangular, part: line 5}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_vertical_tension: 0.85}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, triangular, line 5: demand/capacity", es: "Pórtico con mampostería, triangular, línea 5: demanda/capacidad"}
    cause: *text3
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: triangular, part: line 5}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_vertical_flexure: 0.18, masonry_combined: 0.96, masonry_vertical_shear: 0.07}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, triangular, line 5: the masonry fails", es: "Pórtico con mampostería, triangular, línea 5: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame_masonry, distribution: triangular, part: line 5, mode: [masonry_axial, masonry_vertical_flexure, masonry_combined, masonry_vertical_tension, masonry_vertical_shear]}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: False
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, uniform, line 5: demand/capacity", es: "Pórtico con mampostería, uniforme, línea 5: demanda/capacidad"}
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: uniform, part: line 5}
    by: mode
    tolerance: {relative: 0.2}
    used_to_infer: true
    values: {masonry_axial: 0.78}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, uniform, line 5: demand/capacity", es: "Pórtico con mampostería, uniforme, línea 5: demanda/capacidad"}
    note: *text7
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: uniform, part: line 5}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_vertical_tension: 1.35}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, uniform, line 5: demand/capacity", es: "Pórtico con mampostería, uniforme, línea 5: demanda/capacidad"}
    cause: *text3
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: uniform, part: line 5}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_vertical_flexure: 0.29, masonry_combined: 1.07, masonry_vertical_shear: 0.18}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, uniform, line 5: the masonry fails", es: "Pórtico con mampostería, uniforme, línea 5: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame_masonry, distribution: uniform, part: line 5, mode: [masonry_axial, masonry_vertical_flexure, masonry_combined, masonry_vertical_tension, masonry_vertical_shear]}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: True
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, triangular, line 6: demand/capacity", es: "Pórtico con mampostería, triangular, línea 6: demanda/capacidad"}
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: triangular, part: line 6}
    by: mode
    tolerance: {relative: 0.3}
    used_to_infer: true
    values: {masonry_axial: 0.78}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, triangular, line 6: demand/capacity", es: "Pórtico con mampostería, triangular, línea 6: demanda/capacidad"}
    note: *text7
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: triangular, part: line 6}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_vertical_tension: 0.77}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, triangular, line 6: demand/capacity", es: "Pórtico con mampostería, triangular, línea 6: demanda/capacidad"}
    cause: *text3
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: triangular, part: line 6}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_vertical_flexure: 0.16, masonry_combined: 0.94, masonry_vertical_shear: 0.02}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, triangular, line 6: the masonry fails", es: "Pórtico con mampostería, triangular, línea 6: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame_masonry, distribution: triangular, part: line 6, mode: [masonry_axial, masonry_vertical_flexure, masonry_combined, masonry_vertical_tension, masonry_vertical_shear]}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: False
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, uniform, line 6: demand/capacity", es: "Pórtico con mampostería, uniforme, línea 6: demanda/capacidad"}
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: uniform, part: line 6}
    by: mode
    tolerance: {relative: 0.2}
    used_to_infer: true
    values: {masonry_axial: 0.78}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, uniform, line 6: demand/capacity", es: "Pórtico con mampostería, uniforme, línea 6: demanda/capacidad"}
    note: *text7
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: uniform, part: line 6}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_vertical_tension: 1.24}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, uniform, line 6: demand/capacity", es: "Pórtico con mampostería, uniforme, línea 6: demanda/capacidad"}
    cause: *text3
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: frame_masonry, distribution: uniform, part: line 6}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_vertical_flexure: 0.26, masonry_combined: 1.04, masonry_vertical_shear: 0.05}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Frame with masonry, uniform, line 6: the masonry fails", es: "Pórtico con mampostería, uniforme, línea 6: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: frame_masonry, distribution: uniform, part: line 6, mode: [masonry_axial, masonry_vertical_flexure, masonry_combined, masonry_vertical_tension, masonry_vertical_shear]}
    reduce: max
    cause: *text3
    rests_on: *layout
    values: True
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, line 5 base: demand/capacity", es: "Placa, triangular, base de la línea 5: demanda/capacidad"}
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: line 5 base, edges: free}
    by: mode
    tolerance: {relative: 0.3}
    used_to_infer: true
    values: {masonry_axial: 0.78}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, line 5 base: demand/capacity", es: "Placa, triangular, base de la línea 5: demanda/capacidad"}
    note: *text7
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: line 5 base, edges: free}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_vertical_tension: 0.82}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, line 5 base: demand/capacity", es: "Placa, triangular, base de la línea 5: demanda/capacidad"}
    cause: *text5
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: line 5 base, edges: free}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_vertical_flexure: 0.17, masonry_combined: 0.95, masonry_vertical_shear: 0.87}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, line 5 base: the masonry fails", es: "Placa, triangular, base de la línea 5: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: triangular, part: line 5 base, edges: free, mode: [masonry_axial, masonry_vertical_flexure, masonry_combined, masonry_vertical_tension, masonry_vertical_shear]}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: False
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, line 5 base: demand/capacity", es: "Placa, uniforme, base de la línea 5: demanda/capacidad"}
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: line 5 base, edges: free}
    by: mode
    tolerance: {relative: 0.2}
    used_to_infer: true
    values: {masonry_axial: 0.78}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, line 5 base: demand/capacity", es: "Placa, uniforme, base de la línea 5: demanda/capacidad"}
    note: *text7
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: line 5 base, edges: free}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_vertical_tension: 1.23}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, line 5 base: demand/capacity", es: "Placa, uniforme, base de la línea 5: demanda/capacidad"}
    cause: *text5
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: line 5 base, edges: free}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_vertical_flexure: 0.26, masonry_combined: 1.04, masonry_vertical_shear: 1.30}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, line 5 base: the masonry fails", es: "Placa, uniforme, base de la línea 5: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: uniform, part: line 5 base, edges: free, mode: [masonry_axial, masonry_vertical_flexure, masonry_combined, masonry_vertical_tension, masonry_vertical_shear]}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: True
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, line 6 base: demand/capacity", es: "Placa, triangular, base de la línea 6: demanda/capacidad"}
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: line 6 base, edges: free}
    by: mode
    tolerance: {relative: 0.3}
    used_to_infer: true
    values: {masonry_axial: 0.78}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, line 6 base: demand/capacity", es: "Placa, triangular, base de la línea 6: demanda/capacidad"}
    note: *text7
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: line 6 base, edges: free}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_vertical_tension: 0.54}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, line 6 base: demand/capacity", es: "Placa, triangular, base de la línea 6: demanda/capacidad"}
    cause: *text5
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: line 6 base, edges: free}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_vertical_flexure: 0.12, masonry_combined: 0.90, masonry_vertical_shear: 0.58}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, line 6 base: the masonry fails", es: "Placa, triangular, base de la línea 6: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: triangular, part: line 6 base, edges: free, mode: [masonry_axial, masonry_vertical_flexure, masonry_combined, masonry_vertical_tension, masonry_vertical_shear]}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: False
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, line 6 base: demand/capacity", es: "Placa, uniforme, base de la línea 6: demanda/capacidad"}
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: line 6 base, edges: free}
    by: mode
    tolerance: {relative: 0.2}
    used_to_infer: true
    values: {masonry_axial: 0.78}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, line 6 base: demand/capacity", es: "Placa, uniforme, base de la línea 6: demanda/capacidad"}
    note: *text7
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: line 6 base, edges: free}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_vertical_tension: 0.86}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, line 6 base: demand/capacity", es: "Placa, uniforme, base de la línea 6: demanda/capacidad"}
    cause: *text5
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: line 6 base, edges: free}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_vertical_flexure: 0.18, masonry_combined: 0.96, masonry_vertical_shear: 0.91}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, line 6 base: the masonry fails", es: "Placa, uniforme, base de la línea 6: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: uniform, part: line 6 base, edges: free, mode: [masonry_axial, masonry_vertical_flexure, masonry_combined, masonry_vertical_tension, masonry_vertical_shear]}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: False
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, left end: demand/capacity", es: "Placa, triangular, extremo izquierdo: demanda/capacidad"}
    note: &text8
      en: "The paper's ratio implies 0.10 MPa across head joints, where its table 3 gives 0.21. The openings are also unknown."
      es: "La razón del artículo implica 0.10 MPa en juntas verticales, donde su tabla 3 da 0.21. Además, se desconocen las aberturas."
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: left end, edges: pinned}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_horizontal_tension: 1.40}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, left end: demand/capacity", es: "Placa, triangular, extremo izquierdo: demanda/capacidad"}
    cause: *text5
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: left end, edges: pinned}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_horizontal_flexure: 0.14, masonry_horizontal_shear: 0.33}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, left end: the masonry fails", es: "Placa, triangular, extremo izquierdo: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: triangular, part: left end, edges: pinned, mode: [masonry_horizontal_flexure, masonry_horizontal_tension, masonry_horizontal_shear]}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: True
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, left end: demand/capacity", es: "Placa, uniforme, extremo izquierdo: demanda/capacidad"}
    note: *text8
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: left end, edges: pinned}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_horizontal_tension: 1.81}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, left end: demand/capacity", es: "Placa, uniforme, extremo izquierdo: demanda/capacidad"}
    cause: *text5
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: left end, edges: pinned}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_horizontal_flexure: 0.18, masonry_horizontal_shear: 0.43}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, left end: the masonry fails", es: "Placa, uniforme, extremo izquierdo: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: uniform, part: left end, edges: pinned, mode: [masonry_horizontal_flexure, masonry_horizontal_tension, masonry_horizontal_shear]}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: True
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, right end: demand/capacity", es: "Placa, triangular, extremo derecho: demanda/capacidad"}
    note: *text8
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: right end, edges: pinned}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_horizontal_tension: 1.04}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, right end: demand/capacity", es: "Placa, triangular, extremo derecho: demanda/capacidad"}
    cause: *text5
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: triangular, part: right end, edges: pinned}
    by: mode
    tolerance: {relative: 0.3}
    rests_on: *layout
    values: {masonry_horizontal_flexure: 0.10, masonry_horizontal_shear: 0.36}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, triangular, right end: the masonry fails", es: "Placa, triangular, extremo derecho: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: triangular, part: right end, edges: pinned, mode: [masonry_horizontal_flexure, masonry_horizontal_tension, masonry_horizontal_shear]}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: True
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, right end: demand/capacity", es: "Placa, uniforme, extremo derecho: demanda/capacidad"}
    note: *text8
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: right end, edges: pinned}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_horizontal_tension: 1.40}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, right end: demand/capacity", es: "Placa, uniforme, extremo derecho: demanda/capacidad"}
    cause: *text5
    file: collapse/medellin-published/checks.csv
    column: ratio
    where: {model: plate, distribution: uniform, part: right end, edges: pinned}
    by: mode
    tolerance: {relative: 0.2}
    rests_on: *layout
    values: {masonry_horizontal_flexure: 0.14, masonry_horizontal_shear: 0.47}
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Plate, uniform, right end: the masonry fails", es: "Placa, uniforme, extremo derecho: falla la mampostería"}
    file: collapse/medellin-published/checks.csv
    column: fails
    where: {model: plate, distribution: uniform, part: right end, edges: pinned, mode: [masonry_horizontal_flexure, masonry_horizontal_tension, masonry_horizontal_shear]}
    reduce: max
    cause: *text5
    rests_on: *layout
    values: True
  - table: {en: Section 2.3, es: Sección 2.3}
    quantity: {en: "Thickness of the unit (cm)", es: "Espesor de la unidad (cm)"}
    calculation: quotient
    arguments: [40, 600]
    note:
      en: "The 1.1 cm is the unit's shell. The paper's own height/thickness of 40 gives 600/40 cm."
      es: "Los 1.1 cm son la pared del ladrillo. La razón altura/espesor de 40 del artículo da 600/40 cm."
    values: 1.1
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Cantilever, triangular: fails, by the paper's own numbers", es: "Voladizo, triangular: falla, según los números del artículo"}
    calculation: exceeds
    arguments: [19.6, 20.3]
    note:
      en: "19.6 cm does not exceed 20.3 cm."
      es: "19.6 cm no supera 20.3 cm."
    values: True
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Plate, uniform: fails, by the paper's own numbers", es: "Placa, uniforme: falla, según los números del artículo"}
    calculation: exceeds
    arguments: [0.99, 1]
    note:
      en: "0.99 does not exceed 1."
      es: "0.99 no supera 1."
    values: True
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Plate: the beam's moment is greater under the greater load", es: "Placa: el momento de la viga es mayor con la carga mayor"}
    calculation: exceeds
    arguments: [0.24, 0.55]
    note:
      en: "Likely a misprint: it is 0.24 under uniform pressure, and 0.55 under triangular."
      es: "Probable errata: es 0.24 con presión uniforme y 0.55 con triangular."
    values: True
  - table: {en: Section 3.2, es: Sección 3.2}
    quantity: {en: "Factor to service level", es: "Factor a nivel de servicio"}
    calculation: inverse_root
    arguments: [1.6]
    note:
      en: "It is 1/√1.6, a factor for speeds, which the paper applies to forces. For forces it would be 1/1.6."
      es: "Es 1/√1.6, un factor para velocidades, que el artículo aplica a fuerzas. Para fuerzas sería 1/1.6."
    values: 0.79
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Allowable tension behind line 5's ratio of 1.35 (MPa)", es: "Tracción admisible tras la razón 1.35 de la línea 5 (MPa)"}
    calculation: quotient
    arguments: [1.35, 0.29, 0.99]
    note:
      en: "0.29 × 0.99/1.35: table 6 checks the bed joints with the head joints' allowable stress."
      es: "0.29 × 0.99/1.35: la tabla 6 revisa las juntas horizontales con el esfuerzo admisible de las verticales."
    values: 0.10
  - table: {en: Section 2.7, es: Sección 2.7}
    quantity: {en: "Equivalent thickness (cm)", es: "Espesor equivalente (cm)"}
    by: model
    note:
      en: "The unit's drawing is not available, so we take this as an input."
      es: "No se dispone del dibujo de la unidad, así que lo tomamos como dato."
    values: {strips: 10.6, plate: 11.4}
  - table: {en: Section 2.6, es: Sección 2.6}
    quantity: {en: "Top deflection as the collapse began (cm)", es: "Deflexión superior al iniciar el colapso (cm)"}
    note:
      en: "The videos are not published."
      es: "Los videos no están publicados."
    values: 15 to 20
