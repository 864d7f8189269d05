// Formats and parses what it is asked to: one JSON array a line in, one JSON string a line out.
// It runs on Mono. ../src/text/mono.ts builds it, and cases.ts says what the arrays hold.
using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Text;
using System.Web.Script.Serialization;

static class Answers
{
    static readonly JavaScriptSerializer Json = new JavaScriptSerializer();
    static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    static readonly Dictionary<string, CultureInfo> Cultures = new Dictionary<string, CultureInfo> { [""] = Invariant };

    static readonly Dictionary<string, Type> Numbers = new Dictionary<string, Type>
    {
        ["sbyte"] = typeof(sbyte), ["byte"] = typeof(byte), ["short"] = typeof(short), ["ushort"] = typeof(ushort),
        ["int"] = typeof(int), ["uint"] = typeof(uint), ["long"] = typeof(long), ["ulong"] = typeof(ulong),
        ["float"] = typeof(float), ["double"] = typeof(double), ["decimal"] = typeof(decimal),
    };

    static void Main(string[] args)
    {
        var utf8 = new UTF8Encoding(false);
        foreach (Dictionary<string, object> data in (object[])Json.DeserializeObject(File.ReadAllText(args[0])))
            Cultures[(string)data["name"]] = WithData(data);
        using (var output = new StreamWriter(Console.OpenStandardOutput(), utf8))
            foreach (var line in File.ReadLines(args[1], utf8))
                output.WriteLine(Json.Serialize(Answer(Json.Deserialize<string[]>(line))));
    }

    // Mono's own culture data is not that of Windows, so the caller's is put in its place.
    static CultureInfo WithData(Dictionary<string, object> data)
    {
        var culture = new CultureInfo((string)data["name"], false);
        foreach (var target in new object[] { culture.NumberFormat, culture.DateTimeFormat })
            foreach (var property in target.GetType().GetProperties().Where(each => each.CanWrite))
            {
                var key = data.Keys.FirstOrDefault(each => each.Equals(property.Name, StringComparison.OrdinalIgnoreCase));
                if (key != null) property.SetValue(target, data[key] is object[] items ? Typed(items) : data[key]);
            }
        return culture;
    }

    static object Typed(object[] items) => items[0] is int ? (object)items.Cast<int>().ToArray() : items.Cast<string>().ToArray();

    static string Answer(string[] request)
    {
        try
        {
            var culture = Cultures[request[1]];
            var rest = request.Skip(3).ToArray();
            switch (request[0])
            {
                case "format": return ((IFormattable)Read(request[3])).ToString(request[2], culture);
                case "formatString": return string.Format(culture, request[2], rest.Select(Read).ToArray());
                case "json": return Json.Serialize(new Dictionary<string, object> { [request[2]] = rest.Select(Read).ToArray() });
                default: return Write(Parse(request[2], rest[0], rest[1], rest.Skip(2).ToArray(), culture));
            }
        }
        catch (Exception error)
        {
            return "!" + error.GetBaseException().GetType().Name;
        }
    }

    static object Parse(string type, string text, string styles, string[] formats, CultureInfo culture)
    {
        if (Numbers.ContainsKey(type))
        {
            var args = styles == "" ? new object[] { text, culture } : new object[] { text, Styles<NumberStyles>(styles), culture };
            var types = args.Select(each => each is CultureInfo ? typeof(IFormatProvider) : each.GetType()).ToArray();
            return Numbers[type].GetMethod("Parse", types).Invoke(null, args);
        }
        if (type == "timeSpan")
            return formats.Length == 0
                ? TimeSpan.Parse(text, culture)
                : TimeSpan.ParseExact(text, formats[0], culture, Styles<TimeSpanStyles>(styles));
        var style = Styles<DateTimeStyles>(styles);
        if (type == "dateTime")
            return formats.Length == 0 ? DateTime.Parse(text, culture, style) : DateTime.ParseExact(text, formats, culture, style);
        return formats.Length == 0 ? DateTimeOffset.Parse(text, culture, style) : DateTimeOffset.ParseExact(text, formats, culture, style);
    }

    static T Styles<T>(string names) => (T)Enum.Parse(typeof(T), names == "" ? "None" : names, true);

    static object Read(string value)
    {
        var parts = value.Split(new[] { ' ' }, 2);
        var words = parts[1].Split(' ');
        switch (parts[0])
        {
            case "null": return null;
            case "string": return parts[1];
            case "boolean": return bool.Parse(parts[1]);
            case "double": return BitConverter.Int64BitsToDouble(Convert.ToInt64(parts[1], 16));
            case "float": return (float)BitConverter.Int64BitsToDouble(Convert.ToInt64(parts[1], 16));
            case "timeSpan": return new TimeSpan(long.Parse(parts[1]));
            case "dateTime": return new DateTime(long.Parse(words[0]), Styles<DateTimeKind>(words[1]));
            case "dateTimeOffset": return new DateTimeOffset(long.Parse(words[0]), TimeSpan.FromMinutes(int.Parse(words[1])));
            default: return Convert.ChangeType(parts[1], Numbers[parts[0]], Invariant);
        }
    }

    static string Write(object value)
    {
        if (value is float || value is double)
        {
            var real = Convert.ToDouble(value);
            return real == 0 ? "0" : double.IsNaN(real) ? "NaN" : BitConverter.DoubleToInt64Bits(real).ToString("x");
        }
        if (value is TimeSpan span) return span.Ticks.ToString();
        if (value is DateTime date) return date.Ticks + " " + date.Kind.ToString().ToLowerInvariant();
        if (value is DateTimeOffset offset) return offset.Ticks + " " + offset.Offset.TotalMinutes;
        return Convert.ToString(value, Invariant);
    }
}
