using System.Collections.Immutable;

namespace Urysohn.Language;

/// <summary>An expression as it was typed. What its names mean, and so whether t(1 − s) is a call or a product, is not yet known.</summary>
internal abstract record Syntax(Place Place)
{
    public IEnumerable<Syntax> Children => this switch
    {
        Brackets brackets => brackets.Items,
        Application application => [application.Arguments],
        Operation operation => operation.Operands,
        Raised power => [power.Base, power.Exponent],
        Chain chain => chain.Links.Select(link => link.Operand),
        Juxtaposition product => product.Factors.Select(factor => factor.Operand),
        Integration integral => [integral.Integrand, integral.Lower, integral.Upper],
        Lambda lambda => [lambda.Body],
        _ => [],
    };

    public sealed record Number(Place Place, double Value) : Syntax(Place);

    public sealed record Name(Place Place, string Text) : Syntax(Place);

    /// <summary>A group, a list of arguments, or an interval.</summary>
    public sealed record Brackets(Place Place, string Kind, ImmutableArray<Syntax> Items) : Syntax(Place);

    /// <summary>A name followed by brackets.</summary>
    public sealed record Application(Place Place, Name Head, Brackets Arguments) : Syntax(Place)
    {
        public bool IsSpaced => Arguments.Place.Start > Head.Place.End;
    }

    /// <summary>A built-in function that was written as a sign, such as |x|, \frac or '?:'.</summary>
    public sealed record Operation(Place Place, string Function, ImmutableArray<Syntax> Operands) : Syntax(Place);

    public sealed record Raised(Place Place, Syntax Base, Syntax Exponent) : Syntax(Place);

    /// <summary>Operands joined by operators of one precedence. The first link's operator means nothing.</summary>
    public sealed record Chain(Place Place, ImmutableArray<Link> Links) : Syntax(Place);

    /// <summary>Operands side by side, and the symbol that comes after the last.</summary>
    public sealed record Juxtaposition(Place Place, ImmutableArray<Factor> Factors, Symbol Next) : Syntax(Place);

    public sealed record Integration(Place Place, Syntax Integrand, Name Variable, Syntax Lower, Syntax Upper) : Syntax(Place);

    /// <summary>A function without a name: "lambda t: …", "@(t) …" or "t -> …".</summary>
    public sealed record Lambda(Place Place, ImmutableArray<Name> Arguments, Syntax Body) : Syntax(Place);

    public readonly record struct Link(Symbol Operator, Syntax Operand);

    public readonly record struct Factor(Syntax Operand, bool IsSpaced);
}

internal abstract record Statement(Place Place)
{
    /// <summary>A definition or an equation; only the other statements can tell which.</summary>
    public sealed record Equality(Place Place, Syntax Left, Syntax Right) : Statement(Place)
    {
        /// <summary>The name that it would define.</summary>
        public Syntax.Name? Head => Left switch
        {
            Syntax.Name name => name,
            Syntax.Application call when Arguments.Length > 0 && Arguments.Length == call.Arguments.Items.Length => call.Head,
            _ => null,
        };

        /// <summary>The distinct plain names in the brackets on the left.</summary>
        public ImmutableArray<string> Arguments { get; } =
            Left is Syntax.Application call ? [.. call.Arguments.Items.OfType<Syntax.Name>().Select(name => name.Text).Distinct()] : [];
    }

    public sealed record Domain(Place Place, Syntax.Name Variable, Syntax Start, Syntax End) : Statement(Place);

    /// <summary>A known function to set beside an unknown. The unknown and the variable may be left unsaid.</summary>
    public sealed record Guess(Place Place, Syntax.Name? Unknown, Syntax.Name? Variable, Syntax Value) : Statement(Place);
}
