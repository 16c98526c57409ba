using System.ComponentModel;
using System.Diagnostics;

namespace Urysohn.Benchmarks;

/// <summary>Runs the other programs.</summary>
internal static class Command
{
    /// <summary>Debian's own Python, whose NumPy uses the system's OpenBLAS.</summary>
    public const string Python = "/usr/bin/python3";

    /// <summary>A file that the build put beside the benchmarks.</summary>
    public static string Beside(string file) => Path.Combine(AppContext.BaseDirectory, file);

    public static string Output(string program, params string[] arguments)
    {
        ProcessStartInfo start = new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // These would keep OpenBLAS from choosing its fastest loops.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new BenchmarkException($"{Path.GetFileName(program)} ended with exit {process.ExitCode}: {errors.Result.Trim().Split('\n')[^1]}");
        }
        catch (Win32Exception exception)
        {
            throw new BenchmarkException(exception.Message);
        }
    }

    /// <summary>The numbers that a program prints, with spaces between them.</summary>
    public static double[] Numbers(string program, params string[] arguments) => [.. Output(program, arguments).Split(' ').Select(double.Parse)];
}
