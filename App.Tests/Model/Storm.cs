using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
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
        () => site.CallAsync((PasswordChange change) => change.ChangeAsync(browser, person.Password)),
        () => site.CallAsync((ActiveSessions sessions) => sessions.EndOthersAsync(browser)),
        () => site.CallAsync((ActiveSessions sessions) => sessions.SignOutAsync(browser)),
        () => site.CallAsync((NameChange change) => change.ChangeAsync(browser, $"{Guid.NewGuid()}")),
        () => site.CallAsync((EmailChange change) => change.RequestAsync(browser, "wanted@example.com")),
        () => site.CallAsync((PasswordReset reset) => reset.RequestAsync(browser, person.Email)),
        () => site.CallAsync((SignUp signUp) =>
            signUp.RequestAsync(browser, "New", "wanted@example.com", Person.FirstPassword)),
        () => site.CallAsync((SignInFlow flow) => flow.BeginPasskeyAloneAsync(browser)),
        () => site.CallAsync((Reauthentication proof) => proof.ConfirmAsync(browser, person.Password, "")),
        () => site.CallAsync((AuthenticatorEnrolment enrolment) => enrolment.StartAsync(browser)),
        () => browser.OpenAppAsync(),
    ];

    private Func<Task>[] StaffsMoves(Browser staff, Person person) =>
    [
        () => site.CallAsync((UserChanges changes) => changes.EndSessionsAsync(staff, person.Id)),
        () => site.CallAsync((UserChanges changes) => changes.UnlockAsync(staff, person.Id)),
        () => site.CallAsync((RolePolicies roles) => roles.AddAsync(staff, $"{Guid.NewGuid()}")),
        () => site.CallAsync((Sweeper sweeper) => sweeper.RunOnceAsync()),
        site.SendMailAsync,
    ];
}
