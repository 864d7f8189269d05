using Microsoft.CodeAnalysis.Operations;

/// <summary>Describes types, with their members and attributes. A closed generic is a type of its own.</summary>
class TypeReader(Application application, Compiler compiler, Func<IEnumerable<INamedTypeSymbol>> sourceTypes)
{
    public JsonObject Types { get; } = [];

    /// <summary>The application's own DLLs that a described type comes from.</summary>
    public Dictionary<string, IAssemblySymbol> Libraries { get; } = [];

    readonly HashSet<string> withMembers = [];
    readonly Queue<(string Id, INamedTypeSymbol Type)> pending = [];

    /// <summary>A generic may refer to ever larger forms of itself.</summary>
    const int LongestId = 1500;

    public string Id(ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => $"{Id(array.ElementType)}[{new string(',', array.Rank - 1)}]",
            IDynamicTypeSymbol => "System.Object",
            IErrorTypeSymbol => $"?{Symbols.FullName(type)}",
            INamedTypeSymbol named => Symbols.FullName(named)
                + (
                    Symbols.ArgumentsOf(named).Any()
                        ? $"<{string.Join(",", Symbols.ArgumentsOf(named).Select(Id))}>"
                        : ""
                )
                + (compiler.IsFramework(named) ? "" : $"@{named.ContainingAssembly?.Name}"),
            _ => $"!{type.Name}",
        };

    /// <summary>Describes what a type is and what it derives from, but not its members.</summary>
    public string Name(ITypeSymbol type)
    {
        var id = Id(type);
        if (Types.ContainsKey(id) || type is IDynamicTypeSymbol)
            return id;
        Types[id] = null;
        var named = type is IErrorTypeSymbol || id.Length > LongestId ? null : type as INamedTypeSymbol;
        var isOwn = named != null && !compiler.IsFramework(type);
        if (isOwn && !Symbols.IsInSource(type) && type.ContainingAssembly is { } library)
            Libraries[library.Name] = library;
        var kind = type switch
        {
            IArrayTypeSymbol { Rank: 1 } => "array",
            IArrayTypeSymbol or IPointerTypeSymbol => "other",
            ITypeParameterSymbol => "parameter",
            _ when named == null => "unresolved",
            { TypeKind: TypeKind.Struct } => "struct",
            { TypeKind: TypeKind.Module } => "class",
            _ => type.TypeKind.ToString().ToLowerInvariant(),
        };
        // A primitive has dozens of interfaces, and none of them tells anything.
        var interfaces =
            named is { TypeKind: not TypeKind.Enum } && (isOwn || !Regex.IsMatch(id, @"^System\.\w+$"))
                ? named.AllInterfaces
                : [];
        Types[id] = Json.Of([
            ("kind", kind),
            (
                "name",
                type is IArrayTypeSymbol ? type.ToDisplayString()
                : type is ITypeParameterSymbol ? type.Name
                : Symbols.FullName(type)
            ),
            ("assembly", isOwn ? type.ContainingAssembly?.Name : null),
            ("element", type is IArrayTypeSymbol array ? Name(array.ElementType) : null),
            ("arguments", Json.List(Symbols.ArgumentsOf(named).Select(Name))),
            (
                "base",
                named is { TypeKind: TypeKind.Class, BaseType: { SpecialType: not SpecialType.System_Object } parent }
                    ? Name(parent)
                    : null
            ),
            (
                "interfaces",
                Json.List(
                    interfaces
                        .Where(each =>
                            isOwn
                            || !each.Name.StartsWith("IReadOnly")
                                && each.DeclaredAccessibility == Accessibility.Public
                                && each.Name[0] == 'I'
                        )
                        .Select(Name)
                )
            ),
            ("abstract", named is { TypeKind: TypeKind.Class, IsAbstract: true }),
            ("serializable", named?.IsSerializable ?? false),
            .. named == null ? [] : PlaceOf(named),
        ]);
        return id;
    }

    /// <summary>Describes a type whose values travel, and so every type that its members lead to.</summary>
    public string Shape(ITypeSymbol type)
    {
        var id = Name(type);
        if (type is IArrayTypeSymbol array)
            Shape(array.ElementType);
        else if (
            type is INamedTypeSymbol named and not IErrorTypeSymbol
            && id.Length <= LongestId
            && withMembers.Add(id)
        )
            pending.Enqueue((id, named));
        return id;
    }

    public void Finish()
    {
        while (pending.TryDequeue(out var next))
            AddMembers(next.Id, next.Type);
    }

    public void Add(string id, params (string Key, JsonNode? Value)[] entries)
    {
        var more = Json.Of(entries);
        foreach (var (key, value) in more.ToList())
        {
            more.Remove(key);
            Types[id]![key] = value;
        }
    }

    public (string, JsonNode?)[] PlaceOf(ISymbol symbol) =>
        PlaceOf(symbol.Locations.FirstOrDefault(each => each.IsInSource));

