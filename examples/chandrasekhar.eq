# Chandrasekhar's H-function, for isotropic scattering with albedo c in a semi-infinite atmosphere.
#
# Source: the explicit form log H(mu) = -mu/pi * int(log(1 - c*a*cot(a))/(cos(a)^2 + mu^2*sin(a)^2), a, 0, pi/2),
# evaluated with mpmath at 25 digits. Integrating the equation gives the moment, 2*(1 - sqrt(1 - c))/c.
# Reference: H(0.5) = 1.5560338020213626
# Reference: H(1) = 1.8500985167698123
# Reference: moment = 1.5194938532959157

c = 0.9
H(mu) = 1 + c/2*mu*H(mu)*int(H(t)/(mu + t), t, 0, 1)
moment = int(H(t), t, 0, 1)
