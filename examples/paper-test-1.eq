# A Hammerstein equation with the solution cos(11*pi*s). (33*pi/2 - 1)*cos(11*pi*s) is a second solution.
#
# Source: Test 1 of C. Dagnino, A. Dallefrate and S. Remogna,
# "Projection methods based on spline quasi-interpolation for Urysohn integral equations".
# Reference: x(0.25) = -0.70710678118654752

x(s) - int(cos(11*pi*s)*sin(11*pi*t)*x(t)^2, t, 0, 1) = (1 - 2/(33*pi))*cos(11*pi*s)
