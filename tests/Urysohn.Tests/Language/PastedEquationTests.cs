using Urysohn.Language;
using static System.Math;

namespace Urysohn.Tests.Language;

/// <summary>Equations in the styles of textbooks, forum posts and notebooks. Each solution is a closed form that can be checked by substitution.</summary>
public class PastedEquationTests
{
    private static readonly Dictionary<string, (string Text, Func<double, double>[] Solution)> Equations = new()
    {
        ["textbook, separable"] = (@"u(x) = \sin x - \frac{x}{4} + \frac14\int_0^{\pi/2} xt\,u(t)\,dt", [Sin]),
        ["textbook, Volterra"] = (@"u(x) = e^x + \tfrac{1}{3}x(1 - e^{3x}) + \int_0^x xu^3(t)\,dt, \quad 0 \le x \le 1. \qquad (2.14)", [Exp]),
        ["textbook, bare functions"] = (
            @"\[ u(x) = \sin \pi x + \frac15 \int_0^1 \cos\pi x\sin\pi t\,[u(t)]^3\,{\rm d}t \]", [x => Sin(PI * x) + (20 - Sqrt(391)) / 3 * Cos(PI * x)]),
        ["textbook, cases"] = (
            """
            \begin{equation}\label{eq:string}
              x(s) - \int_0^1 G(s,t)\,x(t)\,\mathrm{d}t
                = \left(1 - \frac{1}{\pi^2}\right)\sin\pi s,
            \end{equation}
            where
            $$ G(s,t) = \begin{cases} t(1-s), & 0 \le t \le s, \\ s(1-t), & s \le t \le 1. \end{cases} $$
            """, [s => Sin(PI * s)]),
        ["paper, system"] = (
            """
            \begin{align*}
              u_1(x) &= x - \frac13 + \int_0^1 u_2(t)\,dt, \\
              u_2(x) &= x^2 - \frac{x}{16} \nonumber \\
                     &\quad + \frac14\int_0^1 xt\,u_1^2(t)\,dt.
            \end{align*}
            """, [x => x, x => x * x]),
        ["paper, fractional"] = (
            @"y(t) = t^2 - \frac{2t^{2+\alpha}}{\Gamma(3+\alpha)} + \frac{1}{\Gamma(\alpha)}\int_0^t (t-\tau)^{\alpha-1} y(\tau)\,d\tau, \; t\in(0,T], \text{ with } \alpha = 0.75 \text{ and } T = 2",
            [t => t * t]),
        ["paper, primed variable"] = (@"\phi(\mu) = \frac23\mu + \int_0^1 \mu\mu'\phi(\mu')\,d\mu'", [mu => mu]),
        ["physics, differential first"] = (@"\rho(k) = 1 + \int_{-1}^{1} \frac{dq}{2\pi}\,\rho(q)", [_ => 1 / (1 - 1 / PI)]),
        ["radiative transfer"] = (
            @"S(\tau) = 1 - \omega + \frac{\omega}{2}\left[E_2(\tau) + E_2(1-\tau)\right] + \frac{\omega}{2}\int_0^1 E_1(|\tau - t|)\,S(t)\,dt, \quad \omega = 0.8", [_ => 1]),
        ["Bessel convolution"] = (@"u(x) = J_0(x) - \sin x + \int_0^x J_0(x-t)u(t)dt \quad (0<x<3)", [x => MathNet.Numerics.SpecialFunctions.BesselJ(0, x)]),
        ["encyclopaedia"] = (
            @"{\displaystyle \varphi (x)=f(x)+\lambda \int _{a}^{b}K(x,t)\varphi (t)\,\mathrm {d} t.}" + "\nf(x) = x, K(x,t) = xt, a = 0, b = 1, λ = 1", [x => 1.5 * x]),
        ["forum, words"] = ("y(x) = 1 - integral from 0 to x of (x-t) y(t) dt for x in [0, 2]", [Cos]),
        ["forum, plain"] = ("f(x) = 5/6 x + 1/2 int_0^1 xt f(t)dt", [x => x]),
        ["forum, autoconvolution"] = ("u(x) = x - x^3/6 + int_0^x u(x-t)u(t) dt, 0<=x<=1", [x => x]),
        ["Unicode, Abel"] = ("φ(x) = x + 4x·√x/3 − ∫₀ˣ φ(t)/√(x−t) dt,  x ∈ [0, 1]", [x => x]),
        ["NumPy"] = (
            """
            import numpy as np
            from scipy.integrate import quad

            k = lambda s, t: np.where(t < s, t, s)
            def f(s):
                return 1 - (s - s**2/2)/4
            x = lambda s: f(s) + quad(lambda t: k(s, t)*x(t)**2, 0, 1)[0]/4
            """, [_ => 1]),
        ["MATLAB"] = (
            """
            lambda = 0.5   % lambda is the coupling
            k = @(s,t) exp(-abs(s-t));
            x(s) = 1 - lambda*(2 - exp(-s) - exp(s-1)) + ...
                   lambda*integral(@(t) k(s,t).*x(t), 0, 1);
            """, [_ => 1]),
        ["Mathematica"] = (@"\[Lambda] = 1/2; f[x_] := x^2 - 1/12 x; y[x] == f[x] + \[Lambda] NIntegrate[x t y[t]^2, {t, 0, 1}] (* test *)", [x => x * x]),
        ["SymPy"] = ("Eq(x(s), 1 - s + s**2/2 + Integral(Piecewise((t, t < s), (s, True))*x(t), (t, 0, 1)))", [_ => 1]),
        ["Maple"] = ("k := (s,t) -> Heaviside(s - t): x(s) = 1 + Int(k(s,t)*x(t), t = 0 .. 1);", [Exp]),
        ["quantity"] = ("x(s) = s + (m - 1/3)/4\nm = int(x(t)^2, t, 0, 1)", [s => s]),
        ["sawtooth"] = ("x(s) = mod(s, 0.5) - 1/8 + int(x(t), t, 0, 1)/2", [s => s % 0.5]),
    };

    public static TheoryData<string> Names => [.. Equations.Keys];

    [Theory, MemberData(nameof(Names))]
    public void The_known_solution_satisfies_the_equation_as_it_was_read(string name) =>
        Assert.InRange(Direct.Residual(TextTranslator.Translate(Equations[name].Text, null), Equations[name].Solution), 0, 1e-6); // the quadrature's floor on Abel's kernel

    [Theory, MemberData(nameof(Names))]
    public void The_printed_equation_reads_as_the_same_problem(string name)
    {
        var first = TextTranslator.Translate(Equations[name].Text, null);
        var second = TextTranslator.Translate(Printer.Print(first), null);
        Assert.Equal(first.Unknowns.ToArray(), second.Unknowns.ToArray());
        Assert.Equal((first.Start, first.End), (second.Start, second.End));
    }
}
