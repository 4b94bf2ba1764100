using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Rollout;

public sealed class DuesTests
{
    private static readonly DateTimeOffset _now = new(2030, 1, 1, 9, 0, 0, TimeSpan.Zero);
    private static readonly Given _password = Given.FirstFactor(_now);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void What_is_owed_comes_in_one_order_for_both_kinds_of_account(bool isLinked)
    {
        var user = isLinked ? NewAccount.Linked("shop", "42", "Max", null, _now.AddYears(-1)) : NewAccount.Invited("Max", "max@example.com").ToUser(_now.AddYears(-1));
        var everyone = new Role { Id = Role.EveryoneId, Name = "Everyone", NameKey = "everyone", PasskeyRequiredFrom = _now };
        var dues = new Dues(new UserFactors(user, HasAuthenticator: true, HasPasskey: false), new Policy([everyone]), _now);
        var code = _password.AndFactor(FactorKind.Authenticator, _now);
        var dayBefore = dues with { Now = _now.AddDays(-1) };

        Assert.Equal(Owed.Factor, (dues with { HasUnseenReset = true }).After(_password));
        Assert.Equal(Owed.Factor, dues.After(_password.AndTrust(FactorKind.Authenticator)));
        Assert.Equal(Owed.AnswerToReset, (dues with { HasUnseenReset = true }).After(code));
        Assert.Equal(Owed.Enrolment, dues.After(code));
        Assert.Equal(Owed.Prompt, dayBefore.After(code));
        user.PromptPutOffUntil = _now;
        Assert.Equal(Owed.Nothing, dayBefore.After(code));
    }

    [Fact]
    public void A_user_with_no_factor_and_no_rule_owes_nothing_but_for_a_step_up()
    {
        var user = NewAccount.Linked("shop", "42", "Max", null, _now);
        var dues = new Dues(new UserFactors(user, HasAuthenticator: false, HasPasskey: false), new Policy([]), _now);

        Assert.Equal(Owed.Nothing, dues.After(_password));
        Assert.Equal(Owed.Enrolment, (dues with { IsStepUp = true }).After(_password));
    }
}
