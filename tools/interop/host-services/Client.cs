// usage: Client.exe ORIGIN asmx|svc
// Calls the legacy host through the proxies that `wsdl` makes, and prints a NAME=VALUE line a call.
using System;
using System.Linq;
using System.Text;
using System.Web.Services.Protocols;

class Client
{
    static void Print(string name, Func<string> call)
    {
        try
        {
            Console.WriteLine(name + "=" + call());
        }
        catch (SoapException fault)
        {
            var detail = fault.Detail.FirstChild;
            Console.WriteLine(name + "=" + detail.LocalName + " " + (detail["Kind"] ?? detail["Member"]).InnerText);
        }
    }

    static string Tree(Category node)
    {
        var inside = node.DocumentCardList.Select(c => c.Number).Concat(node.ChildNodes.Select(Tree));
        return node.Code + "(" + string.Join(" ", inside) + ")";
    }

    static void Main(string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        var contacts = new ContactService { Url = args[0] + "/ContactService." + args[1] };
        var documents = new ProjectDocumentService { Url = args[0] + "/ProjectDocumentService." + args[1] };
        var configuration = new ConfigurationService { Url = args[0] + "/ConfigurationService." + args[1] };

        var contact = new Contact { FirstName = "Zoë <😀>", LastName = "O'Neil" };
        Print("contact", () =>
        {
            contact = contacts.AddContact(contact);
            contact.Phone = "555";
            contacts.UpdateContact(contact, 0, false);
            var stored = contacts.GetContacts().Single(each => each.ContactID == contact.ContactID);
            contacts.DeleteContact(contact.ContactID.Value);
            return $"{stored.FirstName}|{stored.LastName}|{stored.Phone}";
        });
        Print("noContact", () => { contacts.DeleteContact(contact.ContactID.Value); return ""; });
        Print("tooLong", () => contacts.AddContact(new Contact { Phone = new string('1', 16) }).Phone);

        Func<DocumentFilter, string> find = filter => string.Join(" ", documents.FindDocumentCards(filter).Select(c => c.Number));
        Print("tree", () => string.Join(" ", documents.GetCategories().Select(Tree)));
        Print("absent", () => find(new DocumentFilter()));
        Print("nil", () => find(new DocumentFilter { RevisionSpecified = true }));
        Print("revision", () => find(new DocumentFilter { Revision = 2, RevisionSpecified = true }));

        var key = new DocumentKey();
        Print("card", () =>
        {
            key.CardId = documents.AddDocumentCard(new DocumentCard
            {
                CategoryId = 1,
                Number = "N-1",
                Disciplines = Disciplines.Civil | Disciplines.Piping,
                Files = new[] { new DocumentFile { Name = "a.dwg", FileType = FileType.Drawing } },
            }).Id;
            var card = documents.GetDocumentCard(key);
            var file = documents.GetDocumentFiles(key).Single();
            documents.DeleteDocumentCard(key);
            return $"{card.Number}|{card.Revision}|{card.Disciplines}|{file.Name}|{file.FileType}";
        });
        Print("noCard", () => documents.GetDocumentCard(key).Number);
        Print("settings", () => string.Join(" ", configuration.GetConfiguration("Documents.").Select(s => s.Key + "=" + s.Value)));
    }
}
