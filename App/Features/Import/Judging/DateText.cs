using System.Globalization;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>
/// Reads the date of a ban or deletion. All that matters is whether there is one, and whether it is ahead.
/// </summary>
internal static partial class DateText
{
    private const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;

    private static readonly CultureInfo[] _monthFirstAndDayFirst =
        [CultureInfo.InvariantCulture, CultureInfo.GetCultureInfo("en-GB")];

    /// <summary>What systems write for "never" where they cannot leave a date empty.</summary>
    public static bool IsNone(string text) => None().IsMatch(text);

    /// <summary>Null if it is no date. Where day and month could be either way round, the later reading.</summary>
    public static DateTimeOffset? Read(string text)
    {
        if (Endless().IsMatch(text))
        {
            return DateTimeOffset.MaxValue;
        }

        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return FromNumber(number);
        }

        if (!HasDayAndYear().IsMatch(text))
        {
            return null;
        }

        var withoutZoneName = text.Replace(" UTC", "", StringComparison.Ordinal);
        return _monthFirstAndDayFirst.Max(culture => ReadIn(culture, withoutZoneName));
    }

    private static DateTimeOffset? ReadIn(CultureInfo culture, string text) =>
        DateTimeOffset.TryParse(text, culture, Styles, out var date) ? date : null;

    /// <summary>The unit shows in the size.</summary>
    private static DateTimeOffset? FromNumber(long number)
    {
        var epoch = DateTimeOffset.UnixEpoch.Ticks;
        Int128? ticks = number switch
        {
            // EF Core's binary form: tenths of a millisecond, above 11 bits of offset.
            >= 1_200_000_000_000_000_000 => (number >> 11) * 1000,
            >= 100_000_000_000_000_000 => number,
            >= 1_000_000_000_000_000 => epoch + ((Int128)number * TimeSpan.TicksPerMicrosecond),
            >= 1_000_000_000_000 => epoch + ((Int128)number * TimeSpan.TicksPerMillisecond),
            >= 1_000_000_000 => epoch + ((Int128)number * TimeSpan.TicksPerSecond),
            _ => null,
        };
        if (ticks is null)
        {
            return null;
        }

        return new DateTimeOffset((long)Int128.Min(ticks.Value, DateTimeOffset.MaxValue.Ticks), TimeSpan.Zero);
    }

    [GeneratedRegex(
        @"\A(0000-00-00|0001-01-01|1970-01-01([ T]00:00:00|\z)|-infinity|never\z|none\z)",
        RegexOptions.IgnoreCase)]
    private static partial Regex None();

    [GeneratedRegex(@"\A(infinity\z|forever\z|permanent\z|9999-)", RegexOptions.IgnoreCase)]
    private static partial Regex Endless();

    [GeneratedRegex(@"\A.{0,12}([0-9]{1,4}[-./ ]\w{1,9}[-./ ][0-9]{1,4}|[A-Za-z]{3} +[0-9]{1,2},? [0-9]{4}).{0,40}\z")]
    private static partial Regex HasDayAndYear();
}
