using Urysohn.Expressions;

namespace Urysohn.Tests.Expressions;

public class ScalarTests
{
    private const double Epsilon = 2.220446049250313e-16;

    // The values are mpmath's, at 120 digits.
    [Theory]
    [InlineData(nameof(Op.Expm1), 1e-17, 0, 1e-17)]
    [InlineData(nameof(Op.Expm1), -0.3, 0, -0.2591817793182821)]
    [InlineData(nameof(Op.Expm1), 0.9, 0, 1.4596031111569496)]
    [InlineData(nameof(Op.Expm1), 40, 0, 2.3538526683702e+17)]
    [InlineData(nameof(Op.Log1p), 1e-17, 0, 1e-17)]
    [InlineData(nameof(Op.Log1p), -0.999, 0, -6.907755278982136)]
    [InlineData(nameof(Op.Log1p), 0.3, 0, 0.26236426446749106)]
    [InlineData(nameof(Op.Log1p), 10000000000.0, 0, 23.025850930040455)]
    [InlineData(nameof(Op.Erf), 1e-150, 0, 1.1283791670955126e-150)]
    [InlineData(nameof(Op.Erf), -0.4, 0, -0.42839235504666845)]
    [InlineData(nameof(Op.Erf), 0.8, 0, 0.7421009647076605)]
    [InlineData(nameof(Op.Erf), 3.3, 0, 0.9999969422902035)]
    [InlineData(nameof(Op.Erfc), -2, 0, 1.9953222650189528)]
    [InlineData(nameof(Op.Erfc), 0.3, 0, 0.6713732405408726)]
    [InlineData(nameof(Op.Erfc), 0.6, 0, 0.3961439091520741)]
    [InlineData(nameof(Op.Erfc), 5.9, 0, 7.190409783550478e-17)]
    [InlineData(nameof(Op.Erfc), 6.4, 0, 1.417080347668405e-19)]
    [InlineData(nameof(Op.Erfc), 26.1, 0, 3.081217493314593e-298)]
    [InlineData(nameof(Op.Gamma), 1e-150, 0, 1e+150)]
    [InlineData(nameof(Op.Gamma), 0.5, 0, 1.772453850905516)]
    [InlineData(nameof(Op.Gamma), -2.7, 0, -0.931082784838964)]
    [InlineData(nameof(Op.Gamma), 13.3, 0, 1025640025.1696311)]
    [InlineData(nameof(Op.Gamma), 171.2, 0, 2.0285135805156115e+307)]
    [InlineData(nameof(Op.Gamma), -150.4, 0, -7.776865135225656e-264)]
    [InlineData(nameof(Op.BesselJ), 0, 1e-150, 1.0)]
    [InlineData(nameof(Op.BesselJ), 1, 1e-150, 5e-151)]
    [InlineData(nameof(Op.BesselJ), 0, 0.37, 0.966066726438513)]
    [InlineData(nameof(Op.BesselJ), 1, 3.1, 0.3009211331010576)]
    [InlineData(nameof(Op.BesselJ), 2, 17.2, 0.13229001819774885)]
    [InlineData(nameof(Op.BesselJ), 3, 0.004, 1.3333320000005333e-09)]
    [InlineData(nameof(Op.BesselJ), 0, 600.3, -0.02810085728388242)]
    [InlineData(nameof(Op.BesselJ), 0.3, 0.9, 0.7461861822847289)]
    [InlineData(nameof(Op.BesselJ), 1.000001, 0.5, 0.24226802323136848)]
    [InlineData(nameof(Op.BesselJ), -2.5, 1.7, 1.067908589925305)]
    [InlineData(nameof(Op.BesselJ), 12.25, 4.4, 1.1974707302725996e-05)]
    [InlineData(nameof(Op.BesselJ), 7, 41.3, 0.03279348787994374)]
    [InlineData(nameof(Op.BesselY), 0, 1e-150, -219.954483958937)]
    [InlineData(nameof(Op.BesselY), 1, 1e-150, -6.366197723675814e+149)]
    [InlineData(nameof(Op.BesselY), 0, 0.37, -0.6612721337029652)]
    [InlineData(nameof(Op.BesselY), 1, 3.1, 0.3496294822676962)]
    [InlineData(nameof(Op.BesselY), 2, 17.2, 0.14052667211874545)]
    [InlineData(nameof(Op.BesselY), 3, 0.004, -79577630.70120907)]
    [InlineData(nameof(Op.BesselY), 0, 600.3, 0.016457343486878908)]
    [InlineData(nameof(Op.BesselY), 0.3, 0.9, -0.33816193428196745)]
    [InlineData(nameof(Op.BesselY), 1.000001, 0.5, -1.4714736622631652)]
    [InlineData(nameof(Op.BesselY), -2.5, 1.7, 0.16223862832956207)]
    [InlineData(nameof(Op.BesselY), 12.25, 4.4, -2326.7080854972965)]
    [InlineData(nameof(Op.BesselY), 7, 41.3, -0.12068145567311848)]
    [InlineData(nameof(Op.BesselI), 0, 1e-150, 1.0)]
    [InlineData(nameof(Op.BesselI), 1, 1e-150, 5e-151)]
    [InlineData(nameof(Op.BesselI), 0, 0.37, 1.0345189536380983)]
    [InlineData(nameof(Op.BesselI), 1, 3.1, 4.3262060273135985)]
    [InlineData(nameof(Op.BesselI), 2, 17.2, 2536668.7241499973)]
    [InlineData(nameof(Op.BesselI), 3, 0.004, 1.3333346666672e-09)]
    [InlineData(nameof(Op.BesselI), 0, 600.3, 8.294570234892648e+258)]
    [InlineData(nameof(Op.BesselI), 0.3, 0.9, 1.019616121069751)]
    [InlineData(nameof(Op.BesselI), 1.000001, 0.5, 0.2578938348656229)]
    [InlineData(nameof(Op.BesselI), -2.5, 1.7, 0.6704034466316874)]
    [InlineData(nameof(Op.BesselI), 12.25, 4.4, 2.4870003963088308e-05)]
    [InlineData(nameof(Op.BesselI), 7, 41.3, 2.954269487633255e+16)]
    [InlineData(nameof(Op.BesselK), 0, 1e-150, 345.50369546476526)]
    [InlineData(nameof(Op.BesselK), 1, 1e-150, 1e+150)]
    [InlineData(nameof(Op.BesselK), 0, 0.37, 1.183172474792697)]
    [InlineData(nameof(Op.BesselK), 1, 3.1, 0.03563405494961749)]
    [InlineData(nameof(Op.BesselK), 2, 17.2, 1.1387513480093e-08)]
    [InlineData(nameof(Op.BesselK), 3, 0.004, 124999750.00049998)]
    [InlineData(nameof(Op.BesselK), 0, 600.3, 1.0041715727617517e-262)]
    [InlineData(nameof(Op.BesselK), 0.3, 0.9, 0.504378099652666)]
    [InlineData(nameof(Op.BesselK), 1.000001, 0.5, 1.6564429688432503)]
    [InlineData(nameof(Op.BesselK), -2.5, 1.7, 0.6677819996117398)]
    [InlineData(nameof(Op.BesselK), 12.25, 4.4, 1544.1272824192106)]
    [InlineData(nameof(Op.BesselK), 7, 41.3, 4.040597425429881e-19)]
    [InlineData(nameof(Op.ExpIntegral), 0, 1e-150, 1e+150)]
    [InlineData(nameof(Op.ExpIntegral), 1, 1e-150, 344.8105482842053)]
    [InlineData(nameof(Op.ExpIntegral), 0, 0.37, 1.8668495422631208)]
    [InlineData(nameof(Op.ExpIntegral), 1, 3.1, 0.011494418765655845)]
    [InlineData(nameof(Op.ExpIntegral), 2, 17.2, 1.774189162518038e-09)]
    [InlineData(nameof(Op.ExpIntegral), 3, 0.004, 0.49605156462335986)]
    [InlineData(nameof(Op.ExpIntegral), 0, 600.3, 3.270801363481095e-264)]
    [InlineData(nameof(Op.ExpIntegral), 0.3, 0.9, 0.37603472759403617)]
    [InlineData(nameof(Op.ExpIntegral), 1.000001, 0.5, 0.5597732365011477)]
    [InlineData(nameof(Op.ExpIntegral), -2.5, 1.7, 0.43875479908643084)]
    [InlineData(nameof(Op.ExpIntegral), 12.25, 4.4, 0.0007702960642575414)]
    [InlineData(nameof(Op.ExpIntegral), 7, 41.3, 2.4040951040368463e-20)]
    [InlineData(nameof(Op.Polygamma), 0, 1e-150, -1e+150)]
    [InlineData(nameof(Op.Polygamma), 0, 0.7, -1.2200235536979347)]
    [InlineData(nameof(Op.Polygamma), 0, 1000000000.0, 20.723265836446412)]
    [InlineData(nameof(Op.Polygamma), 0, -3.9, -8.185090197209119)]
    [InlineData(nameof(Op.Polygamma), 1, 2.5, 0.49035775610023485)]
    [InlineData(nameof(Op.Polygamma), 1, -1000.25, 19.738209551699786)]
    [InlineData(nameof(Op.Polygamma), 2, -0.2, 245.56988429157832)]
    [InlineData(nameof(Op.Polygamma), 9, 3.1, 4.7348542819618995)]
    public void Special_function_is_within_its_stated_ulps(string name, double a, double b, double expected)
    {
        Op op = Enum.Parse<Op>(name);
        bool oscillates = op is Op.BesselJ or Op.BesselY && b > Math.Max(Math.Abs(a), 1);
        double size = oscillates ? Math.Sqrt(2 / (Math.PI * b)) : Math.Abs(expected);
        Assert.Equal(expected, Scalar.Apply(op, a, b), Scalar.Ulps(op) * Epsilon * size);
    }

