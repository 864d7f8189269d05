using System.Xml;

/// <summary>The projects, sites and pages at a path, and what each of them refers to.</summary>
class Application
{
    public string Root { get; }
    public List<Unit> Units { get; } = [];
    public List<Page> Pages { get; } = [];

    /// <summary>Each site's folder, with the unit through which it sees its classes.</summary>
    public Dictionary<string, Unit> Sites { get; } = [];
    public List<(string File, string Message)> Problems { get; } = [];

    readonly Dictionary<string, Unit?> projects = [];
    readonly List<string> files;
    readonly ILookup<string, string> libraries;

    static readonly string[] SiteImports =
    [
        "System",
        "System.Collections",
        "System.Collections.Generic",
        "System.Collections.Specialized",
        "System.Configuration",
        "System.Linq",
        "System.Text",
        "System.Text.RegularExpressions",
        "System.Web",
        "System.Web.Caching",
        "System.Web.Security",
        "System.Web.SessionState",
        "System.Web.UI",
        "System.Web.UI.WebControls",
        "System.Xml.Linq",
    ];

    public Application(string path, Regex marks)
    {
        Root = Directory.Exists(path) ? path : Files.FolderOf(path);
        files = [.. Files.Below(Root)];
        libraries = files.Where(file => Files.Has(file, ".dll")).ToLookup(NameOf, StringComparer.OrdinalIgnoreCase);
        List<string> entries =
            Directory.Exists(path) ? [Root, .. files.Where(IsProject)]
            : IsProject(path) ? [path]
            : [.. EntriesOf(path)];
        foreach (var file in entries.Where(IsProject))
            LoadProject(file);
        foreach (var unit in Units)
            Link(unit);

        var folders = entries.Select(entry => IsProject(entry) ? Files.FolderOf(entry) : entry).Distinct();
        var own = folders.SelectMany(Files.Below).Distinct().ToList();
        foreach (var file in own)
            Try(file, () => AddPage(file, marks));
        var bare = own.Where(file => Files.IsNamed(file, "web.config")).Select(SiteOf);
        foreach (var site in Pages.Select(page => page.Site).Concat(bare).Distinct())
            AddSite(site);
        var loose = LooseUnits(own);
        foreach (var site in Sites.Where(site => ProjectAt(site.Key) == null))
            site.Value.Dependencies.AddRange(loose);
        foreach (var page in Pages)
            page.Unit = UnitOf(page);
        foreach (var twins in Units.GroupBy(unit => unit.Name, StringComparer.OrdinalIgnoreCase))
        {
            foreach (var (unit, index) in twins.Select((unit, index) => (unit, index)).Skip(1))
                unit.Name += $"-{index + 1}";
        }
    }

