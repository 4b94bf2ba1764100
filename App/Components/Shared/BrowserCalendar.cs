using System.Globalization;
using Microsoft.JSInterop;

namespace TwoFactorBlazor.Components.Shared;

/// <summary>
/// Turns the value of a date field into a moment and back, in the time zone of the browser that shows it.
/// </summary>
internal sealed class BrowserCalendar(TimeZoneInfo zone)
{
    private const string FieldFormat = "yyyy-MM-dd";

    public static async Task<BrowserCalendar> AskAsync(IJSRuntime browser)
    {
        var name = await browser.InvokeAsync<string?>("twofactor.timeZone");
        var isKnown = TimeZoneInfo.TryFindSystemTimeZoneById(name ?? "UTC", out var zone);
        return new BrowserCalendar(isKnown ? zone! : TimeZoneInfo.Utc);
    }

    public DateTimeOffset? StartOf(string date) => Midnight(date, daysLater: 0);

    public DateTimeOffset? EndOf(string date) => Midnight(date, daysLater: 1);

    public string DateOf(DateTimeOffset time) =>
        TimeZoneInfo.ConvertTime(time, zone).ToString(FieldFormat, CultureInfo.InvariantCulture);

    public string Describe(DateTimeOffset time) =>
        TimeZoneInfo.ConvertTime(time, zone).ToString("d MMM yyyy, HH:mm", CultureInfo.InvariantCulture);

    // While a year is being typed, the field passes through 0002, 0020 and 0202.
    private DateTimeOffset? Midnight(string date, int daysLater)
    {
        var isDate = DateTime.TryParseExact(
            date,
            FieldFormat,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day);
        if (!isDate || day.Year is < 1970 or >= 9000)
        {
            return null;
        }

        var midnight = day.AddDays(daysLater);
        return new DateTimeOffset(midnight, zone.GetUtcOffset(midnight)).ToUniversalTime();
    }
}
