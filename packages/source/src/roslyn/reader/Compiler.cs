using System.Reflection.Metadata;
using Microsoft.CodeAnalysis.Emit;
using Basic = Microsoft.CodeAnalysis.VisualBasic;
using Sharp = Microsoft.CodeAnalysis.CSharp;

/// <summary>Gives each unit its compilation, on demand. Errors in the code do not stop it.</summary>
class Compiler
{
    readonly Dictionary<string, MetadataReference> framework = new(StringComparer.OrdinalIgnoreCase);
    readonly Dictionary<string, (string Name, MetadataReference Reference)?> libraries = [];
    readonly Dictionary<Unit, Compilation?> compilations = [];
    readonly Dictionary<Unit, MetadataReference?> images = [];
    readonly Dictionary<SyntaxTree, Unit> owners = [];

    public Compiler()
    {
        foreach (var file in Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "framework")).Order())
        {
            if (Library(file) is var (name, reference))
                framework[name] = reference;
        }
    }

    public IEnumerable<Unit> Compiled => compilations.Keys;

    public bool IsFramework(ISymbol symbol) =>
        symbol.ContainingAssembly is { } assembly && framework.ContainsKey(assembly.Name);

    public Unit UnitOf(SyntaxTree tree) => owners[tree];

    public bool Owns(SyntaxTree tree) => owners.ContainsKey(tree);

    /// <summary>A new one each time, since a model keeps all that it has bound.</summary>
    public SemanticModel ModelOf(SyntaxTree tree) => Compile(owners[tree]).GetSemanticModel(tree);

    public Compilation Compile(Unit unit)
    {
        if (compilations.GetValueOrDefault(unit) is { } known)
            return known;
        compilations[unit] = null;
        var references = new Dictionary<string, MetadataReference>(framework, StringComparer.OrdinalIgnoreCase);
        var needed = new List<Unit> { unit };
        for (var index = 0; index < needed.Count; index++)
            needed.AddRange(needed[index].Dependencies.Except(needed).ToList());
        // One that is still being compiled is in a cycle with this one.
        foreach (
            var other in needed.Where(other =>
                compilations.GetValueOrDefault(other) != null || !compilations.ContainsKey(other)
            )
        )
        {
            var reference = other.IsBasic == unit.IsBasic ? Compile(other).ToMetadataReference() : ImageOf(other);
            if (reference != null)
                references.TryAdd(other.Name, reference);
        }
        foreach (var file in needed.SelectMany(each => each.Libraries))
        {
            if (Library(file) is var (name, reference) && (name != unit.Name || unit.Sources.Count == 0))
                references.TryAdd(name, reference);
        }
        Console.Error.WriteLine($"progress\tReading {unit.Name}");
        var sources = unit.Sources.Select(file => (File: file, Text: Files.Read(file))).Concat(unit.InlineSources);
        var compilation = (unit.IsBasic ? CompileBasic(unit, sources) : CompileSharp(unit, sources)).AddReferences(
            references.Values
        );
        foreach (var tree in compilation.SyntaxTrees)
            owners[tree] = unit;
        return compilations[unit] = compilation;
    }

    static Compilation CompileSharp(Unit unit, IEnumerable<(string File, string Text)> sources)
    {
        var parsing = new Sharp.CSharpParseOptions(
            Sharp.LanguageVersion.Latest,
            DocumentationMode.None,
            preprocessorSymbols: unit.Symbols.Where(Sharp.SyntaxFacts.IsValidIdentifier)
        );
        var usings = (File: "", Text: string.Concat(unit.Imports.Distinct().Select(name => $"global using {name};")));
        var trees = sources
            .Append(usings)
            .Select(each => Sharp.CSharpSyntaxTree.ParseText(each.Text, parsing, each.File));
        var options = new Sharp.CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            allowUnsafe: true,
            metadataImportOptions: MetadataImportOptions.All,
            assemblyIdentityComparer: DesktopAssemblyIdentityComparer.Default
        );
        return Sharp.CSharpCompilation.Create(AssemblyNameOf(unit), trees, null, options);
    }

    static Compilation CompileBasic(Unit unit, IEnumerable<(string File, string Text)> sources)
    {
        var symbols = unit
            .Symbols.Select(each => each.Split('='))
            .DistinctBy(parts => parts[0])
            .Select(parts => KeyValuePair.Create(parts[0], parts is [_, var value] ? ConstantOf(value) : true));
        var parsing = new Basic.VisualBasicParseOptions(
            Basic.LanguageVersion.Latest,
            DocumentationMode.None,
            preprocessorSymbols: symbols
        );
        var trees = sources.Select(each => Basic.VisualBasicSyntaxTree.ParseText(each.Text, parsing, each.File));
        var imports = Basic.GlobalImport.Parse(unit.Imports.Distinct(), out _);
        var options = new Basic.VisualBasicCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            globalImports: imports,
            rootNamespace: Regex.Replace(unit.RootNamespace, @"[^\w.]", "_"),
            parseOptions: parsing,
            metadataImportOptions: MetadataImportOptions.All,
            assemblyIdentityComparer: DesktopAssemblyIdentityComparer.Default
        );
        return Basic.VisualBasicCompilation.Create(AssemblyNameOf(unit), trees, null, options);
    }

    /// <summary>A precompiled site has a DLL of the name that its empty App_Code would get.</summary>
    static string AssemblyNameOf(Unit unit) =>
        unit.Sources.Count + unit.InlineSources.Count > 0 ? unit.Name : $"{unit.Name}.Empty";

    static object ConstantOf(string text) =>
        bool.TryParse(text, out var flag) ? flag
        : int.TryParse(text, out var number) ? number
        : text.Trim('"');

    /// <summary>One language sees the other only as metadata, which needs declarations with no errors.</summary>
    MetadataReference? ImageOf(Unit unit)
    {
        if (images.TryGetValue(unit, out var known))
            return known;
        using var image = new MemoryStream();
        var result = Compile(unit)
            .Emit(
                image,
                options: new EmitOptions(metadataOnly: true, tolerateErrors: true, includePrivateMembers: true)
            );
        return images[unit] = result.Success ? MetadataReference.CreateFromImage(image.ToArray()) : null;
    }

    /// <summary>Null for a DLL that is native or damaged.</summary>
    (string Name, MetadataReference Reference)? Library(string file)
    {
        if (libraries.TryGetValue(file, out var known))
            return known;
        try
        {
            // This maps the file, so only the parts that are looked at take memory.
            var metadata = AssemblyMetadata.CreateFromFile(file);
            var reader = metadata.GetModules()[0].GetMetadataReader();
            return libraries[file] = reader.IsAssembly
                ? (reader.GetString(reader.GetAssemblyDefinition().Name), metadata.GetReference(filePath: file))
                : null;
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or InvalidOperationException)
        {
            return libraries[file] = null;
        }
    }
}
