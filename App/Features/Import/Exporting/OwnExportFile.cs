using System.Text.Json;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Features.Import.Exporting;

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
            throw new ImportException(ProblemCode.LaterVersion);
        }

        if (options is { IsLinking: true } or { Update: true } or { AdminRole: not null } or { Columns.Count: > 0 })
        {
            throw new ImportException(ProblemCode.OptionsWithOwnExport);
        }

        var file = new OwnExportFile(text);
        if (version == 1)
        {
            file.Notes.Add(NoteCode.ExportWithoutRules);
        }

        file.Notes.Add(new Note(NoteCode.PasskeysNeedSameHost, Head(text, "public_url") ?? "the old PublicUrl"));
        return file;
    }

    public override IEnumerable<SourceRow> Read() => Accounts().Select((_, place) => new SourceRow(place + 1));

    public override IEnumerable<ImportedUser> Judge(ImportPlan plan, DateTimeOffset now) =>
        Accounts().Select((account, place) => ExportedUserJudge.Judge(account, place + 1));

    public List<ExportedRule> Rules() => ListAt<ExportedRule>("rules.[]", IsWhole);

    public List<ExportedClient> Clients() => ListAt<ExportedClient>("clients.[]", client => client is { Id.Length: > 0 });

    private static bool IsWhole(ExportedRule? rule) =>
        rule is { GraceDays: >= 0 and <= RuleDraft.MaxGraceDays } && (RuleImport.IsForEveryone(rule) || RoleNames.Of(rule.Role) == rule.Role);

    private static string? Head(TextFile text, string name) =>
        JsonWalk.At(text, name).Select(value => value.ValueKind == JsonValueKind.Null ? null : value.ToString()).FirstOrDefault();

    private List<T> ListAt<T>(string path, Predicate<T?> isWhole)
    {
        try
        {
            var items = JsonWalk.At(text, path).Select(item => item.Deserialize<T>(ExportedUser.Json)!).ToList();
            return items.TrueForAll(isWhole) ? items : throw new ImportException(ProblemCode.DamagedRule);
        }
        catch (JsonException)
        {
            throw new ImportException(ProblemCode.DamagedRule);
        }
    }

    private IEnumerable<JsonElement> Accounts() => JsonWalk.At(text, "users.[]");
}
