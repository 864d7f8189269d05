using System.Web.Services;

public class Notes : WebService
{
    [WebMethod] public string Read(int id) => null;
    [WebMethod] public Library Books() => null;
}
