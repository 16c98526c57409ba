namespace Urysohn.Cli.Output;

internal enum Format
{
    Table,
    Csv,
    Json,
}
