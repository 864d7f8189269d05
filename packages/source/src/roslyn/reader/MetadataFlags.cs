using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

/// <summary>Attributes that a compiler turns into flags and tables, so that Roslyn does not list them for a DLL.</summary>
static class MetadataFlags
{
    public static IEnumerable<JsonObject> AttributesOf(ISymbol symbol)
    {
        symbol = symbol.OriginalDefinition;
        if (symbol.MetadataToken == 0 || symbol.ContainingModule?.GetMetadata()?.GetMetadataReader() is not { } reader)
            return [];
        var handle = MetadataTokens.EntityHandle(symbol.MetadataToken);
        const FieldAttributes NotSerialized = (FieldAttributes)0x80;
        return handle.Kind switch
        {
            HandleKind.FieldDefinition
                when reader.GetFieldDefinition((FieldDefinitionHandle)handle).Attributes.HasFlag(NotSerialized) =>
            [
                new JsonObject { ["type"] = "System.NonSerializedAttribute" },
            ],
            HandleKind.MethodDefinition => Permissions(
                reader,
                reader.GetMethodDefinition((MethodDefinitionHandle)handle).GetDeclarativeSecurityAttributes()
            ),
            HandleKind.TypeDefinition => Permissions(
                reader,
                reader.GetTypeDefinition((TypeDefinitionHandle)handle).GetDeclarativeSecurityAttributes()
            ),
            _ => [],
        };
    }

    /// <summary>ECMA-335, II.22.11. What cannot be decoded is given as an attribute with errors.</summary>
    static IEnumerable<JsonObject> Permissions(
        MetadataReader reader,
        DeclarativeSecurityAttributeHandleCollection handles
    )
    {
        foreach (var permissions in handles.Select(reader.GetDeclarativeSecurityAttribute))
        {
            var blob = reader.GetBlobReader(permissions.PermissionSet);
            if (blob.ReadByte() != '.')
            {
                yield return Json.Of(
                    ("type", "System.Security.Permissions.PermissionSetAttribute"),
                    ("hasErrors", true)
                );
                continue;
            }
            for (var count = blob.ReadCompressedInteger(); count > 0; count--)
            {
                var type = blob.ReadSerializedString()!.Split(',')[0];
                var end = blob.ReadCompressedInteger() + blob.Offset;
                var action =
                    permissions.Action == DeclarativeSecurityAction.Demand ? "Demand" : permissions.Action.ToString();
                var arguments = new JsonObject { ["action"] = new JsonObject { ["enum"] = new JsonArray(action) } };
                var left = blob.ReadCompressedInteger();
                for (; left > 0; left--)
                {
                    blob.ReadByte();
                    var code = blob.ReadSerializationTypeCode();
                    if (code is not (SerializationTypeCode.String or SerializationTypeCode.Boolean))
                        break;
                    var name = TypeReader.ArgumentName(blob.ReadSerializedString()!);
                    arguments[name] =
                        code == SerializationTypeCode.String ? blob.ReadSerializedString() : blob.ReadBoolean();
                }
                blob.Offset = end;
                yield return Json.Of(("type", type), ("arguments", arguments), ("hasErrors", left > 0));
            }
        }
    }
}
