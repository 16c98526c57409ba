# The Lieb-Liniger equation for the ground state of a one-dimensional Bose gas. g is the density of quasi-momenta,
# gamma the strength of the interaction, and energy the energy of a particle in units of the squared density.
#
# Source: a Gauss-Nystrom solution with mpmath at 25 digits; 48 and 96 nodes agree to 19.
# Reference: g(0) = 0.47280076794715302
# Reference: gamma = 0.58621103759655010
# Reference: energy = 0.41772226895205352

lambda = 0.5
2*pi*g(x) = 1 + 2*lambda*int(g(y)/(lambda^2 + (x - y)^2), y, -1, 1)
gamma = lambda/int(g(y), y, -1, 1)
energy = (gamma/lambda)^3*int(y^2*g(y), y, -1, 1)
