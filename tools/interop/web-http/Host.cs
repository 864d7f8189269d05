using System;
using System.Runtime.Serialization;
using System.ServiceModel;
using System.ServiceModel.Web;

[DataContract(Namespace = "urn:lines")]
public class Line {
  [DataMember] public string Item;
  [DataMember] public int Count;
}

[ServiceContract(Namespace = "urn:shop")]
public class Shop {
  [OperationContract, WebGet]
  public int Add(int x, int y) => x + y;

  [OperationContract, WebGet(UriTemplate = "lines/{item}?n={count}")]
  public Line Find(string item, int count) => new Line { Item = item, Count = count };

  [OperationContract, WebGet(UriTemplate = "json/{item}", ResponseFormat = WebMessageFormat.Json)]
  public Line[] List(string item) => new[] { new Line { Item = item, Count = 1 } };

  [OperationContract, WebInvoke(Method = "PUT", UriTemplate = "lines/{item}")]
  public Line Put(string item, Line line) => new Line { Item = item + line.Item, Count = line.Count };

  [OperationContract, WebInvoke(RequestFormat = WebMessageFormat.Json, ResponseFormat = WebMessageFormat.Json)]
  public Line Echo(Line line) => line;
}

// Serves Shop at the address in the first argument, until its input ends.
static class Host {
  static void Main(string[] arguments) {
    var host = new WebServiceHost(typeof(Shop), new Uri(arguments[0]));
    host.AddServiceEndpoint(typeof(Shop), new WebHttpBinding(), "");
    host.Open();
    Console.WriteLine("ready");
    Console.ReadLine();
    Environment.Exit(0);
  }
}
