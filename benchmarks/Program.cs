using Urysohn.Benchmarks;

const string Usage = """
    Usage: dotnet run -c Release --project benchmarks -- [NAME ...] [--native BINARY] [--plot FILE.svg]

    Runs each benchmark beside its baseline, checks that the values agree, and prints the ratios.
    A NAME picks a group or one benchmark in it; with none, all are run.

      small      rational, oscillating, chandrasekhar, bratu    against NumPy
      large      love, narrow, wave                             against NumPy
      modified   the paper's method on a fixed mesh             against NumPy
      growth     volterra, fredholm                             L = 5000 against L = 500
      sweep      sweep-rational, sweep-exp, sweep-sin           against C
      diagram    Bratu's branch round its fold                  against single solves
      startup    the native binary that --native names          against importing NumPy
      methods    error against time; --plot draws it

    The baselines need gcc, and Debian's python3-scipy and libopenblas0-pthread.
    Exit 0: all values agree. Exit 1: some do not, or a benchmark could not run. Exit 2: bad arguments.
    """;

if (args is [Growth.ChildOption, string equation, string length])
    return Growth.RunChild(equation, length);
if (args is ["--help" or "-h"])
{
    Console.WriteLine(Usage);
    return 0;
}

string[] known = [.. AgainstNumPy.Names, .. Growth.Names, .. DenseSweep.Names, Diagram.Name, StartUp.Name, ErrorAgainstTime.Name];
HashSet<string> chosen = [];
string? native = null, plot = null;
for (int i = 0; i < args.Length; i++)
{
    if (args[i] == "--native" && i + 1 < args.Length)
        native = args[++i];
    else if (args[i] == "--plot" && i + 1 < args.Length)
        plot = args[++i];
    else if (known.Contains(args[i]))
        chosen.Add(args[i]);
    else
        return Refuse($"'{args[i]}' is not a benchmark, nor an option with its value");
}

if (native is null ? chosen.Contains(StartUp.Name) : !File.Exists(native))
    return Refuse("the start-up benchmark needs --native and a binary that exists");
if (plot is not null && !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(plot))))
    return Refuse($"the folder of '{plot}' does not exist");

Report report = new(chosen);
Console.WriteLine($"{Environment.ProcessorCount} cores, {64 * Urysohn.Numerics.Lanes.Count}-bit vectors, .NET {Environment.Version}");
AgainstNumPy.Run(report);
Growth.Run(report);
DenseSweep.Run(report);
Diagram.Run(report);
if (native is not null)
    StartUp.Run(report, Path.GetFullPath(native));
if (plot is not null || report.Wants(ErrorAgainstTime.Name))
    ErrorAgainstTime.Run(report, plot);
return report.HasFailed ? 1 : 0;

static int Refuse(string reason)
{
    Console.Error.WriteLine($"error: {reason}.\n\n{Usage}");
    return 2;
}
