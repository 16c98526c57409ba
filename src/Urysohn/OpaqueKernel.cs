using Urysohn.Expressions;
using Urysohn.Language;

namespace Urysohn;

/// <summary>
/// A kernel k(s, t, u) that is ordinary code, with a declaration of how it behaves on s = t. Away from there it must be smooth.
/// It is called one value at a time, from several threads, and is differentiated by differences.
/// </summary>
public sealed class OpaqueKernel
{
    private const int OffsetArgument = 2;

    private readonly DelegateFunction function;

    private OpaqueKernel(DelegateFunction function) => this.function = function;

    /// <summary>The kernel's value. In the lambdas of <see cref="Equation.Of"/> it carries the declaration with it.</summary>
    public double this[double s, double t, double u] =>
        function.RoughArgument is null ? function.Body([s, t, u]) : function.Body([s, t, s - t, u]);

    /// <summary>A kernel (s, t, u) that is smooth wherever it is integrated.</summary>
    public static OpaqueKernel Smooth(Func<double, double, double, double> kernel)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return new(new("kernel", a => kernel(a[0], a[1], a[2])));
    }

    /// <summary>A kernel (s, t, u) with a kink or a jump on s = t, such as a Green's function.</summary>
    public static OpaqueKernel Kinked(Func<double, double, double, double> kernel)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return new(new("kernel", a => kernel(a[0], a[1], a[3]), (OffsetArgument, false)));
    }

    /// <summary>
    /// A kernel (s, t, offset, u) with an integrable singularity on s = t. The offset is s − t with all its digits,
    /// which the subtraction loses near the diagonal; form the singular factor from it.
    /// </summary>
    public static OpaqueKernel Singular(Func<double, double, double, double, double> kernel)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        return new(new("kernel", a => kernel(a[0], a[1], a[2], a[3]), (OffsetArgument, true)));
    }

    internal Expr At(Expr s, Expr t, Expr u) =>
        function.RoughArgument is null ? Expr.Call(function, s, t, u) : Expr.Call(function, s, t, s - t, u);
}
