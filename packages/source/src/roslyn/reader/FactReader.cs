/// <summary>Finds an application's root types, and puts together all the facts that they lead to.</summary>
class FactReader
{
    const int Version = 1;

    readonly Request request;
    readonly Regex marks;
    readonly Application application;
    readonly Compiler compiler = new();
    readonly TypeReader types;
    readonly BodyReader bodies;
    readonly JsonObject methods = [];
    readonly HashSet<string> described = [];
    readonly Dictionary<Unit, List<INamedTypeSymbol>> declared = [];

    public FactReader(Request request)
    {
        this.request = request;
        marks = new Regex(
            string.Join('|', request.Attributes.Concat(request.Words).Select(Regex.Escape)),
            RegexOptions.IgnoreCase
        );
        application = new Application(Path.TrimEndingDirectorySeparator(Path.GetFullPath(request.Path)), marks);
        types = new TypeReader(application, compiler, SourceTypes);
        bodies = new BodyReader(compiler, types, SourceTypes);
    }

    public JsonObject Read()
    {
        var units = ExaminedUnits();
        var own = units.SelectMany(TypesOf).ToList();
        var roots = own.Concat(application.Sites.Values.SelectMany(TypesInBin))
            .Where(IsRoot)
            .Select(type => Describe(type))
            .Distinct()
            .ToList();
        var pages = application.Pages.Select(PageFacts).OfType<JsonNode>().ToList();
        new TreeReader(request, compiler, types, bodies).Read(
            [.. units.SelectMany(unit => compiler.Compile(unit).SyntaxTrees)],
            own
        );
        var assemblies = application
            .Units.Where(unit => unit.ProjectFile != null || compiler.Compiled.Contains(unit))
            .Select(UnitFacts)
            .ToList();
        types.Finish();
        bodies.Finish();
        var libraries = types
            .Libraries.Values.ToList()
            .Select(each =>
                (each.Name, (JsonNode?)Json.Of(("attributes", Json.List(types.Attributes(each.GetAttributes())))))
            );
        return new JsonObject
        {
            ["version"] = Version,
            ["units"] = Json.List(assemblies),
            ["libraries"] = Json.Map(libraries),
            ["sites"] = Json.List(
                application.Sites.Select(site =>
                    Json.Of(("folder", application.Relative(site.Key)), ("unit", site.Value.Name))
                )
            ),
            ["pages"] = Json.List(pages),
            ["roots"] = Json.List(roots),
            ["types"] = types.Types,
            ["methods"] = methods,
            ["bodies"] = bodies.Bodies,
            ["problems"] = Json.List(
                application.Problems.Select(each =>
                    Json.Of(("file", application.Relative(each.File)), ("message", each.Message))
                )
            ),
        };
    }

    /// <summary>Those that have a mark, and those that name a marked interface. Others are compiled only if these need them.</summary>
    List<Unit> ExaminedUnits()
    {
        bool Mentions(Unit unit, Regex words) =>
            unit.InlineSources.Any(each => words.IsMatch(each.Text))
            || unit.Sources.Any(file => words.IsMatch(Files.Read(file)));
        var served = application
            .Pages.Where(page => Files.Has(page.File, ".asmx", ".svc", ".asax"))
            .Select(page => page.Unit)
            .ToHashSet();
        var marked = application.Units.Where(unit => served.Contains(unit) || Mentions(unit, marks)).ToList();
        var names = marked
            .SelectMany(TypesOf)
            .Where(type => type.TypeKind == TypeKind.Interface && IsMarked(type))
            .Select(type => type.Name)
            .Distinct()
            .ToList();
        var implementing = new Regex(
            $@"(?:[:,]|Implements)\s*(?:\w+\.)*(?:{string.Join('|', names.Select(Regex.Escape))})\b"
        );
        return
        [
            .. application.Units.Where(unit =>
                marked.Contains(unit) || (names.Count > 0 && Mentions(unit, implementing))
            ),
        ];
    }

