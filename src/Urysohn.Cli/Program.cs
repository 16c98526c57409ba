using System.Runtime.InteropServices;
using System.Text;

namespace Urysohn.Cli;

/// <summary>Connects <see cref="CommandLine"/> to the process: its streams, its terminal and Ctrl-C.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        using var cancellation = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            // The first Ctrl-C asks the work to stop; a second one ends the process.
            signal.Cancel = !cancellation.IsCancellationRequested;
            cancellation.Cancel();
        });

        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        bool capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            Console.OutputEncoding = utf8;

        var output = new StreamWriter(Console.OpenStandardOutput(), utf8);
        var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
        return CommandLine.Run(args, new Shell(Console.OpenStandardInput(), output, error)
        {
            OutputIsTerminal = capable && !Console.IsOutputRedirected,
            ErrorIsTerminal = capable && !Console.IsErrorRedirected,
            HasColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            Width = () => Console.WindowWidth,
            Cancellation = cancellation.Token,
        });
    }
}
