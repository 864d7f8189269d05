// The hosts' contacts, documents and configuration, as a WCF client declares and calls them.
using System.Runtime.Serialization;
using System.ServiceModel;
using System.Xml.Serialization;

namespace HostServices;

static class Ns
{
    public const string Documents = "urn:samewire:documents";
    public const string Configuration = "urn:samewire:configuration";
    public const string Faults = "urn:samewire:faults";
}

[DataContract(Namespace = Ns.Faults)]
public class NotFound
{
    [DataMember] public string Kind;
    [DataMember] public int Id;
}

[DataContract(Namespace = Ns.Faults)]
public class InvalidValue
{
    [DataMember] public string Member;
    [DataMember] public int? MaxLength;
}

[DataContract(Namespace = "ContactService"), XmlType(Namespace = "ContactService")]
public class Contact
{
    [DataMember] public string FirstName;
    [DataMember] public string LastName;
    [DataMember] public string Phone;
    [DataMember] public int ContactID;
}

[ServiceContract]
public interface IContactProvider
{
    [OperationContract(Action = "http://tempuri.org/GetContacts")]
    Contact[] GetContacts();

    [OperationContract(Action = "http://tempuri.org/AddContact"), FaultContract(typeof(InvalidValue))]
    Contact AddContact(Contact contact);

    [OperationContract(Action = "http://tempuri.org/UpdateContact")]
    Contact UpdateContact(Contact contact);

    [OperationContract(Action = "http://tempuri.org/DeleteContact"), FaultContract(typeof(NotFound))]
    void DeleteContact(int id);
}

[DataContract(Namespace = Ns.Documents), XmlType(Namespace = Ns.Documents)]
public enum FileType { [EnumMember] Other, [EnumMember] Pdf, [EnumMember] Drawing, [EnumMember] Spreadsheet, [EnumMember] Text }

[Flags, DataContract(Namespace = Ns.Documents), XmlType(Namespace = Ns.Documents)]
public enum Disciplines
{
    [EnumMember] Architectural = 1, [EnumMember] Civil = 2, [EnumMember] Structural = 4,
    [EnumMember] Mechanical = 8, [EnumMember] Electrical = 16, [EnumMember] Piping = 32,
}

[DataContract(Namespace = Ns.Documents), XmlType(Namespace = Ns.Documents)]
public class DocumentFile
{
    [DataMember] public string Name;
    [DataMember] public FileType FileType;
    [DataMember] public long Size;
}

[DataContract(Namespace = Ns.Documents), XmlType(Namespace = Ns.Documents)]
public class DocumentCard
{
    [DataMember] public int Id;
    [DataMember] public int CategoryId;
    [DataMember] public string Number;
    [DataMember] public int? Revision;
    [DataMember] public Disciplines Disciplines;
    [DataMember] public DocumentFile[] Files;
}

[DataContract(Namespace = Ns.Documents), XmlType(Namespace = Ns.Documents)]
public class Category
{
    [DataMember] public string Code;
    [DataMember] public Category[] ChildNodes;
    [DataMember] public DocumentCard[] DocumentCardList;

    public override string ToString() =>
        $"{Code}({string.Join(" ", DocumentCardList.Select(c => c.Number).Concat(ChildNodes.Select(c => c.ToString())))})";
}

// A data member is either always written or never nil, so absent and nil take a class each.
[DataContract(Name = "DocumentFilter", Namespace = Ns.Documents), XmlType("DocumentFilter", Namespace = Ns.Documents)]
public class AnyRevision
{
    [DataMember] public Disciplines Disciplines;
}

[DataContract(Name = "DocumentFilter", Namespace = Ns.Documents), XmlType("DocumentFilter", Namespace = Ns.Documents)]
public class OneRevision
{
    [DataMember] public int? Revision;
}

[ServiceContract(Name = "IProjectDocuments", Namespace = Ns.Documents)]
public interface IFinder<Filter>
{
    [OperationContract(Action = Ns.Documents + "/FindDocumentCards")]
    DocumentCard[] FindDocumentCards(Filter filter);
}

[DataContract(Namespace = Ns.Documents), XmlType(Namespace = Ns.Documents)]
public class DocumentKey
{
    [DataMember] public int CardId;
}

[MessageContract(IsWrapped = false)]
public class DocumentKeyMessage
{
    [MessageBodyMember] public DocumentKey DocumentKey;
}

