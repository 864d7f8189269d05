using System.Globalization;
using System.ServiceModel.Channels;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Xml;

/// <summary>
/// Prints a line of JSON for each document that .NET writes, and for each that it is given to read.
/// Its argument is a file of the latter, as src/binary-xml/dotnet.ts makes it.
/// </summary>
static class Program
{
    public static readonly IXmlDictionary Static = (IXmlDictionary)typeof(Message).Assembly
        .GetType("System.ServiceModel.ServiceModelDictionary")
        .GetProperty("CurrentVersion").GetValue(null);

    static readonly JsonSerializerOptions Json = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    record Given(string kind, string name, string hex);

    static void Main(string[] arguments)
    {
        var strings = new List<string>();
        while (Static.TryLookup(strings.Count, out var next)) strings.Add(next.Value);
        Print(new { kind = "dictionary", strings });
        WriteCases.Run();
        Sessions.Write();
        foreach (var given in JsonSerializer.Deserialize<Given[]>(File.ReadAllText(arguments[0])))
        {
            var bytes = Convert.FromHexString(given.hex);
            if (given.kind == "our message") Sessions.Read(given.name, bytes);
            else Read(given.kind, given.name, bytes);
        }
    }

    public static void Print(object line) => Console.WriteLine(JsonSerializer.Serialize(line, Json));

    /// <summary>Long data is recorded as its hash.</summary>
    public static string Brief(string text) => text.Length <= 4096 ? text
        : "sha256 " + Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(text)));

    public static void Read(string kind, string name, byte[] bytes)
    {
        var hex = Convert.ToHexStringLower(bytes);
        if (kind != "written") hex = Brief(hex);
        try
        {
            Print(new { kind, name, hex, nodes = Nodes(bytes) });
        }
        catch (XmlException)
        {
            Print(new { kind, name, hex, refused = true });
        }
    }

    static List<string> Nodes(byte[] bytes)
    {
        var reader = XmlDictionaryReader.CreateBinaryReader(bytes, 0, bytes.Length, Static, XmlDictionaryReaderQuotas.Max);
        var nodes = new List<string>();
        var text = "";
        for (reader.Read(); !reader.EOF;)
        {
            var type = reader.NodeType;
            if (type is XmlNodeType.Element or XmlNodeType.EndElement or XmlNodeType.Comment)
            {
                if (text != "") nodes.Add("=" + Brief(text));
                text = "";
            }
            if (type == XmlNodeType.Element)
            {
                nodes.Add($"<{reader.Name} {reader.NamespaceURI}");
                while (reader.MoveToNextAttribute()) nodes.Add($"@{reader.Name} {reader.NamespaceURI}={reader.Value}");
                reader.MoveToElement();
                if (Typed(reader) is string value)
                {
                    nodes.AddRange(["#" + Brief(value), "/"]);
                    continue;
                }
            }
            else if (type == XmlNodeType.EndElement) nodes.Add("/");
            else if (type == XmlNodeType.Comment) nodes.Add("!" + reader.Value);
            else text += reader.Value;
            reader.Read();
        }
        return nodes;
    }

    /// <summary>An element that is named after a type is read as one, and shown with every bit.</summary>
    static string Typed(XmlDictionaryReader reader) => reader.LocalName switch
    {
        "boolean" => reader.ReadElementContentAsBoolean() ? "true" : "false",
        "short" or "int" => $"{reader.ReadElementContentAsInt()}",
        "long" => $"{reader.ReadElementContentAsLong()}",
        "float" => Bits(reader.ReadElementContentAsFloat()),
        "double" => Bits(reader.ReadElementContentAsDouble()),
        "decimal" => reader.ReadElementContentAsDecimal().ToString(CultureInfo.InvariantCulture),
        "dateTime" => Show(reader.ReadElementContentAsDateTime()),
        "timeSpan" => $"{reader.ReadElementContentAsTimeSpan().Ticks}",
        "guid" => $"{reader.ReadElementContentAsGuid()}",
        "uniqueId" => $"{reader.ReadElementContentAsUniqueId()}",
        "bytes" => Convert.ToHexStringLower(reader.ReadElementContentAsBase64()),
        _ => null,
    };

    static string Bits(double value) => double.IsNaN(value) ? "NaN" : $"{BitConverter.DoubleToInt64Bits(value):x16}";

    static string Show(DateTime value)
    {
        var offset = value.Kind == DateTimeKind.Local ? TimeZoneInfo.Local.GetUtcOffset(value).TotalMinutes : 0;
        return $"{value.Ticks} {value.Kind.ToString().ToLowerInvariant()} {offset}";
    }
}
