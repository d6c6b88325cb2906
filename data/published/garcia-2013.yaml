# Printed results, with the tolerance each is held to. docs/papers.md describes the keys.
format: 1
paper: García et al. (2013)
citation: "García, Bonett and Ledezma (2013). Modelo analítico del comportamiento a compresión de bloques huecos de concreto."
results:
  - table: {en: Equation 5, es: Ecuación 5}
    quantity: {en: "a of n_b = a/f'b + 1 (MPa)", es: "a de n_b = a/f'b + 1 (MPa)"}
    headline: true
    note: &text1
      en: "The 90 curves are not published. The example's synthetic batch was generated from these relations, so it is no check of them."
      es: "Las 90 curvas no están publicadas. El lote sintético del ejemplo se generó con estas relaciones, así que no las verifica."
    values: 20.1751
  - table: {en: Figure 4, es: Figura 4}
    quantity: {en: "E_b / f'b", es: "E_b / f'b"}
    note: *text1
    values: 450
  - table: {en: Figure 3, es: Figura 3}
    quantity: {en: "Blocks that are linear up to 30% of their strength (%)", es: "Bloques lineales hasta el 30% de su resistencia (%)"}
    note: &text2
      en: "The 90 curves are not published."
      es: "Las 90 curvas no están publicadas."
    values: 93
  - table: {en: Results, es: Resultados}
    quantity: {en: "Greatest difference of the MSJC and ACI moduli (%)", es: "Mayor diferencia entre los módulos MSJC y ACI (%)"}
    note: *text2
    values: 10
  - table: {en: Figure 6, es: Figura 6}
    quantity: {en: "Line of ε_b against f'b", es: "Recta de ε_b frente a f'b"}
    note:
      en: "Its coefficients appear only in the figure, and the curves are not published."
      es: "Sus coeficientes solo aparecen en la figura y las curvas no están publicadas."
    values: linear
  - table: {en: Figure 8, es: Figura 8}
    quantity: {en: "Best of the four laws", es: "La mejor de las cuatro leyes"}
    note: *text1
    values: Popovics
  - table: {en: Equation 7, es: Ecuación 7}
    quantity: {en: "Peak of the law for a 10 MPa block, f / f'b", es: "Máximo de la ley para un bloque de 10 MPa, f / f'b"}
    calculation: misprinted_peak_stress
    arguments: [10, 20.1751]
    note: &text4
      en: "Misprint: the exponent must be n_b/(n_b − 1), as in equation 4. With n_b itself, as printed, the curve peaks at x = (n_b − 1)^(−2/n_b), and not at the strength."
      es: "Errata: el exponente debe ser n_b/(n_b − 1), como en la ecuación 4. Con n_b, como está impreso, el máximo cae en x = (n_b − 1)^(−2/n_b) y no en la resistencia."
    values: 1.00
  - table: {en: Equation 7, es: Ecuación 7}
    quantity: {en: "Strain at that peak, ε / ε_b", es: "Deformación en ese máximo, ε / ε_b"}
    calculation: misprinted_peak_strain
    arguments: [10, 20.1751]
    note: *text4
    values: 1.00
