namespace Urysohn.Language;

/// <summary>The table of spellings: every dialect's signs, words and commands, and the one symbol that each stands for.</summary>
internal static class Spellings
{
    public const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵏᵐⁿʳˢᵗᵘˣʸᶻᴸᵀᵅᵝ";
    public const string SuperscriptMeanings = "0123456789+-()abckmnrstuxyzLTαβ";
    public const string Subscripts = "₀₁₂₃₄₅₆₇₈₉₊₋ₐₖₘₙₛₜₓᵢⱼ";
    public const string SubscriptMeanings = "0123456789+-akmnstxij";

    /// <summary>Marks a name that came with its module, as in np.exp, and so cannot be one of the user's.</summary>
    public const string Qualifier = "math.";

    public static readonly Dictionary<string, (Symbol Symbol, string Text)> Symbols = Table(
        (Symbol.Plus, "", "+ .+"),
        (Symbol.Minus, "", "- − – ‐ ‑ —"),
        (Symbol.Times, "", @"* .* · ⋅ × ∗ ∙ • \cdot \times \ast \*"),
        (Symbol.Divide, "", @"/ ./ ÷ ∕ ⁄ \div"),
        (Symbol.Power, "", "^ ** .^ ˆ"),
        (Symbol.Subscript, "", "_"),
        (Symbol.Bang, "", "!"),
        (Symbol.Equal, "", @"= == := ≔ ≡ ⩵ \equiv \coloneqq"),
        (Symbol.NotEqual, "", @"!= ~= <> ≠ \ne \neq"),
        (Symbol.Less, "", @"< \lt"),
        (Symbol.LessOrEqual, "", @"<= ≤ ⩽ ≦ \le \leq \leqslant \leqq"),
        (Symbol.Greater, "", @"> \gt"),
        (Symbol.GreaterOrEqual, "", @">= ≥ ⩾ ≧ \ge \geq \geqslant \geqq"),
        (Symbol.In, "", @"in ∈ ∊ \in"),
        (Symbol.And, "", @"and && ∧ \land \wedge"),
        (Symbol.Or, "", @"or ∨ \lor \vee"),
        (Symbol.Not, "", @"not ¬ \neg \lnot"),
        (Symbol.If, "", "if when"),
        (Symbol.Else, "", "else otherwise elsewhere"),
        (Symbol.Question, "", "?"),
        (Symbol.Colon, "", ":"),
        (Symbol.Range, "", ".. to"),
        (Symbol.Arrow, "", @"-> => → ↦ \to \mapsto"),
        (Symbol.At, "", "@"),
        (Symbol.Open, "(", @"( \{ \lbrace"),
        (Symbol.Close, "(", @") \} \rbrace"),
        (Symbol.Open, "[", @"[ \lbrack"),
        (Symbol.Close, "[", @"] \rbrack"),
        (Symbol.Open, "{", "{"),
        (Symbol.Close, "{", "}"),
        (Symbol.Open, "abs", @"\lvert"),
        (Symbol.Close, "abs", @"\rvert"),
        (Symbol.Open, "floor", @"⌊ \lfloor"),
        (Symbol.Close, "floor", @"⌋ \rfloor"),
        (Symbol.Open, "ceil", @"⌈ \lceil"),
        (Symbol.Close, "ceil", @"⌉ \rceil"),
        (Symbol.Bar, "", @"| ∣ \vert \mid"),
        (Symbol.Integral, "", @"∫ \int \intop"),
        (Symbol.Fraction, "", @"\frac \dfrac \tfrac \cfrac \nicefrac"),
        (Symbol.Root, "sqrt", @"√ \sqrt"),
        (Symbol.Root, "cbrt", "∛"),
        (Symbol.Name, "infinity", @"∞ \infty"),
        (Symbol.Name, "e", @"ℯ ⅇ \e"),
        (Symbol.Name, "d", @"ⅆ \d \dd \ud \rd \dif \diff"),
        (Symbol.Name, "ell", @"ℓ \ell"),
        (Symbol.Name, "hbar", @"ℏ \hbar"),
        (Symbol.Comma, "", ","),
        (Symbol.Ampersand, "", "&"),
        (Symbol.Stop, "", @"; . $ $$ \[ \] \( \) ` ```"),
        (Symbol.LineEnd, "", "\n"),
        (Symbol.RowEnd, "", @"\\ \cr \newline"),
        (Symbol.Gap, "", @"\quad \qquad \forall ∀ for where with on"));

    /// <summary>The spellings of "and" and "or" that also mean min and max.</summary>
    public static readonly HashSet<string> Lattice = Words(@"∧ ∨ \wedge \vee \land \lor");

