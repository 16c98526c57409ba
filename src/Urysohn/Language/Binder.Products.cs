using Urysohn.Expressions;
using static Urysohn.Language.Syntax;

namespace Urysohn.Language;

// Implicit products. Whatever stands side by side is laid out in a row of atoms; then each function takes its argument
// from the row, and what remains is multiplied. So t(1 − s)², x²(t), xt and sin πs follow one rule.
internal sealed partial class Binder
{
    private const int LongestRunOfNames = 24;

    /// <summary>A name or a bracketed thing, with its exponent if it has one.</summary>
    private sealed record Atom(Syntax Base, Syntax? Exponent, bool IsSpaced)
    {
        public Place Place => Exponent is null ? Base.Place : Base.Place.To(Exponent.Place);
    }

    private Expr Product(IEnumerable<(Expr Value, Place Place)> factors, Place place) =>
        factors.Select(factor => factor.Value).Aggregate((a, b) => Bounded(a * b, place));

    /// <summary>The value of an exponent or the like, which is ambiguous if it turns out to be a product.</summary>
    private Expr Single(Syntax syntax, Place whole)
    {
        if (syntax is not (Name or Application or Operation { Function: "negate" } or Raised))
            return Value(syntax);
        var factors = Factors(syntax);
        if (factors is [var only])
            return only.Value;
        string before = (whole with { End = Math.Max(whole.Start, syntax.Place.Start) }).Text;
        string after = (whole with { Start = syntax.Place.End }).Text;
        throw whole.Ambiguous(
            $"{before}({syntax.Place.Text}){after}", before + string.Join('*', factors.Select(factor => factor.Place.Text)) + after);
    }

    private Expr Denominator(Place numerator, Syntax syntax)
    {
        var factors = Factors(syntax);
        if (factors is [var only])
            return only.Value;
        (string first, string rest) = (factors[0].Place.Text, factors[1].Place.To(syntax.Place).Text);
        throw numerator.To(syntax.Place).Ambiguous($"({numerator.Text}/{first})*{rest}", $"{numerator.Text}/({first}*{rest})");
    }

    private List<(Expr Value, Place Place)> Factors(Syntax syntax)
    {
        if (syntax is Operation { Function: "negate", Operands: [var operand] })
        {
            var negated = Factors(operand);
            negated[0] = (-negated[0].Value, syntax.Place with { End = negated[0].Place.End });
            return negated;
        }

        List<Atom> row = [];
        LayOut(syntax, isSpaced: false, isApplied: false, row);
        Symbol after = syntax is Juxtaposition product ? product.Next : Symbol.End;
        List<(Expr, Place)> factors = [];
        for (int next = 0; next < row.Count;)
        {
            Place first = row[next].Place;
            factors.Add((TakeFactor(row, ref next, after, depth: 0), first.To(row[next - 1].Place)));
        }

        return factors;
    }

    private void LayOut(Syntax syntax, bool isSpaced, bool isApplied, List<Atom> row)
    {
        switch (syntax)
        {
            case Juxtaposition { Factors: var factors }:
                for (int i = 0; i < factors.Length; i++)
                    LayOut(factors[i].Operand, factors[i].IsSpaced, i + 1 < factors.Length && factors[i + 1].Operand is Brackets, row);
                break;
            case Application call:
                LayOut(call.Head, isSpaced, isApplied: true, row);
                row.Add(new(call.Arguments, null, call.IsSpaced));
                break;
            case Raised power:
                LayOut(power.Base, isSpaced, isApplied, row);

                // The brackets are not in the exponent in x^n(t), in t^a (1 − t)^b, or anywhere in LaTeX.
                if ((power.Exponent is Raised tower ? tower.Base : power.Exponent) is Application inner && IsValue(inner.Head.Text)
                    && (IsFunction(row[^1]) || inner.IsSpaced || inner.Place.Source!.Contains(@"\int")))
                {
                    row[^1] = row[^1] with { Exponent = inner.Head };
                    row.Add(new(inner.Arguments, (power.Exponent as Raised)?.Exponent, inner.IsSpaced));
                }
                else
                {
                    row[^1] = row[^1] with { Exponent = power.Exponent };
                }

                break;
            case Name name when !IsValue(name.Text) && !IsFunction(name.Text):
                row.AddRange(Split(name, isApplied).Select((part, i) => new Atom(part, null, isSpaced && i == 0)));
                break;
            default:
                row.Add(new(syntax, null, isSpaced));
                break;
        }
    }

