using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Xml;
using System.Xml.Serialization;

static class Exchange
{
    /// <summary>
    /// Values are kept if each one that the old version knows of is the same at both ends. Old and
    /// new types have the same C# names, and differ in their attributes.
    /// </summary>
    public static string Outcome(string format, IEnumerable<object> values, Type reader, bool oldWrites)
    {
        var outcome = "kept";
        foreach (var sent in values)
        {
            object read;
            try { read = Formats.Carry(format, sent, reader); }
            catch (Exception) { return "threw"; }
            var (old, next) = oldWrites ? (sent, read) : (read, sent);
            if (Leaves("", old, old.GetType()).Except(Leaves("", next, next.GetType())).Any()) outcome = "lost";
        }
        return outcome;
    }

    static IEnumerable<string> Leaves(string path, object value, Type declared)
    {
        if (value == null) return [$"{path} is null"];
        if (Text(value) is { } text) return [$"{path} = {text}"];
        if (value is IDictionary dictionary)
        {
            var entries = dictionary.Keys.Cast<object>().Select(key => $"{path}[{key}] = {dictionary[key]}");
            return entries.Append($"{path} has {dictionary.Count}");
        }
        if (value is IList list) return Items(path, [.. list.Cast<object>()]);
        var type = value.GetType();
        var members = type.GetFields().Where(field => !field.IsDefined(typeof(XmlIgnoreAttribute)));
        return members.SelectMany(field => Member($"{path}.{field.Name}", value, field))
            .Append($"{path} is {(type == declared ? "as declared" : type.Name)}");
    }

    static IEnumerable<string> Items(string path, object[] items) => items
        .SelectMany((item, index) => Leaves($"{path}[{index}]", item, item?.GetType()))
        .Append($"{path} has {items.Length}");

    static IEnumerable<string> Member(string path, object record, FieldInfo field)
    {
        var specified = record.GetType().GetField($"{field.Name}Specified")?.GetValue(record);
        var value = specified is false ? null : field.GetValue(record);
        // A repeated element that comes once is on the wire what a single one is.
        if (field.IsDefined(typeof(XmlElementAttribute)) && value is string[] { Length: < 2 } few)
        {
            value = few.SingleOrDefault();
        }
        return Leaves(path, value, field.FieldType);
    }

    /// <summary>A value as a person would compare it, whatever its type.</summary>
    static string Text(object value) => value switch
    {
        bool flag => XmlConvert.ToString(flag),
        byte[] bytes => $"bytes {Convert.ToHexString(bytes)}",
        DateTime time => XmlConvert.ToString(time, XmlDateTimeSerializationMode.RoundtripKind),
        TimeSpan span => XmlConvert.ToString(span),
        IConvertible or Guid => Convert.ToString(value, CultureInfo.InvariantCulture),
        _ => null,
    };
}
