namespace TwoFactorBlazor.Tests.Model;

internal enum Kind
{
    Session,
    AppCookie,
    PendingSignIn,
    Trust,
    PasswordLink,
    ResetLink,
    Visit,
    Mark,
}

internal enum Factor
{
    None,
    Code,
    BackupCode,
    Passkey,
}

/// <summary>Something that a browser or a mailbox was given.</summary>
internal sealed class Holding(Kind kind, Browser browser, DateTimeOffset expiresAt, Func<Task<bool>> opensAsync)
{
    public Kind Kind => kind;

    public Browser Browser => browser;

    public DateTimeOffset ExpiresAt => expiresAt;

    /// <summary>Asks the real services whether it still works.</summary>
    public Func<Task<bool>> OpensAsync => opensAsync;
    /// <summary>What the model says ended it. From then on it must open nothing.</summary>
    public string? EndedBy { get; set; }

    /// <summary>The second factor behind a session, a mark or a browser's trust.</summary>
    public Factor Factor { get; set; }

    public bool SkippedCodeStep { get; set; }

    /// <summary>A mark that rests on trust, or on an extension that has been taken back, need not stand although its proof would do.</summary>
    public bool MayBeAskedAgain { get; set; }

    /// <summary>The session that an app cookie stands for.</summary>
    public Holding? Session { get; set; }

    public string Token { get; init; } = "";

    public int TimesCheckedSinceItsEnd { get; set; }
}
