using Urysohn.Language;
using static System.Math;

namespace Urysohn.Tests.Language;

/// <summary>
/// Equations in the styles of textbooks, forum posts and notebooks. Each solution is a closed form that can be checked by
/// substitution.
/// </summary>
public class PastedEquationTests
{
    private static readonly Dictionary<string, (string Text, Func<double, double>[] Solution)> Equations = new()
    {
        ["textbook, separable"] = (@"u(x) = \sin x - \frac{x}{4} + \frac14\int_0^{\pi/2} xt\,u(t)\,dt", [Sin]),
        ["textbook, Volterra"] =
            (@"u(x) = e^x + \tfrac{1}{3}x(1 - e^{3x}) + \int_0^x xu^3(t)\,dt, \quad 0 \le x \le 1. \qquad (2.14)", [Exp]),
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
        ["Bessel convolution"] =
            (@"u(x) = J_0(x) - \sin x + \int_0^x J_0(x-t)u(t)dt \quad (0<x<3)", [x => MathNet.Numerics.SpecialFunctions.BesselJ(0, x)]),
        ["encyclopaedia"] = (
            @"{\displaystyle \varphi (x)=f(x)+\lambda \int _{a}^{b}K(x,t)\varphi (t)\,\mathrm {d} t.}"
                + "\nf(x) = x, K(x,t) = xt, a = 0, b = 1, λ = 1", [x => 1.5 * x]),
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
        ["quantities with built-in names"] =
            ("2*g(x) = gamma/2 + E + int(g(y), y, 0, 1)/2; gamma = 2/int(g(y), y, 0, 1); E = gamma/4; guess g(x) = 2", [_ => 1]),
        ["quantity that holds itself"] = ("2*g(x) = 1 + m; m = m/2 + int(g(y), y, 0, 1)/2", [_ => 1]),
        ["textbook, secant"] = (@"u(x) = \sec^2 x - 1 + \int_0^{\frac{\pi}{4}} u(t)dt", [x => 1 / Pow(Cos(x), 2)]),
        ["textbook, factorial"] = (@"u(x) = 1 + \frac{1}{3!}\int_0^x (x-t)^3 u(t)\,dt,\ x\in[0,1]", [x => (Cos(x) + Cosh(x)) / 2]),
        ["textbook, semicolon in the interval"] = (@"u(x) = 6x - x^3 + \frac{1}{2}\int_0^x t u(t) dt, \quad x\in[0;1]", [x => 6 * x]),
        ["handbook, constants"] = (
            @"y(x) - \lambda \int_a^b e^{\beta(x-t)} y(t)\,dt = f(x), \quad a=0,\ b=1,\ \lambda=1/2,\ \beta=2,\ f(x)=e^{2x}", [x => 2 * Exp(2 * x)]),
        ["handbook, square brackets"] =
            (@"y(x) + A\int_a^x \sinh[\lambda(x-t)]y(t)\,dt = 1; A = 1; a = 0; \lambda = 1; 0 \le x \le 1", [x => 1 - x * x / 2]),
        ["paper, named interval"] = (@"\begin{eqnarray} u(t) &=& 1 + \int_0^t u(s)\, ds \,, \qquad t \in I := [0,1] \end{eqnarray}", [Exp]),
        ["paper, lettered number"] = (@"u(x) = 1 + \frac{1}{2}\int_0^1 e^{-|x-t|}u(t)\,dt \qquad \text{for all } x \in [0,1] \qquad (1.2a)", [x => 1.5 + x * (1 - x) / 2]),
        ["paper, positive part"] = (@"u(x) = 1 + \int_0^1 (x-t)_+ u(t) dt", [Cosh]),
        ["paper, wedge for the minimum"] = (@"u(x) = x + \int_0^1 (x \wedge t) u(t) dt", [x => Sin(x) / Cos(1)]),
        ["paper, nested wedges"] = (@"u(x) = x + \int_0^1 ((x \wedge 1) \wedge (t \vee 0)) u(t) dt", [x => Sin(x) / Cos(1)]),
        ["paper, braces for the minimum"] = (@"u(x) = x + \int_0^1 \min\{x,t\}\,u(t)\,dt", [x => Sin(x) / Cos(1)]),
        ["paper, varpi"] = (@"S(\mu) = 1 + \varpi_0 \int_0^1 S(\mu')d\mu', \varpi_0 = 0.5", [_ => 2]),
        ["paper, system in a brace"] =
            (@"\begin{cases} u(x) = 1 + \int_0^x v(t)dt \\ v(x) = -\int_0^x u(t)dt \end{cases} \quad x \in [0, 2\pi]", [Cos, x => -Sin(x)]),
        ["equation editor"] =
            (@"{u_1}\left( x \right) = {\sin ^2}x + {\cos ^2}x - \frac{x}{4} + \frac{1}{4}\int\limits_0^1 {x{u_1^2}(t)\,dt}", [_ => 1]),
        ["forum, dollars"] = (@"$$\phi(x)=x+\int\limits_0^x \sin(x-t)\phi(t)\,\text{d}t$$ for $x\in[0,1]$", [x => x + x * x * x / 6]),
        ["forum, limits in brackets"] = ("f(x) = x + ∫[0,1] (x+y) f(y) dy", [x => -6 * x - 4]),
        ["Python, script"] = (
            """"
            a, b = 0, 1
            def K(x: float, t: float) -> float:
                """The kernel."""
                return x*t
            u = lambda x: x + integrate.quad(lambda t: K(x, t)*u(t), a, b, epsabs=1e-12)[0]
            """", [x => 1.5 * x]),
        ["Python, mpmath"] = ("u = lambda x: x + mp.quad(lambda t: x*t*u(t), [0, 1])", [x => 1.5 * x]),
        ["SymPy, session"] = (
            """
            >>> from sympy import *
            >>> x, t = symbols('x t')
            >>> y = Function('y')
            >>> eq = Eq(y(x), x + integrate(x*t*y(t), (t, 0, 1)))
            """, [x => 1.5 * x]),
        ["MATLAB, session"] =
            (">> clear all; close all; clc\n>> syms x t u(x)\n>> eqn = u(x) == x + int(x*t*u(t), t, [0, 1])", [x => 1.5 * x]),
        ["Mathematica, session"] =
            ("In[1]:= ClearAll[y]; eqn = y[x] == x + Integrate[x t y[t], {t, 0, 1}, Assumptions -> 0 < x < 1];", [x => 1.5 * x]),
        ["Mathematica, solver"] = ("DSolveValue[y[x] == x + Integrate[x t y[t], {t, 0, 1}], y[x], x]", [x => 1.5 * x]),
        ["Maple, session"] = ("> restart;\n> eq := y(x) = x + int(x*t*y(t), t = 0 .. 1);\n> intsolve(eq, y(x));", [x => 1.5 * x]),
        ["Julia"] = ("u(x) = x + quadgk(t -> x*t*u(t), 0, 1)[1]", [x => 1.5 * x]),
        ["sawtooth"] =
            ("x(s) = mod(s, 0.5) - 1/8 + int(x(t), t, 0, 1)/2", [s => s < 1 ? s % 0.5 : 0.5]), // the value at an end is the limit
    };

    public static TheoryData<string> Names => [.. Equations.Keys];

    [Theory, MemberData(nameof(Names))]
    public void The_pasted_equation_is_solved_to_its_closed_form(string name) =>
        ClosedForm.AssertSolves(Equation.Parse(Equations[name].Text), Equations[name].Solution);

    [Theory]
    [InlineData(@"Solve the integral equation $y(x) = x + \int_0^1 xt\,y(t)\,dt$.", "Leave out prose")]
    [InlineData(@"u(x) = 1 + \int_0^x u(t) dt", "'x in [0, b]'")]
    [InlineData(@"u(x) = 1 + {1 \over 2}\int_0^1 u(t) dt", @"'\frac{a}{b}'")]
    [InlineData(@"u(x) = 1 + \int_0^1 \mathbb{1}_{\{t \le x\}} u(t) dt", "'(t <= s)'")]
    [InlineData(@"u(x) = 1 + \int_0^1 (x \wedge t - xt) u(t) dt", "'min(a, b)'")]
    [InlineData(@"u(x) = 1 + \int_0^1 (x-t)^+ u(t) dt", "positive part")]
    [InlineData(@"u(x) = 1 + \int_0^1 x_+ u(t) dt", "positive part")]
    [InlineData(@"u(x) = 1 + \int_0^1 e^{-(x-t)^2/2\sigma^2} u(t) dt, \sigma = 0.1", @"'-(x-t)^2/(2*\sigma^2)'")]
    [InlineData(@"u(x) = 1 + \int_0^1 K_1(x,t) u(t) dt", "define it")]
    [InlineData(@"u(x) = 1 + \gamma\int_0^1 u(t) dt", "'gamma = 1'")]
    [InlineData(@"m(t) = F(t) + \int_0^t m(t-x) dF(x); F(t) = 1 - e^{-t}; t in [0,1]", "Write its density")]
    [InlineData("u(x)=1+∫10xtu(t)dt", "'int_a^b integrand dt'")]
    [InlineData("f(x) = x + integral of x*t*f(t) dt from 0 to 1", "'int_a^b integrand dt'")]
    [InlineData("f(x) = x + integral(0, 1, x*t*f(t), t)", "'int(integrand, t, a, b)'")]
    [InlineData("u(x) = x + quad(lambda t: x*t*u(t), 0, 1)[1]", "does not pick the integral's value")]
    [InlineData("u(x) = x + quad(lambda t: x*t*u(t), 0, 1, wvar=2)[0]", "the option 'wvar'")]
    [InlineData("def G(s, t):\n    if t <= s:\n        return t\n    return s", "'if(condition, a, b)'")]
    [InlineData("function y = K(x, t)\n  y = x.*t;\nend", "'k(s, t) = …'")]
    [InlineData("u = @(x) x + integral(@(t) x.*t.*u(t), 0, 1, 'AbsTol', 1e-12);", "Leave out")]
    [InlineData("u(x) == x + int(x*t*u(t), t, [0 1])", "or a comma")]
    [InlineData(@"y[x] == x + \!\(\*SubsuperscriptBox[\(\[Integral]\), \(0\), \(1\)]\(x\ t\ y[t] \[DifferentialD]t\)\)", "InputForm")]
    public void What_is_not_read_gets_a_message_that_leads_to_the_fix(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<EquationException>(() => Equation.Parse(text)).Message);

    [Fact]
    public void Two_signs_are_never_printed_side_by_side() => Assert.StartsWith(
        "u(x) = 1 - (-0.2*x) + (-1.5*int(u(t), t, 0, 1))", Equation.Parse("u(x) = 1 - -0.2*x + -1.5*int(u(t), t, 0, 1)").ToString());

    [Theory, MemberData(nameof(Names))]
    public void The_printed_equation_reads_as_the_same_problem(string name)
    {
        var first = TextTranslator.Translate(Equations[name].Text, null);
        var second = TextTranslator.Translate(Printer.Print(first), null);
        Assert.Equal(first.Unknowns.ToArray(), second.Unknowns.ToArray());
        Assert.Equal((first.Start, first.End), (second.Start, second.End));
    }
}
