using System.Text;

/// <summary>Files as Windows finds and decodes them, on any system.</summary>
static class Files
{
    static readonly string[] Skipped = [".git", ".svn", ".vs", "node_modules", "obj"];
    static readonly Dictionary<string, string[]> Entries = [];

    /// <summary>Every file below a folder, in a stable order. Links to folders are not followed.</summary>
    public static IEnumerable<string> Below(string folder) =>
        EntriesOf(folder)
            .SelectMany(entry =>
                !Directory.Exists(entry) ? [entry]
                : Skipped.Any(name => IsNamed(entry, name)) || new DirectoryInfo(entry).LinkTarget != null ? []
                : Below(entry)
            );

    /// <summary>The entries at a relative path, which may have backslashes, wildcards and any letter case.</summary>
    public static IEnumerable<string> Match(string folder, string path)
    {
        IEnumerable<string> found = [folder];
        foreach (var part in path.Split('\\', '/').Select(part => part.Trim()).Where(part => part is not ("" or ".")))
        {
            found = found
                .SelectMany(parent =>
                    part switch
                    {
                        ".." => [Path.GetDirectoryName(parent) ?? parent],
                        "**" => Below(parent).Select(FolderOf).Prepend(parent).Distinct(),
                        _ when part.Contains('*') => EntriesOf(parent)
                            .Where(entry =>
                                System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(
                                    part,
                                    Path.GetFileName(entry)
                                )
                            ),
                        _ => EntriesOf(parent).Where(entry => IsNamed(entry, part)).Take(1),
                    }
                )
                .ToList();
        }
        return path.EndsWith("**") ? found.SelectMany(EntriesOf) : found;
    }

    public static string? Find(string folder, string path) => Match(folder, path).FirstOrDefault();

    public static string FolderOf(string path) => Path.GetDirectoryName(path)!;

    public static bool IsNamed(string path, string name) =>
        Path.GetFileName(path.AsSpan()).Equals(name, StringComparison.OrdinalIgnoreCase);

    public static bool Has(string path, params string[] extensions) =>
        extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    public static bool IsIn(string path, string folder) =>
        path == folder || path.StartsWith(Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar);

    /// <summary>As the compilers do: by its byte order mark, or as UTF-8, or else in the Western code page.</summary>
    public static string Read(string path)
    {
        try
        {
            return File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true));
        }
        catch (DecoderFallbackException)
        {
            return File.ReadAllText(path, Encoding.GetEncoding(1252));
        }
    }

    static string[] EntriesOf(string folder)
    {
        if (Entries.TryGetValue(folder, out var known))
            return known;
        var options = new EnumerationOptions { AttributesToSkip = 0 };
        var entries = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder, "*", options) : [];
        return Entries[folder] = [
            .. entries.Where(entry => File.Exists(entry) || Directory.Exists(entry)).Order(StringComparer.Ordinal),
        ];
    }
}