    public (string, JsonNode?)[] PlaceOf(Location? location) =>
        location?.SourceTree is { FilePath: not "" } tree
            ?
            [
                ("file", application.Relative(tree.FilePath)),
                ("line", location.GetLineSpan().StartLinePosition.Line + 1),
            ]
            : [];

    void AddMembers(string id, INamedTypeSymbol type)
    {
        var isFramework = compiler.IsFramework(type);
        bool Implements(string name) => type.AllInterfaces.Any(each => each.Name == name);
        foreach (var argument in Symbols.ArgumentsOf(type))
            Shape(argument);
        if (type.SpecialType == SpecialType.System_String || type.IsValueType && type.SpecialType != SpecialType.None)
            return;
        Add(id, ("attributes", AttributesOf(type, type)), ("doc", Symbols.DocOf(type)));
        if (Implements("IXmlSerializable"))
        {
            Add(id, ("assigned", AssignedConstants(type)));
            return;
        }
        if (type is { TypeKind: TypeKind.Class, BaseType: { } parent })
            Shape(parent);
        if (Implements("IEnumerable"))
        {
            var members = Symbols
                .Lineage(type)
                .SelectMany(each => each.GetMembers())
                .Where(each => each.DeclaredAccessibility == Accessibility.Public)
                .ToList();
            var indexer = members
                .OfType<IPropertySymbol>()
                .FirstOrDefault(each => each.Parameters is [{ Type.SpecialType: SpecialType.System_Int32 }]);
            var add = members
                .OfType<IMethodSymbol>()
                .FirstOrDefault(each => each is { Name: "Add", Parameters.Length: 1 });
            foreach (var each in type.AllInterfaces.Where(each => each.Name is "IEnumerable" or "IDictionary"))
                Shape(each);
            Add(
                id,
                ("indexer", indexer == null ? null : Shape(indexer.Type)),
                ("adds", add == null ? null : Shape(add.Parameters[0].Type))
            );
            if (isFramework)
                return;
        }
        if (type.TypeKind is TypeKind.Interface or TypeKind.Delegate)
            return;
        Add(
            id,
            ("underlying", type.EnumUnderlyingType is { } underlying ? Name(underlying) : null),
            ("members", Json.List(type.GetMembers().Select(member => MemberOf(member, isFramework)).OfType<JsonNode>()))
        );
    }

    JsonObject? MemberOf(ISymbol member, bool isFramework)
    {
        var isPublic = member.DeclaredAccessibility == Accessibility.Public;
        if (member.ContainingType.TypeKind == TypeKind.Enum)
        {
            return member is IFieldSymbol { HasConstantValue: true } constant
                ? Json.Of(
                    ("name", member.Name),
                    ("value", constant.ConstantValue!.ToString()),
                    ("attributes", AttributesOf(member))
                )
                : null;
        }
        var (type, isWritable) = member switch
        {
            IFieldSymbol field => (field.Type, !field.IsReadOnly),
            IPropertySymbol { Parameters: [], GetMethod: { } getter } property => (
                property.Type,
                property.SetMethod?.DeclaredAccessibility == Accessibility.Public
            ),
            _ => (null, false),
        };
        if (type == null || member.IsStatic)
            return null;
        isPublic &= member is not IPropertySymbol { GetMethod.DeclaredAccessibility: not Accessibility.Public };
        var attributes = AttributesOf(member);
        var isStored = member is IFieldSymbol && member.ContainingType.IsSerializable;
        if (
            isFramework
                ? !(isPublic && isWritable) && attributes.Count == 0
                : !isPublic && !isStored && attributes.Count == 0
        )
            return null;
        return Json.Of([
            ("name", member.Name),
            ("type", Shape(type)),
            ("field", member is IFieldSymbol),
            ("public", isPublic),
            ("writable", isWritable),
            ("override", member.IsOverride),
            ("attributes", attributes),
            ("doc", Symbols.DocOf(member)),
            .. PlaceOf((member as IFieldSymbol)?.AssociatedSymbol ?? member),
        ]);
    }

    /// <summary>The strings that a class gives to the properties that it inherits, while it is constructed.</summary>
    JsonObject AssignedConstants(INamedTypeSymbol type)
    {
        var bodies = type.InstanceConstructors.Select(OperationsOf).ToList();
        var called = bodies
            .SelectMany(body => body)
            .OfType<IInvocationOperation>()
            .Select(call => call.TargetMethod)
            .Where(method =>
                method.Parameters.IsEmpty && SymbolEqualityComparer.Default.Equals(method.ContainingType, type)
            );
        var assigned = new JsonObject();
        foreach (var operation in bodies.Concat(called.Select(OperationsOf)).SelectMany(body => body))
        {
            if (operation is not ISimpleAssignmentOperation { Value.ConstantValue.Value: string text } assignment)
                continue;
            if (assignment.Target is IPropertyReferenceOperation { Instance: IInstanceReferenceOperation } target)
                assigned[target.Property.Name] = text;
        }
        return assigned;
    }

