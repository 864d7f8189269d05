// Microsoft's SqlClient as an oracle. It takes a task's name and its arguments, and prints JSON.
using System.Data;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Microsoft.Data.SqlClient;

Console.WriteLine(JsonSerializer.Serialize<object>(args[0] switch
{
    "open" => await Task.WhenAll(args[1..].Select(TryOpen)),
    "observe" => args[2..].Select(name => Observe(args[1], name)).ToArray(),
    "send" => Send(args[1]),
    "bulk" => Bulk(args[1], args[2], int.Parse(args[3])),
    "tables" => Save(args[2], Tables.Answer(File.ReadAllText(args[1]))),
    "adapters" => Save(args[3], Adapters.Answer(args[1], File.ReadAllText(args[2]))),
    "code-page" => args[1..].Select(page => CodePage(int.Parse(page))).ToArray(),
    _ => throw new ArgumentException($"There is no task {args[0]}."),
}));

static string Save(string file, object answers)
{
    File.WriteAllText(file, JsonSerializer.Serialize(answers));
    return file;
}

static Task<string> TryOpen(string source) => Task.Factory.StartNew(() =>
{
    try
    {
        using var connection = Open(source);
        return "open";
    }
    catch (SqlException error)
    {
        return $"{error.Number}";
    }
}, TaskCreationOptions.LongRunning);

static SqlConnection Open(string source)
{
    var connection = new SqlConnection(source);
    connection.Open();
    return connection;
}

static SqlCommand Call(SqlConnection connection, string name) =>
    new(name, connection) { CommandType = CommandType.StoredProcedure };

// What a procedure gives when it runs to its end, and when its reader is closed after one row.
static object Observe(string source, string name)
{
    using var connection = Open(source);
    using var command = Call(connection, name);
    var output = command.Parameters.Add("@Out", SqlDbType.Int);
    output.Direction = ParameterDirection.Output;
    var messages = new List<string>();
    connection.InfoMessage += (_, info) =>
        messages.AddRange(info.Errors.Cast<SqlError>().Select(each => each.Message));
    object ran;
    try
    {
        var count = command.ExecuteNonQuery();
        ran = new { count, messages = messages.ToArray(), output = output.Value as int? };
    }
    catch (SqlException error)
    {
        var errors = error.Errors.Cast<SqlError>().Select(each =>
            $"{each.Number} {each.Class} {each.State} {each.Procedure} {each.LineNumber} {each.Message}");
        ran = new { errors = errors.ToArray(), output = output.Value as int? };
    }
    try
    {
        var reader = command.ExecuteReader();
        var first = new object[reader.VisibleFieldCount];
        if (reader.Read()) reader.GetValues(first);
        reader.Close();
        return new { ran, first };
    }
    catch (SqlException error)
    {
        return new { ran, first = error.Number };
    }
}

// Sends the kinds of parameter that Babelfish cannot check.
static object Send(string source)
{
    using var connection = Open(source);
    var table = new DataTable();
    table.Columns.Add("Id", typeof(int));
    table.Columns.Add("Name", typeof(string)).MaxLength = 5;
    table.Rows.Add(1, "ж");
    table.Rows.Add(null, null);
    object[] variants = [7, 1L << 40, true, 0.5, -1.50m, "ж", new byte[] { 1, 2 },
        new TimeSpan(1, 2, 3), new DateTimeOffset(2024, 1, 2, 3, 4, 5, TimeSpan.FromHours(2)), DBNull.Value];
    SqlParameter[] all =
    [
        new("@V", SqlDbType.Xml) { Value = "<a>ж</a>" },
        new("@V", SqlDbType.Structured) { TypeName = "dbo.List", Value = table },
        .. variants.Select(value => new SqlParameter("@V", SqlDbType.Variant) { Value = value }),
    ];
    foreach (var parameter in all)
    {
        using var command = Call(connection, "Take");
        command.Parameters.Add(parameter);
        command.ExecuteNonQuery();
    }
    return all.Length;
}

// The seconds that SqlBulkCopy takes over the benchmark's rows, which are made beforehand.
static object Bulk(string source, string name, int count)
{
    var table = new DataTable();
    table.Columns.Add("Id", typeof(int));
    table.Columns.Add("Name", typeof(string));
    table.Columns.Add("Price", typeof(decimal));
    table.Columns.Add("At", typeof(DateTime));
    for (var id = 0; id < count; id++)
        table.Rows.Add(id, $"{id}".PadLeft(100, 'n'), 19.25m, new DateTime(2024, 1, 1).AddSeconds(id));
    using var connection = Open(source);
    using var copy = new SqlBulkCopy(connection) { DestinationTableName = name, BulkCopyTimeout = 0 };
    var watch = Stopwatch.StartNew();
    copy.WriteToServer(table);
    return watch.Elapsed.TotalSeconds;
}

// Each character that the code page has, and the bytes of them all.
static object CodePage(int page)
{
    var encoding = CodePagesEncodingProvider.Instance.GetEncoding(
        page, new EncoderReplacementFallback(""), DecoderFallback.ExceptionFallback);
    var text = string.Concat(Enumerable.Range(0, 0x10000).Select(code => $"{(char)code}")
        .Where(character => encoding.GetByteCount(character) > 0));
    return new { text, bytes = encoding.GetBytes(text) };
}