    public string Relative(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');

    static bool IsProject(string path) => Files.Has(path, ".csproj", ".vbproj") && File.Exists(path);

    static string NameOf(string path) => Path.GetFileNameWithoutExtension(path);

    /// <summary>A solution's project files, and the folders of its web sites.</summary>
    IEnumerable<string> EntriesOf(string solution)
    {
        const string Entry =
            @"^\s*Project\(""\{(?!2150E333)[^=]*=\s*""[^""]*""\s*,\s*""(?<path>[^""]*)""|<Project\s[^>]*Path=""(?<path>[^""]*)""|Debug\.AspNetCompiler\.PhysicalPath = ""(?<path>[^""]*)""";
        foreach (
            var path in Regex
                .Matches(Files.Read(solution), Entry, RegexOptions.Multiline)
                .Select(each => each.Groups["path"].Value)
        )
        {
            var found = Files.Find(Root, path);
            if (found != null && (IsProject(found) || Directory.Exists(found)))
                yield return found;
            else if (Files.Has(path, ".csproj", ".vbproj"))
                Problems.Add((solution, $"its project {path} is missing."));
        }
    }

    void Try(string file, Action read)
    {
        try
        {
            read();
        }
        catch (XmlException error)
        {
            Problems.Add((file, $"it is not well-formed XML, so it is left out. {error.Message}"));
        }
    }

    Unit? LoadProject(string file)
    {
        if (projects.TryGetValue(file, out var unit))
            return unit;
        if (IsProject(file))
            Try(file, () => unit = Unit.FromProject(file));
        // A folder may keep one project for each version of Visual Studio.
        var twin = Units.Find(other => other.Folder == unit?.Folder && other.Name == unit.Name);
        projects[file] = twin ?? unit;
        if (twin != null || unit == null)
            return twin;
        Units.Add(unit);
        unit.Dependencies.AddRange(unit.ProjectReferences.Select(LoadProject).OfType<Unit>().ToList());
        return unit;
    }

    /// <summary>A project's source comes before a DLL of its name, which may be stale.</summary>
    void Link(Unit unit)
    {
        foreach (var (name, file) in unit.References)
        {
            var built = Units.Where(other =>
                other != unit
                && other.ProjectFile != null
                && other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
            );
            if (built.MaxBy(other => other.Folder.AsSpan().CommonPrefixLength(unit.Folder)) is { } source)
                unit.Dependencies.Add(source);
            if ((file ?? libraries[name].MaxBy(other => other.AsSpan().CommonPrefixLength(unit.Folder))) is { } library)
                unit.Libraries.Add(library);
        }
        unit.Libraries.AddRange(
            unit.Dependencies.Where(other => other.IsBasic != unit.IsBasic)
                .SelectMany(other => libraries[other.Name].Take(1))
        );
    }

    Unit? ProjectAt(string folder) => Units.Find(unit => unit.ProjectFile != null && unit.Folder == folder);

    static IEnumerable<string> FoldersAbove(string path)
    {
        for (var folder = Path.GetDirectoryName(path); folder != null; folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    /// <summary>The nearest folder with a project, code or DLLs of its own, or else the highest with a config.</summary>
    string SiteOf(string file)
    {
        var above = FoldersAbove(file)
            .TakeWhile(folder => !Files.IsIn(file, Root) || Files.IsIn(folder, Root))
            .ToList();
        bool Holds(string folder, params string[] paths) => paths.Any(path => Files.Find(folder, path) != null);
        return above.Find(folder =>
            ProjectAt(folder) != null
            || Holds(folder, "App_Code", "Global.asax")
            || (Holds(folder, "bin/*.dll") && Holds(folder, "web.config"))
        )
            ?? above.FindLast(folder => Holds(folder, "web.config"))
            ?? (Files.IsIn(file, Root) ? Root : above[0]);
    }

    void AddPage(string file, Regex marks)
    {
        var isOutput = Relative(file).Split('/').SkipLast(1).Contains("bin", StringComparer.OrdinalIgnoreCase);
        var page =
            Files.Has(file, ".compiled") ? Page.ReadCompiled(file)
            : Files.Has(file, ".asmx", ".svc", ".aspx", ".asax") && !isOutput ? Page.Read(file)
            : null;
        if (page == null)
            return;
        page.Site = SiteOf(page.File);
        if (Files.Has(file, ".aspx") && !marks.IsMatch(page.Code + string.Concat(CodeFileOf(page).Select(Files.Read))))
        {
            if (page.ClassName == null || page["codefile"] != null)
                return;
            page = page with { Code = null };
        }
        Pages.Add(page);
    }

    /// <summary>The file that a web site compiles with a page. In a project, it is among the project's sources.</summary>
    List<string> CodeFileOf(Page page)
    {
        if ((page["codefile"] ?? page["src"]) is not { } path)
            return [];
        var found = Files.Match(path.StartsWith('~') ? page.Site : Files.FolderOf(page.File), path.TrimStart('~'));
        return [.. found.Where(File.Exists).Except(ProjectAt(page.Site)?.Sources ?? [])];
    }

    void AddSite(string folder)
    {
        var project = ProjectAt(folder);
        var code = Files.Match(folder, "App_Code").SelectMany(Files.Below).Except(project?.Sources ?? []).ToList();
        var bin = Files.Match(folder, "bin/*.dll").ToList();
        var inSolutions = files
            .Where(file => project == null && Files.Has(file, ".sln"))
            .SelectMany(file =>
                Regex.Matches(Files.Read(file), @"\}\|([^;|""]+)\.dll;").Select(each => each.Groups[1].Value)
            );
        var names = Files.Match(folder, "bin/*.dll.refresh").Select(file => NameOf(NameOf(file))).Concat(inSolutions);
        var last = project;
        foreach (var isBasic in new[] { true, false })
        {
            var sources = code.Where(file => Files.Has(file, isBasic ? ".vb" : ".cs")).ToList();
            if (sources.Count == 0 && (isBasic || last != null))
                continue;
            var unit = NewUnit("App_Code", folder, isBasic, sources);
            unit.References.AddRange([
                .. bin.Select(file => (NameOf(file), (string?)file)),
                .. names.Select(name => (name, (string?)null)),
            ]);
            if (last != null)
                unit.Dependencies.Add(last);
            Link(last = unit);
        }
        project?.Libraries.AddRange(bin);
        Sites[folder] = last!;
    }

    Unit NewUnit(string name, string folder, bool isBasic, IEnumerable<string> sources)
    {
        var unit = new Unit(name, folder, isBasic);
        unit.Sources.AddRange(sources);
        if (isBasic)
            unit.Imports.AddRange(["Microsoft.VisualBasic", .. SiteImports]);
        Units.Add(unit);
        return unit;
    }

    /// <summary>Code that no project or site has, as when a build script lists the files.</summary>
    List<Unit> LooseUnits(List<string> own)
    {
        var taken = Units.SelectMany(unit => unit.Sources).Concat(Pages.SelectMany(CodeFileOf));
        var built = Units.Where(unit => unit.ProjectFile != null).ToList();
        var loose = own.Where(file => Files.Has(file, ".cs", ".vb"))
            .Except(taken)
            .Where(file =>
                !built.Any(unit => Files.IsIn(file, unit.Folder))
                && !Sites.Values.Any(site => site.Sources.Count > 0 && Files.IsIn(file, site.Folder))
            );
        return
        [
            .. loose
                .GroupBy(file => Files.Has(file, ".vb"))
                .Select(group =>
                {
                    var unit = NewUnit("Sources", Root, group.Key, group);
                    unit.Libraries.AddRange(libraries.Select(each => each.First()));
                    return unit;
                }),
        ];
    }

    Unit UnitOf(Page page)
    {
        var (site, codeFile) = (Sites[page.Site], CodeFileOf(page));
        if (page.Code == null && codeFile.Count == 0)
            return site;
        var isBasic =
            codeFile.Count > 0
                ? Files.Has(codeFile[0], ".vb")
                : page["language"] is not { } language || !language.StartsWith("c", StringComparison.OrdinalIgnoreCase);
        var unit = NewUnit(Regex.Replace(Relative(page.File), @"\W", "_"), page.Site, isBasic, codeFile);
        unit.Dependencies.Add(site);
        if (page.Code == null)
            return unit;
        var code = page.Code;
        if (Files.Has(page.File, ".aspx", ".asax"))
        {
            // ASP.NET puts a page's script blocks in a class that derives from the one that it names.
            var parent = page.ClassName
                ?? (Files.Has(page.File, ".asax") ? "System.Web.HttpApplication" : "System.Web.UI.Page");
            var name = page.Attributes["class"] = Regex.Replace(Path.GetFileName(page.File), @"^(?=\d)|\W", "_");
            code = isBasic
                ? $"Public Class {name} : Inherits {parent} : {code}\nEnd Class"
                : $"public class {name} : {parent} {{ {code}\n}}";
            unit.Imports.AddRange([.. SiteImports, .. page.Imports]);
        }
        unit.InlineSources.Add((page.File, code));
        return unit;
    }
}
