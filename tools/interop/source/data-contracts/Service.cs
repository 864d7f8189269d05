using System.ServiceModel;
using System.Xml;
using Shop;

// Each parameter is named as the recording names its type, with "Array", "Maybe" and "_" for its signs.
[ServiceContract]
public interface ICases
{
    [OperationContract]
    void Take(
        Contact Contact, Empty Empty, Point Point, Bare Bare, Renamed Renamed,
        Mapped.Address Address, Café.Menu.Dish Dish, Ordered Ordered, Needed Needed, Quiet Quiet,
        Color Color, Status Status, Access Access, Days Days, Uri uri, TimeSpan timeSpan,
        DateTimeOffset dateTimeOffset, List<int> intArray, IEnumerable<int?> intMaybeArray,
        IList<Contact> ContactArray, int[][] intArrayArray, Tags Tags, People People, Crew Crew,
        Dictionary<string, int> Dictionary_string_int_, IDictionary<int, Contact> Dictionary_int_Contact_,
        Dictionary<Color, int[]> Dictionary_Color_intArray_, Scores Scores, PhoneBook PhoneBook,
        Box<string> Box_string_, Box<Contact> Box_Contact_, Box<Point?> Box_PointMaybe_,
        Box<Status[]> Box_StatusArray_, Box<Box<Tags>> Box_Box_Tags__, Box<Bare> Box_Bare_,
        Box<Dictionary<string, int>> Box_Dictionary_string_int__, Box<XmlElement> Box_xmlElement_,
        Pair<Contact, Mapped.Address> Pair_Contact_Address_, Swapped<int, Contact> Swapped_int_Contact_,
        Page<Renamed> Page_Renamed_, Listing<int> Listing_int_, Shape Shape,
        Node Node, SharedList[] SharedListArray, Player Player);
}