    [Theory]
    [InlineData(nameof(Op.Log1p), -1, 0, double.NegativeInfinity)]
    [InlineData(nameof(Op.Log1p), -2, 0, double.NaN)]
    [InlineData(nameof(Op.Expm1), -1000, 0, -1)]
    [InlineData(nameof(Op.Erfc), double.PositiveInfinity, 0, 0)]
    [InlineData(nameof(Op.Gamma), -3, 0, double.PositiveInfinity)]
    [InlineData(nameof(Op.Gamma), 11, 0, 3628800)]
    [InlineData(nameof(Op.Gamma), 171.9, 0, double.PositiveInfinity)]
    [InlineData(nameof(Op.BesselJ), 0, 0, 1)]
    [InlineData(nameof(Op.BesselJ), 0.5, -1, double.NaN)]
    [InlineData(nameof(Op.BesselJ), -1, 0, 0)]
    [InlineData(nameof(Op.BesselY), 0, 0, double.NegativeInfinity)]
    [InlineData(nameof(Op.BesselI), 1, -2000, double.NegativeInfinity)]
    [InlineData(nameof(Op.BesselK), 0, 0, double.PositiveInfinity)]
    [InlineData(nameof(Op.BesselK), 5, 1e-150, double.PositiveInfinity)]
    [InlineData(nameof(Op.BesselK), 0, 2000, 0)]
    [InlineData(nameof(Op.ExpIntegral), 1, 0, double.PositiveInfinity)]
    [InlineData(nameof(Op.ExpIntegral), 3, 0, 0.5)]
    [InlineData(nameof(Op.ExpIntegral), 1, -1, double.NaN)]
    public void Poles_limits_and_domains_are_exact(string name, double a, double b, double expected) =>
        Assert.Equal(expected, Scalar.Apply(Enum.Parse<Op>(name), a, b));

