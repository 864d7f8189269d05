/// <summary>What the readers ask of Roslyn's symbols, in either language.</summary>
static class Symbols
{
    public static string NamespaceOf(ISymbol symbol) =>
        symbol.ContainingNamespace is { IsGlobalNamespace: false } inner
            ? $"{NamespaceOf(inner)}.{inner.Name}".TrimStart('.')
            : "";

    /// <summary>As reflection writes it, without type arguments: <c>Shop.Page`1+Entry</c>.</summary>
    public static string FullName(ITypeSymbol type) =>
        type switch
        {
            IErrorTypeSymbol => type.ToDisplayString(),
            { ContainingType: { } outer } => $"{FullName(outer)}+{type.MetadataName}",
            _ => $"{NamespaceOf(type)}.{type.MetadataName}".TrimStart('.'),
        };

    /// <summary>The type, and then each of its bases.</summary>
    public static IEnumerable<INamedTypeSymbol> Lineage(INamedTypeSymbol? type)
    {
        for (; type != null; type = type.BaseType)
            yield return type;
    }

    public static bool Derives(INamedTypeSymbol type, string[] bases) =>
        Lineage(type).Any(each => bases.Contains(FullName(each)));

    public static IEnumerable<ITypeSymbol> ArgumentsOf(INamedTypeSymbol? type) =>
        type == null ? [] : ArgumentsOf(type.ContainingType).Concat(type.TypeArguments);

    public static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) =>
        (
            container is INamespaceSymbol space
                ? space.GetMembers()
                : container.GetTypeMembers().Cast<INamespaceOrTypeSymbol>()
        ).SelectMany(member => member is INamedTypeSymbol type ? TypesIn(type).Prepend(type) : TypesIn(member));

    public static bool IsInSource(ISymbol symbol) => symbol.Locations.Any(location => location.IsInSource);

    public static IEnumerable<IMethodSymbol> MethodsOf(ITypeSymbol type) => type.GetMembers().OfType<IMethodSymbol>();

    /// <summary>The whole declaration. For Visual Basic, Roslyn points at its first line alone.</summary>
    public static SyntaxNode? DeclarationOf(ISymbol symbol)
    {
        if (symbol is IMethodSymbol { PartialImplementationPart: { } part })
            symbol = part;
        var node = symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        return
            node?.Parent is Microsoft.CodeAnalysis.VisualBasic.Syntax.MethodBlockBaseSyntax block
            && block.BlockStatement == node
            ? block
            : node;
    }

    /// <summary>The XML of the doc comment before a declaration, without its slashes or quotes.</summary>
    public static string? DocOf(ISymbol symbol) =>
        symbol
            .DeclaringSyntaxReferences.Select(reference =>
            {
                var node = reference.GetSyntax();
                if (symbol is IFieldSymbol { ContainingType.TypeKind: not TypeKind.Enum })
                    node = node.Parent?.Parent ?? node;
                var lines = Regex.Matches(
                    node.GetLeadingTrivia().ToFullString(),
                    @"^[ \t]*(?:///(?!/)|'''(?!')) ?([^\r\n]*)",
                    RegexOptions.Multiline
                );
                return string.Join('\n', lines.Select(line => line.Groups[1].Value));
            })
            .FirstOrDefault(doc => doc != "");

    /// <summary>A constant as JSON. An enum's value has the names of its members.</summary>
    public static JsonNode? Constant(object? value, ITypeSymbol? type)
    {
        if (value != null && type is { TypeKind: TypeKind.Enum })
        {
            var number = Convert.ToDecimal(value);
            var members = type.GetMembers()
                .OfType<IFieldSymbol>()
                .Where(field => field.HasConstantValue)
                .Select(field => (field.Name, Number: Convert.ToDecimal(field.ConstantValue)))
                .ToList();
            var exact = members.Where(member => member.Number == number).Take(1).ToList();
            var parts = members.Where(member =>
                member.Number > 0 && ((Int128)number & (Int128)member.Number) == (Int128)member.Number
            );
            return new JsonObject
            {
                ["enum"] = Json.List((exact.Count > 0 ? exact : parts).Select(member => member.Name)),
            };
        }
        return value switch
        {
            null => null,
            bool flag => flag,
            string or char => value.ToString(),
            DateTime time => time.ToString("s"),
            _ => new JsonObject { ["number"] = value.ToString() },
        };
    }
}
