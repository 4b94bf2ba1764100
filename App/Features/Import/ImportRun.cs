using TwoFactorBlazor.Features.Endings;

namespace TwoFactorBlazor.Features.Import;

/// <summary>One import, and how far it has come.</summary>
internal sealed record ImportRun(ImportPlan Plan, Initiator By)
{
    public ImportOutcome Outcome { get; set; } = new(Created: 0, Invited: 0);

    public bool HasAnnouncedAdmins { get; set; }

    public HashSet<string> StoredSignerKeys { get; } = [];
}
