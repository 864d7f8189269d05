using System;
using System.IO;
using System.Linq;
using System.Xml;
using System.Xml.Serialization;
using static Recorder;

// Each field is named after the lexical form that reads it.
public class Box
{
    public bool boolean;
    public sbyte @sbyte;
    public byte @byte;
    public short @short;
    public ushort @ushort;
    public int @int;
    public uint @uint;
    public long @long;
    public ulong @ulong;
    public float @float;
    public double @double;
    public decimal @decimal;
    public DateTime dateTime;
    [XmlElement(DataType = "date")] public DateTime date;
    [XmlElement(DataType = "time")] public DateTime time;
    public Guid guid;
    public char @char;
    public byte[] bytes;
    [XmlElement(DataType = "hexBinary")] public byte[] hexBinary;
}

static class LexicalCases
{
    static readonly XmlSerializer serializer = new XmlSerializer(typeof(Box));

    static string Describe(object value)
    {
        if (value is DateTime) return ((DateTime)value).Ticks + " " + ((DateTime)value).Kind.ToString().ToLower();
        if (value is double) return double.IsNaN((double)value) ? "NaN" : Describe(BitConverter.GetBytes((double)value));
        if (value is float) return Describe((double)(float)value);
        if (value is byte[]) return BitConverter.ToString((byte[])value).Replace("-", "").ToLower();
        return value is bool ? value.ToString().ToLower() : value.ToString();
    }

    // The value that was read, a bar, and the text that is written for it.
    static string Echo(string type, string text)
    {
        // XmlSerializer does not carry these two, so XmlConvert stands in.
        if (type == "timeSpan") return XmlConvert.ToTimeSpan(text).Ticks + "|" + XmlConvert.ToString(XmlConvert.ToTimeSpan(text));
        if (type == "dateTimeOffset") return XmlConvert.ToDateTimeOffset(text).Ticks + "|" + XmlConvert.ToString(XmlConvert.ToDateTimeOffset(text));
        var content = string.Concat(text.Select(c => "&#" + (int)c + ";"));
        var box = serializer.Deserialize(new XmlTextReader(new StringReader($"<Box><{type}>{content}</{type}></Box>")));
        var output = new StringWriter();
        serializer.Serialize(output, box);
        var document = new XmlDocument();
        document.LoadXml(output.ToString());
        return Describe(typeof(Box).GetField(type).GetValue(box)) + "|" + document.DocumentElement[type].InnerText;
    }

    static void Case(string type, string text) => Row(() => Echo(type, text), type, text);

    static void Edges(string types, string texts)
    {
        foreach (var type in types.Split(' '))
        {
            var all = texts.Split('|');
            foreach (var text in all) Case(type, text);
            Case(type, "");
            Case(type, " ");
            foreach (var space in new[] { " \t\r\n", "\v", "\u0085", "\u00a0", "\u2003", "\ufeff", "\0" })
            {
                Case(type, space + all[0]);
                Case(type, all[0] + space);
            }
        }
    }

    // The text itself, and the text with one character added, changed or removed.
    static void Near(string type, string text, string alphabet)
    {
        Case(type, text);
        var at = Seeded.Next(text.Length);
        var other = Pick(alphabet.ToCharArray()).ToString();
        Case(type, Pick(text.Insert(at, other), text.Remove(at, 1), text.Remove(at, 1).Insert(at, other)));
    }

    public static void Record()
    {
        Numbers();
        Dates();
        Others();
    }

    static void Numbers()
    {
        const string integers = "sbyte byte short ushort int uint long ulong char";
        Edges(integers + " float double decimal", "12|0|-0|+0|+1|-1|007|-|+|--1|- 1|1-|1 2|1.|1.0|.5|.|-.|1e2|1,000|0x10|(1)|\u0661|abc|" + new string('0', 60) + "1");
        foreach (var type in integers.Split(' '))
            foreach (var bits in new[] { 7, 8, 15, 16, 31, 32, 63, 64 })
            {
                var limit = Enumerable.Repeat(2m, bits).Aggregate((a, b) => a * b);
                foreach (var value in new[] { limit - 1, limit, -limit, -limit - 1 }) Case(type, value.ToString());
            }
        Edges("float double", "INF|-INF|+INF|inf|NaN|nan|-NaN|Infinity|-Infinity|+Infinity|infinity|1e|1e+|e5|1E+21|1e-5|0.0001|1e15|1e14|1e7|1e6|"
            + "999999999999999|1234567890123456|12345678901234567|123456789012345678|16777217|0.1|0.30000000000000004|-0.0|-1e-999|1e999|"
            + "1.7976931348623157E+308|1.7976931348623159E+308|5e-324|2.2250738585072014E-308|3.4028235e38|3.4028236e38|1e-45|1e-46|1f");
        Edges("float double", "NaN");
        Edges("decimal", "1.500|-0.00|79228162514264337593543950335|79228162514264337593543950336|79228162514264337593543950335.4|"
            + "79228162514264337593543950335.5|7.92281625142643375935439503355|7.9228162514264337593543950336|1,5");
        foreach (var head in new[] { "0.", "2." })
            foreach (var tail in new[] { "0", "1", "05", "15", "25", "051", "06", "006", "000", "05" + new string('0', 19) + "1", "05" + new string('0', 20) + "1" })
                Case("decimal", head + new string('0', 27) + tail);
        for (var i = 0; i < 200; i++)
        {
            Case("double", BitConverter.ToDouble(Bytes(8), 0).ToString("E16"));
            Case("float", BitConverter.ToSingle(Bytes(4), 0).ToString("E8"));
            foreach (var type in new[] { "double", "float" })
                Near(type, Pick("", "-") + Digits(Seeded.Next(1, 10)) + "." + Digits(Seeded.Next(10)) + Pick("", "", "E" + Seeded.Next(-20, 20)), "+-.e 0");
            Near("decimal", Pick("", "-", "+") + Digits(Seeded.Next(Pick(4, 31))) + "." + Digits(Seeded.Next(Pick(5, 36))), "+-.e 0");
        }
    }

