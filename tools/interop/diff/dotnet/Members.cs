// An old and a new Root for each rule about members that come, go, move or change their type.
using System.Runtime.Serialization;
using System.Xml.Serialization;

namespace OptionalAdded.Old
{
    [Case("member-added")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; [DataMember] public string C; }
}
namespace OptionalAdded.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember] public string A;
        [DataMember] public string B;
        [DataMember] public string C;
    }
}

namespace NumberAdded.Old
{
    [Case("member-added")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}
namespace NumberAdded.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; [DataMember] public int B; }
}

namespace RequiredAdded.Old
{
    [Case("member-added", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}
namespace RequiredAdded.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember] public string A;
        [DataMember(IsRequired = true)] public string B;
    }
}

namespace AddedAmongOrdered.Old
{
    [Case("member-added", DataContract = false, Ordered = true)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember, XmlElement(Order = 1)] public string A;
        [DataMember, XmlElement(Order = 3)] public string C;
    }
}
namespace AddedAmongOrdered.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember, XmlElement(Order = 1)] public string A;
        [DataMember, XmlElement(Order = 2)] public string B;
        [DataMember, XmlElement(Order = 3)] public string C;
    }
}

namespace AddedAfterOrdered.Old
{
    [Case("member-added", DataContract = false, Ordered = true)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember, XmlElement(Order = 1)] public string A; }
}
namespace AddedAfterOrdered.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember, XmlElement(Order = 1)] public string A;
        [DataMember, XmlElement(Order = 2)] public string B;
    }
}

namespace AttributeAdded.Old
{
    [Case("member-added", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}
namespace AttributeAdded.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; [DataMember, XmlAttribute] public int B; }
}

namespace Removed.Old
{
    [Case("member-removed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; [DataMember] public string B; }
}
namespace Removed.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}

namespace RequiredRemoved.Old
{
    [Case("member-removed", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember] public string A;
        [DataMember(IsRequired = true)] public string B;
    }
}
namespace RequiredRemoved.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}

namespace Renamed.Old
{
    [Case("member-renamed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}
namespace Renamed.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember(Name = "B"), XmlElement("B")] public string A; }
}

namespace RenamedInCase.Old
{
    [Case("member-renamed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}
namespace RenamedInCase.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember(Name = "a"), XmlElement("a")] public string A; }
}

namespace BecameAttribute.Old
{
    [Case("member-renamed", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}
namespace BecameAttribute.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember, XmlAttribute] public string A; }
}

namespace Reordered.Old
{
    [Case("member-reordered")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; [DataMember] public string B; }
}
namespace Reordered.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember(Order = 1)] public string B;
        [DataMember(Order = 2)] public string A;
    }
}

namespace ReorderedWithOrder.Old
{
    [Case("member-reordered", DataContract = false, Ordered = true)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember, XmlElement(Order = 1)] public string A;
        [DataMember, XmlElement(Order = 2)] public string B;
    }
}
namespace ReorderedWithOrder.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember, XmlElement(Order = 1)] public string B;
        [DataMember, XmlElement(Order = 2)] public string A;
    }
}

namespace MovedToBase.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Base { [DataMember] public string A; }
    [Case("member-moved")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root : Base { [DataMember] public string B; [DataMember] public string C; }
}
namespace MovedToBase.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Base { [DataMember] public string A; [DataMember] public string C; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root : Base { [DataMember] public string B; }
}

namespace MovedToBaseInOrder.Old
{
    [Case("member-moved")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; [DataMember] public string B; }
}
namespace MovedToBaseInOrder.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Base { [DataMember] public string A; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root : Base { [DataMember] public string B; }
}

namespace MovedToBaseElsewhere.Old
{
    [Case("member-moved")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; [DataMember] public string B; }
}
namespace MovedToBaseElsewhere.New
{
    [DataContract(Namespace = Ns.B), XmlType(Namespace = Ns.B)]
    public class Base { [DataMember] public string A; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root : Base { [DataMember] public string B; }
}

namespace Widened.Old
{
    [Case("member-retyped")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int A; }
}
namespace Widened.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public long A; }
}

namespace BecameRecord.Old
{
    [Case("member-retyped")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}
namespace BecameRecord.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Part A; }
}

namespace BecameArray.Old
{
    [Case("member-retyped")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int A; }
}
namespace BecameArray.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int[] A; }
}

namespace BecameObject.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [Case("member-retyped")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Part A; }
}
namespace BecameObject.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public object A; }
}

namespace EnumBecameString.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public enum Color { [EnumMember] Red, [EnumMember] Green }
    [Case("member-retyped")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}
namespace EnumBecameString.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}

namespace NowRepeats.Old
{
    [Case("repetition-changed", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}
namespace NowRepeats.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember, XmlElement] public string[] A; }
}

namespace ChoiceAdded.Old
{
    [Case("choice-added", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember, XmlElement("S", typeof(string)), XmlElement("I", typeof(int))] public object A;
    }
}
namespace ChoiceAdded.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember, XmlElement("S", typeof(string)), XmlElement("I", typeof(int)), XmlElement("L", typeof(long))] public object A;
    }
}

namespace ChoiceRemoved.Old
{
    [Case("choice-removed", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember, XmlElement("S", typeof(string)), XmlElement("I", typeof(int)), XmlElement("L", typeof(long))] public object A;
    }
}
namespace ChoiceRemoved.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root
    {
        [DataMember, XmlElement("S", typeof(string)), XmlElement("I", typeof(int))] public object A;
    }
}