    List<INamedTypeSymbol> TypesOf(Unit unit) =>
        declared.GetValueOrDefault(unit)
        ?? (declared[unit] = [.. Symbols.TypesIn(compiler.Compile(unit).Assembly.GlobalNamespace)]);

    IEnumerable<INamedTypeSymbol> SourceTypes() => compiler.Compiled.ToList().SelectMany(TypesOf);

    /// <summary>A deployed site has no source, and its config may name a class that no page does.</summary>
    IEnumerable<INamedTypeSymbol> TypesInBin(Unit site) =>
        site.Sources.Count + site.Dependencies.Count > 0 || site.Libraries.Count == 0
            ? []
            : compiler
                .Compile(site)
                .SourceModule.ReferencedAssemblySymbols.Where(assembly =>
                    !compiler.IsFramework(assembly.GlobalNamespace)
                    && assembly.Modules.First().ReferencedAssemblies.Any(each => each.Name == request.TreeNamespace)
                )
                .SelectMany(assembly => Symbols.TypesIn(assembly.GlobalNamespace))
                .Where(type => type.TypeKind == TypeKind.Class);

    bool IsMarked(ISymbol symbol) =>
        symbol
            .GetAttributes()
            .Any(each =>
                each.AttributeClass?.Name is { } name
                && request.Attributes.Contains(name.EndsWith("Attribute") ? name[..^9] : name)
            );

    IEnumerable<INamedTypeSymbol> OwnLineage(INamedTypeSymbol type) =>
        Symbols.Lineage(type).TakeWhile(each => each is not IErrorTypeSymbol && !compiler.IsFramework(each));

    bool IsRoot(INamedTypeSymbol type)
    {
        if (type.IsGenericType || Symbols.Derives(type, request.ExceptBases))
            return false;
        if (type.TypeKind == TypeKind.Interface)
            return IsMarked(type)
                && !type.GetAttributes().Any(each => each.AttributeClass?.Name == "GeneratedCodeAttribute");
        return type is { TypeKind: TypeKind.Class, IsAbstract: false }
            && (type.AllInterfaces.Any(IsMarked) || OwnLineage(type).Any(IsMarked));
    }

    /// <summary>Describes a class or an interface with its marked methods, or with all that <paramref name="everyMethod"/> asks for.</summary>
    string Describe(INamedTypeSymbol type, bool everyMethod = false)
    {
        var id = types.Name(type);
        if (type is IErrorTypeSymbol || compiler.IsFramework(type) || !described.Add(id))
            return id;
        var contracts = type
            .AllInterfaces.Where(each => IsMarked(each) || Symbols.MethodsOf(each).Any(IsMarked))
            .ToList();
        if (type.BaseType is { } parent)
            Describe(parent, everyMethod);
        foreach (var contract in contracts)
            Describe(contract);
        foreach (
            var named in type.GetAttributes()
                .SelectMany(each => each.NamedArguments)
                .Select(each => each.Value)
                .Where(each => each.Kind == TypedConstantKind.Type)
        )
        {
            if (named.Value is INamedTypeSymbol { TypeKind: TypeKind.Interface } other)
                Describe(other);
        }
        bool IsListed(IMethodSymbol method) =>
            IsMarked(method)
            || (method.OverriddenMethod is { } overridden && IsListed(overridden))
            || (method.Name.StartsWith("End") && type.GetMembers($"Begin{method.Name[3..]}").Any(IsMarked));
        var listed = Symbols
            .MethodsOf(type)
            .Where(method => IsListed(method) || (everyMethod && !method.IsImplicitlyDeclared))
            .ToList();
        var implementations = contracts
            .Where(_ => type.TypeKind == TypeKind.Class)
            .SelectMany(Symbols.MethodsOf)
            .Where(IsMarked)
            .Select(method =>
                (
                    Declared: method,
                    Found: type.FindImplementationForInterfaceMember(method) as IMethodSymbol ?? ByName(type, method)
                )
            )
            .Where(each => each.Found != null)
            .ToList();
        var mentioned = listed
            .Concat(implementations.SelectMany(each => new[] { each.Declared, each.Found! }))
            .SelectMany(method => method.GetAttributes())
            .SelectMany(each => each.ConstructorArguments)
            .Where(each => each.Kind == TypedConstantKind.Primitive)
            .Select(each => each.Value)
            .OfType<string>()
            .Distinct();
        var members = mentioned
            .SelectMany(name => Symbols.Lineage(type).SelectMany(each => each.GetMembers(name)).Take(1))
            .Select(member => (member.Name, Type: (member as IFieldSymbol)?.Type ?? (member as IPropertySymbol)?.Type))
            .Where(member => member.Type != null);
        types.Add(
            id,
            ("attributes", types.AttributesOf(type, type)),
            ("doc", Symbols.DocOf(type)),
            ("methods", Json.List(listed.Select(method => Describe(method, IsListed(method))))),
            (
                "implementations",
                Json.Map(
                    implementations.Select(each =>
                        (Describe(each.Declared, true), (JsonNode?)Describe(MostDerived(type, each.Found!), false))
                    )
                )
            ),
            ("mentioned", Json.Map(members.Select(member => (member.Name, (JsonNode?)types.Shape(member.Type!))))),
            (
                "constructors",
                Json.List(
                    type.InstanceConstructors.Select(bodies.Follow).OfType<int>().Select(index => (JsonNode)index)
                )
            ),
            (
                "staticMethods",
                Json.List(
                    Symbols
                        .MethodsOf(type)
                        .Where(each =>
                            each.IsStatic
                            && each.Parameters is [{ Type: var first }]
                            && Symbols.NamespaceOf(first) == request.TreeNamespace
                        )
                        .Select(each => Describe(each, false))
                )
            )
        );
        return id;
    }

