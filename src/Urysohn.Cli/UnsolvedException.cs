namespace Urysohn.Cli;

/// <summary>A failure of the library, with advice that only the command line can give.</summary>
internal sealed class UnsolvedException(Fault fault) : Exception(fault.Message)
{
    public Fault Fault => fault;
}
