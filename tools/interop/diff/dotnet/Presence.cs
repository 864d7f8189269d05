// An old and a new Root for each rule about members that may be left out or null.
using System.ComponentModel;
using System.Runtime.Serialization;
using System.Xml.Serialization;

namespace NowRequired.Old
{
    [Case("required-changed", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
    // A client that leaves the member out, as the schema allows.
    [DataContract(Name = "Root", Namespace = Ns.A), XmlType("Root", Namespace = Ns.A)]
    public class Sparse { [DataMember(EmitDefaultValue = false)] public string A; }
}
namespace NowRequired.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember(IsRequired = true)] public string A; }
}

namespace NoLongerRequired.Old
{
    [Case("required-changed", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember(IsRequired = true)] public string A; }
}
namespace NoLongerRequired.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}

namespace RequiredNowLeftOut.Old
{
    [Case("required-changed", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember(IsRequired = true)] public int A; }
}
namespace RequiredNowLeftOut.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember(EmitDefaultValue = false)] public int A; }
}

namespace NowNullable.Old
{
    [Case("nullability-changed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int A; }
}
namespace NowNullable.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int? A; }
}

namespace NoLongerNullable.Old
{
    [Case("nullability-changed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int? A; }
}
namespace NoLongerNullable.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int A; }
}

namespace NowSpecified.Old
{
    [Case("nullability-changed", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int A; }
}
namespace NowSpecified.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int A; [XmlIgnore] public bool ASpecified; }
}

namespace StringNowNil.Old
{
    [Case("nullability-changed", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}
namespace StringNowNil.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember, XmlElement(IsNullable = true)] public string A; }
}

namespace RecordNowNil.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [Case("nullability-changed", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Part A; }
}
namespace RecordNowNil.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Part { [DataMember] public string B; }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember, XmlElement(IsNullable = true)] public Part A; }
}

namespace ArrayNowNil.Old
{
    [Case("nullability-changed", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int[] A; }
}
namespace ArrayNowNil.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember, XmlArray(IsNullable = true)] public int[] A; }
}

namespace NullNowLeftOut.Old
{
    [Case("nullability-changed", XmlSerializer = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public string A; }
}
namespace NullNowLeftOut.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember(EmitDefaultValue = false)] public string A; }
}

namespace ZeroNowLeftOut.Old
{
    [Case("default-changed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int A; }
}
namespace ZeroNowLeftOut.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember(EmitDefaultValue = false), DefaultValue(0)] public int A; }
}

namespace DefaultAdded.Old
{
    [Case("default-changed", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public int A; }
}
namespace DefaultAdded.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember, DefaultValue(5)] public int A = 5; }
}

namespace DefaultChanged.Old
{
    [Case("default-changed", DataContract = false)]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember, DefaultValue(5)] public int A = 5; }
}
namespace DefaultChanged.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember, DefaultValue(6)] public int A = 6; }
}
