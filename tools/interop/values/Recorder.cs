using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Threading;

// Prints { now, rows }. A row is a group, its inputs, and the answer, or null if .NET threw.
static class Recorder
{
    public static readonly Random Seeded = new Random(48);
    static readonly List<string> rows = new List<string>();
    static readonly HashSet<string> seen = new HashSet<string>();

    static void Main(string[] args)
    {
        Thread.CurrentThread.CurrentCulture = CultureInfo.InvariantCulture;
        if (args[0] == "values") ValueCases.Record(); else LexicalCases.Record();
        // Some forms borrow today's date or offset, so the tests set their clock to this.
        Console.WriteLine("{\"now\":" + Json(DateTime.UtcNow.ToString("s") + "Z") + ",\"rows\":[");
        Console.WriteLine(string.Join(",\n", rows) + "\n]}");
    }

    public static void Row(Func<object> answer, params object[] inputs)
    {
        string result;
        try { result = Json(answer()); }
        catch (Exception) { result = "null"; }
        var row = "[" + string.Join(",", inputs.Select(Json)) + "," + result + "]";
        if (seen.Add(row)) rows.Add(row);
    }

    static string Json(object value) => "\"" + string.Concat(value.ToString().Select(c =>
        c < ' ' || c > '~' || c == '"' || c == '\\' ? "\\u" + ((int)c).ToString("x4") : c.ToString())) + "\"";

    public static T Pick<T>(params T[] choices) => choices[Seeded.Next(choices.Length)];

    public static string Digits(int count) =>
        string.Concat(Enumerable.Range(0, count).Select(_ => Pick("00123455678999".ToCharArray())));

    public static byte[] Bytes(int count)
    {
        var bytes = new byte[count];
        Seeded.NextBytes(bytes);
        return bytes;
    }

    public static long Ticks(int fromYear, int toYear) =>
        new DateTime(Seeded.Next(fromYear, toYear + 1), 1, 1).Ticks
        + Seeded.Next(365 * 86400) * TimeSpan.TicksPerSecond + Pick(0, 5000000, Seeded.Next(10000000));
}
