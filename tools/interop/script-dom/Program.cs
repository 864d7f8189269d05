// Reads a JSON array of T-SQL batches, and prints the syntax errors of each as SQL Server 2016
// and SQL Server 2022 would see them.
using System.Text.Json;
using Microsoft.SqlServer.TransactSql.ScriptDom;

TSqlParser[] parsers = [new TSql130Parser(true), new TSql160Parser(true)];
var batches = JsonSerializer.Deserialize<string[]>(File.ReadAllText(args[0]));
Console.WriteLine(JsonSerializer.Serialize(batches.Select(batch => parsers.SelectMany(parser =>
{
    parser.Parse(new StringReader(batch), out var errors);
    return errors.Select(error => $"line {error.Line}: {error.Message}");
}).Distinct())));
