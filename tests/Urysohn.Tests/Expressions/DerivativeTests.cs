using Urysohn.Evaluation;
using Urysohn.Expressions;

namespace Urysohn.Tests.Expressions;

public class DerivativeTests
{
    [Fact]
    public void Every_operation_has_the_derivative_that_differences_give()
    {
        Expr u = Expr.Variable("u");
        foreach (Op op in Enum.GetValues<Op>().Where(op => op >= Op.Add && op is not (Op.Select or Op.Snap)))
        {
            Expr a = (op == Op.Acosh ? 1.2 : 0.2) + u * u;
            Expr y = op >= Op.OrZero ? Expr.Of(op, a) : op >= Op.BesselJ ? Expr.Of(op, 1, a) : Expr.Of(op, a, 2 - u);
            KnownFunction value = new(y, u);

            // A step of 1e-5 leaves 1e-10 times the third derivative, which is some thousands for the steepest of these.
            double difference = (value.At(0.6 + 1e-5) - value.At(0.6 - 1e-5)) / 2e-5;
            Assert.True(Math.Abs(new KnownFunction(y.Differentiate(u), u).At(0.6) - difference) < 1e-7, $"{op}");
        }
    }
}
