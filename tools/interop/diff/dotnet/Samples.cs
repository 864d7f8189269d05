using System.Collections;
using System.Reflection;
using System.Runtime.Serialization;
using System.Xml.Serialization;

/// <summary>The values that a version can send: limits, nulls, every enum member and subtype.</summary>
static class Samples
{
    public static IEnumerable<object> Roots(Type root) => Records(root);

    public static object[] Of(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner) return Of(inner);
        if (type == typeof(string)) return ["some text!"];
        if (type == typeof(bool)) return [true, false];
        if (type == typeof(char)) return ['x', '\u00e9'];
        if (type == typeof(byte[])) return [new byte[] { 1, 2, 255 }];
        if (type == typeof(Guid)) return [new Guid("0f8fad5b-d9cb-469f-a165-70867728950e")];
        if (type == typeof(DateTime)) return [new DateTime(2024, 3, 5, 6, 7, 8, DateTimeKind.Utc)];
        if (type == typeof(TimeSpan)) return [new TimeSpan(1, 2, 3, 4)];
        if (type.IsEnum) return Enums(type);
        if (type.IsPrimitive || type == typeof(decimal)) return Numbers(type);
        if (typeof(IEnumerable).IsAssignableFrom(type)) return [Collection(type)];
        return [.. new[] { type }.Concat(Known(type)).Where(each => !each.IsAbstract).SelectMany(Records)];
    }

    static object[] Numbers(Type type)
    {
        object Limit(string name) => type.GetField(name).GetValue(null);
        var some = Convert.ChangeType(type == typeof(double) ? 1.0 / 3 : 7.5, type);
        return [some, Convert.ChangeType(0, type), Limit("MinValue"), Limit("MaxValue")];
    }

    static object[] Enums(Type type)
    {
        var members = Enum.GetValues(type).Cast<object>().ToArray();
        if (!type.IsDefined(typeof(FlagsAttribute))) return members;
        return [.. members, Enum.ToObject(type, members.Sum(Convert.ToInt32))];
    }

    static object Collection(Type type)
    {
        var itemType = type.GetElementType() ?? type.GetMethod("get_Item").ReturnType;
        // The first item comes twice, so that a format with references writes one.
        var values = Of(itemType);
        object[] items = [values[0], .. values];
        if (type.IsArray)
        {
            var array = Array.CreateInstance(itemType, items.Length);
            Array.Copy(items, array, items.Length);
            return array;
        }
        var made = Activator.CreateInstance(type);
        foreach (var (index, item) in items.Index())
        {
            if (made is IDictionary dictionary) dictionary[$"key {index}"] = item;
            else ((IList)made).Add(item);
        }
        return made;
    }

    static IEnumerable<Type> Known(Type type) =>
        type.GetCustomAttributes<KnownTypeAttribute>(false).Select(each => each.Type);

    /// <summary>One value for each value of each member, with the other members filled in.</summary>
    static IEnumerable<object> Records(Type type)
    {
        foreach (var varied in type.GetFields())
        {
            foreach (var value in Of(varied))
            {
                var record = Activator.CreateInstance(type);
                foreach (var field in type.GetFields()) field.SetValue(record, Of(field)[0]);
                varied.SetValue(record, value);
                yield return record;
            }
        }
    }

    static object[] Of(FieldInfo field)
    {
        var type = field.FieldType;
        var choices = field.GetCustomAttributes<XmlElementAttribute>().Select(each => each.Type).OfType<Type>();
        var held = choices.Any() ? choices : Known(field.DeclaringType).Append(typeof(string));
        var values = type == typeof(object) ? held.SelectMany(Of) : Of(type);
        // XmlSerializer reads an absent list as an empty one, whatever the version.
        if (!type.IsArray && typeof(IList).IsAssignableFrom(type)) return [.. values];
        if (!type.IsValueType || Nullable.GetUnderlyingType(type) != null) return [.. values, null];
        var initial = field.GetCustomAttribute<System.ComponentModel.DefaultValueAttribute>();
        return initial == null ? [.. values] : [.. values, initial.Value];
    }
}
