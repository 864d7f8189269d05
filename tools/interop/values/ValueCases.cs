using System;
using System.Xml;
using static Recorder;

static class ValueCases
{
    public static void Record()
    {
        Decimals();
        Dates();
        Spans();
    }

    static decimal AnyDecimal()
    {
        var words = new int[3];
        var size = Seeded.Next(4);
        for (var i = 0; i < size; i++) words[i] = BitConverter.ToInt32(Bytes(4), 0);
        if (size == 0) words[0] = Pick(1, 5, 25, 100, 125) * Seeded.Next(1, 40);
        return new decimal(words[0], words[1], words[2], Pick(true, false), (byte)Seeded.Next(Pick(4, 29)));
    }

    static void Pair(decimal a, decimal b)
    {
        Row(() => a + b, "decimal add", a, b);
        Row(() => a - b, "decimal subtract", a, b);
        Row(() => a * b, "decimal multiply", a, b);
        Row(() => a / b, "decimal divide", a, b);
        Row(() => a % b, "decimal remainder", a, b);
        Row(() => a.CompareTo(b), "decimal compare", a, b);
    }

    static void Decimals()
    {
        decimal[] edges = { 0m, 0.00m, 1m, -1.500m, 0.5m, 3m, 1e-28m, 4294967296.0m, decimal.MaxValue, 7.9228162514264337593543950335m };
        foreach (var a in edges) foreach (var b in edges) Pair(a, b);
        for (var i = 0; i < 250; i++) Pair(AnyDecimal(), AnyDecimal());
        for (var i = 0; i < 100; i++)
        {
            var a = i < edges.Length ? edges[i] : AnyDecimal();
            var places = Seeded.Next(Pick(3, 29));
            Row(() => string.Join(" ", Math.Round(a, places), Math.Round(a, places, MidpointRounding.AwayFromZero),
                Math.Truncate(a), Math.Floor(a), Math.Ceiling(a), -a, Math.Abs(a)), "decimal round", a, places);
        }
    }

    static string Iso(DateTime value) => XmlConvert.ToString(value, XmlDateTimeSerializationMode.RoundtripKind);

    static void Date(string text)
    {
        var d = XmlConvert.ToDateTime(text, XmlDateTimeSerializationMode.RoundtripKind);
        Row(() => string.Join(" ", d.Ticks, d.Year, d.Month, d.Day, d.Hour, d.Minute, d.Second, d.Millisecond,
            (int)d.DayOfWeek, d.DayOfYear, Iso(d.Date), d.TimeOfDay), "date parts", text);
        var months = Seeded.Next(-30, 30);
        Row(() => Iso(d.AddMonths(months)), "date addMonths", text, months);
        var days = Seeded.Next(-4000000, 4000000) / 10007.0;
        Row(() => Iso(d.AddDays(days)), "date addDays", text, days.ToString("R"));
        var minutes = Seeded.Next(-70, 70);
        Row(() => Iso(d.AddMinutes(minutes)), "date addMinutes", text, minutes);
        var ticks = Seeded.Next(-20000, 20000);
        Row(() => Iso(d.AddTicks(ticks)), "date addTicks", text, ticks);
        // Mono gives early dates mean solar time, and stops applying daylight saving after 2037.
        if (d.Year > 2037 && d.Month != 12 || d.Year < 1970) return;
        Row(() => string.Join(" ", Iso(d.ToUniversalTime()), Iso(d.ToLocalTime())), "date zones", text);
    }

    static void Dates()
    {
        foreach (var text in new[] { "0001-01-01T00:00:00", "9999-12-31T23:59:59.9999999", "0001-01-01T00:00:00Z",
            "2024-02-29T12:00:00", "2023-01-31T00:00:00Z", "1900-02-28T00:00:00", "1753-01-01T00:00:00" }) Date(text);
        foreach (var day in new[] { "2024-03-10", "2024-11-03" })
            foreach (var hour in new[] { 0, 1, 2, 3, 5, 6, 7 })
                foreach (var zone in new[] { "", "Z", "-04:00", "-05:00" }) Date($"{day}T{hour:00}:30:00{zone}");
        for (var i = 0; i < 60; i++)
        {
            Date(Iso(new DateTime(Ticks(1, 9999))));
            Date(Iso(new DateTime(Ticks(1975, 2033), Pick(DateTimeKind.Utc, DateTimeKind.Local))));
            var a = new DateTimeOffset(Ticks(2, 9998), TimeSpan.FromMinutes(Seeded.Next(-840, 841)));
            var b = new DateTimeOffset(Ticks(2, 9998), TimeSpan.FromMinutes(Seeded.Next(-840, 841)));
            Row(() => string.Join(" ", a.UtcTicks, a - b, a.CompareTo(b),
                a.ToOffset(b.Offset).AddYears(1).ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz")), "offset", a.ToString("o"), b.ToString("o"));
        }
    }

    static void Spans()
    {
        long[] edges = { 0, 1, -1, long.MinValue, long.MaxValue, TimeSpan.TicksPerDay };
        for (var i = 0; i < 100; i++)
        {
            var s = new TimeSpan(i < edges.Length ? edges[i] : BitConverter.ToInt64(Bytes(8), 0) >> Seeded.Next(50));
            Row(() => string.Join(" ", s, XmlConvert.ToString(s), s.Days, s.Hours, s.Minutes, s.Seconds, s.Milliseconds), "span parts", s.Ticks);
            Row(() => s + s, "span doubled", s);
        }
    }
}
