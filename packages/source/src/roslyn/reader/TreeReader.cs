using Microsoft.CodeAnalysis.Operations;

/// <summary>Gives chosen code as small trees that are the same for C# and Visual Basic.</summary>
class TreeReader(Request request, Compiler compiler, TypeReader types, BodyReader bodies)
{
    readonly HashSet<int> known = [];
    readonly Queue<(ISymbol Symbol, int Depth)> pending = [];

    const int DeepestCallee = 4;
    const int MostCallerCandidates = 60;

    /// <summary>Reads the code that has one of the words, its callers, and the callees that matter to it.</summary>
    public void Read(List<SyntaxTree> trees, IEnumerable<INamedTypeSymbol> classes)
    {
        var found = Mentioning(
                trees,
                new Regex(string.Join('|', request.Words.Select(Regex.Escape)), RegexOptions.IgnoreCase)
            )
            .Where(UsesNamespace)
            .ToList();
        found.AddRange(classes.Where(type => Symbols.Derives(type, request.TreeBases)).SelectMany(Symbols.MethodsOf));
        var callees = found.ToList();
        for (var round = 0; round < 2; round++)
        {
            callees =
            [
                .. callees
                    .OfType<IMethodSymbol>()
                    .SelectMany(method => CallersOf(trees, method))
                    .Except(found, SymbolEqualityComparer.Default),
            ];
            found.AddRange(callees);
        }
        foreach (var symbol in found)
        {
            if (Add(symbol, 0) is { } index)
                bodies.Bodies[index]!["entry"] = true;
        }
        while (pending.TryDequeue(out var next))
            Describe(next.Symbol, next.Depth);
    }

    bool IsOfInterest(ITypeSymbol? type) =>
        type is IArrayTypeSymbol array
            ? IsOfInterest(array.ElementType)
            : Symbols
                .Lineage(type as INamedTypeSymbol)
                .Any(each => Symbols.NamespaceOf(each).StartsWith(request.TreeNamespace));

    bool UsesNamespace(ISymbol symbol) =>
        BodyReader
            .OperationOf(compiler, symbol)
            .Descendants()
            .Any(each => IsOfInterest(each.Type) || each.Type is IErrorTypeSymbol);

    IEnumerable<ISymbol> Mentioning(List<SyntaxTree> trees, Regex words) =>
        trees
            .SelectMany(tree =>
                words
                    .Matches(tree.GetText().ToString())
                    .Select(match =>
                    {
                        var symbol = compiler.ModelOf(tree).GetEnclosingSymbol(match.Index);
                        while (symbol is IMethodSymbol { ContainingSymbol: not ITypeSymbol })
                            symbol = symbol.ContainingSymbol;
                        return symbol;
                    })
            )
            .Where(symbol => symbol is IMethodSymbol or IFieldSymbol)
            .OfType<ISymbol>()
            .Distinct(SymbolEqualityComparer.Default);

    IEnumerable<ISymbol> CallersOf(List<SyntaxTree> trees, IMethodSymbol method)
    {
        var name = method.MethodKind == MethodKind.Constructor ? method.ContainingType.Name : method.Name;
        var index = bodies.Index(method);
        // A method that takes nothing can only go on with its set-up in its own class.
        var takes =
            method.Parameters.Length > 0
            || method.IsGenericMethod
            || method.ContainingType.IsGenericType
            || !method.ReturnsVoid;
        var near = takes
            ? trees
            : [.. method.ContainingType.DeclaringSyntaxReferences.Select(each => each.SyntaxTree).Where(compiler.Owns)];
        return Mentioning(near, new Regex($@"\b{Regex.Escape(name)}\s*[(<]"))
            .Take(MostCallerCandidates)
            .Where(caller =>
                BodyReader
                    .OperationOf(compiler, caller)
                    .Descendants()
                    .Any(each =>
                        BodyReader.TargetOf(each) is { } target
                        && target.Name == method.Name
                        && Symbols.IsInSource(target)
                        && bodies.Index(target) == index
                    )
            );
    }

