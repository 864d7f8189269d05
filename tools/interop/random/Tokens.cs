// Values to and from the words of src/random/tokens.ts, by reflection and with no serializer.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Serialization;

static class Tokens
{
    static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Quote(string text) =>
        "'" + Regex.Replace(text, "[^!-$&-~]", unit => "%" + ((int)unit.Value[0]).ToString("x4"));

    public static string Unquote(string word) =>
        Regex.Replace(word.Substring(1), "%(.{4})", code => ((char)Convert.ToInt32(code.Groups[1].Value, 16)).ToString());

    static IEnumerable<FieldInfo> Fields(Type type) =>
        type == null ? new FieldInfo[0] : Fields(type.BaseType).Concat(
            type.GetFields(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
                .Where(field => !field.Name.EndsWith("Specified")).OrderBy(field => field.MetadataToken));

    static FieldInfo Flag(FieldInfo field) => field.DeclaringType.GetField(field.Name + "Specified");

    static Type Named(string module, string name) => Type.GetType(module + "." + name) ?? Type.GetType("System." + name, true);

    public static object Read(Queue<string> words, Type type, string module)
    {
        var word = words.Dequeue();
        if (word == "null") return null;
        type = Nullable.GetUnderlyingType(type) ?? type;
        var parts = word.Split('/');
        if (type == typeof(object)) return Read(words, Named(module, word), module);
        if (type == typeof(string)) return Unquote(word);
        if (type == typeof(char)) return Unquote(word)[0];
        if (type == typeof(byte[])) return Convert.FromBase64String(word.Substring(1));
        if (type == typeof(Guid)) return Guid.Parse(word);
        if (type == typeof(TimeSpan)) return new TimeSpan(long.Parse(word));
        if (type == typeof(XmlQualifiedName)) return new XmlQualifiedName(Unquote(word).Split('|')[0], Unquote(word).Split('|')[1]);
        if (type == typeof(DateTimeOffset)) return new DateTimeOffset(long.Parse(parts[0]), TimeSpan.FromMinutes(int.Parse(parts[1])));
        if (type == typeof(DateTime))
        {
            var date = new DateTime(long.Parse(parts[0]), parts[1] == "unspecified" ? DateTimeKind.Unspecified : DateTimeKind.Utc);
            return parts[1] == "local" ? date.ToLocalTime() : date;
        }
        if (type == typeof(double) || type == typeof(float))
            return Convert.ChangeType(word == "NaN" ? double.NaN : BitConverter.Int64BitsToDouble(long.Parse(word)), type);
        if (type.IsEnum) return Enum.ToObject(type, long.Parse(word));
        if (type.IsPrimitive || type == typeof(decimal)) return Convert.ChangeType(word, type, Invariant);
        if (type.IsArray)
        {
            var items = Array.CreateInstance(type.GetElementType(), int.Parse(word.Substring(1)));
            for (var i = 0; i < items.Length; i++) items.SetValue(Read(words, type.GetElementType(), module), i);
            return items;
        }
        if (type.IsGenericType)
        {
            var entries = (IDictionary)Activator.CreateInstance(type);
            var types = type.GetGenericArguments();
            for (var i = int.Parse(word.Substring(1)); i > 0; i--) entries.Add(Read(words, types[0], module), Read(words, types[1], module));
            return entries;
        }
        var record = Activator.CreateInstance(Named(module, word));
        foreach (var field in Fields(record.GetType()))
        {
            if (words.Peek() == "absent") { words.Dequeue(); continue; }
            field.SetValue(record, Read(words, field.FieldType, module));
            Flag(field)?.SetValue(record, true);
        }
        return record;
    }

    public static string Write(object value, Type declared)
    {
        if (value == null) return "null";
        var type = value.GetType();
        if (declared == typeof(object)) return value is XmlNode[] || type == declared ? "xml" : type.Name + " " + Write(value, type);
        if (value is string || value is char) return Quote(value.ToString());
        if (value is bool) return (bool)value ? "true" : "false";
        if (type == typeof(byte[])) return "=" + Convert.ToBase64String((byte[])value);
        if (value is TimeSpan) return ((TimeSpan)value).Ticks.ToString();
        if (value is XmlQualifiedName name) return Quote(name.Name + "|" + name.Namespace);
        if (value is DateTimeOffset moment) return moment.Ticks + "/" + moment.Offset.TotalMinutes;
        if (value is DateTime date)
            return (date.Kind == DateTimeKind.Local ? date.ToUniversalTime() : date).Ticks + "/" + date.Kind.ToString().ToLowerInvariant();
        if (value is double || value is float)
            return double.IsNaN(Convert.ToDouble(value)) ? "NaN" : BitConverter.DoubleToInt64Bits(Convert.ToDouble(value)).ToString();
        if (type.IsEnum) return Convert.ToInt64(value).ToString();
        if (value is IFormattable number) return number.ToString(null, Invariant);
        if (value is Array items) return Join("[" + items.Length, items.Cast<object>().Select(item => Write(item, type.GetElementType())));
        if (value is IDictionary entries)
        {
            var types = type.GetGenericArguments();
            return Join("[" + entries.Count, entries.Keys.Cast<object>().Select(key => Write(key, types[0]) + " " + Write(entries[key], types[1])));
        }
        return Join(type.Name, Fields(type).Select(field => Member(value, field)));
    }

    static string Member(object record, FieldInfo field)
    {
        if (false.Equals(Flag(field)?.GetValue(record))) return "absent";
        var value = field.GetValue(record);
        // With no element around its items, an array that is null and one that is empty are the same.
        var repeated = field.FieldType.IsArray && field.FieldType != typeof(byte[]) && field.IsDefined(typeof(XmlElementAttribute));
        return value == null && repeated ? "[0" : Write(value, field.FieldType);
    }

    static string Join(string first, IEnumerable<string> rest) => string.Join(" ", new[] { first }.Concat(rest));
}
