<%@ WebService Language="C#" Class="TypedDataSets" %>
using System.Data;
using System.IO;
using System.Web.Services;
using System.Xml.Schema;
using System.Xml.Serialization;

// The parts of a typed DataSet that show on the wire: a fixed schema, published in a namespace of its own.
[XmlSchemaProvider("Describe"), XmlRoot("Library")]
public class Library : DataSet
{
    public Library() : base("Library")
    {
        Namespace = "http://example.com/Library.xsd";
        var books = Tables.Add("Book");
        books.PrimaryKey = new[] { books.Columns.Add("Id", typeof(int)) };
        books.Columns.Add("Title", typeof(string));
    }

    public static XmlSchemaComplexType Describe(XmlSchemaSet schemas)
    {
        var library = new Library();
        schemas.Add(XmlSchema.Read(new StringReader(library.GetXmlSchema()), null));
        var content = new XmlSchemaSequence();
        content.Items.Add(new XmlSchemaAny { Namespace = library.Namespace });
        return new XmlSchemaComplexType { Particle = content };
    }
}

[WebService(Namespace = "http://example.com/typed-datasets/")]
public class TypedDataSets
{
    [WebMethod] public Library EchoLibrary(Library value) => value;
}
