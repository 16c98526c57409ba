# A Urysohn equation whose data are chosen to give the solution 1/(s + c). It is steep for c = 0.1.
#
# Source: Test 2 of C. Dagnino, A. Dallefrate and S. Remogna,
# "Projection methods based on spline quasi-interpolation for Urysohn integral equations".
# Reference: x(0.25) = 0.8

c = 1
phi(s) = 1/(s + c)
f(s) = phi(s) - int(1/(s + t + phi(t)), t, 0, 1)
x(s) - int(1/(s + t + x(t)), t, 0, 1) = f(s)
