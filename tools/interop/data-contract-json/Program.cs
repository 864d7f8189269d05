using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

/// <summary>Prints each case as a line of JSON. One that .NET refuses has no output.</summary>
static partial class Program
{
    static readonly List<string> written = [];
    static readonly List<string> echoed = [];
    static readonly JsonSerializerOptions options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    static void Main()
    {
        WritingCases();
        ReadingCases();
        Console.OutputEncoding = new UTF8Encoding(false);
        Console.Write($"{{\"written\":[\n{string.Join(",\n", written)}\n],\"echoed\":[\n{string.Join(",\n", echoed)}\n]}}\n");
    }

    /// <summary>The test has the same value under the same name.</summary>
    static void Write<T>(string name, T value) =>
        written.Add(JsonSerializer.Serialize(new { name, type = NameOf(typeof(T)), output = Try(() => Text(value)) }, options));

    /// <summary>The same with a hint on every class, as for enableWebScript.</summary>
    static void Hint<T>(string name, T value) =>
        written.Add(JsonSerializer.Serialize(new { name, type = NameOf(typeof(T)), alwaysHint = true, output = Text(value, EmitTypeInformation.Always) }, options));

    /// <summary>Reads each text, and writes what it got.</summary>
    static void Echo<T>(params string[] inputs)
    {
        foreach (var input in inputs)
            echoed.Add(JsonSerializer.Serialize(new { type = NameOf(typeof(T)), input, output = Try(() => Again<T>(input)) }, options));
    }

    static string Again<T>(string input) =>
        Text((T)new DataContractJsonSerializer(typeof(T)).ReadObject(new MemoryStream(Encoding.UTF8.GetBytes(input))));

    static string Text<T>(T value, EmitTypeInformation hints = EmitTypeInformation.AsNeeded)
    {
        var stream = new MemoryStream();
        var settings = new DataContractJsonSerializerSettings { EmitTypeInformation = hints };
        new DataContractJsonSerializer(typeof(T), settings).WriteObject(stream, value);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    static string Try(Func<string> run)
    {
        try { return run(); }
        catch (Exception) { return null; }
    }

    static string NameOf(Type type) => type.IsGenericType
        ? $"{type.Name.Split('`')[0]}<{string.Join(",", type.GetGenericArguments().Select(NameOf))}>"
        : type.Name;
}
