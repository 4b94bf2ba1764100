using TwoFactorBlazor.Components.Pages.Admin;
using TwoFactorBlazor.Components.Shared;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Administration;

namespace TwoFactorBlazor.Hosting;

/// <summary>Streams the exports, which are too large for a circuit.</summary>
internal static class Downloads
{
    public static void MapDownloads(this WebApplication app)
    {
        app.MapGet(Paths.AuditCsv, async (HttpContext http, Exports exports) =>
            Send(http, await exports.AuditLogAsync(http.User.Caller(), AuditQuery.Read(name => http.Request.Query[name])), "audit-log.csv"));
        app.MapGet(Paths.UsersCsv, async (HttpContext http, Exports exports) => Send(http, await exports.UsersAsync(http.User.Caller()), "two-factor-report.csv"));
    }

    private static IResult Send(HttpContext http, Result<Export> result, string fileName) =>
        result.IsRefused(out _, out var export)
            ? Results.Redirect(Notice.DownloadRefused.On(Paths.AdminAudit))
            : Results.Stream(body => export.WriteAsync(body, http.RequestAborted), "text/csv; charset=utf-8", fileName);
}
