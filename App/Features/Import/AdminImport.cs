using TwoFactorBlazor.Features.Import.Sources;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// The import as an admin does it on a page. The slow steps leave the circuit's thread, so that the page can show
/// progress.
/// </summary>
internal sealed class AdminImport(SessionGuard guard, Settings settings, ImportCheck check, ImportWriter writer)
{
    public async Task<Result<Upload>> UploadAsync(
        Caller caller, long size, Func<Stream> open, Action<long> report, CancellationToken ct)
    {
        var session = await guard.RequireAsync(caller, Access.AdminChange);
        if (session.Refusal is { } refusal)
        {
            return refusal;
        }

        if (size > UserFile.MaxBytes)
        {
            return Reason.FileTooLarge;
        }

        try
        {
            await using var content = open();
            return await Upload.SaveAsync(settings, content, report, ct);
        }
        catch (Exception error) when (error is IOException or TimeoutException or InvalidOperationException)
        {
            return Reason.UploadFailed;
        }
    }

    public async Task<Result<ImportPlan>> PreviewAsync(
        Caller caller, Upload upload, ImportOptions options, Action<ImportProgress> report, CancellationToken ct)
    {
        var session = await guard.RequireAsync(caller, Access.Admin);
        if (session.Refusal is { } refusal)
        {
            return refusal;
        }

        var plan = await Task.Run(() => check.PlanAsync(upload.Path, options, report, ct), ct);
        if (plan.NeedsCommandLine)
        {
            plan.Stop = new ImportException(ProblemCode.OnlyOnCommandLine);
        }

        return plan;
    }

    public async Task<Result<ImportOutcome>> RunAsync(
        Caller caller, ImportPlan plan, Action<ImportProgress> report, CancellationToken ct)
    {
        var session = await guard.RequireAsync(caller, Access.AdminChange);
        if (session.IsRefused(out var refusal, out var admin))
        {
            return refusal;
        }

        return await Task.Run(() => writer.WriteAsync(plan, admin.User.Id, caller, report, ct), ct);
    }
}
