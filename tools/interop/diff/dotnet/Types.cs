// An old and a new Root for each rule about the names, bases and subtypes of types.
using System.Runtime.Serialization;
using System.Xml.Serialization;

namespace TypeRenamed.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [Case("type-renamed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Part A; }
}
namespace TypeRenamed.New
{
    [DataContract(Name = "Piece", Namespace = Ns.A), XmlType("Piece", Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Part A; }
}

namespace SubtypeRenamed.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle))]
    public class Shape { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Circle : Shape { [DataMember] public int CI; }
    [Case("type-renamed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}
namespace SubtypeRenamed.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle))]
    public class Shape { [DataMember] public string B; }
    [DataContract(Name = "Disc", Namespace = Ns.A), XmlType("Disc", Namespace = Ns.A)]
    public class Circle : Shape { [DataMember] public int CI; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}

namespace NamespaceChanged.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [Case("namespace-changed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Part A; }
}
namespace NamespaceChanged.New
{
    [DataContract(Namespace = Ns.B), XmlType(Namespace = Ns.B)]
    public class Part { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Part A; }
}

namespace SubtypeNamespaceChanged.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle))]
    public class Shape { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Circle : Shape { [DataMember] public int CI; }
    [Case("namespace-changed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}
namespace SubtypeNamespaceChanged.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle))]
    public class Shape { [DataMember] public string B; }
    [DataContract(Namespace = Ns.B), XmlType(Namespace = Ns.B)]
    public class Circle : Shape { [DataMember] public int CI; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}

namespace BaseRenamed.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Base { [DataMember] public string A; }
    [Case("base-changed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root : Base { [DataMember] public string B; }
}
namespace BaseRenamed.New
{
    [DataContract(Name = "Parent", Namespace = Ns.A), XmlType("Parent", Namespace = Ns.A)]
    public class Base { [DataMember] public string A; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root : Base { [DataMember] public string B; }
}

namespace SubtypeAdded.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle))]
    public class Shape { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Circle : Shape { [DataMember] public int CI; }
    [Case("subtype-added")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}
namespace SubtypeAdded.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle)), KnownType(typeof(Square)), XmlInclude(typeof(Square))]
    public class Shape { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Circle : Shape { [DataMember] public int CI; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Square : Shape { [DataMember] public int SQ; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}

namespace SubtypeRemoved.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle)), KnownType(typeof(Square)), XmlInclude(typeof(Square))]
    public class Shape { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Circle : Shape { [DataMember] public int CI; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Square : Shape { [DataMember] public int SQ; }
    [Case("subtype-removed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}
namespace SubtypeRemoved.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle))]
    public class Shape { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Circle : Shape { [DataMember] public int CI; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}

namespace KnownTypeAdded.Old
{
    [Case("subtype-added")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public object A; }
}
namespace KnownTypeAdded.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Part)), XmlInclude(typeof(Part))]
    public class Root { [DataMember] public object A; }
}

namespace KnownTypeRemoved.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [Case("subtype-removed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Part)), XmlInclude(typeof(Part))]
    public class Root { [DataMember] public object A; }
}
namespace KnownTypeRemoved.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public object A; }
}

namespace NowAbstract.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle))]
    public class Shape { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Circle : Shape { [DataMember] public int CI; }
    [Case("abstract-changed", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}
namespace NowAbstract.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle))]
    public abstract class Shape { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Circle : Shape { [DataMember] public int CI; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}

namespace NoLongerAbstract.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle))]
    public abstract class Shape { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Circle : Shape { [DataMember] public int CI; }
    [Case("abstract-changed", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}
namespace NoLongerAbstract.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    [KnownType(typeof(Circle)), XmlInclude(typeof(Circle))]
    public class Shape { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Circle : Shape { [DataMember] public int CI; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Shape A; }
}

namespace NowReference.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [Case("references-changed", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Part[] A; }
}
namespace NowReference.New
{
    [DataContract(Namespace = Ns.A, IsReference = true), XmlType(Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Part[] A; }
}
