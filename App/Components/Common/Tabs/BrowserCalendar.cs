using System.Globalization;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>An offset from UTC, and the Unix time in milliseconds from which it holds.</summary>
internal sealed record UtcOffset(long From, int Minutes);

/// <summary>
/// Turns the value of a date field into a moment and back, in the time zone of the browser that shows it. The offsets
/// are that browser's own, for twenty years either way, since a server may have no time-zone data or an old set.
/// </summary>
internal sealed class BrowserCalendar(IReadOnlyList<UtcOffset> offsets)
{
    private const string FieldFormat = "yyyy-MM-dd";

    public static async Task<BrowserCalendar> AskAsync(TabBrowser browser) =>
        new(await browser.AskAsync<UtcOffset[]>("twofactor.utcOffsets") ?? []);

    public DateTimeOffset? StartOf(string date) => Midnight(date, daysLater: 0);

    public DateTimeOffset? EndOf(string date) => Midnight(date, daysLater: 1);

    public string DateOf(DateTimeOffset time) => Local(time).ToString(FieldFormat, CultureInfo.InvariantCulture);

    public string Describe(DateTimeOffset time) => Local(time).ToString("d MMM yyyy, HH:mm", CultureInfo.InvariantCulture);

    private DateTime Local(DateTimeOffset time) => time.UtcDateTime + OffsetAt(time);

    private TimeSpan OffsetAt(DateTimeOffset time)
    {
        var begun = offsets.Where((offset, place) => place == 0 || offset.From <= time.ToUnixTimeMilliseconds());
        return TimeSpan.FromMinutes(begun.LastOrDefault()?.Minutes ?? 0);
    }

    // While a year is being typed, the field passes through 0002, 0020 and 0202.
    private DateTimeOffset? Midnight(string date, int daysLater)
    {
        var isDate = DateTime.TryParseExact(
            date,
            FieldFormat,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day);

        // With no offsets the browser has gone, and a guess would move a deadline by hours.
        if (!isDate || offsets.Count == 0 || day.Year is < 1970 or >= 9000)
        {
            return null;
        }

        // Where the clocks change that night, the day starts at whichever is its first moment.
        var midnight = new DateTimeOffset(day.AddDays(daysLater), TimeSpan.Zero);
        DateTimeOffset[] starts = [midnight - OffsetAt(midnight.AddDays(-1)), midnight - OffsetAt(midnight.AddDays(1))];
        return starts.Where(start => Local(start) >= midnight.UtcDateTime).DefaultIfEmpty(starts[0]).Min();
    }
}