    int? Add(ISymbol symbol, int depth)
    {
        if (bodies.Index(symbol) is not { } index)
            return null;
        if (known.Contains(index))
            return index;
        if (depth > DeepestCallee)
            return null;
        known.Add(index);
        pending.Enqueue((symbol, depth));
        return index;
    }

    void Describe(ISymbol symbol, int depth)
    {
        var body = bodies.Bodies[bodies.Index(symbol)!.Value]!;
        body["owner"] = types.Name(symbol.ContainingType);
        body["unit"] = compiler.UnitOf(Symbols.DeclarationOf(symbol)!.SyntaxTree).Name;
        if (symbol is IMethodSymbol { IsOverride: true, Parameters: [_, ..] parameters })
            body["parameters"] = Json.List(parameters.Select(each => each.Name));
        if (symbol is not IMethodSymbol)
            body["initializer"] = true;
        if (symbol.IsOverride)
            body["override"] = true;
        if (BodyReader.OperationOf(compiler, symbol) is { } operation)
            body["code"] = Tree(operation, depth + 1);
    }

    /// <summary>The body of a callee that can give or change something of interest.</summary>
    int? Callee(ISymbol? symbol, int depth)
    {
        if (symbol is IMethodSymbol { ReducedFrom: { } extension })
            symbol = extension;
        if (symbol == null || symbol.IsImplicitlyDeclared || !Symbols.IsInSource(symbol))
            return null;
        ITypeSymbol?[] signature = symbol switch
        {
            IMethodSymbol method =>
            [
                method.ReturnType,
                method.ContainingType,
                .. method.Parameters.Select(each => each.Type),
            ],
            IFieldSymbol field => [field.Type],
            IPropertySymbol property => [property.Type],
            _ => [],
        };
        var matters =
            signature.Any(IsOfInterest)
            || signature is [{ Name: "String" or "Uri" or "Type" or "Int32" }, ..]
            || symbol.Name == ".ctor";
        return matters ? Add(symbol, depth)
            : bodies.Index(symbol) is { } index && known.Contains(index) ? index
            : null;
    }

