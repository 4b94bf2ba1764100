using TwoFactorBlazor.Features.Operations;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>
/// What can happen to an account. Each move acts on the real services, then notes in the model what it should have
/// ended.
/// </summary>
internal sealed class Moves(World world)
{
    private readonly UserMoves _user = new(world);
    private readonly LinkedMoves _linked = new(world);
    private readonly AdminMoves _admin = new(world);

    private Move Import => Always(new ImportMove(world).ImportAsync) with { RunsJobs = true };

    private IEnumerable<Move> OfOwnAccounts =>
    [
        .. Times(5, WhileEnabled(_user.SignInElsewhereAndOpenAppAsync)),
        .. Times(3, WhileEnabled(_user.TrustBrowserAndOpenAppAsync)),
        .. Times(3, WhileEnabled(_user.TryPasskeyAloneAsync)),
        .. Times(2, WhileEnabled(_user.AddOrRemovePasskeyAsync)),
        .. Times(2, WhileEnabled(_user.GiveProofAsync)),
        .. Times(1, WhileEnabled(_user.ChangePasswordAsync)),
        .. Times(1, WhileEnabled(_user.EndOtherSessionsAsync)),
        .. Times(1, WhileEnabled(_user.SignOutAsync)),
        .. Times(1, WhileEnabled(_user.AskForPasswordLinkAsync) with { RunsJobs = true }),
        .. Times(1, WhileEnabled(_user.ResetPasswordAsync) with { RunsJobs = true }),
        .. Times(1, WhileEnabled(_user.ReplaceAuthenticatorAsync)),
        .. Times(1, WhileEnabled(_user.TurnOffOrOnAsync)),
        .. Times(1, WhileEnabled(_user.ChangeAddressAsync)),
        .. Times(1, WhileEnabled(GuessPasswordsAsync)),
        .. Times(1, Always(_admin.JoinOrLeaveRoleAsync)),
        .. Times(2, Always(_admin.GrantOrRevokeRightsAsync)),
        .. Times(1, Always(_admin.DeleteAsync)),
        .. Times(1, WhileEnabled(_admin.StartOrConfirmResetAsync) with { RunsJobs = true }),
        .. Times(1, Import),
    ];

    private IEnumerable<Move> OfLinkedAccounts =>
    [
        .. Times(4, WhileEnabled(_linked.SignInElsewhereAsync)),
        .. Times(3, WhileEnabled(_linked.TrustBrowserAsync)),
        .. Times(2, WhileEnabled(_linked.LeaveSettingsOpenAsync)),
        .. Times(1, WhileEnabled(_linked.AddPasskeyAsync)),
        .. Times(4, WhileEnabled(_linked.TurnOffOrOnAsync)),
        .. Times(1, WhileEnabled(_linked.EndOtherSignInsAsync)),
        .. Times(2, WhileEnabled(_linked.ChangePasswordAsync)),
        .. Times(1, WhileEnabled(_linked.ChangeAddressAsync)),
        .. Times(1, WhileEnabled(_linked.SetOrLiftDeadlineAsync)),
        .. Times(1, WhileEnabled(_linked.JoinOrLeaveRoleAsync)),
        .. Times(1, WhileEnabled(_linked.ResetAsync) with { RunsJobs = true }),
        .. Times(1, Always(_linked.DeleteAndComeBackAsync)),
    ];

    private IEnumerable<Move> OfAnyAccount =>
    [
        .. Times(3, WhileEnabled(GuessCodesAsync)),
        .. Times(3, WhileEnabled(GuessAndUnlockAsync)),
        .. Times(5, Always(_admin.ChangeRuleAsync)),
        .. Times(1, Always(_admin.GiveOrRemoveExtensionAsync)),
        .. Times(1, Always(_admin.DisableOrEnableAsync)),
        .. Times(1, Always(_admin.EndSessionsAsync)),
        .. Times(3, Always(LetTimePassAsync) with { RunsJobs = true }),
    ];

    /// <summary>A move is listed as often as it should be drawn.</summary>
    public IReadOnlyList<Move> For(Account account) => account switch
    {
        { IsDeleted: true } => [Import],
        { Customer: null } => [.. OfOwnAccounts, .. OfAnyAccount],
        _ => [.. OfLinkedAccounts, .. OfAnyAccount],
    };

    private static IEnumerable<T> Times<T>(int count, T move) => Enumerable.Repeat(move, count);

    private static Move Always(Func<Account, Task> move) => new(move.Method.Name, move);

    private Move WhileEnabled(Func<Account, Task> move) =>
        new(move.Method.Name, account => account.IsDisabled ? _admin.DisableOrEnableAsync(account) : move(account));

    /// <summary>A thief who has the password, in a new browser each time, sitting out the waits.</summary>
    private async Task GuessCodesAsync(Account account)
    {
        for (var guess = 0; guess < 6 && account.HasAuthenticator; guess++)
        {
            var checkedBefore = await CodesCheckedAsync(account);
            var refusal = await (account.Customer is null ? GuessAtSignInAsync(account) : _linked.GuessInVisitAsync(account));
            if (refusal is null)
            {
                return;
            }

            if (await CodesCheckedAsync(account) > checkedBefore)
            {
                account.Guesses.Add(world.Now);
            }

            if (refusal is { Reason: not (Reason.CodesClosed or Reason.CodesClosedLinkMailed), WaitUntil: { } until })
            {
                world.Site.Clock.SetUtcNow(until);
            }
        }
    }

    /// <summary>Null if the thief is held up at the password.</summary>
    private async Task<Refusal?> GuessAtSignInAsync(Account account)
    {
        var thief = world.NewBrowser();
        var password = await thief.GivePasswordAsync(account.Person);
        if (password.Refusal is not null)
        {
            return null;
        }

        var isAtCodeStep = async () => (await world.Site.Get<SignInFlow>().DescribeCodeStepAsync(thief)).Refusal is null;
        account.Holdings.Add(new Holding(Kind.PendingSignIn, thief, world.Now.AddMinutes(10), isAtCodeStep));
        return (await thief.GiveCodeAsync(account.Person.WrongCode())).Refusal;
    }

    private async Task GuessPasswordsAsync(Account account)
    {
        for (var guess = 0; guess < 6; guess++)
        {
            Assert.NotNull((await world.NewBrowser().GivePasswordAsync(account.Person, "wrong")).Refusal);
        }
    }

    private async Task GuessAndUnlockAsync(Account account)
    {
        await GuessCodesAsync(account);
        await _admin.UnlockAsync(account);
    }

    private async Task LetTimePassAsync(Account account)
    {
        world.Site.Clock.Advance(TimeSpan.FromMinutes(world.Pick([1, 6, 6, 20, 20, 61, 25 * 60, 40 * 24 * 60])));
        await world.Site.SendMailAsync();
        await world.Site.CallAsync((ResetTimer timer) => timer.RunOnceAsync());
        await world.Site.CallAsync((Sweeper sweeper) => sweeper.RunOnceAsync());
    }

    private Task<int> CodesCheckedAsync(Account account) =>
        world.Site.DbAsync(db => db.AuditEvents.CountAsync(e => e.Kind == "CodeChecked" && e.SubjectId == account.Person.Id));
}
