using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Operations;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>
/// Browsers on both nodes that all work on the same few accounts at once, from one client address. Any refusal will
/// do. A deadlock, or a write that trips over another, throws.
/// </summary>
internal sealed class Storm(Site site, IReadOnlyList<Person> people)
{
    private const string Office = "198.51.100.7";

    /// <param name="staff">An admin's browser, if admins' changes and upkeep should be in it too.</param>
    public Task BlowAsync(int browsers, int movesEach, Browser? staff = null) => Outcomes.RaceAsync(browsers, async seed =>
    {
        var random = new Random(seed);
        var browser = new Browser(site, Office);
        for (var move = 0; move < movesEach; move++)
        {
            var person = people[random.Next(people.Count)];
            Func<Task>[] moves = [.. UsersMoves(browser, person), .. staff is null ? [] : StaffsMoves(staff, person)];
            await SignInAsync(browser, person);
            await moves[random.Next(moves.Length)]();
        }

        return true;
    });

    private static async Task SignInAsync(Browser browser, Person person)
    {
        var accepted = (await browser.GivePasswordAsync(person)).ValueOrNull();
        if (accepted?.Finished is { } finished)
        {
            await browser.TryRedeemAsync(finished.Ticket);
        }
    }

    private Func<Task>[] UsersMoves(Browser browser, Person person) =>
    [
        () => new Browser(site, Office).GivePasswordAsync(person, "wrong"),
        () => site.Get<PasswordChange>().ChangeAsync(browser, person.Password),
        () => site.Get<ActiveSessions>().EndOthersAsync(browser),
        () => site.Get<ActiveSessions>().SignOutAsync(browser),
        () => site.Get<NameChange>().ChangeAsync(browser, $"{Guid.NewGuid()}"),
        () => site.Get<EmailChange>().RequestAsync(browser, "wanted@example.com"),
        () => site.Get<PasswordReset>().RequestAsync(browser, person.Email),
        () => site.Get<SignUp>().RequestAsync(browser, "New", "wanted@example.com", Person.FirstPassword),
        () => site.Get<SignInFlow>().BeginPasskeyAloneAsync(browser),
        () => site.Get<Reauthentication>().ConfirmAsync(browser, person.Password, ""),
        () => site.Get<AuthenticatorEnrolment>().StartAsync(browser),
        () => browser.OpenAppAsync(),
    ];

    private Func<Task>[] StaffsMoves(Browser staff, Person person) =>
    [
        () => site.Get<UserChanges>().EndSessionsAsync(staff, person.Id),
        () => site.Get<UserChanges>().UnlockAsync(staff, person.Id),
        () => site.Get<RolePolicies>().AddAsync(staff, $"{Guid.NewGuid()}"),
        () => site.Get<Sweeper>().RunOnceAsync(),
        site.SendMailAsync,
    ];
}
