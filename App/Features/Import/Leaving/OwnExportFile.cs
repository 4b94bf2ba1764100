using System.Text.Json;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Features.Import.Leaving;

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

        if (!int.TryParse(Head(text, "version"), out var version) || version > ExportedUser.Version)
        {
            throw new ImportException("This export is from a later version of TwoFactorBlazor. Upgrade first.");
        }

        if (options is { IsLinking: true } or { Update: true } or { AdminRole: not null } or { Columns.Count: > 0 })
        {
            throw new ImportException("An export of ours is imported whole, with its linked accounts and admins. Leave out --client, --update, --admin-role, --map and --ignore.");
        }

        var file = new OwnExportFile(text);
        if (version == 1)
        {
            file.Notes.Add("This export is in the first format, which holds no rules. Export again with this version, or set the roles' deadlines under Policy before you let users in.");
        }

        file.Notes.Add($"Passkeys work only under the host that they were made for, which is that of {Head(text, "public_url") ?? "the old PublicUrl"}.");
        return file;
    }

    public override IEnumerable<SourceRow> Read() => Accounts().Select((_, place) => new SourceRow(place + 1));

    public override IEnumerable<ImportedUser> Judge(ImportPlan plan, DateTimeOffset now) =>
        Accounts().Select((account, place) => ExportedUserJudge.Judge(account, place + 1));

    public List<ExportedRule> Rules()
    {
        const string Damaged = "A rule in the export is damaged. Export again.";
        try
        {
            var rules = JsonWalk.At(text, "rules.[]").Select(rule => rule.Deserialize<ExportedRule>(ExportedUser.Json)!).ToList();
            return rules.TrueForAll(IsWhole) ? rules : throw new ImportException(Damaged);
        }
        catch (JsonException error)
        {
            throw new ImportException(Damaged, error);
        }
    }

    private static bool IsWhole(ExportedRule? rule) =>
        rule is { GraceDays: >= 0 and <= RuleDraft.MaxGraceDays } && (RuleImport.IsForEveryone(rule) || RoleNames.Of(rule.Role) == rule.Role);

    private static string? Head(TextFile text, string name) =>
        JsonWalk.At(text, name).Select(value => value.ValueKind == JsonValueKind.Null ? null : value.ToString()).FirstOrDefault();

    private IEnumerable<JsonElement> Accounts() => JsonWalk.At(text, "users.[]");
}
