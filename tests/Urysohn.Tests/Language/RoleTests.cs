using Urysohn.Expressions;
using Urysohn.Language;

namespace Urysohn.Tests.Language;

/// <summary>Which names become unknowns, helpers, quantities and parameters.</summary>
public class RoleTests
{
    private const string Derived = "λ = 1; b = 2λ; f(s) = b*s; x(s) = f(s) + int(x(t), t, 0, b)";

    [Theory]
    [InlineData("k(s,t) = s*x(t)^2; x(s) = int(k(s,t), t, 0, 1)", "x", "", "")]
    [InlineData("g(t) = x(t)^2; x(s) = int(g(t), t, 0, 1)", "x", "g", "")]
    [InlineData("x(s) = 1 + I(s); I(s) = int(s*x(t), t, 0, 1)", "x", "I", "")]
    [InlineData("K(s) = int(s*x(t), t, 0, 1); x(s) - K(s) = 1", "x", "K", "")]
    [InlineData("p(t) = int(q(r), r, 0, 1); q(t) = 1 + int(p(r), r, 0, t)", "p q", "", "")]
    [InlineData("u(s) = int(v(t), t, 0, 1); 2v(r) = r + int(u(t), t, 0, r)", "u v", "", "")]
    [InlineData("u(s) + v(s) = int(u(t), t, 0, 1); 2u(s) = int(v(t), t, 0, 1)", "u v", "", "")]
    [InlineData("x(s) = 1 + c*s; c = int(x(t)^2, t, 0, 1); d = 2c", "x", "", "c d")]
    [InlineData("sin(s) = x(s) - int(x(t), t, 0, 1)", "x", "", "")]
    [InlineData("s = x(s) - int(x(t), t, 0, 1)", "x", "", "")]
    [InlineData("f(s) = x(s) - int(x(t), t, 0, 1); f(s) = s", "x", "", "")]
    [InlineData("xu(x) + x(1 - x) = int(tu(t) + u(t), t, 0, 1)", "u", "", "")]
    [InlineData("θ(s) - int(sin(θ(t)), t, 0, 1) = s", "theta", "", "")]
    [InlineData("gamma = 2; e = 3; x(s) = gamma*e + int(x(t), t, 0, 1); integral = int(x(t), t, 0, 1)", "x", "", "integral")]
    public void Names_take_their_roles_from_what_depends_on_what(string text, string unknowns, string helpers, string quantities)
    {
        Equation equation = Equation.Parse(text);
        Assert.Equal(
            (unknowns, helpers, quantities),
            (string.Join(' ', equation.Unknowns), string.Join(' ', equation.Helpers), string.Join(' ', equation.Quantities)));
    }

    [Theory]
    [InlineData("int(x(t), t, 0, s) + int(x(t), t, s, 2)", 0, 2)]
    [InlineData("int(x(t), t, 3, 1) + int(x(t), t, -1, 2)", -1, 3)]
    [InlineData("int(t, t, -9, 9) + int(x(t), t, 0, 1)", 0, 1)]
    [InlineData("int(x(t), t, 0, 1); 2 >= s >= -1", -1, 2)]
    [InlineData(@"\int_0^s x(t) dt + s \;\; -1 < s < 1", -1, 1)]
    [InlineData(@"\int_0^s x(t) dt \hspace{1cm} (0 \le s \le 2) % (memory)", 0, 2)]
    [InlineData("int(x(t), t, 0, s); |s| <= 3", -3, 3)]
    [InlineData("int(x(t), t, 0, s); s = 0..L; L = 4", 0, 4)]
    public void The_domain_is_stated_or_is_the_hull_of_the_limits(string rest, double start, double end)
    {
        Equation equation = Equation.Parse("x(s) = " + rest);
        Assert.Equal((start, end), (equation.Start, equation.End));
    }

