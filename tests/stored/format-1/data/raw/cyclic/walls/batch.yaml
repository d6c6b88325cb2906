origin: synthetic
masonry:
  modulus_mpa: 1200
  poisson: 0.2
  strength_mpa: 3
  tensile_strength_mpa: 0.3
