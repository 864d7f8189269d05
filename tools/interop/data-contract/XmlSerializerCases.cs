using System.IO;
using System.Xml;
using System.Xml.Serialization;
using Shop;

/// <summary>What becomes of generics and dictionaries where one contract serves both formats.</summary>
public static class XmlSerializerCases
{
    /// <summary>The XmlSerializer refuses dictionaries. An array of these is the usual stand-in.</summary>
    [XmlType(AnonymousType = true)]
    public struct KeyValue { public string Key; public int Value; }

    public static void Run()
    {
        Write("a generic of a primitive", "Box<int>", new Box<int> { Value = 1 });
        Write("a generic of a nullable", "Box<int?>", new Box<int?>());
        Write("a generic of an array", "Box<string[]>", new Box<string[]> { Value = new[] { "a" } });
        Write("a generic of bytes", "Box<bytes>", new Box<byte[]>());
        Write("a generic of an object", "Box<object>", new Box<object>());
        Write("a generic of a generic", "Box<Box<Color>>", new Box<Box<Color>> { Value = new Box<Color>() });
        Write("a generic of two types", "Pair<long,Contact>", new Pair<long, Contact> { Second = new Contact() });
        Write("an array of generics", "Box<guid>[]", new[] { new Box<System.Guid>() });
        Write("a dictionary", "Dictionary<string,int>", new[] { new KeyValue { Key = "a", Value = 1 } });
    }

    static void Write<T>(string name, string type, T value)
    {
        Recorder.Print(name, type, Recorder.Place.Document, null, () =>
        {
            var text = new StringWriter();
            new XmlSerializer(typeof(T)).Serialize(new XmlTextWriter(text), value);
            return text.ToString();
        });
    }
}
