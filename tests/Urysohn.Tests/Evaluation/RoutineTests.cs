using Urysohn.Evaluation;
using Urysohn.Expressions;

namespace Urysohn.Tests.Evaluation;

public sealed class RoutineTests
{
    private static readonly Expr X = Expr.Variable("x"), Y = Expr.Variable("y"), Z = Expr.Variable("z");

    private readonly EvaluationContext context = new();

    public static TheoryData<int> Widths => [8, 4, 2];

    [Theory, MemberData(nameof(Widths))]
    public void Random_graphs_give_the_bits_of_scalar_evaluation(int lanes)
    {
        Random random = new(5);
        for (int trial = 0; trial < 600; trial++)
        {
            List<Expr> nodes = RandomGraph.Nodes(random, [X, Y, Z], 1 + trial % 40);
            Expr[] outputs = [nodes[^1], nodes[random.Next(nodes.Count)], nodes[random.Next(nodes.Count)]];
            int count = trial % 50 == 1 ? 300 : trial % 19;
            double[] x = RandomGraph.Values(random, count), y = RandomGraph.Values(random, count + 3), z = [9, 0.7];
            double[] results = [.. new double[3 * count], 7];
            new Routine(outputs, [X, Y, Z], lanes).Run(
                count, [x, new(y, 3), new(z, 1, IsUniform: true)], [new(results, 2 * count), new(results, count), results], context);

            IEnumerable<double> expected = outputs.Reverse().SelectMany(output => x.Select((xi, i) => RandomGraph.ValueOf(output, [X, Y, Z], [xi, y[i + 3], 0.7])));
            Assert.Equal([.. expected, 7], results);
        }
    }

    [Fact]
    public void Input_may_be_any_node_and_hides_what_lies_below_it()
    {
        Expr unknown = Expr.Unknown("u", X), sum = X + Y;
        Routine routine = new([unknown * sum], [X, unknown, Z, sum, sum]);
        double[] result = new double[2];
        routine.Run(2, [default, new([2, 3]), default, new([5, 7]), default], [result], context);
        Assert.Equal([10, 21], result);
    }

    [Fact]
    public void Routine_without_outputs_uses_nothing()
    {
        Routine routine = new([], [X]);
        Assert.Null(Record.Exception(() => routine.Run(5, [default], [], context)));
    }

    [Fact]
    public void Missing_input_and_short_array_are_refused()
    {
        Assert.Contains("'y'", Assert.Throws<ArgumentException>(() => new Routine([X + Y], [X])).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => new Routine([-X], [X]).Run(3, [new double[2]], [new double[3]], context));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Routine([-X], [X]).Run(3, [new double[3]], [new double[2]], context));
    }

    [Theory, MemberData(nameof(Widths))]
    public void Opaque_function_sees_each_point_once_and_may_run_the_same_routine(int lanes)
    {
        Factorial factorial = new();
        factorial.Routine = new([X * Expr.Call(factorial, X - 1)], [X], lanes);
        double[] result = new double[3];
        factorial.Routine.Run(3, [new([1, 3, 5])], [result], context);
        Assert.Equal([1, 6, 120], result);
        Assert.Equal(1 + 3 + 5, factorial.Calls);
    }

    [Fact]
    public void Graph_too_large_for_the_stack_runs_on_many_threads_at_once()
    {
        Expr[] outputs = [.. Enumerable.Range(1, 200).Select(k => X + k)];
        Routine routine = new(outputs, [X]);
        Parallel.For(0, 64, x =>
        {
            double[] results = new double[200];
            routine.Run(1, [new([x])], [.. outputs.Select((_, k) => new Strip(results, k))], context);
            Assert.Equal(Enumerable.Range(x + 1, 200).Select(k => (double)k), results);
        });
    }

    [Fact]
    public void Run_allocates_nothing()
    {
        Routine routine = new([Expr.Of(Op.Exp, X) + Expr.Of(Op.Asinh, X)], [X]);
        double[] x = new double[16];
        routine.Run(16, [x], [x], context);
        long before = GC.GetAllocatedBytesForCurrentThread();
        routine.Run(16, [x], [x], context);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private sealed class Factorial : OpaqueFunction
    {
        public Routine Routine { get; set; }

        public int Calls { get; private set; }

        public override string Name => "factorial";

        public override double Evaluate(ReadOnlySpan<double> arguments, EvaluationContext context)
        {
            Calls++;
            double[] result = [1];
            if (arguments[0] > 0)
                Routine.Run(1, [arguments.ToArray()], [result], context);
            return result[0];
        }
    }
}