[MessageContract(IsWrapped = false)]
public class CardMessage
{
    [MessageBodyMember] public DocumentCard GetDocumentCardResult;
}

[MessageContract(IsWrapped = false)]
public class FilesMessage
{
    [MessageBodyMember] public DocumentFile[] GetDocumentFilesResult;
}

[MessageContract(IsWrapped = false)]
public class EmptyMessage;

[ServiceContract(Namespace = Ns.Documents)]
public interface IProjectDocuments
{
    [OperationContract(Action = Ns.Documents + "/GetCategories")]
    Category[] GetCategories();

    [OperationContract(Action = Ns.Documents + "/AddDocumentCard")]
    DocumentCard AddDocumentCard(DocumentCard card);

    [OperationContract(Action = Ns.Documents + "/GetDocumentCard"), FaultContract(typeof(NotFound))]
    CardMessage GetDocumentCard(DocumentKeyMessage request);

    [OperationContract(Action = Ns.Documents + "/GetDocumentFiles")]
    FilesMessage GetDocumentFiles(DocumentKeyMessage request);

    [OperationContract(Action = Ns.Documents + "/DeleteDocumentCard")]
    EmptyMessage DeleteDocumentCard(DocumentKeyMessage request);
}

[DataContract(Namespace = Ns.Configuration), XmlType(Namespace = Ns.Configuration)]
public class Setting
{
    [DataMember] public string Key;
    [DataMember] public string Value;
}

[ServiceContract(Namespace = Ns.Configuration)]
public interface IConfiguration
{
    [OperationContract(Action = Ns.Configuration + "/GetConfiguration")]
    Setting[] GetConfiguration(string prefix);
}

static class Calls
{
    public static object Make(string origin, string binding, string format)
    {
        var caller = new Caller(origin, "", binding, format);
        var below = binding == "ws" ? "/ws" : "";
        var contacts = "/ContactService.svc" + below;
        var documents = "/ProjectDocumentService.svc" + below;

        var contact = new Contact { FirstName = "Zoë <😀>", LastName = "O'Neil" };
        caller.Call<IContactProvider>("contact", c =>
        {
            contact = c.AddContact(contact);
            contact.Phone = "555";
            c.UpdateContact(contact);
            var stored = c.GetContacts().Single(each => each.ContactID == contact.ContactID);
            c.DeleteContact(contact.ContactID);
            return $"{stored.FirstName}|{stored.LastName}|{stored.Phone}";
        }, contacts);
        caller.Call<IContactProvider>("noContact", c => { c.DeleteContact(contact.ContactID); return null; }, contacts);
        caller.Call<IContactProvider>("tooLong", c => c.AddContact(new Contact { Phone = new string('1', 16) }), contacts);

        string Numbers(DocumentCard[] cards) => string.Join(" ", cards.Select(c => c.Number));
        caller.Call<IProjectDocuments>("tree", c => string.Join<Category>(" ", c.GetCategories()), documents);
        caller.Call<IFinder<AnyRevision>>("absent", c => Numbers(c.FindDocumentCards(new AnyRevision())), documents);
        caller.Call<IFinder<OneRevision>>("nil", c => Numbers(c.FindDocumentCards(new OneRevision())), documents);
        caller.Call<IFinder<OneRevision>>("revision", c => Numbers(c.FindDocumentCards(new OneRevision { Revision = 2 })), documents);

        var key = new DocumentKeyMessage { DocumentKey = new DocumentKey() };
        caller.Call<IProjectDocuments>("card", c =>
        {
            key.DocumentKey.CardId = c.AddDocumentCard(new DocumentCard
            {
                CategoryId = 1,
                Number = "N-1",
                Disciplines = Disciplines.Civil | Disciplines.Piping,
                Files = [new DocumentFile { Name = "a.dwg", FileType = FileType.Drawing }],
            }).Id;
            var card = c.GetDocumentCard(key).GetDocumentCardResult;
            var file = c.GetDocumentFiles(key).GetDocumentFilesResult.Single();
            c.DeleteDocumentCard(key);
            return $"{card.Number}|{card.Revision}|{card.Disciplines}|{file.Name}|{file.FileType}";
        }, documents);
        caller.Call<IProjectDocuments>("noCard", c => c.GetDocumentCard(key), documents);
        caller.Call<IConfiguration>("settings", c => string.Join(" ", c.GetConfiguration("Documents.").Select(s => $"{s.Key}={s.Value}")), "/ConfigurationService.svc" + below);
        return caller.Results;
    }
}
