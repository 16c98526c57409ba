# Bratu's problem, x'' + lambda*exp(x) = 0 with x(0) = x(1) = 0, written with its Green's function.
# It has two solutions for 0 < lambda < 3.513830719, and none beyond. This is the lower one;
# 'guess x(s) = 4*sin(pi*s)' finds the upper.
#
# Source: the closed form x(s) = 2*log(cosh(a/4)/cosh(a*(s - 1/2)/2)), where a = sqrt(2*lambda)*cosh(a/4).
# Reference: x(0.5) = 0.14053921440047180

lambda = 1
G(s,t) = min(s,t)*(1 - max(s,t))
x(s) = lambda*int(G(s,t)*exp(x(t)), t, 0, 1)
