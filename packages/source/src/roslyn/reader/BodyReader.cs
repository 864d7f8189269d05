using Microsoft.CodeAnalysis.Operations;

/// <summary>Describes what methods call, through every callee whose source is at hand.</summary>
class BodyReader(Compiler compiler, TypeReader types, Func<IEnumerable<INamedTypeSymbol>> sourceTypes)
{
    public JsonArray Bodies { get; } = [];

    readonly Dictionary<(SyntaxTree, int), int> indexes = [];
    readonly HashSet<int> followed = [];
    readonly Queue<(int Index, ISymbol Symbol)> pending = [];
    ILookup<string, INamedTypeSymbol>? heirs;

    /// <summary>With more implementations than these, a call through an interface is not followed.</summary>
    const int MostImplementations = 4;

    /// <summary>A method's body, or the initial value of a field or property.</summary>
    public static IOperation? OperationOf(Compiler compiler, ISymbol symbol)
    {
        if (Symbols.DeclarationOf(symbol) is not { } node || !compiler.Owns(node.SyntaxTree))
            return null;
        var model = compiler.ModelOf(node.SyntaxTree);
        if (symbol is IMethodSymbol)
            return model.GetOperation(node);
        var holder = node is Microsoft.CodeAnalysis.VisualBasic.Syntax.ModifiedIdentifierSyntax ? node.Parent! : node;
        return holder
            .ChildNodes()
            .Select(each => model.GetOperation(each))
            .OfType<ISymbolInitializerOperation>()
            .FirstOrDefault();
    }

    /// <summary>The index of a symbol's body. It has none if its source is not at hand.</summary>
    public int? Index(ISymbol symbol)
    {
        if (Symbols.DeclarationOf(symbol) is not { } node || !compiler.Owns(node.SyntaxTree) || symbol.IsAbstract)
            return null;
        if (indexes.TryGetValue((node.SyntaxTree, node.SpanStart), out var known))
            return known;
        Bodies.Add(Json.Of([("name", $"{symbol.ContainingType?.Name}.{symbol.Name}"), .. types.PlaceOf(symbol)]));
        return indexes[(node.SyntaxTree, node.SpanStart)] = Bodies.Count - 1;
    }

    /// <summary>The same, and has what it calls described.</summary>
    public int? Follow(ISymbol symbol)
    {
        var index = Index(symbol);
        if (index != null && followed.Add(index.Value))
            pending.Enqueue((index.Value, symbol));
        return index;
    }

    public void Finish()
    {
        for (var count = 1; pending.TryDequeue(out var next); count++)
        {
            if (count % 1000 == 0)
                Console.Error.WriteLine($"progress\tFollowing calls: {count} methods");
            Describe(Bodies[next.Index]!.AsObject(), next.Symbol);
        }
    }

    /// <summary>The method, or the accessor, that an operation runs; or the field or event that it refers to.</summary>
    public static ISymbol? TargetOf(IOperation operation) =>
        operation switch
        {
            IInvocationOperation call => call.TargetMethod,
            IObjectCreationOperation creation => creation.Constructor,
            IPropertyReferenceOperation { Property: var property } when Symbols.IsInSource(property) => operation.Parent
                is IAssignmentOperation assignment
            && assignment.Target == operation
                ? property.SetMethod
                : property.GetMethod,
            IMemberReferenceOperation reference => reference.Member,
            _ => null,
        };

    void Describe(JsonObject body, ISymbol symbol)
    {
        var (calls, uses) = (new SortedSet<int>(), new SortedSet<string>(StringComparer.Ordinal));
        var root = OperationOf(compiler, symbol);
        foreach (var operation in root.DescendantsAndSelf())
        {
            if (operation is IThrowOperation)
                uses.Add("throw");
            if (operation.Type is IErrorTypeSymbol { Name: not ("" or "var" or "?") } missing)
                uses.Add($"?{missing.Name}");
            if (
                operation is IInvalidOperation or IObjectCreationOperation or IMemberReferenceOperation
                && operation.Type is INamedTypeSymbol made
                && Symbols.IsInSource(made)
                && Symbols.Lineage(made).FirstOrDefault(each => !Symbols.IsInSource(each))
                    is { SpecialType: SpecialType.None } parent
            )
            {
                uses.Add(parent is IErrorTypeSymbol ? $"?{parent.Name}" : Symbols.FullName(parent));
            }
            // A call with an argument of an unresolved type is invalid, but its method may still be known.
            var target =
                operation is IInvalidOperation
                && root?.SemanticModel?.GetSymbolInfo(operation.Syntax).CandidateSymbols is [IMethodSymbol only, ..]
                    ? only
                    : TargetOf(operation);
            if (target?.ContainingType is not { IsAnonymousType: false } owner)
                continue;
            if (!Symbols.IsInSource(owner))
            {
                if (owner.SpecialType == SpecialType.None)
                    uses.Add(
                        target.Name == ".ctor" ? Symbols.FullName(owner) : $"{Symbols.FullName(owner)}.{target.Name}"
                    );
            }
            else if (target is IMethodSymbol method)
            {
                calls.UnionWith(Implementations(method.ReducedFrom ?? method).Select(Follow).OfType<int>());
            }
        }
        uses.UnionWith(
            symbol
                .GetAttributes()
                .Select(each => each.AttributeClass)
                .OfType<INamedTypeSymbol>()
                .Select(Symbols.FullName)
                .Where(name => name.StartsWith("System.Security."))
        );
        if (calls.Count > 0)
            body["calls"] = Json.List(calls.Select(index => (JsonNode)index));
        if (uses.Count > 0)
            body["uses"] = Json.List(uses);
        if (!root.Descendants().Any(each => each is not (IBlockOperation or ILabeledOperation or IReturnOperation)))
            body["empty"] = true;
    }

    IEnumerable<ISymbol> Implementations(IMethodSymbol method)
    {
        if (!method.IsAbstract)
            return [method];
        heirs ??= sourceTypes()
            .Where(type => type.TypeKind == TypeKind.Class)
            .SelectMany(type =>
                type.AllInterfaces.Concat(Symbols.Lineage(type.BaseType))
                    .Where(Symbols.IsInSource)
                    .Select(parent => (Parent: Symbols.FullName(parent), Heir: type))
            )
            .ToLookup(each => each.Parent, each => each.Heir);
        var found = heirs[Symbols.FullName(method.ContainingType)]
            .Select(heir =>
                Symbols
                    .Lineage(heir)
                    .SelectMany(each => each.GetMembers(method.Name))
                    .OfType<IMethodSymbol>()
                    .FirstOrDefault(each => each.Parameters.Length == method.Parameters.Length && !each.IsAbstract)
            )
            .OfType<ISymbol>()
            .Select(each => each.OriginalDefinition)
            .Distinct(SymbolEqualityComparer.Default)
            .ToList();
        return found.Count <= MostImplementations ? found : [];
    }
}
