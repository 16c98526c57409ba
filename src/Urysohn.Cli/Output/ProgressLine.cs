using System.Diagnostics;

namespace Urysohn.Cli.Output;

/// <summary>One line on a terminal that tells how long work is going. Short work never shows it, and it is wiped at the end.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const int DelayMilliseconds = 500, PeriodMilliseconds = 100;

    private readonly Shell shell;
    private readonly Timer? timer;
    private readonly Lock gate = new();
    private readonly long started = Stopwatch.GetTimestamp();
    private volatile string text;
    private int shownLength;
    private bool isOver;

    public ProgressLine(Shell shell, string text)
    {
        (this.shell, this.text) = (shell, text);
        timer = shell.ErrorIsTerminal ? new Timer(_ => Draw(), null, DelayMilliseconds, PeriodMilliseconds) : null;
    }

    public void Show(string text) => this.text = text;

    /// <summary>A listener for the library, or null if nobody would see what it hears.</summary>
    public IProgress<T>? Of<T>(Func<T, string> describe) => timer is null ? null : new Listener<T>(value => Show(describe(value)));

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            isOver = true;

            // Two more columns for the ^C that a terminal echoes.
            if (shownLength > 0)
                shell.Error.Write($"\r{new string(' ', shownLength + 2)}\r");
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (isOver)
                return;
            string line = $"{text} ({(int)Stopwatch.GetElapsedTime(started).TotalSeconds} s)".PadRight(shownLength);
            shownLength = shell.Width() is > 3 and var width ? Math.Min(line.Length, width - 3) : line.Length;
            shell.Error.Write($"\r{line[..shownLength]}");
        }
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it hears reports in the order that they are made.</summary>
    private sealed class Listener<T>(Action<T> hear) : IProgress<T>
    {
        public void Report(T value) => hear(value);
    }
}
