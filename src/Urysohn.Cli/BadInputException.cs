namespace Urysohn.Cli;

/// <summary>An argument is at fault. The message names it, and the next thing to try.</summary>
internal sealed class BadInputException(string message) : Exception(message);
