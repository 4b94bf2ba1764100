using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>
/// An account, with either a <see cref="Tables.PasswordLogin"/> or a <see cref="Tables.ClientLogin"/>, which is always loaded with it.
/// A sign-up is only a <see cref="Link"/> until its address is confirmed.
/// </summary>
[Index(nameof(Email))]
[Index(nameof(Label), nameof(Id))]
internal sealed class User
{
    public Guid Id { get; init; } = Guid.CreateVersion7();
    public PasswordLogin? PasswordLogin { get; init; }
    public ClientLogin? ClientLogin { get; init; }

    /// <summary>Where its mail goes, if anywhere. Several accounts may have the same.</summary>
    public string? Email { get; private set; }

    /// <summary>What pages, mail and reports call it. It is stored because lists go in its order.</summary>
    public string Label { get => Email ?? Name; private set => _ = value; }
    public required string Name { get; set; }

    /// <summary>The name as it is searched. SQLite folds the letter case of ASCII only.</summary>
    public required string NameKey { get; set; }

    /// <summary>The tag of the language that they chose, or that an import brought. It rules pages and mail.</summary>
    public string? Language { get; set; }

    /// <summary>That of their own browser, for mail while they have chosen none.</summary>
    public string? BrowserLanguage { get; set; }

    /// <summary>Its id at its client, as that spells it, or in the system that it was imported from.</summary>
    public string? ExternalId { get; private set; }

    /// <summary>The user name in that system. Nobody signs in with it here.</summary>
    public string? Username { get; private set; }

    /// <summary>Those two as they are searched.</summary>
    public string? ExternalKey { get; private set; }

    /// <summary>It cannot sign in until it has chosen a password.</summary>
    public bool IsInvited { get; private set; }

    public bool IsAdmin { get; set; }

    /// <summary>When they were last made an admin, or enabled as one. Null if they have been one since <see cref="CreatedAt"/>.</summary>
    public DateTimeOffset? AdminSince { get; set; }

    /// <summary>May find users, and reset those who are not staff.</summary>
    public bool IsHelpDesk { get; set; }

    /// <summary>Has power over other accounts, and so always needs a second factor.</summary>
    public bool IsStaff => IsAdmin || IsHelpDesk;
    public required DateTimeOffset CreatedAt { get; set; }

    /// <summary>Here or, as far as we have heard, at its client.</summary>
    public required DateTimeOffset PasswordChangedAt { get; set; }
    public DateTimeOffset? LastSignInAt { get; set; }
    public DateTimeOffset? DisabledAt { get; set; }

    /// <summary>Since when its client's directory has not listed it. It then gets no mail, and is in no report.</summary>
    public DateTimeOffset? GoneAt { get; set; }

    /// <summary>It had a second factor that we do not have, so only a reset lets it in.</summary>
    public DateTimeOffset? BlockedAt { get; set; }

    /// <summary>When a factor or backup code was first passed or enrolled here. No import changes its factors after that.</summary>
    public DateTimeOffset? FactorFirstPassedAt { get; set; }

    /// <summary>The system that it was imported from never confirmed the address, so a mailed link comes before any sign-in.</summary>
    public bool HasUnconfirmedEmail { get; set; }

    /// <summary>No role's deadline applies to this user before then.</summary>
    public DateTimeOffset? ExtensionUntil { get; set; }
    public DateTimeOffset? PromptPutOffUntil { get; set; }
    /// <summary>Null until the first check-up is done or put off.</summary>
    public DateTimeOffset? NextCheckUpAt { get; set; }

    /// <summary>A deadline of its client's own.</summary>
    public DateTimeOffset? RequiredFrom { get; set; }

    public List<SearchWord> SearchWords { get; init; } = [];
    public List<Passkey> Passkeys { get; init; } = [];
    public List<Membership> Memberships { get; init; } = [];
    public List<Authenticator> Authenticators { get; init; } = [];

    public bool IsLinked => ClientLogin is not null;

    /// <summary>Whose user it is, and so whose roles it can have. Null for one of our own.</summary>
    public string? ClientId => ClientLogin?.ClientId;

    /// <summary>The address that it signs in with, or <c>CLIENT:ID</c>. No other account has it, so commands go by it.</summary>
    public string LoginName => PasswordLogin?.Email ?? ClientLogin!.Name;

    /// <summary>Accounts may share an address, so what staff act on also says whose user it is.</summary>
    public string LabelForStaff => IsLinked ? $"{Label} ({LoginName})" : Label;

    /// <summary>A new address that its client gives, and that counts only once the second factor is passed.</summary>
    public string? WaitingEmail => ClientLogin?.ClaimedEmail == Email ? null : ClientLogin?.ClaimedEmail;

    /// <summary>How many passwords have been replaced here.</summary>
    public int PasswordVersion => PasswordLogin?.Version ?? 0;

    /// <summary>Can sign in.</summary>
    public bool IsActive => !IsInvited && DisabledAt is null && GoneAt is null;

    public bool AwaitsInvitation => IsInvited && DisabledAt is null;

    public static string KeyOf(string name) => name.ToLowerInvariant();

    public static string SearchKeyOf(string text) => SearchText.Fold(text);

    /// <summary>Fills in what is missing. Neither ever changes once it is there.</summary>
    public void KeepOldIdentity(string? externalId, string? username)
    {
        ExternalId ??= externalId;
        Username ??= username;
        if (ExternalId is not null || Username is not null)
        {
            ExternalKey = SearchKeyOf($"{ClientLogin?.Name ?? ExternalId} {Username}");
        }
    }

    /// <summary>A UUID has several spellings. Verdicts and webhooks give the one that the client uses.</summary>
    public void SpellIdAs(string subject) => ExternalId = subject;

    /// <summary>The caller renews the <see cref="SearchWords"/>.</summary>
    public void TakeEmail(string? email)
    {
        Email = email;
        PasswordLogin?.Email = email!;
        ClientLogin?.ClaimedEmail = email;
    }

    /// <summary>For a linked account that was imported under a misspelt id. The caller renews the <see cref="SearchWords"/>.</summary>
    public void TakeId(string subject)
    {
        ClientLogin!.Subject = Subjects.Canonical(subject);
        ClientLogin.IdIsSettled = true;
        GoneAt = null;
        ExternalId = subject;
        KeepOldIdentity(ExternalId, Username);
    }

    /// <summary>Leaves a linked account nothing but its id. The caller renews the <see cref="SearchWords"/>.</summary>
    public void EraseNames()
    {
        Name = ClientLogin!.Subject;
        NameKey = SearchKeyOf(Name);
        Username = null;
        TakeEmail(null);
        KeepOldIdentity(ExternalId, username: null);
    }

    /// <param name="hash">Null leaves it invited.</param>
    public void TakePassword(string? hash, int version)
    {
        PasswordLogin!.Hash = hash;
        PasswordLogin.Version = version;
        IsInvited = hash is null;
    }
}
