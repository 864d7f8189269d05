// Calls the shop through the proxy that `wsdl` generated, and checks every answer, until its input ends.
// It prints a line a round. A line of input begins or ends the one session that lasts many rounds.
using System;
using System.Collections.Concurrent;
using System.Globalization;
using System.Linq;
using System.Net;
using System.Threading;
using System.Web.Services.Protocols;

static class Client
{
    static string url;

    static Shop Open() => new Shop { Url = url, CookieContainer = new CookieContainer() };

    static void Expect(string wanted, object got)
    {
        var text = Convert.ToString(got, CultureInfo.InvariantCulture);
        if (text != wanted) throw new Exception($"Expected {wanted}, and got {text}.");
    }

    static void Visit(string user, string password)
    {
        var shop = Open();
        Expect("False", shop.LogIn(user, "mistyped"));
        Expect("True", shop.LogIn(user, password));
        Expect(user, shop.GetOrders().Tables["Orders"].Rows.Find(7)["Customer"]);
        var products = shop.GetProducts();
        Expect("1.50", products[1].Price);
        Expect("2025-03-04T10:00:00.0000000Z", products[0].Updated.ToString("o"));
        Expect("0", products[1].Tags.Length);
        Expect("1", shop.AddToCart(2));
        Expect("12.25", shop.GetPrice(1));
        Expect("2", shop.AddToCart(1));
        try { Expect("a fault", shop.GetPrice(9)); }
        catch (SoapException fault) { Expect("Client", fault.Code.Name); }
        Expect("2,1", string.Join(",", shop.GetCart()));
    }

    static void Main(string[] args)
    {
        url = args[0];
        var orders = new BlockingCollection<string>();
        new Thread(() =>
        {
            for (string line; (line = Console.ReadLine()) != null;) orders.Add(line);
            orders.CompleteAdding();
        }) { IsBackground = true }.Start();

        Shop lasting = null;
        var items = 0;
        while (!orders.IsCompleted)
        {
            if (orders.TryTake(out var order, 300)) lasting = order == "begin" ? Open() : null;
            Visit("ann", "oolong-1");
            Visit("bob", "sencha-2");
            if (lasting != null) Expect((++items).ToString(), lasting.AddToCart(1));
            Console.WriteLine(lasting == null ? "round" : "round with the lasting session");
        }
    }
}