    /// <summary>An unresolved type in a signature keeps Roslyn from matching a method with its interface.</summary>
    static IMethodSymbol? ByName(INamedTypeSymbol type, IMethodSymbol method) =>
        Symbols
            .Lineage(type)
            .SelectMany(each => each.GetMembers(method.Name))
            .OfType<IMethodSymbol>()
            .FirstOrDefault(each => each.Parameters.Length == method.Parameters.Length);

    static IMethodSymbol MostDerived(INamedTypeSymbol type, IMethodSymbol method)
    {
        bool Overrides(IMethodSymbol? other) =>
            other != null
            && (SymbolEqualityComparer.Default.Equals(other, method) || Overrides(other.OverriddenMethod));
        return Symbols
            .Lineage(type)
            .SelectMany(each => each.GetMembers(method.Name))
            .OfType<IMethodSymbol>()
            .FirstOrDefault(Overrides)
            ?? method;
    }

    string IdOf(IMethodSymbol method) =>
        $"{types.Id(method.ContainingType)}::{method.Name}({string.Join(",", method.Parameters.Select(each => types.Id(each.Type) + (each.RefKind == RefKind.None ? "" : "&")))})";

    string Describe(IMethodSymbol method, bool withShapes)
    {
        var id = IdOf(method);
        if (methods.ContainsKey(id) && !withShapes)
            return id;
        Func<ITypeSymbol, string> describe = withShapes ? types.Shape : types.Name;
        var declaration = Symbols.DeclarationOf(method);
        var indent = new string(' ', declaration?.GetLocation().GetLineSpan().StartLinePosition.Character ?? 0);
        // Visual Basic has no `out`: it marks a ByRef parameter with an attribute.
        string? Direction(IParameterSymbol each) =>
            each.RefKind switch
            {
                RefKind.Out => "out",
                RefKind.Ref => each.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "OutAttribute")
                    ? "out"
                    : "ref",
                _ => null,
            };
        methods[id] = Json.Of([
            ("name", method.Name),
            ("static", method.IsStatic),
            ("public", method.DeclaredAccessibility == Accessibility.Public),
            (
                "overrides",
                method.OverriddenMethod is { } overridden && !compiler.IsFramework(overridden)
                    ? Describe(overridden, false)
                    : null
            ),
            (
                "parameters",
                Json.List(
                    method.Parameters.Select(each =>
                        Json.Of(
                            ("name", each.Name),
                            ("type", describe(each.Type)),
                            ("direction", Direction(each)),
                            ("attributes", types.AttributesOf(each))
                        )
                    )
                )
            ),
            ("returns", method.ReturnsVoid ? null : describe(method.ReturnType)),
            ("attributes", types.AttributesOf(method, method.ContainingType)),
            ("returnAttributes", Json.List(types.Attributes(method.GetReturnTypeAttributes()))),
            ("doc", Symbols.DocOf(method)),
            ("text", declaration == null ? null : indent + declaration.ToString().ReplaceLineEndings("\n")),
            ("basic", declaration?.Language == LanguageNames.VisualBasic),
            ("body", bodies.Follow(method)),
            .. types.PlaceOf(method),
        ]);
        return id;
    }

    JsonObject? PageFacts(Page page)
    {
        var isForm = Files.Has(page.File, ".aspx");
        // A form's class is of interest only in a unit that has a mark, or in a DLL.
        if (isForm && page.Unit!.Sources.Count > 0 && !compiler.Compiled.Contains(page.Unit))
            return null;
        var type = Resolve(page.Unit!, page.ClassName, anywhere: !isForm);
        if (isForm && (type == null || !OwnLineage(type).SelectMany(Symbols.MethodsOf).Any(IsMarked)))
            return null;
        var factory = Resolve(page.Unit!, Page.WithoutAssembly(page["factory"]), anywhere: true);
        return Json.Of(
            ("file", application.Relative(page.File)),
            ("site", application.Relative(page.Site)),
            ("attributes", Json.Map(page.Attributes.Select(each => (each.Key, (JsonNode?)each.Value)))),
            ("type", type == null ? null : Describe(type, everyMethod: Files.Has(page.File, ".asax"))),
            ("factory", factory == null ? null : types.Name(factory))
        );
    }

    /// <summary>A class by its name in reflection's form. A build script may put any project's DLL in a site's bin.</summary>
    INamedTypeSymbol? Resolve(Unit unit, string? name, bool anywhere)
    {
        if (name == null)
            return null;
        if (Regex.Match(name, @"^([^\[]+)\[(?:\[([^\[\]]+)\],?\s*)+\]$") is { Success: true } generic)
        {
            var arguments = generic
                .Groups[2]
                .Captures.Select(each => Resolve(unit, Page.WithoutAssembly(each.Value), anywhere))
                .OfType<ITypeSymbol>()
                .ToArray();
            return Resolve(unit, generic.Groups[1].Value, anywhere) is { } open && open.Arity == arguments.Length
                ? open.Construct(arguments)
                : null;
        }
        var compilation = compiler.Compile(unit);
        var visible = compilation.SourceModule.ReferencedAssemblySymbols.Prepend(compilation.Assembly);
        var others = anywhere ? SourceTypes() : TypesOf(unit);
        return visible.Select(assembly => assembly.GetTypeByMetadataName(name)).FirstOrDefault(type => type != null)
            ?? TypesOf(unit)
                .Concat(others)
                .FirstOrDefault(type => Symbols.FullName(type).Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    JsonObject UnitFacts(Unit unit) =>
        Json.Of(
            ("name", unit.Name),
            ("folder", application.Relative(unit.Folder)),
            ("project", unit.ProjectFile == null ? null : application.Relative(unit.ProjectFile)),
            ("dependencies", Json.List(unit.Dependencies.Select(each => each.Name).Distinct())),
            ("references", Json.List(unit.References.Select(each => each.Name).Distinct())),
            ("missingSources", Json.List(compiler.Compiled.Contains(unit) ? unit.MissingSources : [])),
            (
                "attributes",
                Json.List(
                    types.Attributes(
                        compiler.Compiled.Contains(unit) ? compiler.Compile(unit).Assembly.GetAttributes() : []
                    )
                )
            )
        );
}
