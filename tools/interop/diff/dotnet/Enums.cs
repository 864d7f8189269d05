// An old and a new Root for each rule about enums.
using System.Runtime.Serialization;
using System.Xml.Serialization;

namespace EnumMemberAdded.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public enum Color { [EnumMember] Red, [EnumMember] Green }
    [Case("enum-member-added")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}
namespace EnumMemberAdded.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public enum Color { [EnumMember] Red, [EnumMember] Green, [EnumMember] Blue }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}

namespace EnumMemberRemoved.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public enum Color { [EnumMember] Red, [EnumMember] Green, [EnumMember] Blue }
    [Case("enum-member-removed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}
namespace EnumMemberRemoved.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public enum Color { [EnumMember] Red, [EnumMember] Green }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}

namespace EnumMemberRenamed.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public enum Color { [EnumMember] Red, [EnumMember] Green }
    [Case("enum-member-renamed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}
namespace EnumMemberRenamed.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public enum Color { [EnumMember] Red, [EnumMember(Value = "Lime"), XmlEnum("Lime")] Green }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}

namespace EnumRenumbered.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public enum Color { [EnumMember] Red, [EnumMember] Green }
    [Case("enum-renumbered")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}
namespace EnumRenumbered.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public enum Color { [EnumMember] Green, [EnumMember] Red }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}

namespace FlagAdded.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A), Flags]
    public enum Color { [EnumMember] Red = 1, [EnumMember] Green = 2 }
    [Case("enum-member-added")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}
namespace FlagAdded.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A), Flags]
    public enum Color { [EnumMember] Red = 1, [EnumMember] Green = 2, [EnumMember] Blue = 4 }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}

namespace NowFlags.Old
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public enum Color { [EnumMember] Red = 1, [EnumMember] Green = 2 }
    [Case("flags-changed")]
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}
namespace NowFlags.New
{
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A), Flags]
    public enum Color { [EnumMember] Red = 1, [EnumMember] Green = 2 }
    [DataContract(Namespace = Ns.A), XmlType(Namespace = Ns.A)]
    public class Root { [DataMember] public Color A; }
}
