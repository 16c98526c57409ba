namespace Urysohn;

/// <summary>An unknown function, to be read as <c>x[s]</c> in the lambdas of <see cref="Equation.Of"/>.</summary>
public sealed class Unknown
{
    /// <summary>An unknown that a <see cref="Solution"/> reports under <paramref name="name"/>.</summary>
    /// <exception cref="ArgumentException">The name is empty.</exception>
    public Unknown(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
    }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>Its value at a point. This only marks the place in an equation.</summary>
    /// <exception cref="InvalidOperationException">It was run, and not read from an expression tree.</exception>
    public double this[double point] => throw new InvalidOperationException(
        $"'{Name}' has no value yet. Read it in the equation's own lambda, and pass the number to any method that needs it.");
}
