using System.Xml.Linq;

/// <summary>An .asmx, .svc, .aspx or .asax file: its directive, and the code that stands in it.</summary>
record Page(string File, Dictionary<string, string> Attributes, string? Code, string[] Imports)
{
    public string Site { get; set; } = "";
    public Unit? Unit { get; set; }

    const RegexOptions Loosely = RegexOptions.IgnoreCase | RegexOptions.Singleline;

    public string? this[string name] => Attributes.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    /// <summary>The class that it names, without its assembly.</summary>
    public string? ClassName => WithoutAssembly(this["class"] ?? this["service"] ?? this["inherits"]);

    public static string? WithoutAssembly(string? name) =>
        name == null ? null : Regex.Replace(name, @",[^\]]*$", "").Trim();

    public static Page? Read(string file)
    {
        var text = Regex.Replace(Files.Read(file), "<%--.*?--%>", Blank, Loosely);
        var directives = Regex.Matches(text, @"<%\s*@\s*(\w+\b(?!\s*=))?(.*?)%>", Loosely);
        bool Is(Match directive, string names) => Regex.IsMatch(directive.Groups[1].Value, $"^({names})$", Loosely);
        if (directives.FirstOrDefault(each => Is(each, "WebService|ServiceHost|Page|Application|")) is not { } main)
            return null;
        var imports = directives
            .Where(each => Is(each, "Import"))
            .Select(each => AttributesOf(each).GetValueOrDefault("namespace"));
        var page = new Page(file, AttributesOf(main), null, [.. imports.OfType<string>()]);
        if (Files.Has(file, ".asmx", ".svc"))
        {
            var code = Regex.Replace(text, @"<%\s*@.*?%>", Blank, Loosely);
            return page with { Code = string.IsNullOrWhiteSpace(code) ? null : code };
        }
        var blocks = Regex.Matches(text, @"<script\b[^>]*\brunat\s*=\s*[""']?server[^>]*>(.*?)</script\s*>", Loosely);
        if (blocks.Count == 0)
            return page;
        var (members, end) = ("", 0);
        foreach (var block in blocks.Select(each => each.Groups[1]))
        {
            members += LineBreaks(text[end..block.Index]) + block.Value;
            end = block.Index + block.Length;
        }
        return page with { Code = members };
    }

    /// <summary>A precompiled site keeps each page's directive in a .compiled file in bin.</summary>
    public static Page? ReadCompiled(string file)
    {
        var root = XDocument.Parse(Files.Read(file)).Root!;
        var site = Files.FolderOf(Files.FolderOf(file));
        var path = root.Attribute("virtualPath")?.Value.TrimStart('~', '/') ?? "";
        if (!Files.Has(path, ".asmx", ".svc", ".aspx", ".asax"))
            return null;
        // The path begins with the name that the site had when it was compiled, if it had one.
        var marker = Files.Find(site, path) ?? Files.Find(site, path[(path.IndexOf('/') + 1)..]);
        var attributes = root.Attribute("customString")?.Value.Split('|') is [_, var factory, var service, ..]
            ? new Dictionary<string, string> { ["factory"] = factory, ["service"] = service }
            : new() { ["class"] = root.Attribute("type")?.Value ?? "" };
        return new Page(
            marker ?? Path.Join(site, Files.Has(path, ".asax") ? "Global.asax" : path),
            attributes,
            null,
            []
        );
    }

    static Dictionary<string, string> AttributesOf(Match directive) =>
        Regex
            .Matches(directive.Groups[2].Value, @"(\w+)\s*=\s*(?:""(?<v>[^""]*)""|'(?<v>[^']*)'|(?<v>[^\s%]+))")
            .DistinctBy(each => each.Groups[1].Value.ToLowerInvariant())
            .ToDictionary(each => each.Groups[1].Value.ToLowerInvariant(), each => each.Groups["v"].Value.Trim());

    static string Blank(Match match) => LineBreaks(match.Value);

    static string LineBreaks(string text) => new('\n', text.Count(each => each == '\n'));
}
