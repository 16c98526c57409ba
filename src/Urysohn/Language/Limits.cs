namespace Urysohn.Language;

/// <summary>Bounds on the input. They lie far above what anyone types, and keep every later pass within its stack and its time.</summary>
internal static class Limits
{
    public const int Characters = 100_000;
    public const int Statements = 500;
    public const int NameLength = 100;

    /// <summary>Brackets, powers and signs within each other.</summary>
    public const int Nesting = 100;

    public const int IntegralNesting = 6;

    /// <summary>The longest path from an expression to a leaf.</summary>
    public const int Depth = 1000;

    /// <summary>Operations in one expression, were it written out with nothing shared.</summary>
    public const int WrittenSize = 2_000_000;

    /// <summary>Nodes copied in expanding all the helpers.</summary>
    public const int ExpansionWork = 300_000;
}
