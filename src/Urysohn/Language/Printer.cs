using System.Globalization;
using System.Text;
using Urysohn.Expressions;

namespace Urysohn.Language;

/// <summary>Expressions to text in the core syntax. Parsing the text gives the same expression.</summary>
internal sealed class Printer
{
    private const int MessageLength = 300;

    private readonly StringBuilder text = new();
    private readonly HashSet<string> usersNames;
    private readonly Dictionary<string, string> respellings = [];
    private readonly int longest;

    private Printer(Expr root, IEnumerable<string> names, int longest) =>
        (usersNames, this.longest) = ([.. names, .. root.Nodes().Select(node => node.Name)], longest);

    /// <summary>How tightly an expression holds together.</summary>
    private enum Level
    {
        Comparison,
        Sum,
        Product,
        Sign,
        Power,
        Atom,
    }

    /// <summary>For a message: a long expression is cut short.</summary>
    public static string Print(Expr expression) => new Printer(expression, [], MessageLength).Run(expression, Level.Comparison);

    /// <summary>Built-in names that <paramref name="usersNames"/> shadow are written with their module.</summary>
    public static string PrintInFull(Expr expression, IEnumerable<string> usersNames) =>
        new Printer(expression, usersNames, int.MaxValue).Run(expression, Level.Sum);

    /// <summary>The whole problem, one statement a line.</summary>
    public static string Print(Problem problem)
    {
        string[] names = [.. problem.Parameters.Keys, .. problem.Notation.Macros.Keys, problem.Variable.Name];
        string variable = problem.Variable.Name;
        string Head(UnknownFunction unknown) => unknown.IsHidden ? unknown.Name.TrimEnd('_') : $"{unknown.Name}({variable})";
        return string.Join('\n',
        [
            .. problem.Parameters.OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair => $"{pair.Key} = {PrintInFull(pair.Value, names)}"),
            .. problem.Notation.Statements,
            $"{variable} in [{PrintInFull(problem.Start, names)}, {PrintInFull(problem.End, names)}]",
            .. problem.Unknowns.Where(unknown => unknown.Guess is not null)
                .Select(unknown => $"guess {Head(unknown)} = {PrintInFull(unknown.Guess!, names)}"),
        ]);
    }

    private static string Digits(double value) => value.ToString("R", CultureInfo.InvariantCulture).Replace("E+", "e").Replace('E', 'e');

    private string Run(Expr root, Level least)
    {
        Write(root, least);
        return text.Length > longest ? text.ToString(0, longest) + "…" : text.ToString();
    }

    private string Builtin(string name) => usersNames.Contains(name) ? Spellings.Qualifier + name : name;

    /// <summary>Substitution renames a bound t to t_, which would read back as t. It is printed as t' instead.</summary>
    private string Respelt(string renamed)
    {
        if (respellings.TryGetValue(renamed, out string? name))
            return name;
        for (name = renamed.TrimEnd('_') + "'"; !usersNames.Add(name);)
            name += "'";
        return respellings[renamed] = name;
    }

    private void Write(Expr node, Level least)
    {
        if (text.Length > longest)
            return;
        switch (node.Op)
        {
            case Op.Constant:
                (string number, Level level) = Number(node.Value);
                text.Append(level < least ? $"({number})" : number);
                break;
            case Op.Variable or Op.Parameter:
                text.Append(node.Name.EndsWith('_') ? Respelt(node.Name) : node.Name);
                break;
            case Op.Snap or Op.OrZero:
                Write(node[0], least);
                break;
            case Op.Less:
                WriteInfix(node[0], " < ", node[1], Level.Comparison, least);
                break;
            case Op.Subtract when node[0].Is(1) && node[1].Op == Op.Less:
                WriteInfix(node[1][1], " <= ", node[1][0], Level.Comparison, least);
                break;
            case Op.Add or Op.Subtract:
                WriteInfix(node[0], node.Op == Op.Add ? " + " : " - ", node[1], Level.Sum, least);
                break;
            case Op.Multiply or Op.Divide:
                WriteInfix(node[0], node.Op == Op.Multiply ? "*" : "/", node[1], Level.Product, least);
                break;
            case Op.Power:
                WriteInfix(node[0], "^", node[1], Level.Power, least);
                break;
            case Op.Negate:
                text.Append(least > Level.Sign ? "(-" : "-");
                Write(node[0], Level.Power);
                text.Append(least > Level.Sign ? ")" : "");
                break;
            case Op.Integral:
                WriteCall("int", [node[0], Expr.Variable(node.Name), node[1], node[2]]);
                break;
            default:
                WriteCall(node.Op is Op.Unknown or Op.Call ? node.Name : Builtin(Builtins.NameOf(node.Op)), node.Args);
                break;
        }
    }

    private void WriteInfix(Expr left, string sign, Expr right, Level level, Level least)
    {
        text.Append(level < least ? "(" : "");
        Write(left, level is Level.Sum or Level.Product ? level : level + 1);
        text.Append(sign);
        Write(right, StartsWithMinus(right) && level != Level.Comparison ? Level.Atom : level + 1);
        text.Append(level < least ? ")" : "");
    }

    private static bool StartsWithMinus(Expr node) =>
        node.Op is Op.Multiply or Op.Divide or Op.Snap or Op.OrZero
            ? StartsWithMinus(node[0])
            : node.Op == Op.Negate || (node.IsConstant && node.Value < 0);

    private void WriteCall(string name, IReadOnlyList<Expr> arguments)
    {
        text.Append(name).Append('(');
        for (int i = 0; i < arguments.Count; i++)
        {
            text.Append(i > 0 ? ", " : "");
            Write(arguments[i], Level.Comparison);
        }

        text.Append(')');
    }

    /// <summary>Short digits, or else a fraction or a multiple of π that gives the very same double, or else all the digits.</summary>
    private (string Text, Level Level) Number(double value)
    {
        if (!double.IsFinite(value))
            return (double.IsNaN(value) ? "0/0" : value > 0 ? "1/0" : "-1/0", Level.Product);
        if (value < 0)
            return Number(-value) is var (magnitude, level) ? ("-" + magnitude, level < Level.Sign ? level : Level.Sign) : default;
        if (value == Math.E)
            return ($"{Builtin("exp")}(1)", Level.Atom);
        string digits = Digits(value), pi = Builtin("pi");
        for (int q = 1; q <= 1000 && digits.Length > 14; q++)
        {
            double p = Math.Round(value * q), m = Math.Round(value * q / Math.PI), n = Math.Round(value * q * Math.PI);
            if (p < 1e6 && p / q == value)
                return ($"{Digits(p)}/{q}", Level.Product);
            if (m < 1e4 && m * Math.PI / q == value)
                return ((m == 1 ? "" : Digits(m) + "*") + pi + (q == 1 ? "" : $"/{q}"), m == 1 && q == 1 ? Level.Atom : Level.Product);
            if (n < 1e4 && n / (q * Math.PI) == value)
                return (q == 1 ? $"{Digits(n)}/{pi}" : $"{Digits(n)}/({q}*{pi})", Level.Product);
        }

        return (digits, Level.Atom);
    }
}