    [Fact]
    public void Every_operation_returns_on_extreme_arguments_and_passes_NaN_on()
    {
        double[] extremes = [0, 5e-324, 1e-300, 0.5, 3, 999.5, 1e18, 1e308, double.PositiveInfinity];
        foreach (Op op in Enum.GetValues<Op>().Where(op => op >= Op.Add && op is not (Op.Select or Op.Snap or Op.OrZero or Op.Power)))
        {
            foreach (double b in extremes.SelectMany(x => new[] { x, -x }))
            {
                foreach (double a in extremes.SelectMany(x => new[] { x, -x }))
                    Scalar.Apply(op, a, b);
                Assert.True(double.IsNaN(Scalar.Apply(op, double.NaN, b)), $"{op}(NaN, {b})");
                Assert.True(op > Op.Select || double.IsNaN(Scalar.Apply(op, b, double.NaN)), $"{op}({b}, NaN)");
            }
        }
    }

    [Fact]
    public void Tabulated_Bessel_functions_keep_their_Wronskians()
    {
        // J₁Y₀ − J₀Y₁ = 2/(πx) and I₀K₁ + I₁K₀ = 1/x, with two factors' errors in each product.
        for (double x = 1e-21; x < 600; x *= 1.013)
        {
            double F(Op op, int order) => Scalar.Apply(op, order, x);
            Assert.Equal(2 / Math.PI, x * (F(Op.BesselJ, 1) * F(Op.BesselY, 0) - F(Op.BesselJ, 0) * F(Op.BesselY, 1)), 16 * Epsilon);
            Assert.Equal(1, x * (F(Op.BesselI, 0) * F(Op.BesselK, 1) + F(Op.BesselI, 1) * F(Op.BesselK, 0)), 16 * Epsilon);
        }
    }
}
