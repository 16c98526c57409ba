using System.CommandLine;

namespace Urysohn.Trials;

/// <summary>Solves random equations with known solutions, and counts the answers that are wrong.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        Method[] methods = [Method.Auto, Method.Modified(), Method.Collocation(), Method.Iterated(), Method.Nystrom()];
        Option<int> count = new("--count") { Description = "How many equations to solve.", DefaultValueFactory = _ => 200 };
        Option<int> seed = new("--seed") { Description = "Another seed gives other equations.", DefaultValueFactory = _ => 1 };
        Option<int> seconds = new("--seconds") { Description = "The time limit of each solve.", DefaultValueFactory = _ => 20 };
        Option<int?> show = new("--show") { Description = "Solve and print the one equation with this index." };
        Option<string> kind = new("--kind") { Description = "Take equations of this kind only." };
        Option<string> method = new("--method") { Description = "The method to solve with.", DefaultValueFactory = _ => "auto" };
        kind.AcceptOnlyFromAmong([.. Generator.Kinds]);
        method.AcceptOnlyFromAmong([.. methods.Select(each => each.Name)]);

        RootCommand command = new("Exits with 1 if an answer is wrong or above its estimate, or if under 99% are solved.") { count, seed, kind, method, seconds, show };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(count) < 1 || parsed.GetValue(seconds) is < 1 or > 86400 || parsed.GetValue(show) < 0)
            {
                Console.Error.WriteLine("--count must be at least 1, --seconds from 1 to 86400, and --show at least 0.");
                return 2;
            }

            IEnumerable<int> indices = parsed.GetValue(show) is int index
                ? [index]
                : Enumerable.Range(0, int.MaxValue).Where(i => parsed.GetValue(kind) is not string only || Generator.KindOf(i) == only).Take(parsed.GetValue(count));
            return Run(
                indices.Select(i => Generator.Make(parsed.GetValue(seed), i)),
                methods.Single(each => each.Name == parsed.GetValue(method)),
                TimeSpan.FromSeconds(parsed.GetValue(seconds)),
                showAll: parsed.GetValue(show) is not null);
        });
        return command.Parse(args).Invoke();
    }

    private static int Run(IEnumerable<Trial> trials, Method method, TimeSpan limit, bool showAll)
    {
        List<Outcome> outcomes = [];
        foreach (Trial trial in trials)
        {
            outcomes.Add(Judge.Run(trial, method, limit));
            if (showAll || outcomes[^1].Verdict != Verdict.Solved)
                Console.WriteLine(Report.Describe(outcomes[^1], method));
        }

        if (!showAll)
            Console.WriteLine(string.Join(Environment.NewLine, Report.Summary(outcomes)));
        bool honest = outcomes.All(outcome => outcome.Verdict <= Verdict.Declined);
        return honest && outcomes.Count(outcome => outcome.Verdict == Verdict.Solved) >= 0.99 * outcomes.Count ? 0 : 1;
    }
}
