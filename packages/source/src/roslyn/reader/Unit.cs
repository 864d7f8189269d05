using System.Xml.Linq;

/// <summary>What compiles into one assembly: a project, a site's App_Code, a page, or loose files.</summary>
class Unit(string name, string folder, bool isBasic)
{
    public string Name { get; set; } = name;
    public string Folder { get; } = folder;
    public bool IsBasic { get; } = isBasic;
    public string? ProjectFile { get; init; }
    public string RootNamespace { get; init; } = "";
    public List<string> Sources { get; } = [];

    /// <summary>Code that stands inside a page, with blank lines in place of the markup.</summary>
    public List<(string File, string Text)> InlineSources { get; } = [];
    public List<string> Symbols { get; } = [];
    public List<string> Imports { get; } = [];

    /// <summary>Assemblies by name, each with the file that the project gives for it, if that exists.</summary>
    public List<(string Name, string? File)> References { get; } = [];
    public List<string> ProjectReferences { get; } = [];
    public List<Unit> Dependencies { get; } = [];
    public List<string> Libraries { get; } = [];
    public List<string> MissingSources { get; } = [];

    static readonly string[] ImplicitUsings =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Threading",
        "System.Threading.Tasks",
    ];

    /// <summary>Reads a project as XML, in its Release configuration. No target runs.</summary>
    public static Unit FromProject(string file)
    {
        var folder = Files.FolderOf(file);
        var root = XDocument.Parse(Files.Read(file).TrimStart()).Root!;
        var elements = WithSharedItems(root, folder).ToList();
        IEnumerable<(XElement Element, string Folder)> Named(string name) =>
            elements.Where(each => each.Element.Name.LocalName == name);
        IEnumerable<string> Values(string name) => Named(name).Select(each => each.Element.Value.Trim());
        IEnumerable<string> Items(string name, string attribute) =>
            Named(name)
                .SelectMany(each =>
                    Split(each.Element.Attribute(attribute)?.Value).Select(path => PathFrom(folder, each.Folder, path))
                );

        var own = Path.GetFileNameWithoutExtension(file);
        var isBasic = Files.Has(file, ".vbproj");
        var isSdk = root.Attribute("Sdk") != null;
        var unit = new Unit(
            Values("AssemblyName").LastOrDefault(name => name != "" && !name.Contains('$')) ?? own,
            folder,
            isBasic
        )
        {
            ProjectFile = file,
            RootNamespace = Values("RootNamespace").LastOrDefault() ?? (isSdk ? own : ""),
        };
        var extension = isBasic ? ".vb" : ".cs";
        var globbed =
            isSdk && Values("EnableDefaultCompileItems").LastOrDefault() != "false" ? Files.Below(folder) : [];
        var removed = Items("Compile", "Remove")
            .Concat(Items("Compile", "Exclude"))
            .SelectMany(path => Files.Match(folder, path));
        var listed = Items("Compile", "Include").ToList();
        unit.Sources.AddRange(
            globbed
                .Concat(listed.SelectMany(path => Files.Match(folder, path)))
                .Except(removed)
                .Where(path => Files.Has(path, extension) && File.Exists(path))
        );
        unit.MissingSources.AddRange(listed.Where(path => !path.Contains('*') && Files.Find(folder, path) == null));
        unit.Symbols.AddRange(
            Values("DefineConstants")
                .SelectMany(text => text.Split(';', ',', ' '))
                .Where(each => Regex.IsMatch(each, @"^\w+(=.+)?$"))
        );
        unit.Imports.AddRange(Items(isBasic ? "Import" : "Using", "Include"));
        if (Values("ImplicitUsings").LastOrDefault() is "enable" or "true" || (isBasic && isSdk))
            unit.Imports.AddRange(ImplicitUsings);
        foreach (var path in Items("ProjectReference", "Include"))
        {
            if (Files.Find(folder, path) is { } found)
                unit.ProjectReferences.Add(found);
            else
                unit.References.Add((Path.GetFileNameWithoutExtension(path.Replace('\\', '/')), null));
        }
        foreach (var (element, _) in Named("Reference").Concat(Named("PackageReference")))
        {
            var hint = element.Elements().FirstOrDefault(each => each.Name.LocalName == "HintPath")?.Value;
            var name = element.Attribute("Include")?.Value.Split(',')[0].Trim();
            if (name != null)
                unit.References.Add((name, hint == null ? null : Files.Find(folder, PathFrom(folder, folder, hint))));
        }
        return unit;
    }

    static IEnumerable<(XElement Element, string Folder)> WithSharedItems(XElement root, string folder)
    {
        var own = root.Descendants().Where(IsReleased).ToList();
        var shared = own.Select(each => each.Name.LocalName == "Import" ? each.Attribute("Project")?.Value : null)
            .Where(path => path != null && Files.Has(path, ".projitems"))
            .Select(path => Files.Find(folder, path!))
            .OfType<string>();
        return own.Select(each => (each, folder))
            .Concat(
                shared.SelectMany(file =>
                    XDocument.Parse(Files.Read(file)).Descendants().Select(each => (each, Files.FolderOf(file)))
                )
            );
    }

    /// <summary>Of all conditions, only one that asks for another configuration than Release counts as false.</summary>
    static bool IsReleased(XElement element) =>
        element
            .AncestorsAndSelf()
            .All(each =>
                each.Attribute("Condition")?.Value is not { } condition
                || !Regex.IsMatch(condition, @"\$\(Configuration\)[^=!]*==")
                || Regex.IsMatch(condition, @"'Release(\||')", RegexOptions.IgnoreCase)
            );

    static string[] Split(string? list) =>
        list?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];

    static string PathFrom(string project, string declaring, string path) =>
        Uri.UnescapeDataString(
            path.Replace("$(MSBuildThisFileDirectory)", Path.GetRelativePath(project, declaring) + "/")
                .Replace("$(MSBuildProjectDirectory)", ".")
                .Replace("$(ProjectDir)", "./")
        );
}
