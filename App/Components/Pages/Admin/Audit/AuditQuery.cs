using System.Globalization;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Components.Pages.Admin.Audit;

/// <summary>An audit filter as a query string, on its way from the page to the download.</summary>
internal static class AuditQuery
{
    public static Dictionary<string, object?> Write(AuditFilter filter) => new()
    {
        ["person"] = filter.Person,
        ["kind"] = filter.Kind?.ToString(),
        ["outcome"] = filter.Outcome?.ToString(),
        ["from"] = filter.From?.ToString("u"),
        ["until"] = filter.Until?.ToString("u"),
    };

    public static AuditFilter Read(Func<string, string?> value) => new(
        value("person") ?? "",
        Enum.TryParse<AuditKind>(value("kind"), out var kind) ? kind : null,
        Enum.TryParse<AuditOutcome>(value("outcome"), out var outcome) ? outcome : null,
        Time(value("from")),
        Time(value("until")));

    private static DateTimeOffset? Time(string? text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;
}
