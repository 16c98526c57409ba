using System.Collections.Immutable;

namespace Urysohn.Expressions;

/// <summary>
/// A node of an immutable expression graph. Nodes of equal structure are equal, so a dictionary finds common
/// subexpressions. The factories fold constants and drop neutral terms; they never reorder arithmetic.
/// </summary>
internal sealed partial class Expr : IEquatable<Expr>
{
    private readonly Fingerprint fingerprint;

    private Expr(Op op, ImmutableArray<Expr> args, double value = 0, string name = "", OpaqueFunction? function = null)
    {
        (Op, Args, Value, Name, Function) = (op, args, value, name, function);
        fingerprint = default(Fingerprint).With((ulong)op).With(BitConverter.DoubleToUInt64Bits(value));
        foreach (char letter in name)
            fingerprint = fingerprint.With(letter);
        if (function is not null)
            fingerprint = fingerprint.With(function.Identity);

        Variables = op == Op.Variable ? [name] : [];
        HasUnknown = op == Op.Unknown;
        HasIntegral = op == Op.Integral;
        for (int i = 0; i < args.Length; i++)
        {
            fingerprint = fingerprint.With(args[i].fingerprint.High).With(args[i].fingerprint.Low);
            HasUnknown |= args[i].HasUnknown;
            HasIntegral |= args[i].HasIntegral;
            Depth = Math.Max(Depth, args[i].Depth + 1);
            Variables = Union(Variables, op == Op.Integral && i == 0 ? args[i].Variables.Remove(name) : args[i].Variables);
        }
    }

    public Op Op { get; }

    public ImmutableArray<Expr> Args { get; }

    /// <summary>The value of a constant.</summary>
    public double Value { get; }

    /// <summary>The name of a variable, parameter or unknown, or the variable that an integral binds.</summary>
    public string Name { get; }

    public OpaqueFunction? Function { get; }

    /// <summary>The free variables. Parameters are not among them.</summary>
    public ImmutableArray<string> Variables { get; }

    public bool HasUnknown { get; }

    public bool HasIntegral { get; }

    /// <summary>The length of the longest path to a leaf.</summary>
    public int Depth { get; }

    public bool IsConstant => Op == Op.Constant;

    public Expr this[int argument] => Args[argument];

    public bool Is(double value) => Op == Op.Constant && Value == value;

    public bool DependsOn(Expr variable) => Variables.Contains(variable.Name);

    public bool Equals(Expr? other) => other is not null && fingerprint == other.fingerprint;

    public override bool Equals(object? obj) => Equals(obj as Expr);

    public override int GetHashCode() => (int)fingerprint.Low;

    private static ImmutableArray<string> Union(ImmutableArray<string> first, ImmutableArray<string> second)
    {
        if (first.IsEmpty)
            return second;
        foreach (string name in second)
        {
            if (!first.Contains(name))
                first = first.Add(name);
        }

        return first;
    }

    /// <summary>128 bits of hash stand for the structure: comparing two graphs node by node can take exponential time.</summary>
    private readonly record struct Fingerprint(ulong High, ulong Low)
    {
        public Fingerprint With(ulong word)
        {
            ulong high = Mix(High + word + 0x9E3779B97F4A7C15);
            return new(Mix(Low ^ word) + high, high ^ Mix(Low + 0xD1B54A32D192ED03));
        }

        // The multipliers are those of the SplitMix64 generator (Steele, Lea and Flood).
        private static ulong Mix(ulong z)
        {
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            return z ^ (z >> 31);
        }
    }
}
