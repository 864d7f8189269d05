using System;
using System.Collections.Generic;
using System.Linq;

// Prints what System.UriTemplate makes of templates and addresses, as JSON.
static class Templates {
  static readonly string[][] Tables = {
    new[] { "", "a", "a/", "a/b", "{x}", "{x}/", "a/{y}", "{x}/b", "a/*", "*" },
    new[] { "a/b/c", "a/{y}/d", "{x}/b/d", "{x}/{y}/{z}", "a/{*rest}" },
    new[] { "{*all}", "a/{y}/{*rest}" },
    new[] { "{x}.{y}", "{x}.txt", "a.{y}", "a{x}t", "ab{x}t", "{x}.{y}.{z}", "{x}", "{x}.txt/b" },
    new[] { "{x}.{y}/c", "a.{y}/b", "{x}/d" },
    new[] { "a/{y=1}/{z=two%20words}", "{x=null}" },
    new[] { "a/{y=1}/", "a/", "a/{y=1}/b", "{x=0}/{y=null}/{z=null}" },
    new[] { "a/{y=1}/*", "/é", "a b", "b#part" },
    new[] { "a?p={p}&q={q}", "a", "{x}?p=1" },
    new[] { "a?m=get&p={p}", "a?m=put", "a?m", "a/{y}?P={p}" },
    new[] { "a?m=get", "a", "*" },
    new[] { "a?m=get", "{x}" },
  };

  static readonly string[] Addresses = (
    " a A a/ b b/ a/b A/B a/b/ a/c c/b c/c a/b/c a/b/d a/c/d c/b/d c/c/c a/b/c/d a/b/c/d/ a//b a/1/b " +
    "a.b a.txt b.txt b.TXT b.c.d b.c.d.e .txt b. abct act abt a.txt/b a.b/c a.b/b a.b/d " +
    "%C3%A9 %C3%89 a%20b a+b a/x%20y a/%2541 a?p=1 a?p=1&q=2 a?q=2&p=1&r=3 a?P=1&Q=2 a?p=1&p=2&q= " +
    "a?p=a+b%26&q=%u00e9 a?p&q b?p=1 b?p=2 a?m=get a?M=get&p=1 a?m=GET a?m=put a?m a?m= a/b?p=1"
  ).Split(' ');

  static readonly string[][] Definitions = new[] {
    "{x}/{X}", "{x}?p={x}", "{x}{y}", "{}", "{x", "x}", "a*", "*/a", "{*x}/a", "{*x}/", "{*x=1}",
    "{x=}", "{=1}", "{x=1=2}", "{x=1}.{y}", "{x=null}/a", "{x=null}/{y}", "{x=null}/{y=1}",
    "{x=null}/*", "{x=1}/a", "?p=1&", "?p=1&P=2", "?=1", "?{p}=1", "?p={x}y", "?p={x=1}", "?p", "a?",
    "a//b", "a|A", "a|a/", "{x}|{y}", "{x}|{y=1}", "*|{*x}", "{x}.a|{y}.a", "{x}.a|{y}.b",
    "a?p={p}|a", "a?p={p}|a?q={q}", "a?m=1|a?m=2", "a?m=1|a?m=1&p={p}", "a?m=1|a?n=1",
    "a?m=1|a?m={m}", "a?m=1&n=1|a?m=1&n=2",
  }.Select(text => text.Split('|')).ToArray();

  static UriTemplateTable TableOf(string[] templates, bool allowDuplicates) {
    var table = new UriTemplateTable(new Uri("http://localhost/base"));
    foreach (var text in templates) {
      table.KeyValuePairs.Add(new KeyValuePair<UriTemplate, object>(new UriTemplate(text), text));
    }
    table.MakeReadOnly(allowDuplicates);
    return table;
  }

  static string Quote(string text) => text == null ? "null" : "\"" + text + "\"";
  static string List(IEnumerable<string> items) => "[" + string.Join(", ", items) + "]";

  static string Match(UriTemplateTable table, string address) {
    var match = table.MatchSingle(new Uri("http://localhost/base/" + address));
    if (match == null) return null;
    var bound = match.BoundVariables;
    var values = bound.AllKeys.Select(key => Quote(key.ToLowerInvariant()) + ": " + Quote(bound[key]));
    return $"{Quote(address)}: [{Quote((string)match.Data)}, {{{string.Join(", ", values)}}}]";
  }

  static bool IsValid(string[] templates) {
    try {
      TableOf(templates, false);
      return true;
    } catch (Exception) {
      return false;
    }
  }

  static void Main() {
    var tables = Tables.Select(templates => {
      var table = TableOf(templates, true);
      var matches = Addresses.Select(address => Match(table, address)).Where(each => each != null);
      return $"{{\"templates\": {List(templates.Select(Quote))}, \"matches\": {{\n{string.Join(",\n", matches)}}}}}";
    });
    var definitions = Definitions.Select(each => $"[{List(each.Select(Quote))}, {(IsValid(each) ? "true" : "false")}]");
    Console.WriteLine($"{{\"addresses\": {List(Addresses.Select(Quote))},\n\"tables\": {List(tables)},\n\"definitions\": {List(definitions)}}}");
  }
}
