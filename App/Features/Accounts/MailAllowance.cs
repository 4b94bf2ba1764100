using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>Limits mail that a stranger can trigger. It counts the same whether or not the address has an account.</summary>
internal sealed class MailAllowance(Throttle throttle, KeyRing keys)
{
    private static readonly Limit _perRecipient = new("mail/recipient", Reason.TooMuchMail, TimeSpan.FromHours(1), ClosesAt: 5);
    private static readonly Limit _perClient = new("mail/client", Reason.TooMuchMail, TimeSpan.FromHours(1), ClosesAt: 100);

    /// <param name="purpose">Each purpose has its own count, so that a stranger's sign-ups cannot use up the owner's password resets.</param>
    public async Task<Result> TakeAsync(AppDb db, Caller caller, string recipient, LinkPurpose purpose) =>
        await throttle.CountAsync(
            db,
            [_perRecipient.For($"{purpose}/{keys.Fingerprint(recipient)}"), _perClient.For(ClientNetwork.Of(caller.Address))],
            userId: null,
            caller);
}
