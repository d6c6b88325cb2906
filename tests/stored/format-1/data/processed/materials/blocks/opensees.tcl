# Masonry from masoncal. Origin of the data: inferred, stated, synthetic.
# MPa on the net area, which is 0.6 of the gross. No tension.
# The branch past the peak is the law's own: it was not fitted.
uniaxialMaterial Concrete04 1 -5.583333333 -0.002716355225 -0.00543271045 6090.222346
