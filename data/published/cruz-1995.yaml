# Printed results, with the tolerance each is held to. docs/papers.md describes the keys.
format: 1
paper: Cruz and Lafuente (1995)
citation: "Cruz and Lafuente (1995). Estimación de la rigidez lateral en paredes de mampostería confinada sometidas a cargas cíclicas. Ingeniería 5(1)."
results:
  - table: {en: Section 5.1, es: Sección 5.1}
    quantity: {en: "K_0 of AT, by nodes (kgf/cm)", es: "K_0 de AT, según los nudos (kgf/cm)"}
    file: cyclic/cruz-1995/meshes.csv
    column: k0_kn_per_mm
    where: {wall: AT}
    by: nodes
    scale: 1019.716
    tolerance: {relative: 0.02}
    values: {81: 33868, 121: 33061, 144: 32851}
  - table: {en: Section 5.1, es: Sección 5.1}
    quantity: {en: "m of AT at 5.5 mm, by nodes", es: "m de AT a 5.5 mm, según los nudos"}
    file: cyclic/cruz-1995/meshes.csv
    column: m
    where: {wall: AT, point: 8}
    by: nodes
    tolerance: {absolute: 0.05}
    cause: &text1
      en: "Point 1 follows the paper's unexplained K_0. At later points, an element near its strength cracks one half cycle earlier or later."
      es: "El punto 1 sigue el K_0 no explicado del artículo. En los demás, un elemento cerca de su resistencia se fisura un semiciclo antes o después."
    values: {81: 0.936, 121: 0.966, 144: 0.973}
  - table: {en: Section 5, es: Sección 5}
    quantity: {en: "Mean m", es: "m medio"}
    file: cyclic/cruz-1995/half_cycles.csv
    column: m
    reduce: mean
    tolerance: {absolute: 0.01}
    headline: true
    values: 0.95
  - table: {en: Section 5, es: Sección 5}
    quantity: {en: "Least m", es: "m mínimo"}
    file: cyclic/cruz-1995/half_cycles.csv
    column: m
    reduce: min
    tolerance: {absolute: 0.05}
    values: 0.70
  - table: {en: Section 5, es: Sección 5}
    quantity: {en: "Greatest m", es: "m máximo"}
    file: cyclic/cruz-1995/half_cycles.csv
    column: m
    reduce: max
    tolerance: {absolute: 0.05}
    values: 1.22
  - table: {en: Section 6, es: Sección 6}
    quantity: {en: "Constant m", es: "m constante"}
    file: cyclic/cruz-1995/parameters.csv
    where: {parameter: m}
    tolerance: {absolute: 0.01}
    headline: true
    note:
      en: "The paper chose it by trial; ours is a least-squares fit."
      es: "El artículo lo eligió por tanteo; el nuestro es un ajuste por mínimos cuadrados."
    values: 0.93
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "m", es: "m"}
    file: cyclic/cruz-1995/half_cycles.csv
    column: m
    by: [wall, point]
    tolerance: {absolute: 0.05}
    cause: *text1
    values:
      AT: [0.98, 0.99, 0.70, 0.80, 0.94, 0.94, 1.10, 0.97]
      BT: [0.80, 0.99, 0.93, 1.00, 1.06, 0.90, 0.94, 0.93]
      CT: [1.03, 1.04, 0.84, 0.97, 1.13, 1.04, 0.88, 0.81]
      DT: [0.90, 0.81, 0.73, 0.87, 0.90, 1.01, 1.22, 0.89]
      ET: {1: 0.84, 3: 0.83, 4: 0.89, 5: 0.96, 6: 1.02, 7: 1.21, 8: 0.95}
      FT: [0.95, 0.95, 0.90, 0.99, 1.01, 1.05, 0.94, 0.96]
      GT: [0.88, 0.98, 0.90, 0.94, 0.95, 1.09, 1.01, 0.94]
      HT: [0.84, 0.99, 0.91, 0.93, 0.83, 0.89, 0.90, 0.90]
      IT: [0.97, 0.93, 0.96, 1.22]
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "m", es: "m"}
    file: cyclic/cruz-1995/half_cycles.csv
    column: m
    by: [wall, point]
    tolerance: {absolute: 0.05}
    note:
      en: "Misprint for 0.89, as the column's mean shows."
      es: "Errata por 0.89, como muestra el promedio de la columna."
    values: {ET: {2: 0.39}}
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "m of ET at point 2, from the column's mean", es: "m de ET en el punto 2, según el promedio de la columna"}
    calculation: missing_from_mean
    arguments: [0.95, 0.84, 0.83, 0.89, 0.96, 1.02, 1.21, 0.95]
    note:
      en: "Misprint: 8 × 0.95, less the other seven values, gives 0.90 ± 0.04."
      es: "Errata: 8 × 0.95, menos los otros siete valores, da 0.90 ± 0.04."
    values: 0.39
  - table: {en: Table 4, es: Tabla 4}
    quantity: {en: "Mean m of each wall", es: "m medio de cada muro"}
    file: cyclic/cruz-1995/half_cycles.csv
    column: m
    by: wall
    reduce: mean
    tolerance: {absolute: 0.05}
    cause: &text5
      en: "Table 4 implies a different K_0 for walls of one size, which the paper does not explain. That moves the first m, and every later prediction."
      es: "La tabla 4 implica distintos K_0 para muros de igual tamaño, sin que el artículo lo explique. Eso cambia el primer m y todas las predicciones posteriores."
    values: {AT: 0.93, BT: 0.94, CT: 0.97, DT: 0.92, ET: 0.95, FT: 0.97, GT: 0.96, HT: 0.90, IT: 1.02}
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Error in displacement with m = 0.93 (%)", es: "Error de desplazamiento con m = 0.93 (%)"}
    where: {predictor: m=0.93}
    by: [wall, point]
    file: cyclic/cruz-1995/predictions.csv
    column: displacement_error_pct
    tolerance: {absolute: 5}
    cause: *text5
    values:
      AT: [5.3, 19.2, 47.0, 30.6, 29.4, 23.5, 6.0, 13.3]
      BT: [14.0, 3.0, 10.1, 1.0, 14.6, 3.9, 16.9, 6.3]
      CT: [11.0, 36.0, 0.0, 30.0, 47.0, 68.8, 36.4, 24.4]
      DT: [2.7, 27.4, 36.1, 37.7, 38.0, 27.4, 1.6, 30.8]
      ET: [10.2, 17.1, 26.5, 26.9, 22.4, 11.7, 23.3, 1.2]
      FT: [2.0, 7.9, 2.0, 16.2, 16.2, 46.9, 24.0, 54.0]
      GT: [5.6, 6.4, 4.2, 5.3, 2.2, 35.4, 22.5, 37]
      HT: [9.5, 3.0, 9.4, 0.7, 23.9, 12.0, 26.6, 20.4]
      IT: [4.8, 4.7, 9.1, 72.2]
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Mean error in displacement of each wall (%)", es: "Error medio de desplazamiento de cada muro (%)"}
    where: {predictor: m=0.93}
    by: wall
    reduce: mean
    file: cyclic/cruz-1995/predictions.csv
    column: displacement_error_pct
    tolerance: {absolute: 5}
    cause: *text5
    values: {AT: 21.8, BT: 8.7, CT: 31.7, DT: 25.2, ET: 17.4, FT: 21.1, GT: 14.9, HT: 13.2, IT: 22.7}
  - table: {en: Section 6, es: Sección 6}
    quantity: {en: "Mean error in displacement, without IT (%)", es: "Error medio de desplazamiento, sin IT (%)"}
    where: {predictor: m=0.93, wall: [AT, BT, CT, DT, ET, FT, GT, HT]}
    reduce: mean
    file: cyclic/cruz-1995/predictions.csv
    column: displacement_error_pct
    tolerance: {absolute: 2}
    cause: *text5
    values: 19.2
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Error in stiffness with m = 0.93 (%)", es: "Error de rigidez con m = 0.93 (%)"}
    where: {predictor: m=0.93}
    by: [wall, point]
    file: cyclic/cruz-1995/predictions.csv
    column: stiffness_error_pct
    tolerance: {absolute: 5}
    cause: *text5
    values:
      AT: [5.2, 11.0, 18.7, 38.7, 37.7, 36.4, 14.9, 10.7]
      BT: [15.8, 9.2, 8.4, 0.0, 12.2, 9.0, 9.9, 10.5]
      CT: [9.6, 19.0, 10.7, 14.2, 29.3, 36.9, 33.3, 22.9]
      DT: [2.8, 17.8, 49.3, 58.4, 62.5, 25.6, 13.8, 19.7]
      ET: [11.0, 15.7, 30.2, 36.3, 31.4, 20.9, 7.7, 10.4]
      FT: [1.9, 4.6, 1.0, 7.0, 14.1, 24.2, 25.2, 28.1]
      GT: [5.2, 0.5, 2.5, 1.2, 1.3, 15.7, 22.5, 23.4]
      HT: [10.6, 3.9, 5.7, 5.1, 17.0, 22.0, 25.7, 30.6]
      IT: [4.6, 4.5, 7.3, 29.1]
  - table: {en: Table 5, es: Tabla 5}
    quantity: {en: "Mean error in stiffness of each wall (%)", es: "Error medio de rigidez de cada muro (%)"}
    where: {predictor: m=0.93}
    by: wall
    reduce: mean
    file: cyclic/cruz-1995/predictions.csv
    column: stiffness_error_pct
    tolerance: {absolute: 5}
    cause: *text5
    values: {AT: 21.7, BT: 9.4, CT: 22.0, DT: 31.2, ET: 20.4, FT: 13.3, GT: 9.04, HT: 15.1, IT: 11.4}
  - table: {en: Section 6, es: Sección 6}
    quantity: {en: "Mean error in stiffness, without IT (%)", es: "Error medio de rigidez, sin IT (%)"}
    where: {predictor: m=0.93, wall: [AT, BT, CT, DT, ET, FT, GT, HT]}
    reduce: mean
    file: cyclic/cruz-1995/predictions.csv
    column: stiffness_error_pct
    tolerance: {absolute: 2}
    cause: *text5
    headline: true
    values: 17.8
  - table: {en: Table 6, es: Tabla 6}
    quantity: {en: "Error in the last damage index (%)", es: "Error en el último índice de daño (%)"}
    where: {predictor: m=0.93, is_last: True}
    by: wall
    tolerance: {absolute: 5}
    file: cyclic/cruz-1995/predictions.csv
    column: damage_error_pct
    cause: *text5
    values: {AT: 5.0, BT: 6.4, CT: 18.5, DT: 10.0, ET: 7.2, FT: 26.7, GT: 21.8, HT: 17.3, IT: 92}
  - table: {en: Section 6, es: Sección 6}
    quantity: {en: "Mean error in the last damage index, without IT (%)", es: "Error medio en el último índice de daño, sin IT (%)"}
    where: {predictor: m=0.93, is_last: True, wall: [AT, BT, CT, DT, ET, FT, GT, HT]}
    reduce: mean
    tolerance: {absolute: 2}
    file: cyclic/cruz-1995/predictions.csv
    column: damage_error_pct
    cause: *text5
    values: 14.1
  - table: {en: Equation 7, es: Ecuación 7}
    quantity: {en: "Slope of the damage line (1/mm)", es: "Pendiente de la recta de daño (1/mm)"}
    file: cyclic/cruz-1995/parameters.csv
    where: {parameter: damage_slope_per_mm}
    tolerance: {relative: 0.1}
    cause: &text6
      en: "The paper fits the midpoint of each level of displacement; we fit every half cycle."
      es: "El artículo ajusta el punto medio de cada nivel de desplazamiento; nosotros, todos los semiciclos."
    values: 0.11
  - table: {en: Equation 7, es: Ecuación 7}
    quantity: {en: "Intercept of the damage line", es: "Ordenada de la recta de daño"}
    file: cyclic/cruz-1995/parameters.csv
    where: {parameter: damage_intercept}
    cause: *text6
    values: 0.1
  - table: {en: Section 3, es: Sección 3}
    quantity: {en: "m of BT at point 1, as step 7 defines it", es: "m de BT en el punto 1, según la define el paso 7"}
    calculation: quotient
    arguments: [26450, 33061]
    note:
      en: "Misprint: step 7 gives m = K_da/K_d = 33,061/26,450, but table 4 holds its inverse, K_d/K_da."
      es: "Errata: el paso 7 da m = K_da/K_d = 33,061/26,450, pero la tabla 4 trae su inverso, K_d/K_da."
    values: 0.80
  - table: {en: Table 3, es: Tabla 3}
    quantity: {en: "m of BT at point 1, from the column headed B1", es: "m de BT en el punto 1, según la columna B1"}
    calculation: quotient
    arguments: [33061, 2645, 10]
    note:
      en: "Misprint: A1 to F1 stand for AT to FT. B1's 2,645 kgf at 1 mm, over K_0, gives BT's m."
      es: "Errata: A1 a F1 son AT a FT. Los 2,645 kgf de B1 a 1 mm, entre K_0, dan el m de BT."
    values: 0.80
  - table: {en: Table 2, es: Tabla 2}
    quantity: {en: "Length of the last wall, were it FT (m)", es: "Longitud del último muro, si fuera FT (m)"}
    calculation: quotient
    arguments: [14184, 18976, 2.20]
    note:
      en: "Misprint: the last wall is IT. At FT's stress, its load needs 18,976/14,184 × 2.20 m, the length of GT and HT."
      es: "Errata: el último muro es IT. Con el esfuerzo de FT, su carga exige 18,976/14,184 × 2.20 m, la longitud de GT y HT."
    values: 2.20
  - table: {en: Section 2, es: Sección 2}
    quantity: {en: "Strength of the concrete (kgf/m²)", es: "Resistencia del concreto (kgf/m²)"}
    calculation: product
    arguments: [210, 10000]
    note:
      en: "Misprint: table 1 gives 210 kgf/cm², which is 210 × 10,000 kgf/m²."
      es: "Errata: la tabla 1 da 210 kgf/cm², es decir, 210 × 10,000 kgf/m²."
    values: 210