    [Fact]
    public void A_helper_does_not_capture_the_variable_of_its_caller()
    {
        // f(t) = ∫ t r dr = t/2, so x = 1 + ∫ f(t) x(t) dt has the solution 4/3.
        ClosedForm.AssertSolves(Equation.Parse("f(s) = int(s*t, t, 0, 1); x(s) = 1 + int(f(t)*x(t), t, 0, 1)"), [_ => 4 / 3.0]);
    }

    [Fact]
    public void A_scalar_that_depends_on_itself_is_a_hidden_constant_unknown()
    {
        // x = s + 1 and c = 1 satisfy both statements.
        const string Text = "c = int(x(t)/(t + c), t, 0, 1); x(s) = s + c*int(x(t), t, 0, 1)*2/3; guess c = 1; guess x(s) = 1.4";
        Problem problem = TextTranslator.Translate(Text, null);
        Assert.Equal([false, true], problem.Unknowns.Select(unknown => unknown.IsHidden));
        Assert.Equal(Expr.Unknown(problem.Unknowns[1].Name, 0), problem.Quantities.Single().Value);
        ClosedForm.AssertSolves(Equation.Parse(Text), [s => s + 1]);
    }

    [Theory]
    [InlineData("lambda")]
    [InlineData("λ")]
    [InlineData(@"\lambda")]
    public void A_parameter_is_set_under_any_spelling_and_what_is_derived_follows(string name) =>
        Assert.Equal(6, Equation.Parse(Derived, new Dictionary<string, double> { [name] = 3 }).End);

    [Fact]
    public void A_derived_or_undefined_name_becomes_a_parameter_when_it_is_set()
    {
        Equation equation = Equation.Parse(Derived + "*rate", new Dictionary<string, double> { ["b"] = 5, ["rate"] = 7 });
        Assert.Equal(new Dictionary<string, double> { ["lambda"] = 1, ["b"] = 5, ["rate"] = 7 }, equation.Parameters.ToDictionary());
        Assert.Equal(5, equation.End);
    }

    [Theory]
    [InlineData("lamda", 1, "no parameter 'lamda'; did you mean 'lambda'?")]
    [InlineData("s", 1, "no parameter 's'")]
    [InlineData("f", 1, "is a function")]
    [InlineData("m", 1, "depends on an unknown")]
    [InlineData("b", double.NaN, "finite")]
    public void What_is_not_a_parameter_cannot_be_set(string name, double value, string cause) => Assert.Contains(
        cause, Assert.Throws<EquationException>(() => Equation.Parse(Derived + "; m = x(0)", new Dictionary<string, double> { [name] = value })).Message);

    [Fact]
    public void Known_functions_see_the_helpers_and_the_present_parameters()
    {
        Equation equation = Equation.Parse(Derived).WithParameter("lambda", 2);
        Assert.Equal(4 * 0.5 + 2, equation.ParseFunctions("x(r) = f(r) + λ")["x"](0.5));
        Assert.EndsWith("guess x(s) = 2*lambda*s", equation.WithGuess("f(s)").ToString());
    }

    [Fact]
    public void A_system_takes_its_functions_by_name_or_in_order()
    {
        Equation system = Equation.Parse("u(s) = int(v(t), t, 0, 1); v(s) = int(u(t), t, 0, 1)");
        Assert.Equal(["v"], system.ParseFunctions("v(s) = s").Keys);
        Assert.Equal(6, system.ParseFunctions("s; 2s")["v"](3));
        Assert.Contains("which unknown", Assert.Throws<EquationException>(() => system.WithGuess("s")).Message);
    }

    [Fact]
    public void A_shadowed_built_in_name_is_printed_so_that_it_reads_back()
    {
        string printed = Equation.Parse("gamma = 2; pi = 3; x(s) = gamma*Γ(s + 1) + Pi*pi*int(x(t), t, 0, 1)").ToString();
        Assert.Contains("gamma*math.gamma(s + 1) + math.pi*pi*", printed);
        Assert.Equal(printed, Equation.Parse(printed).ToString());
    }
}
