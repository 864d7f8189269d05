// An old and a new Root for each rule about collections and dictionaries.
using System.Runtime.Serialization;
using System.Xml.Serialization;

namespace ItemRenamed.Old
{
    [CollectionDataContract(Namespace = Ns.A)]
    public class Bag : List<string> { }
    [Case("item-renamed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Bag A; }
}
namespace ItemRenamed.New
{
    [CollectionDataContract(Namespace = Ns.A, ItemName = "Tag")]
    public class Bag : List<string> { }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember, XmlArrayItem("Tag")] public Bag A; }
}

namespace ItemTypeRenamed.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [Case("item-renamed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Part[] A; }
}
namespace ItemTypeRenamed.New
{
    [DataContract(Name = "Piece", Namespace = Ns.A), XmlType("Piece", Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Part[] A; }
}

namespace ItemWidened.Old
{
    [Case("member-retyped")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int[] A; }
}
namespace ItemWidened.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public long[] A; }
}

namespace CollectionRenamed.Old
{
    [CollectionDataContract(Namespace = Ns.A)]
    public class Bag : List<string> { }
    [Case("type-renamed", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Bag A; }
}
namespace CollectionRenamed.New
{
    [CollectionDataContract(Name = "Sack", Namespace = Ns.A)]
    public class Bag : List<string> { }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Bag A; }
}

namespace CollectionCustomised.Old
{
    [Case("namespace-changed", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public List<string> A; }
}
namespace CollectionCustomised.New
{
    [CollectionDataContract(Namespace = Ns.A)]
    public class Bag : List<string> { }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Bag A; }
}

namespace DictionaryKeyRenamed.Old
{
    [CollectionDataContract(Namespace = Ns.A)]
    public class Bag : Dictionary<string, int> { }
    [Case("item-renamed", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Bag A; }
}
namespace DictionaryKeyRenamed.New
{
    [CollectionDataContract(Namespace = Ns.A, KeyName = "Code")]
    public class Bag : Dictionary<string, int> { }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Bag A; }
}

namespace DictionaryItemRenamed.Old
{
    [CollectionDataContract(Namespace = Ns.A)]
    public class Bag : Dictionary<string, int> { }
    [Case("item-renamed", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Bag A; }
}
namespace DictionaryItemRenamed.New
{
    [CollectionDataContract(Namespace = Ns.A, ItemName = "Entry")]
    public class Bag : Dictionary<string, int> { }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Bag A; }
}

namespace ArrayBecameList.Old
{
    [Case("", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string[] A; }
}
namespace ArrayBecameList.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public List<string> A; }
}
