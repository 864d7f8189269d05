<%@ WebService Language="C#" Class="Shop" %>
using System;
using System.Collections.Generic;
using System.Linq;
using System.Web.Services;
using System.Web.Services.Protocols;

public class Product
{
    public int Id;
    public decimal Price;
    public DateTime Updated;
    public string[] Tags;
}

[WebService(Namespace = "urn:shop")]
public class Shop : WebService
{
    static readonly DateTime updated = new DateTime(2025, 3, 4, 10, 0, 0, DateTimeKind.Utc);
    static readonly Product[] products =
    {
        new Product { Id = 1, Price = 12.25m, Updated = updated, Tags = new[] { "tea" } },
        new Product { Id = 2, Price = 1.50m, Updated = updated.AddDays(1), Tags = new string[0] },
    };

    List<int> Cart
    {
        get { return (List<int>)(Session["cart"] ?? new List<int>()); }
    }

    [WebMethod]
    public Product[] GetProducts() { return products; }

    [WebMethod]
    public decimal GetPrice(int id)
    {
        var found = products.FirstOrDefault(product => product.Id == id);
        if (found == null) throw new SoapException("No such product.", SoapException.ClientFaultCode);
        return found.Price;
    }

    [WebMethod(EnableSession = true)]
    public int AddToCart(int id)
    {
        var cart = Cart;
        cart.Add(id);
        Session["cart"] = cart;
        return cart.Count;
    }

    [WebMethod(EnableSession = true)]
    public int[] GetCart() { return Cart.ToArray(); }
}
