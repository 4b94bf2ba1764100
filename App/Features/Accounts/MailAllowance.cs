using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>
/// Limits mail that a stranger can trigger. It counts the same whether or not the address has an account.
/// Each purpose has its own count, and no one stranger can use up what the address's owner needs.
/// </summary>
internal sealed class MailAllowance(Database database, Throttle throttle, KeyRing keys, Settings settings)
{
    private static readonly Limit _perNetwork = Hourly("mail/client", most: 100) with { Reason = Reason.BusyNetwork };
    private static readonly Limit _perRecipient = Hourly("mail/recipient", most: 5);
    private static readonly Limit _signUpsPerNetworkAndRecipient = Hourly("mail/asker", most: 3);
    private static readonly Limit _addressChangesPerRecipient = Hourly("mail/recipient", most: 20);
    private static readonly Limit _addressChangesPerAccountAndRecipient = Hourly("mail/asker", most: 5);

    /// <summary>When this is used up, the owner has five live links, and any of them works in any browser.</summary>
    public Task<Result> TakeForPasswordResetAsync(AppDb db, Caller caller, string recipient) =>
        TakeAsync(db, caller, ForPasswordReset(caller, recipient));

    /// <summary>Asked before the write, so that a flood which is over the limit takes no lock.</summary>
    public Task<Refusal?> PeekForPasswordResetAsync(Caller caller, string recipient) =>
        PeekAsync(ForPasswordReset(caller, recipient));

    /// <inheritdoc cref="PeekForPasswordResetAsync"/>
    public Task<Refusal?> PeekForSignUpAsync(Caller caller) => PeekAsync(NetworkOf(caller));

    public Task<Result> TakeForAddressChangeAsync(AppDb db, Caller caller, Guid userId, string recipient)
    {
        var subject = Subject(LinkPurpose.ChangeEmail, recipient);
        var own = _addressChangesPerAccountAndRecipient.For($"{subject}/{userId}");
        return TakeAsync(db, caller, NetworkOf(caller), own, _addressChangesPerRecipient.For(subject));
    }

    /// <summary>A sign-up is stored also when it gets no mail, so the request is counted apart.</summary>
    public Task<Result> TakeSignUpRequestAsync(AppDb db, Caller caller) => TakeAsync(db, caller, NetworkOf(caller));

    public async Task<bool> TryTakeSignUpMailAsync(AppDb db, Caller caller, string recipient)
    {
        var subject = Subject(LinkPurpose.SignUp, recipient);
        var own = _signUpsPerNetworkAndRecipient.For($"{subject}/{IpNetworks.Of(caller.IpAddress)}");
        var taken = await TakeAsync(db, caller, own, _perRecipient.For(subject));
        return taken.Refusal is null;
    }

    private static Limit Hourly(string counter, int most) =>
        new(counter, Reason.TooMuchMail, TimeSpan.FromHours(1), ClosesAt: most);

    private StrikeCounter NetworkOf(Caller caller) => _perNetwork.ForNetworkOf(caller, settings);

    private string Subject(LinkPurpose purpose, string recipient) => $"{purpose}/{keys.Fingerprint(recipient)}";

    private StrikeCounter[] ForPasswordReset(Caller caller, string recipient) =>
        [NetworkOf(caller), _perRecipient.For(Subject(LinkPurpose.ResetPassword, recipient))];

    private async Task<Refusal?> PeekAsync(params StrikeCounter[] counters)
    {
        await using var db = database.Open();
        return await throttle.RefuseEarlyAsync(db, counters);
    }

    private async Task<Result> TakeAsync(AppDb db, Caller caller, params StrikeCounter[] counters) =>
        await throttle.CountAsync(db, counters, userId: null, caller);
}
