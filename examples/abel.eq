# Abel's equation of the second kind. The kernel is infinite at t = s, and the solution starts like 1 - 2*sqrt(s).
#
# Source: the Laplace transform of x is 1/(p + sqrt(pi*p)), so x(s) = exp(pi*s)*erfc(sqrt(pi*s)).
# Reference: x(1) = 0.28205917617568265

x(s) = 1 - int(x(t)/sqrt(s - t), t, 0, s)
s in [0, 1]
