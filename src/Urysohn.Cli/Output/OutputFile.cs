namespace Urysohn.Cli.Output;

/// <summary>A file that is written whole or not at all: under another name in its folder, and then renamed.</summary>
internal sealed class OutputFile
{
    private readonly string target;

    /// <summary>Devices and pipes must not be renamed over. They are told by having no length, and so nothing to lose.</summary>
    private readonly bool inPlace;

    private OutputFile(string name)
    {
        (Name, target) = (name, Resolve(name));
        inPlace = File.Exists(name) && new FileInfo(target) is not { Exists: true, Length: > 0 };
    }

    public string Name { get; }

    /// <summary>Finds out whether the path can be written, and leaves no trace of having tried.</summary>
    public static OutputFile? Check(string? path) => path is null ? null : Guard(path, () =>
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new IOException("it is a folder. Add a file name.");
        var file = new OutputFile(path);
        if (file.inPlace)
            return file;
        if (!Directory.Exists(Path.GetDirectoryName(file.target)))
            throw new IOException("its folder does not exist. Create it, or choose another.");

        // A new file is tried under its own name, which may be too long or hold a forbidden character.
        bool exists = File.Exists(file.target);
        if (exists)
            File.OpenHandle(file.target, FileMode.Open, FileAccess.Write).Dispose();
        string probe = exists ? file.DraftName() : file.target;
        File.OpenHandle(probe, FileMode.CreateNew, FileAccess.Write, options: FileOptions.DeleteOnClose).Dispose();
        return file;
    });

    public bool Replaces(string path) => target == Resolve(path);

    public void Write(Action<TextWriter> write) => Guard(Name, () =>
    {
        using var text = new StringWriter();
        write(text);
        if (inPlace)
            WriteInPlace(text.ToString());
        else
            WriteAndRename(text.ToString());
        return this;
    });

    private void WriteInPlace(string text)
    {
        try
        {
            File.WriteAllText(Name, text);
        }
        catch (IOException) when (new FileInfo(target) is { Exists: true, Length: > 0 })
        {
            File.WriteAllText(Name, "");
            throw;
        }
    }

    private void WriteAndRename(string text)
    {
        string draft = DraftName();
        try
        {
            File.WriteAllText(draft, text);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private string DraftName() => Path.Join(Path.GetDirectoryName(target), $".urysohn-{Guid.NewGuid():N}");

    private static string Resolve(string path)
    {
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
    }

    private static OutputFile Guard(string path, Func<OutputFile> action)
    {
        try
        {
            return action();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            string reason = exception is IOException ? exception.Message : "permission is denied. Choose another file or folder.";
            throw new BadInputException($"cannot write '{path}': {reason}");
        }
    }
}
