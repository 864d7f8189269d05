// Reads a request from standard input, and prints the facts of an application as JSON.
// ../../facts/facts.ts describes them. Nothing of the application is built or run.
using System.Text;
using System.Text.Json;

Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
var options = new JsonSerializerOptions(JsonSerializerDefaults.Web);
var request = JsonSerializer.Deserialize<Request>(Console.OpenStandardInput(), options)!;
var status = 0;

// Generated code can nest expressions deeper than the usual stack allows.
var thread = new Thread(
    () =>
    {
        try
        {
            var facts = new FactReader(request).Read();
            using var output = new Utf8JsonWriter(Console.OpenStandardOutput(), new() { MaxDepth = 4000 });
            facts.WriteTo(output);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(error.Message);
            status = 2;
        }
    },
    256 * 1024 * 1024
);
thread.Start();
thread.Join();
return status;

/// <summary>What to read, and which parts of it are of interest.</summary>
/// <param name="Path">A folder, a solution or a project.</param>
/// <param name="Attributes">The short names of the attributes that mark a type or method as a root.</param>
/// <param name="ExceptBases">A class that derives from one of these is no root.</param>
/// <param name="Words">Code that has one of these words is given as a tree.</param>
/// <param name="TreeBases">So is all the code of a class that derives from one of these.</param>
/// <param name="TreeNamespace">So is a callee whose signature has a type of this namespace.</param>
record Request(
    string Path,
    string[] Attributes,
    string[] ExceptBases,
    string[] Words,
    string[] TreeBases,
    string TreeNamespace
);

static class Json
{
    /// <summary>An object without its nulls, falses and empty collections.</summary>
    public static JsonObject Of(params (string Key, JsonNode? Value)[] entries) =>
        new(
            entries
                .Where(entry => entry.Value is not (null or JsonArray { Count: 0 } or JsonObject { Count: 0 }))
                .Where(entry => entry.Value?.GetValueKind() != JsonValueKind.False)
                .Select(entry => KeyValuePair.Create(entry.Key, entry.Value))
        );

    public static JsonArray List(IEnumerable<JsonNode?> items) => new(items.ToArray());

    public static JsonArray List(IEnumerable<string> items) => List(items.Select(item => (JsonNode)item));

    public static JsonObject Map(IEnumerable<(string Key, JsonNode? Value)> entries) =>
        new(entries.DistinctBy(entry => entry.Key).Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));
}