    /// <summary>Recognised only to be refused.</summary>
    public static readonly Dictionary<string, string> Refused = Table(
        (Refusals.Derivative, @"′ ″ ∂ ∇ \partial \nabla \dot \ddot \prime \dv \pdv"),
        (Refusals.PrincipalValue, @"⨍ \fint \dashint \pvint \Xint \pv PV P.V. p.v. v.p. V.P. PrincipalValue CauchyPrincipalValue"),
        (Refusals.SeveralDimensions, @"∬ ∭ \iint \iiint dblquad tplquad integral2 integral3"),
        (Refusals.Complex, @"∮ ⅈ \oint \imath \Re \Im"),
        (Refusals.Series, @"∑ ∏ \sum \prod"),
        ("'±' is ambiguous: write '+' or '-'.", @"± ∓ \pm \mp"),
        (@"write the fraction as '\frac{a}{b}'.", @"\over"),
        ("write the remainder as 'mod(a, b)'.", @"\bmod \pmod"),
        ("'//' is ambiguous: write 'floor(a/b)' for a quotient, or '#' for a comment.", "//"));

    /// <summary>They only arrange what is printed, and count as space.</summary>
    public static readonly HashSet<string> Layout = Words(
        @"\, \; \: \! \> ~ \displaystyle \textstyle \scriptstyle \limits \nolimits \nonumber \notag \rm \it \bf \cal \thinspace \enspace " +
        @"\big \Big \bigg \Bigg \bigm \middle");

    public static readonly HashSet<string> OpeningSizes = Words(@"\left \bigl \Bigl \biggl \Biggl \mleft");

    public static readonly HashSet<string> ClosingSizes = Words(@"\right \bigr \Bigr \biggr \Biggr \mright");

    /// <summary>Commands whose argument is read as if they were not there.</summary>
    public static readonly HashSet<string> Fonts = Words(
        @"\mathrm \mathit \mathbb \mathbf \mathsf \mathcal \mathscr \mathop \boldsymbol \bm "
        + @"\operatorname \text \textrm \textit \textnormal \mbox \hbox \boxed");

    /// <summary>Commands that make a new name of a letter: \tilde{f} is f_tilde.</summary>
    public static readonly HashSet<string> Accents = Words(@"\hat \widehat \tilde \widetilde \bar \overline");

    /// <summary>Commands that are dropped with their argument.</summary>
    public static readonly HashSet<string> Annotations = Words(@"\label \tag \vspace \phantom \hphantom \vphantom");

    public static readonly HashSet<string> Modules = Words("np numpy math Math sp sym sympy scipy special integrate mp mpmath jnp torch");

    /// <summary>Lines of a script that declare, and say nothing of the equation.</summary>
    public static readonly HashSet<string> Declarations = Words("import from syms clear clc close format restart with Clear ClearAll");

    /// <summary>Commands whose first argument is the equation.</summary>
    public static readonly HashSet<string> Solvers = Words("DSolve DSolveValue intsolve");

    /// <summary>Options that steer another system's quadrature, and leave the integral as it is.</summary>
    public static readonly HashSet<string> QuadratureOptions = Words(
        "epsabs epsrel limit points rtol atol AccuracyGoal PrecisionGoal WorkingPrecision MaxRecursion Assumptions");

    /// <summary>Words, in lower case, for an integral written as a call or as a sign.</summary>
    public static readonly HashSet<string> Integrals = Words("int integral integrate nintegrate quad quadgk quadl vpaintegral");

    private static readonly Dictionary<string, string> Greek = Table(
        ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("epsilon", "ε ϵ varepsilon"), ("zeta", "ζ"), ("eta", "η"),
        ("theta", "θ ϑ vartheta"), ("iota", "ι"), ("kappa", "κ ϰ varkappa"), ("lambda", "λ"), ("mu", "μ µ"), ("nu", "ν"), ("xi", "ξ"),
        ("pi", "π"), ("varpi", "ϖ"), ("rho", "ρ ϱ varrho"), ("sigma", "σ ς varsigma"),
        ("tau", "τ"), ("upsilon", "υ"), ("phi", "φ ϕ varphi"), ("chi", "χ"),
        ("psi", "ψ"), ("omega", "ω"), ("Gamma", "Γ"), ("Delta", "Δ"), ("Theta", "Θ"), ("Lambda", "Λ"), ("Xi", "Ξ"), ("Pi", "Π"),
        ("Sigma", "Σ"), ("Phi", "Φ"), ("Psi", "Ψ"), ("Omega", "Ω"));

    public static IEnumerable<string> Commands =>
        Symbols.Keys.Where(key => key is ['\\', ..]).Concat(Greek.Values.Select(name => '\\' + name));

    /// <summary>The name of a Greek letter given as itself or by any of its names; null for anything else.</summary>
    public static string? GreekName(string spelling) =>
        Greek.GetValueOrDefault(spelling) ?? (Greek.ContainsValue(spelling) ? spelling : null);

    public static HashSet<string> Words(string words) => [.. words.Split(' ')];

    private static Dictionary<string, (Symbol, string)> Table(params (Symbol Symbol, string Text, string Spellings)[] rows) =>
        rows.SelectMany(row => row.Spellings.Split(' '), (row, spelling) => (spelling, (row.Symbol, row.Text))).ToDictionary();

    private static Dictionary<string, string> Table(params (string Meaning, string Spellings)[] rows) =>
        rows.SelectMany(row => row.Spellings.Split(' '), (row, spelling) => (spelling, row.Meaning)).ToDictionary();
}
