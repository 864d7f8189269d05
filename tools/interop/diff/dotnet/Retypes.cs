using System.Runtime.Serialization;
using System.Xml.Serialization;

[DataContract(Name = "Root", Namespace = Ns.A), XmlType("Root", Namespace = Ns.A)]
public class Holder<T> { [DataMember] public T A; }

/// <summary>Every primitive, written as itself and read as each other one.</summary>
static class Retypes
{
    static readonly (string Name, Type Type)[] primitives =
    [
        ("string", typeof(string)), ("boolean", typeof(bool)), ("char", typeof(char)),
        ("sbyte", typeof(sbyte)), ("short", typeof(short)), ("int", typeof(int)), ("long", typeof(long)),
        ("byte", typeof(byte)), ("ushort", typeof(ushort)), ("uint", typeof(uint)), ("ulong", typeof(ulong)),
        ("float", typeof(float)), ("double", typeof(double)), ("decimal", typeof(decimal)),
        ("dateTime", typeof(DateTime)), ("timeSpan", typeof(TimeSpan)), ("guid", typeof(Guid)),
        ("bytes", typeof(byte[])),
    ];

    public static IEnumerable<object> All() =>
        from format in Formats.All
        from writer in primitives
        select new
        {
            format,
            writer = writer.Name,
            readers = primitives.Where(reader => reader != writer).ToDictionary(
                reader => reader.Name,
                reader => Exchange.Outcome(format, Samples.Roots(Of(writer.Type)), Of(reader.Type), true)),
        };

    static Type Of(Type member) => typeof(Holder<>).MakeGenericType(member);
}
