using System.Globalization;

namespace Urysohn.Trials;

/// <summary>
/// A piece of an equation, both as text for the solver and as a function that is computed here. The function takes the
/// position in [0, 1] of the formula's one variable; where there are two it is NaN.
/// </summary>
internal sealed record Formula(string Text, Func<double, double> At, Formula.Binding Binds = Formula.Binding.Atom)
{
    internal enum Binding { Sum, Product, Power, Atom }

    public static implicit operator Formula(double value) =>
        new(value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e'), _ => value, value < 0 ? Binding.Sum : Binding.Atom);

    public static Formula operator +(Formula a, Formula b) =>
        a.Text == "0" ? b : b.Text == "0" ? a : new($"{a} + {b.Tight(Binding.Product)}", z => a.At(z) + b.At(z), Binding.Sum);

    public static Formula operator -(Formula a, Formula b) =>
        b.Text == "0" ? a : new($"{a} - {b.Tight(Binding.Product)}", z => a.At(z) - b.At(z), Binding.Sum);

    public static Formula operator -(Formula a) => new($"-{a.Tight(Binding.Power)}", z => -a.At(z), Binding.Sum);

    public static Formula operator *(Formula a, Formula b) =>
        a.Text == "1" ? b : b.Text == "1" ? a : new($"{a.Tight(Binding.Product)}*{b.Tight(Binding.Power)}", z => a.At(z) * b.At(z), Binding.Product);

    public static Formula operator /(Formula a, Formula b) =>
        b.Text == "1" ? a : new($"{a.Tight(Binding.Product)}/{b.Tight(Binding.Power)}", z => a.At(z) / b.At(z), Binding.Product);

    /// <summary>Text that only the solver evaluates.</summary>
    public static Formula Typed(string text) => new(text, _ => double.NaN);

    public static Formula Pow(Formula a, Formula b) =>
        b.Text == "1" ? a : new($"{a.Tight(Binding.Atom)}^{b.Tight(Binding.Atom)}", z => Math.Pow(a.At(z), b.At(z)), Binding.Power);

    public static Formula Abs(Formula a) => Call("abs", Math.Abs, a);

    public static Formula Sign(Formula a) => Call("sign", x => x == 0 ? 0 : Math.CopySign(1, x), a);

    public static Formula Sqrt(Formula a) => Call("sqrt", Math.Sqrt, a);

    public static Formula Exp(Formula a) => Call("exp", Math.Exp, a);

    public static Formula Log(Formula a) => Call("log", Math.Log, a);

    public static Formula Sin(Formula a) => Call("sin", Math.Sin, a);

    public static Formula Cos(Formula a) => Call("cos", Math.Cos, a);

    public static Formula Atan(Formula a) => Call("atan", Math.Atan, a);

    public static Formula Sinh(Formula a) => Call("sinh", Math.Sinh, a);

    public static Formula Asinh(Formula a) => Call("asinh", Math.Asinh, a);

    public static Formula Tanh(Formula a) => Call("tanh", Math.Tanh, a);

    public static Formula Atanh(Formula a) => Call("atanh", Math.Atanh, a);

    public static Formula Erf(Formula a) => Call("erf", MathNet.Numerics.SpecialFunctions.Erf, a);

    public override string ToString() => Text;

    private static Formula Call(string name, Func<double, double> function, Formula a) => new($"{name}({a})", z => function(a.At(z)));

    private string Tight(Binding needed) => Binds >= needed ? Text : $"({Text})";
}
