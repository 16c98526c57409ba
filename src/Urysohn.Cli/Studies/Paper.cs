namespace Urysohn.Cli.Studies;

/// <summary>The experiments of the paper, with the figures that it prints. They are shown for comparison, and enter no result.</summary>
internal static class Paper
{
    public const string Citation =
        "C. Dagnino, A. Dallefrate, S. Remogna, Projection methods based on spline quasi-interpolation for Urysohn integral equations";

    private static readonly PaperTable.Test Test1 = new(
        "Test 1",
        "x(s) - int(cos(11*pi*s)*sin(11*pi*t)*x(t)^2, t, 0, 1) = (1 - 2/(33*pi))*cos(11*pi*s)",
        "cos(11*pi*s)",
        "Test 1 is said to have one solution; (33*pi/2 - 1)*cos(11*pi*s) is a second.");

    private static readonly PaperTable.Test Test2 = Rational("1"), SteepTest2 = Rational("0.1");

    /// <summary>In each table the modified method comes first, then collocation; a row is n, E∞, its order, ES, its order.</summary>
    public static IReadOnlyList<PaperTable> Tables { get; } =
    [
        new(1, Test1, Projector.Q2,
            [new(40, 1.08e-6, NodeError: 6.97e-7), new(80, 4.08e-9, 8.1, 2.26e-9, 8.2), new(160, 2.13e-11, 7.6, 6.31e-12, 8.5),
                new(320, 1.42e-13, 7.2, 2.14e-14, 8.2)],
            [new(40, 7.74e-3, NodeError: 4.98e-3), new(80, 6.77e-4, 3.5, 3.76e-4, 3.7), new(160, 8.17e-5, 3.0, 2.43e-5, 4.0),
                new(320, 1.01e-5, 3.0, 1.53e-6, 4.0), new(640, 1.26e-6, 3.0, 9.57e-8, 4.0)]),
        new(2, Test1, Projector.Q2dB,
            [new(40, 1.50e-6, NodeError: 1.41e-6), new(80, 1.12e-8, 7.1, 7.79e-9, 7.5), new(160, 8.07e-11, 7.1, 3.28e-11, 7.9),
                new(320, 6.13e-13, 7.0, 1.32e-13, 8.0), new(640, 5.33e-15, 6.8)],
            [new(40, 9.12e-3, NodeError: 8.58e-3), new(80, 7.97e-4, 3.5, 5.54e-4, 4.0), new(160, 8.58e-5, 3.2, 3.49e-5, 4.0),
                new(320, 1.02e-5, 3.0, 2.19e-6, 4.0), new(640, 1.27e-6, 3.0, 1.37e-7, 4.0)]),
        new(3, Test1, Projector.Q3,
            [new(40, 2.38e-8), new(80, 9.40e-11, 8), new(160, 1.12e-13, 9.7)],
            [new(40, 1.53e-3), new(80, 9.27e-5, 4.0), new(160, 5.58e-6, 4.1), new(320, 3.43e-7, 4.0), new(640, 1.34e-8, 4.7)],
            "The order 4.7 of collocation comes from sampling; over all nodes the last error is 2.13e-8 and the order 4.0."),
        new(4, Test2, Projector.Q2,
            [new(4, 8.48e-8, NodeError: 5.06e-8), new(8, 7.84e-10, 6.8, 3.50e-10, 7.2), new(16, 5.08e-12, 7.3, 1.47e-12, 7.9),
                new(32, 3.08e-14, 7.4, 5.55e-15, 8.0)],
            [new(4, 6.85e-4, NodeError: 3.84e-4), new(8, 9.54e-5, 2.8, 3.84e-5, 3.3), new(16, 1.21e-5, 3.0, 3.10e-6, 3.6),
                new(32, 1.50e-6, 3.0, 2.21e-7, 3.8), new(64, 1.85e-7, 3.0, 1.48e-8, 3.0)],
            "The last order of collocation at the nodes is printed as 3.0; its errors give 3.9."),
        new(5, Test2, Projector.Q2dB,
            [new(4, 2.00e-7, NodeError: 1.33e-7), new(8, 2.75e-9, 6.2, 1.42e-9, 6.6), new(16, 2.67e-11, 6.7, 9.34e-12, 7.2),
                new(32, 2.24e-13, 6.9, 4.60e-14, 7.7)],
            [new(4, 7.27e-4, NodeError: 4.59e-4), new(8, 9.96e-5, 2.9, 4.67e-5, 3.3), new(16, 1.25e-5, 3.0, 3.84e-6, 3.6),
                new(32, 1.53e-6, 3.0, 2.78e-7, 3.8), new(64, 1.87e-7, 3.0, 1.87e-8, 3.9)]),
        new(6, Test2, Projector.Q3,
            [new(4, 1.58e-9), new(8, 3.30e-12, 8.9), new(16, 6.55e-15, 9.0)],
            [new(4, 9.02e-5), new(8, 7.77e-6, 3.5), new(16, 6.84e-7, 3.5), new(32, 5.00e-8, 3.8), new(64, 3.36e-9, 3.9)]),
        new(7, SteepTest2, Projector.Q2,
            [new(4, 4.50e-7, NodeError: 1.13e-7), new(8, 3.87e-10, 10.2, 2.51e-10, 8.8), new(16, 1.00e-11, 5.3, 1.01e-12, 8.0),
                new(32, 1.21e-13, 6.4, 1.07e-14, 6.7)],
            [new(4, 6.80e-1, NodeError: 5.51e-1), new(8, 2.67e-1, 1.3, 2.10e-1, 1.4), new(16, 7.04e-2, 1.9, 5.12e-2, 2.0),
                new(32, 1.29e-2, 2.4, 7.99e-3, 2.7), new(64, 1.86e-3, 2.8, 8.65e-4, 3.2)]),
        new(8, SteepTest2, Projector.Q2dB,
            [new(4, 2.89e-6, NodeError: 1.39e-6), new(8, 1.26e-8, 7.8, 3.43e-9, 8.7), new(16, 8.00e-11, 7.3, 1.22e-11, 8.1),
                new(32, 5.88e-13, 7.1, 4.80e-14, 8.0)],
            [new(4, 7.44e-1, NodeError: 6.41e-1), new(8, 2.94e-1, 1.3, 2.48e-1, 1.4), new(16, 7.77e-2, 1.9, 6.14e-2, 2.0),
                new(32, 1.42e-2, 2.4, 9.87e-3, 2.6), new(64, 2.02e-3, 2.8, 1.11e-3, 3.2)]),
        new(9, SteepTest2, Projector.Q3,
            [new(4, 1.97e-8), new(8, 1.16e-11, 10.7), new(16, 1.29e-13, 6.5)],
            [new(4, 4.17e-1), new(8, 1.03e-1, 2.0), new(16, 1.70e-2, 2.6), new(32, 1.96e-3, 3.1), new(64, 1.75e-4, 3.5)]),
    ];

    private static PaperTable.Test Rational(string c) => new(
        $"Test 2 with c = {c}",
        $"x(s) - int(1/(s + t + x(t)), t, 0, 1) = 1/(s + {c}) - int(1/(s + t + 1/(t + {c})), t, 0, 1)",
        $"1/(s + {c})");
}
