using OtpNet;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>An account's owner, with the phone and the sheet of backup codes that they keep.</summary>
internal sealed class Person(Site site, Guid id, string email)
{
    public const string FirstPassword = "plum kettle orbit seventeen";
    public const string OtherPassword = "marble quince ferry fourteen";

    public Guid Id => id;

    public string Email { get; set; } = email;

    public string Password { get; set; } = FirstPassword;

    public byte[]? Secret { get; set; }

    public IReadOnlyList<string> BackupCodes { get; set; } = [];

    public string CodeAt(int stepsFromNow) =>
        new Totp(Secret).ComputeTotp(site.Clock.GetUtcNow().UtcDateTime.AddSeconds(30 * stepsFromNow));

    /// <summary>Waits for the phone's next code.</summary>
    public string NextCode()
    {
        site.Clock.Advance(TimeSpan.FromSeconds(30));
        return CodeAt(0);
    }

    public string WrongCode() =>
        Enumerable.Range(1, 4)
            .Select(digit => new string((char)('0' + digit), 6))
            .Except([CodeAt(-1), CodeAt(0), CodeAt(1)])
            .First();
}
