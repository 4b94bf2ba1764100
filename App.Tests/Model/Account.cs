using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>What the model knows of one account.</summary>
internal sealed class Account(Person person, Browser home)
{
    public Person Person { get; private set; } = person;

    /// <summary>Set for a linked account.</summary>
    public Customer? Customer { get; init; }

    /// <summary>The browser that the owner uses, and nobody guesses from.</summary>
    public Browser Home => home;

    /// <summary>Null while two-factor sign-in is off, or there is only an authenticator.</summary>
    public SecurityKey? Passkey { get; set; }

    /// <summary>The passkey has verified its user at enrolment or with the present password.</summary>
    public bool PasskeyMaySignInAlone { get; set; }

    public Queue<string> BackupCodes { get; set; } = [];

    public bool IsDisabled { get; set; }

    public bool IsDeleted { get; private set; }

    public bool IsAdmin { get; set; }

    public bool IsInRole { get; set; }

    public DateTimeOffset ExtensionUntil { get; set; }

    public List<Holding> Holdings { get; } = [];

    /// <summary>
    /// When a stranger's wrong code was checked, since the last new password, reset or unlock of codes.
    /// </summary>
    public List<DateTimeOffset> Guesses { get; } = [];

    /// <summary>When an unlock gave fresh guesses, since the last new password.</summary>
    public List<DateTimeOffset> CodeUnlocks { get; } = [];

    public bool HasAuthenticator => Person.Secret is not null;

    public bool HasSecondFactor => HasAuthenticator || Passkey is not null;

    public void LoseFactors()
    {
        Person.Secret = null;
        Passkey = null;
        BackupCodes.Clear();
    }

    public void NoteDeletion()
    {
        IsDeleted = true;
        IsDisabled = false;
        IsAdmin = false;
        ExtensionUntil = DateTimeOffset.MinValue;
        LoseFactors();
        Guesses.Clear();
        CodeUnlocks.Clear();
        End("deletion", Enum.GetValues<Kind>());
    }

    /// <summary>The owner has a new account, which nothing that they hold of the deleted one may open.</summary>
    public void StartOver(Person successor) => (Person, IsDeleted) = (successor, false);

    public IEnumerable<Holding> Live(Kind kind) =>
        Holdings.Where(holding => holding.Kind == kind && holding.EndedBy is null);

    /// <summary>Ends holdings of these kinds, with the app cookies of the sessions among them.</summary>
    public void End(string cause, Kind[] kinds, Holding? except = null) =>
        End(cause, holding => kinds.Contains(holding.Kind) && holding != except);

    public void End(string cause, Func<Holding, bool> which)
    {
        foreach (var holding in Holdings.Where(holding =>
            which(holding) || (holding.Session is { } session && which(session))))
        {
            holding.EndedBy ??= cause;
        }
    }
}
