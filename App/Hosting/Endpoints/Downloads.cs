using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Components.Pages.Admin.Audit;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.OwnAccount;

namespace TwoFactorBlazor.Hosting.Endpoints;

/// <summary>Streams the exports, which are too large for a circuit.</summary>
internal static class Downloads
{
    public static void MapDownloads(this WebApplication app)
    {
        app.MapGet(Paths.AuditCsv, AuditLogAsync);
        app.MapGet(Paths.UsersCsv, UsersAsync);
        app.MapGet(Paths.OwnData, OwnDataAsync);
    }

    private static async Task<IResult> OwnDataAsync(HttpContext http, OwnData data)
    {
        var visit = VisitKey.Parse(http.Request.Query[VisitKey.Parameter]);
        var begun = await data.BeginAsync(http.User.Caller().In(visit));
        if (begun.IsRefused(out var refusal, out var write))
        {
            var notice = refusal.Reason == Reason.TooOften ? Notice.TooOften : Notice.DownloadRefused;
            return Results.Redirect(notice.On(visit?.On(Paths.Security) ?? Paths.Security));
        }

        return Results.Stream(write, "application/json; charset=utf-8", "my-data.json");
    }

    private static async Task<IResult> AuditLogAsync(HttpContext http, Exports exports)
    {
        var filter = AuditQuery.Read(name => http.Request.Query[name]);
        var export = await exports.AuditLogAsync(http.User.Caller(), filter);
        return Send(http, export, "audit-log.csv");
    }

    private static async Task<IResult> UsersAsync(HttpContext http, Exports exports, Guid? role, string? domain)
    {
        if (ReportScope.Read(role, domain).IsRefused(out _, out var scope))
        {
            return Results.Redirect(Notice.DownloadRefused.On(Paths.AdminAudit));
        }

        var export = await exports.UsersAsync(http.User.Caller(), scope);
        return Send(http, export, "two-factor-report.csv");
    }

    private static IResult Send(HttpContext http, Result<Export> result, string fileName) =>
        result.IsRefused(out _, out var export)
            ? Results.Redirect(Notice.DownloadRefused.On(Paths.AdminAudit))
            : Results.Stream(body => export.WriteAsync(body, http.RequestAborted), "text/csv; charset=utf-8", fileName);
}
