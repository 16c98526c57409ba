# Love's equation, for two coaxial conducting discs of radius 1 at the same potential, a distance d apart.
#
# Source: a Gauss-Nystrom solution with mpmath at 25 digits; 48 and 96 nodes agree in every digit.
# Reference: u(0) = 0.65741153378740431
# Reference: u(1) = 0.75571811664688993

d = 1
u(x) + d/pi*int(u(y)/(d^2 + (x - y)^2), y, -1, 1) = 1