    private bool IsFunction(Atom atom) => atom.Base is Name name && IsFunction(name.Text);

    /// <summary>Reads an undefined word as known names run together: xt, xe, tu, sinx.</summary>
    private List<Name> Split(Name word, bool isApplied)
    {
        List<List<string>> readings = [];
        if (word.Text.Length <= LongestRunOfNames && Builtins.Refusal(word.Text, isApplied) is null)
            Extend([], word.Text);
        if (readings is [var first, var second, ..])
            throw word.Place.Ambiguous(string.Join(' ', first), string.Join(' ', second));
        if (readings is [])
            throw Undefined(word, isApplied);

        List<Name> names = [];
        bool isAsTyped = word.Place.End - word.Place.Start == word.Text.Length;
        foreach (string part in readings[0])
        {
            int start = names is [.., var last] ? last.Place.End : word.Place.Start;
            names.Add(new(isAsTyped ? word.Place with { Start = start, End = start + part.Length } : word.Place, part));
        }

        return names;

        // The rules keep words such as "test" and "sinhh" from passing as products.
        void Extend(List<string> parts, string rest)
        {
            if (rest == "" && (isApplied || !IsFunction(parts[^1]))
                && !(isApplied && parts.SkipLast(1).Any(IsFunction) && !IsFunction(parts[^1])))
            {
                readings.Add(parts);
            }

            for (int length = 1; length <= rest.Length && readings.Count < 2 && parts.Count < 5; length++)
            {
                (string part, bool isLast) = (rest[..length], length == rest.Length);
                bool isUsers = locals.Contains(part) || scalars.Contains(part);
                bool fits = isUsers || part == "pi" || (isLast && part == "e")
                    || (IsFunction(part) && (isLast || Builtins.NeedsNoBrackets(part)));
                if (fits && !parts.Contains(part))
                    Extend([.. parts, part], rest[length..]);
            }
        }
    }

    private Expr TakeFactor(List<Atom> row, ref int next, Symbol after, int depth)
    {
        Atom atom = row[next++];
        Atom? following = next < row.Count ? row[next] : null;
        if (atom.Base is not Name name)
            return Raise(Value(atom.Base), atom, atom.Base.Place);
        if (!IsFunction(atom))
        {
            if (following is { IsSpaced: false, Base: Brackets { Kind: not "{", Items: [Name or Number, ..] } brackets }
                && atom.Exponent is null)
            {
                throw NotAFunction(name, brackets);
            }

            return Raise(ValueOf(name.Text), atom, name.Place);
        }

        if (atom.Exponent is Brackets { Items: [Brackets { Kind: "(" }] } && functions.ContainsKey(name.Text))
            throw atom.Place.Error(Refusals.Derivative);
        if (atom.Exponent is Number { Value: -1 } or Brackets { Items: [Number { Value: -1 }] })
        {
            (name, atom) = Builtins.IsFunction("arc" + name.Text) && !functions.ContainsKey(name.Text)
                ? (name with { Text = "arc" + name.Text }, atom with { Exponent = null })
                : throw atom.Place.Error(
                    $"'{atom.Place.Text}' is ambiguous: it may be an inverse function, which is not supported, or '1/{name.Text}(…)'.");
        }

        if (following?.Base is Brackets arguments)
        {
            if (name.Text == "gamma" && name.Place.Text != "gamma" && !functions.ContainsKey(name.Text))
                throw Undefined(name, isApplied: false); // the function's letter is Γ, not γ
            next++;
            Place call = name.Place.To(arguments.Place);
            if (arguments.Kind == "[" && name.Text == "log" && next < row.Count
                && row[next] is { IsSpaced: false, Base: Brackets { Kind: "(" } })
            {
                throw call.Error($"'{call.Text}' is ambiguous: write 'log(x, base)' for a logarithm to a base, or '*' for a product.");
            }

            if (arguments is { Kind: "{", Items: [not Brackets] } && following.Exponent is not null && name.Text != "sqrt")
            {
                throw call.To(following.Place)
                    .Ambiguous($"{name.Text}({following.Place.Text})", $"({call.Text})^{following.Exponent.Place.Text}");
            }

            return Raise(Raise(Call(name, arguments, call), atom, call), following, call);
        }

        if (!functions.ContainsKey(name.Text) && Builtins.CouldBeUsersLetter(name.Text) && !Builtins.NeedsNoBrackets(name.Text))
            throw Undefined(name, isApplied: false);
        if (following is null || functions.ContainsKey(name.Text) || !Builtins.NeedsNoBrackets(name.Text) || depth > Limits.Nesting)
        {
            throw name.Place.Error(
                $"'{name.Text}' is a function; give its argument in brackets, as in '{name.Text}({locals.LastOrDefault("s")})'.");
        }

        Expr operand = TakeBareArgument(row, ref next, after, depth + 1);
        Place place = name.Place.To(row[next - 1].Place);
        return Bounded(Raise(Call(name, [operand], null, place), atom, place), place);
    }