    List<IOperation> OperationsOf(ISymbol symbol) => [.. BodyReader.OperationOf(compiler, symbol).DescendantsAndSelf()];

    public static string ArgumentName(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    /// <param name="scope">The type whose static methods an attribute's strings may name.</param>
    public JsonArray AttributesOf(ISymbol symbol, INamedTypeSymbol? scope = null) =>
        Json.List(
            Attributes(symbol.GetAttributes(), scope, compiler.IsFramework(symbol))
                .Concat(compiler.IsFramework(symbol) ? [] : MetadataFlags.AttributesOf(symbol))
        );

    public IEnumerable<JsonObject> Attributes(
        IEnumerable<AttributeData> all,
        INamedTypeSymbol? scope = null,
        bool onFramework = false
    )
    {
        foreach (var attribute in all)
        {
            if (attribute.AttributeClass is not { } type)
                continue;
            var name = Symbols.FullName(type);
            if (
                onFramework
                    ? !Regex.IsMatch(name, @"Serialization\.|Flags")
                    : Regex.IsMatch(name, @"^System\.(Diagnostics|Reflection|Runtime\.(Compiler|Interop)Services)\.")
            )
                continue;
            var names = attribute.AttributeConstructor?.Parameters.Select(each => each.Name) ?? [];
            var arguments = attribute
                .NamedArguments.Select(each => (Name: each.Key, each.Value))
                .Concat(names.Zip(attribute.ConstructorArguments, (key, value) => (Name: key, Value: value)))
                .ToList();
            var written = attribute.ApplicationSyntaxReference?.GetSyntax();
            var given = written
                ?.ChildNodes()
                .LastOrDefault(node => node.ToString().StartsWith('('))
                ?.ChildNodes()
                .Count()
                ?? 0;
            var hasErrors =
                attribute.AttributeConstructor == null
                || arguments.Any(each => each.Value.Kind == TypedConstantKind.Error)
                || (
                    given > arguments.Count && attribute.AttributeConstructor.Parameters is not [.., { IsParams: true }]
                );
            yield return Json.Of([
                ("type", compiler.IsFramework(type) && type is not IErrorTypeSymbol ? name : Name(type)),
                ("arguments", Json.Map(arguments.Select(each => (ArgumentName(each.Name), Value(each.Value))))),
                ("listed", Json.List(ListedTypes(attribute, scope).Select(Shape).Distinct())),
                ("hasErrors", hasErrors),
                .. hasErrors || !compiler.IsFramework(type) ? PlaceOf(written?.GetLocation()) : [],
            ]);
        }
    }

    JsonNode? Value(TypedConstant constant) =>
        constant switch
        {
            { IsNull: true } or { Kind: TypedConstantKind.Error } => null,
            { Kind: TypedConstantKind.Array } => Json.List(constant.Values.Select(Value)),
            { Value: ITypeSymbol type } => new JsonObject { ["type"] = Shape(type) },
            _ => Symbols.Constant(constant.Value, constant.Type),
        };

    /// <summary>
    /// Where an attribute names a method that lists types: those that the method names, and, as it
    /// may find more by reflection, the classes that derive from them or from the attribute's owner.
    /// </summary>
    IEnumerable<ITypeSymbol> ListedTypes(AttributeData attribute, INamedTypeSymbol? scope)
    {
        if (
            attribute.AttributeConstructor?.Parameters is not [{ Name: "methodName" }, ..]
            || attribute.ConstructorArguments is not [{ Value: string name }, ..]
        )
            return [];
        var owner = attribute.ConstructorArguments is [_, { Value: INamedTypeSymbol other }] ? other : scope;
        var operations = owner?.GetMembers(name).SelectMany(OperationsOf).ToList() ?? [];
        var used = operations
            .Select(each => (each as IMemberReferenceOperation)?.Member ?? (each as IInvocationOperation)?.TargetMethod)
            .OfType<ISymbol>();
        operations.AddRange(used.Where(each => each.IsStatic).SelectMany(OperationsOf).ToList());
        var named = operations.OfType<ITypeOfOperation>().Select(each => each.TypeOperand).ToList();
        var reflects =
            named.Count == 0
            || operations
                .OfType<IInvocationOperation>()
                .Any(call => call.TargetMethod.ContainingType.Name == "Assembly");
        var bases = named.Append(scope).OfType<ITypeSymbol>().Select(Id).ToHashSet();
        var derived = sourceTypes()
            .Where(type => !type.IsGenericType && Symbols.Lineage(type.BaseType).Any(each => bases.Contains(Id(each))));
        return reflects ? named.Concat(derived) : named;
    }
}
