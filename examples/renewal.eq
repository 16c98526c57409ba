# An alternating renewal process. A machine runs for an exponential time of rate a, and its repair takes one of rate b.
# q is the rate of breakdowns at time t, and p the rate of finished repairs.
#
# Source: Laplace transforms give p(t) = a*b*(1 - exp(-(a + b)*t))/(a + b) and q(t) = a*(b + a*exp(-(a + b)*t))/(a + b).
# Reference: p(2) = 0.31673764387737869
# Reference: q(2) = 0.34163117806131066

a = 0.5
b = 1
p(t) = int(b*exp(-b*(t - r))*q(r), r, 0, t)
q(t) = a*exp(-a*t) + int(a*exp(-a*(t - r))*p(r), r, 0, t)
t in [0, 10]