    private EquationException NotAFunction(Name name, Brackets brackets)
    {
        Place place = name.Place.To(brackets.Place);
        string role = locals.Contains(name.Text) ? "a variable" : "a number";
        return brackets.Items is [var only]
            ? place.Error(
                $"'{place.Text}' is ambiguous, as '{name.Text}' is {role} here and not a function: "
                + $"write '{name.Text}*{only.Place.Text}' or '{name.Text}', or define it with its argument.")
            : Parser.DecimalCommaAmong(brackets.Items)
                ?? place.Error($"'{name.Text}' is not a function here; define it with its arguments, as in '{name.Text}(s, t) = …'.");
    }

    /// <summary>The argument of "sin 2πs": the numbers and letters up to the next function, integral or space after a variable.</summary>
    private Expr TakeBareArgument(List<Atom> row, ref int next, Symbol after, int depth)
    {
        (Place function, Place start) = (row[next - 1].Place, row[next].Place);
        bool isCall = IsFunction(row[next]), takesAngle = Builtins.TakesAngle(((Name)row[next - 1].Base).Text);
        Expr argument = TakeFactor(row, ref next, after, depth);
        while (true)
        {
            Atom? atom = next < row.Count ? row[next] : null;
            bool varies = !argument.Variables.IsEmpty, isLetter = atom?.Base is Name && !IsFunction(atom);
            bool isClearEnd = atom switch
            {
                null => after != Symbol.Divide && (varies || after != Symbol.Times),
                { Base: Integration } => true,
                { Base: Name { Text: "e" }, Exponent: not null } => varies,
                { Base: Name name } when !isLetter => varies || !functions.ContainsKey(name.Text),
                _ => varies && !isLetter && CallsUsersFunction(atom.Base),
            };
            if (isClearEnd)
                return argument;

            // "sin ω t" and "sin πxt" go on; "sin x t" and "ln 2 x" may or may not.
            if (isLetter && !isCall && !(atom!.IsSpaced && (varies || !takesAngle || argument.Is(1))))
            {
                argument = Bounded(argument * TakeFactor(row, ref next, after, depth), start);
                continue;
            }

            (string head, string taken) = (function.Text, start.To(row[next - 1].Place).Text);
            string rest = atom is null ? after == Symbol.Divide ? "/…" : "*…" : "*" + atom.Place.Text + (IsFunction(atom) ? "(…)" : "");
            throw function.To((atom ?? row[next - 1]).Place).Ambiguous($"{head}({taken}){rest}", $"{head}({taken}{rest})");
        }
    }

    private bool CallsUsersFunction(Syntax syntax) =>
        ((syntax as Application)?.Head ?? syntax as Name) is { } name && functions.ContainsKey(name.Text)
            || syntax.Children.Any(CallsUsersFunction);

    private Expr Raise(Expr value, Atom atom, Place start) =>
        atom.Exponent is null ? value : Expr.Power(value, Single(atom.Exponent, start.To(atom.Exponent.Place)));
}
