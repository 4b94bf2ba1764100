using OtpNet;

namespace TwoFactorBlazor.Tests.Features.Import;

public sealed class KeycloakFileTests : ImportTest
{
    private static readonly string _realm = Sample("keycloak-realm.json");

    [Fact]
    public async Task Users_keep_their_passwords_roles_and_every_authenticator_with_its_parameters()
    {
        await ImportAsync(_realm, new(SkipInvalid: true));
        var max = await ImportedAsync();

        await NewBrowser().SignInAsync(
            max,
            new Totp("12345678901234567890"u8.ToArray(), 60, OtpHashMode.Sha256, 8).ComputeTotp(Now.UtcDateTime));
        await NewBrowser()
            .SignInAsync(max, new Totp(Base32Encoding.ToBytes("JBSWY3DPEHPK3PXP")).ComputeTotp(Now.UtcDateTime));
        await NewBrowser().GivePasswordAsync(await ImportedAsync("ada@example.com")).IsRefused(Reason.EmailUnconfirmed);
        Assert.Equal(
            ["ada: admin (imported), Optional", "Max Müller: billing+Finance/Payroll, Enrolled", "old: , Disabled"],
            (await UsersAsync()).Select(row => $"{row.User.Name}: {string.Join('+', row.Roles)}, {row.Standing}"));
    }

    [Fact]
    public async Task A_user_with_only_a_counter_based_token_is_a_problem_rather_than_a_downgrade() =>
        Assert.Equal("hal@example.com", Assert.Single((await PlanAsync(_realm)).Problems).Label);

    [Fact]
    public async Task An_export_larger_than_the_buffer_is_read_whole_and_one_cut_short_is_refused()
    {
        var json = $$"""{"realm":"acme","users":[{{string.Join(',', Enumerable.Range(0, 3000).Select(n => $$"""{"email":"user{{n}}@example.com","enabled":true}"""))}}]}""";

        Assert.Equal(3000, (await PlanAsync(json)).New);
        Assert.Contains("cut short", (await PlanAsync(json[..^2])).Failure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"totp\":true")]
    [InlineData("\"credentials\":[{\"type\":\"webauthn\"}]")]
    public async Task Either_sign_of_a_second_factor_that_stays_behind_is_a_problem(string sign) =>
        Assert.Contains(
            "cannot be carried over",
            Assert.Single((await PlanAsync($$"""{"realm":"acme","users":[{"email":"max@example.com","enabled":true,{{sign}}}]}""")).Problems).Cause,
            StringComparison.Ordinal);
}
