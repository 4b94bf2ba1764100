namespace TwoFactorBlazor.Features.Import;

/// <summary>The same note for a number of users, with the first few of them.</summary>
internal sealed class UserNote(string text)
{
    public string Text => text;

    public int Count { get; set; }

    public List<string> First { get; } = [];
}

internal sealed record ImportSample(
    string Email,
    string Name,
    List<string> Roles,
    bool HasPassword,
    bool HasAuthenticator);

/// <summary>What a file holds and what importing it would do. It holds no secrets.</summary>
internal sealed class ImportPlan(string path, ImportOptions options)
{
    public string Path => path;

    public ImportOptions Options => options;

    public string Kind { get; set; } = "";

    /// <summary>Why nothing can be imported, whatever rows are skipped.</summary>
    public string? Failure { get; set; }

    public List<Finding> Problems { get; } = [];

    public HashSet<int> BadRows { get; } = [];

    public List<string> Notes { get; } = [];

    public List<UserNote> UserNotes { get; } = [];

    public List<string> NewRoles { get; } = [];

    public List<ImportSample> Samples { get; } = [];

    public int Users { get; set; }

    public int Existing { get; set; }

    public int New => Users - Existing - BadRows.Count;

    public int WithAuthenticator { get; set; }

    public int WithoutPassword { get; set; }

    public int Disabled { get; set; }

    public int Admins { get; set; }

    public bool CanRun => Failure is null && (Problems.Count == 0 || (options.SkipInvalid && BadRows.Count < Users));

    /// <summary>In one place, because the command line and the page must say the same.</summary>
    public IEnumerable<(string Label, int Count)> Figures =>
    [
        ("Users in the file", Users),
        ("Already here, left as they are", Existing),
        ("With problems", BadRows.Count),
        ("New accounts", New),
        ("New, with an authenticator", WithAuthenticator),
        (options.Invite ? "New, without a password, to be invited" : "New, without a password", WithoutPassword),
        ("New, disabled", Disabled),
        ("New admins", Admins),
    ];
}
