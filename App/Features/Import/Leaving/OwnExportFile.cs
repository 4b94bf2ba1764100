using System.Text.Json;

namespace TwoFactorBlazor.Features.Import;

/// <summary>What <c>users export</c> wrote. Nothing in it needs a guess, so it has no columns to map.</summary>
internal sealed class OwnExportFile(TextFile text) : UserFile
{
    public override string Kind => "an export of TwoFactorBlazor";

    /// <summary>Null for any other JSON. The format is named at its start.</summary>
    public static OwnExportFile? Open(TextFile text, ImportOptions options)
    {
        if (!text.Opening.Contains($"\"{ExportedUser.Format}\"", StringComparison.Ordinal) || Head(text, "format") != ExportedUser.Format)
        {
            return null;
        }

        if (Head(text, "version") != $"{ExportedUser.Version}")
        {
            throw new ImportException("This export is from a later version of TwoFactorBlazor. Upgrade first.");
        }

        if (options is { IsLinking: true } or { Update: true } or { AdminRole: not null } or { Columns.Count: > 0 })
        {
            throw new ImportException("An export of ours is imported whole, with its linked accounts and admins. Leave out --client, --update, --admin-role, --map and --ignore.");
        }

        var file = new OwnExportFile(text);
        file.Notes.Add("An export holds no rules. Set the roles' deadlines again under Policy.");
        file.Notes.Add($"Passkeys work only under the host that they were made for, which is that of {Head(text, "public_url") ?? "the old PublicUrl"}.");
        return file;
    }

    public override IEnumerable<SourceRow> Read() => Accounts().Select((_, place) => new SourceRow(place + 1));

    public override IEnumerable<ImportedUser> Judge(ImportPlan plan, DateTimeOffset now) =>
        Accounts().Select((account, place) => ExportedUserJudge.Judge(account, place + 1));

    private static string? Head(TextFile text, string name) =>
        JsonWalk.At(text, name).Select(value => value.ValueKind == JsonValueKind.Null ? null : value.ToString()).FirstOrDefault();

    private IEnumerable<JsonElement> Accounts() => JsonWalk.At(text, "users.[]");
}