    static void Dates()
    {
        const string types = "dateTime dateTimeOffset date time";
        string[] forms = { "2024-02-29T12:30:45", "2024-07-04", "2024-07", "2024", "--07-04", "--07--", "--07", "---04", "12:30:45", "00:30:45.5", "0001-01-01", "9999-12-31" };
        foreach (var type in types.Split(' '))
            foreach (var form in forms)
                foreach (var zone in new[] { "", "Z", "z", "GMT", "+00:00", "+05:30", "-11:00", "+14:01", "-99:99", "+5:30", "+0530", "+05", " Z" }) Case(type, form + zone);
        Edges("date", "2024-02-29|2023-02-29|2024-2-9|0000-01-01|12024-01-01|--02-29|--13--|---32");
        Edges("time", "23:59:59|24:00:00|23:59:60|12:30|1:02:03|12:30:45.|12:30:45.1234567|12:30:45.12345678|23:59:59-12:00");
        Edges("dateTime dateTimeOffset", "2024-01-01T00:00:00Z|2024-01-01T24:00:00|2024-01-01T23:59:60|2024-01-01T10:30|2024-01-01 10:30:00|2024-01-01t10:30:00|"
            + "2023-02-29T00:00:00|0000-01-01T00:00:00|-2024-01-01T00:00:00|2024-01-01T00:00:00.|2024-01-01T00:00:00.00000005|2024-01-01T00:00:00.00000015|"
            + "2024-01-01T00:00:00.000000050001|2023-12-31T23:59:59.99999999|9999-12-31T23:59:59.99999999|9999-12-31T23:59:59.9999999-05:00|"
            + "9999-12-31T23:59:59-08:00|0001-01-01T00:00:00+01:00|0001-01-01T00:00:00-05:00|1753-01-01T00:00:00-05:00|1900-01-01T00:00:00-05:00|"
            + "2024-11-03T01:30:00-04:00|2024-11-03T01:30:00-05:00|2024-11-03T01:30:00|2024-03-10T02:30:00|2024-03-10T02:30:00-05:00|--02-29");
        for (var i = 0; i < 100; i++)
            foreach (var type in types.Split(' '))
            {
                var format = type == "date" ? "yyyy-MM-dd" : type == "time" ? "HH:mm:ss.FFFFFFF" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF";
                Near(type, new DateTime(Ticks(1975, 2036)).ToString(format) + Pick("", "Z", "+01:00", "-04:00", "+05:45"), "-:.TZ+ ");
            }
        Edges("timeSpan", "P1DT2H30M|PT0S|-PT0S|P|PT|P1DT|PTS|PT.S|PT1.S|PT.5S|P1Y14M|P1M1Y|P1W|P1.5D|+P1D|P-1D|p1d|01:00:00|PT36H|PT1.123456789012345S|"
            + "PT2147483647S|PT2147483648S|P10675199DT2H48M5.4775807S|P10675199DT2H48M5.4775808S|-P10675199DT2H48M5.4775808S");
        for (var i = 0; i < 80; i++)
            Near("timeSpan", XmlConvert.ToString(new TimeSpan(BitConverter.ToInt64(Bytes(8), 0) >> Seeded.Next(50))), "PTYMDHS.-0");
    }

    static void Others()
    {
        Edges("boolean", "true|false|1|0|True|FALSE|01|yes|-0");
        Edges("guid", "0F8FAD5B-D9CB-469F-A165-70867728950E|0x8fad5b-+9cb-0X9f-+0x5-0x867728950e|{0f8fad5b-d9cb-469f-a165-70867728950e)|"
            + "{0x1,0x2,0x3,{0x4,0x5,0x6,0x7,0x8,0x9,0xa,0xb}}|{ 0X1, 0x12345, 0x3, {0x004,0x5,0x6,0x7,0x8,0x9,0xa,0xb} }|"
            + "{0x1,0x2,0x3,{0x100,0x5,0x6,0x7,0x8,0x9,0xa,0xb}}|{0x123456789,0x2,0x3,{0x4,0x5,0x6,0x7,0x8,0x9,0xa,0xb}}|{0f8fad5bd9cb469fa16570867728950e}");
        Edges("bytes", "QUJD|QQ==|QQ|Q|QQ=|QQ===|QQ= =|QQ== |QQ==QQ==|=|QR==|QU JD|QU-_");
        Edges("hexBinary", "0aFF|0|0aF|0 a F F|0x0a|GG");
        for (var i = 0; i < 60; i++)
        {
            Near("guid", new Guid(Bytes(16)).ToString(Pick("N", "D", "B", "P", "X")), "0xG+-{}, ");
            Near("bytes", Convert.ToBase64String(Bytes(Pick(1, 2, 3, 10, 20, 200))), "=-_ \nA");
            Near("hexBinary", Describe(Bytes(Seeded.Next(1, 12))), "Fg \n");
        }
    }
}
