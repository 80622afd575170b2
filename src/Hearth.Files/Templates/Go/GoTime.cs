using System.Globalization;
using Scriban.Runtime;

namespace Hearth.Files.Templates.Go;

/// <summary>A moment, and the functions of dates. Go's layouts spell each part as it is in one reference date.</summary>
internal sealed class GoTime : ScriptObject
{
    private readonly DateTimeOffset moment;

    private GoTime(DateTimeOffset moment)
    {
        this.moment = moment;
        (this["Year"], this["Day"], this["Hour"], this["Minute"], this["Second"]) = (
            moment.Year,
            moment.Day,
            moment.Hour,
            moment.Minute,
            moment.Second
        );
        (this["Unix"], this["YearDay"], this["Month"], this["Weekday"]) = (
            moment.ToUnixTimeSeconds(),
            moment.DayOfYear,
            Format("January"),
            Format("Monday")
        );
    }

    public static GoFunction? Find(string name) =>
        name switch
        {
            "now" => _ => new GoTime(DateTimeOffset.Now),
            "date" => a => new GoTime(Of(a[1]).ToLocalTime()).Format(a.Text(0)),
            "htmlDate" => a => new GoTime(Of(a[0]).ToLocalTime()).Format("2006-01-02"),
            "dateInZone" => a => new GoTime(TimeZoneInfo.ConvertTime(Of(a[1]), Zone(a.Text(2)))).Format(a.Text(0)),
            "unixEpoch" => a => $"{Of(a[0]).ToUnixTimeSeconds()}",
            _ => null,
        };

    public string Format(string layout) =>
        GoText
            .Pattern(@"January|Jan|Monday|Mon|MST|2006|[-Z]07(?::?00)?|\.(?:0+|9+)(?![0-9])|0[1-6]|_2|15|[1-5]|PM|pm")
            .Replace(layout, match => Part(match.Value));

    private static DateTimeOffset Of(object? value) =>
        (value as GoTime)?.moment ?? DateTimeOffset.FromUnixTimeSeconds(GoValues.Whole(value));

    private static TimeZoneInfo Zone(string name) =>
        name == "Local" ? TimeZoneInfo.Local
        : TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone
        : TimeZoneInfo.Utc;

    private string Part(string word) =>
        word switch
        {
            "MST" => moment.Offset == TimeSpan.Zero
                ? "UTC"
                : throw new ArgumentException("the short name of this time zone is not known"),
            ['Z', ..] when moment.Offset == TimeSpan.Zero => "Z",
            ['Z' or '-', ..] => word.Length == 3 ? Net("zz") : Net("zzz").Replace(":", word.Contains(':') ? ":" : ""),
            ['.', var kind, ..] when (Net(".fffffff") + "00")[..Math.Min(10, word.Length)] is var digits => kind == '0'
                ? digits
                : digits.TrimEnd('0').TrimEnd('.'),
            "_2" => $"{moment.Day, 2}",
            "pm" => Net("tt").ToLowerInvariant(),
            _ => Net(
                "MMMM MMM dddd ddd yyyy MM dd hh mm ss yy HH %M %d %h %m %s tt".Split(' ')[
                    Array.IndexOf("January Jan Monday Mon 2006 01 02 03 04 05 06 15 1 2 3 4 5 PM".Split(' '), word)
                ]
            ),
        };

    private string Net(string format) => moment.ToString(format, CultureInfo.InvariantCulture);
}