    JsonObject Tree(IOperation operation, int depth)
    {
        JsonObject? Of(IOperation? inner) => inner == null ? null : Tree(inner, depth);
        JsonArray All(IEnumerable<IOperation?> inner) => Json.List(inner.OfType<IOperation>().Select(Of));
        JsonObject Node(string kind, params (string, JsonNode?)[] entries) => Json.Of([("kind", kind), .. entries]);
        JsonObject Arguments(IEnumerable<IArgumentOperation> all) =>
            Json.Map(
                all.Select(each =>
                    (
                        each.Parameter?.Name ?? "",
                        (JsonNode?)(
                            each.Parameter is { RefKind: RefKind.Out or RefKind.Ref, Type.IsValueType: true }
                                ? Assign(Of(each.Value), null)
                                : Of(each.Value)
                        )
                    )
                )
            );
        JsonObject Assign(JsonNode? target, IOperation? value) =>
            Node("assign", ("target", target), ("value", Of(value)));
        JsonObject Variable(string name) => Node("variable", ("name", name));
        JsonObject TypeArguments(IMethodSymbol? method) =>
            Json.Map(
                method == null
                    ? []
                    : method
                        .TypeParameters.Concat(method.ContainingType.TypeParameters)
                        .Zip(method.TypeArguments.Concat(method.ContainingType.TypeArguments), (name, type) =>
                            (name.Name, (JsonNode?)types.Name(type))
                        )
            );
        var line = operation.Syntax.GetLocation().GetLineSpan().StartLinePosition.Line + 1;

        if (operation.ConstantValue.HasValue)
            return new()
            {
                ["kind"] = "constant",
                ["value"] = Symbols.Constant(operation.ConstantValue.Value, operation.Type),
            };
        return operation switch
        {
            IConversionOperation
            or IParenthesizedOperation
            or IExpressionStatementOperation
            or IAwaitOperation
            or IVariableInitializerOperation
            or IInterpolatedStringTextOperation when operation.ChildOperations.Count == 1 => Tree(
                operation.ChildOperations.First(),
                depth
            ),
            ITypeOfOperation typeOf => Node("typeOf", ("type", types.Name(typeOf.TypeOperand))),
            ILocalReferenceOperation local => Variable(local.Local.Name),
            IParameterReferenceOperation parameter => Variable(parameter.Parameter.Name),
            IInstanceReferenceOperation self => Variable(
                self.ReferenceKind == InstanceReferenceKind.ImplicitReceiver ? "<initialized>" : "<this>"
            ),
            IVariableDeclarationOperation declaration => Node(
                "block",
                (
                    "steps",
                    Json.List(
                        declaration
                            .Declarators.Where(each => (each.Initializer ?? declaration.Initializer) != null)
                            .Select(each =>
                                Assign(Variable(each.Symbol.Name), each.Initializer ?? declaration.Initializer)
                            )
                    )
                )
            ),
            ISimpleAssignmentOperation assignment => Assign(Of(assignment.Target), assignment.Value),
            IAssignmentOperation assignment => Assign(Of(assignment.Target), null),
            IReturnOperation result => Node("return", ("value", Of(result.ReturnedValue))),
            ISymbolInitializerOperation initial => Node("return", ("value", Of(initial.Value))),
            IObjectCreationOperation { Type: { } type } creation => Node(
                "new",
                ("type", types.Name(type)),
                ("arguments", Arguments(creation.Arguments)),
                ("typeArguments", TypeArguments(creation.Constructor)),
                ("steps", All(creation.Initializer?.Initializers ?? [])),
                ("body", Callee(creation.Constructor, depth)),
                ("line", line)
            ),
            IInvocationOperation { TargetMethod: var method } call => Node(
                "call",
                ("name", method.Name),
                ("owner", types.Name(method.ContainingType)),
                ("target", Of(call.Instance)),
                ("arguments", Arguments(call.Arguments)),
                ("typeArguments", TypeArguments(method)),
                ("body", Callee(method, depth)),
                ("virtual", call.IsVirtual),
                ("line", line)
            ),
            IMemberReferenceOperation { Member: var member } reference and not IMethodReferenceOperation => Node(
                "member",
                ("name", member.Name),
                ("owner", types.Name(member.ContainingType)),
                ("target", Of(reference.Instance)),
                (
                    "body",
                    Callee(
                        member is IPropertySymbol { GetMethod: { } getter }
                        && BodyReader.OperationOf(compiler, getter) != null
                            ? getter
                            : member,
                        depth
                    )
                ),
                ("stored", member is IFieldSymbol { IsReadOnly: false } or IPropertySymbol { SetMethod: not null }),
                ("line", line)
            ),
            IBinaryOperation
            {
                OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Concatenate,
                Type.SpecialType: SpecialType.System_String
            }
            or IInterpolatedStringOperation
            or IInterpolationOperation => Node("text", ("steps", All(operation.ChildOperations))),
            IArrayCreationOperation array => Node("array", ("steps", All(array.Initializer?.ElementValues ?? []))),
            IConditionalOperation choice => Node(
                "branch",
                ("condition", Of(choice.Condition)),
                ("steps", All([choice.WhenTrue, choice.WhenFalse]))
            ),
            ILoopOperation
            or ISwitchOperation
            or ISwitchExpressionOperation
            or ICatchClauseOperation
            or IAnonymousFunctionOperation
            or ILocalFunctionOperation
            or IConditionalAccessOperation
            or ICoalesceOperation => Node("branch", ("steps", All(operation.ChildOperations))),
            { Syntax: Microsoft.CodeAnalysis.VisualBasic.Syntax.WithBlockSyntax, Kind: OperationKind.None } => Node(
                "with",
                ("steps", All(operation.ChildOperations))
            ),
            IInvalidOperation or IDynamicInvocationOperation => Node(
                "unresolved",
                ("name", Regex.Match(operation.Syntax.ToString(), @"^[\w. ]*").Value.Trim()),
                ("steps", All(operation.ChildOperations)),
                ("line", line)
            ),
            IBlockOperation
            or IMethodBodyBaseOperation
            or IVariableDeclarationGroupOperation when operation.ChildOperations.Count == 1 => Tree(
                operation.ChildOperations.First(),
                depth
            ),
            _ => Node("block", ("steps", All(operation.ChildOperations))),
        };
    }
}
