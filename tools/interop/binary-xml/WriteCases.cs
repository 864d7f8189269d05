using System.Xml;

/// <summary>Documents from .NET's binary writer.</summary>
static class WriteCases
{
    static readonly Guid Id = new("00112233-4455-6677-8899-aabbccddeeff");

    static readonly float[] Floats =
        [0.1f, -1.5f, 3, 16777216, 1e18f, float.MaxValue, float.Epsilon, float.NaN, float.PositiveInfinity, float.NegativeInfinity, -0f];

    static readonly double[] Doubles =
        [0.1, 0.1f, 1.0 / 3, 2, 1e15, 9007199254740993, Math.Pow(2, 62), double.MaxValue, double.Epsilon, double.NaN, double.PositiveInfinity, double.NegativeInfinity, -0.0];

    static readonly decimal[] Decimals =
        [0m, 0.00m, 1.50m, -0.0000000000000000000000000001m, 7.9228162514264337593543950335m, decimal.MaxValue, decimal.MinValue];

    static readonly DateTime[] Dates =
    [
        DateTime.MinValue,
        DateTime.MaxValue,
        new(638448480001234567, DateTimeKind.Utc),
        new(638448480001234567, DateTimeKind.Local),
        // The clocks show 01:30 twice on this night.
        new DateTime(2024, 11, 3, 5, 30, 0, DateTimeKind.Utc).ToLocalTime(),
        new DateTime(2024, 11, 3, 6, 30, 0, DateTimeKind.Utc).ToLocalTime(),
        DateTime.SpecifyKind(DateTime.MaxValue, DateTimeKind.Local),
    ];

    static readonly TimeSpan[] Spans = [TimeSpan.Zero, new(-1), new(937840050001), TimeSpan.MinValue, TimeSpan.MaxValue];
    static readonly long[] Longs = [0, 1, -1, 127, 128, -32768, 32768, int.MinValue, 1L << 31, long.MinValue, long.MaxValue];

    static XmlDictionaryString Known(string text) =>
        Program.Static.TryLookup(text, out var found) ? found : throw new ArgumentException(text);

    static void Case(string name, Action<XmlDictionaryWriter> write)
    {
        var stream = new MemoryStream();
        var writer = XmlDictionaryWriter.CreateBinaryWriter(stream, Program.Static);
        writer.WriteStartElement("root");
        write(writer);
        writer.WriteEndElement();
        writer.Flush();
        Program.Read("written", name, stream.ToArray());
    }

    /// <summary>Each value in an element, as an attribute, and before other text.</summary>
    static void Values<T>(string type, T[] values, Action<XmlDictionaryWriter, T> write, bool asText = true) =>
        Case($"values of {type}", writer =>
        {
            foreach (var value in values)
            {
                writer.WriteStartElement(type);
                write(writer, value);
                writer.WriteEndElement();
                if (!asText) continue;
                writer.WriteStartElement("text");
                writer.WriteStartAttribute("value");
                write(writer, value);
                writer.WriteEndAttribute();
                write(writer, value);
                writer.WriteString(".");
                writer.WriteEndElement();
            }
        });

    public static void Run()
    {
        Values("boolean", [true, false], (w, v) => w.WriteValue(v));
        Values("long", Longs, (w, v) => w.WriteValue(v));
        Values("ulong", [ulong.MaxValue], (w, v) => w.WriteValue(new object[] { v }));
        // .NET 10 turns these two into other text than .NET Framework does.
        Values("float", Floats, (w, v) => w.WriteValue(v), false);
        Values("double", Doubles, (w, v) => w.WriteValue(v), false);
        Values("decimal", Decimals, (w, v) => w.WriteValue(v));
        Values("dateTime", Dates, (w, v) => w.WriteValue(v));
        Values("timeSpan", Spans, (w, v) => w.WriteValue(v));
        Values("guid", [Id], (w, v) => w.WriteValue(v));
        Values("uniqueId", [new UniqueId(Id), new UniqueId("urn:other")], (w, v) => w.WriteValue(v));
        Values("bytes", new[] { 0, 1, 2, 3, 300 }.Select(Bytes).ToArray(), (w, v) => w.WriteBase64(v, 0, v.Length));
        Values("string", ["", " ", "a\r\n\t<&>\u0001", "\uFEFFé😀", "日本語", new string('x', 300), new string('語', 200)], (w, v) => w.WriteString(v));
        Values("known", [Known("Envelope"), Known("detail")], (w, v) => w.WriteString(v));
        Values("list", [new object[] { 1, "two", 300, true, 1.50m, Id }], (w, v) => w.WriteValue(v));

        Case("bytes in chunks", w =>
        {
            w.WriteStartElement("bytes");
            foreach (var size in new[] { 1, 4, 2, 300, 7 }) w.WriteBase64(Bytes(size), 0, size);
            w.WriteEndElement();
        });
        Case("names", w =>
        {
            foreach (var prefix in new[] { "", "a", "z", "long" })
            {
                w.WriteStartElement(prefix, "naïve", "urn:spelled");
                w.WriteAttributeString(prefix, "plain", prefix == "" ? "" : "urn:spelled", "v");
                w.WriteStartElement(prefix, Known("Body"), Known("http://www.w3.org/2005/08/addressing"));
                w.WriteAttributeString(prefix, Known("Id"), Known(prefix == "" ? "" : "http://www.w3.org/2005/08/addressing"), "v");
                w.WriteAttributeString("xml", "lang", null, "en");
                w.WriteQualifiedName(Known("Fault"), Known("http://www.w3.org/2005/08/addressing"));
                w.WriteEndElement();
                w.WriteEndElement();
            }
        });
        Case("comments and CDATA", w =>
        {
            w.WriteComment("a comment");
            w.WriteCData("<data>");
            w.WriteString(" and text");
        });
        Case("arrays", w =>
        {
            w.WriteArray(null, "boolean", "", [true, false, true], 0, 3);
            w.WriteArray("a", "short", "urn:items", new short[] { -1, 2 }, 0, 2);
            w.WriteArray(null, "int", "urn:items", new[] { int.MinValue, 2 }, 0, 2);
            w.WriteArray(null, "long", "", Longs, 0, Longs.Length);
            w.WriteArray(null, "float", "", Floats, 0, Floats.Length);
            w.WriteArray(null, "double", "", Doubles, 0, Doubles.Length);
            w.WriteArray(null, "decimal", "", Decimals, 0, Decimals.Length);
            w.WriteArray(null, "dateTime", "", Dates, 0, Dates.Length);
            w.WriteArray(null, "timeSpan", "", Spans, 0, Spans.Length);
            w.WriteArray(null, "guid", "", [Id, Guid.Empty], 0, 2);
            w.WriteElementString("after", "x");
        });
    }

    static byte[] Bytes(int count) => Enumerable.Range(0, count).Select(index => (byte)(index * 7 + 200)).ToArray();
}
