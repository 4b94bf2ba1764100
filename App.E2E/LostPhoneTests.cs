namespace TwoFactorBlazor.E2E;

public sealed class LostPhoneTests(Stage stage) : BrowserTest(stage)
{
    private const string NewPassword = "marble quince ferry fourteen";

    private readonly Inspection _inspection = new();

    [Fact]
    public async Task A_user_and_two_admins_replace_a_lost_phone_and_password()
    {
        await StartAsync();
        var ada = await FirstAdminAsync();
        var bob = await InviteAdminAsync(ada);
        var oldTab = await NewUserAsync();
        await oldTab.EnrolAsync();
        await ada.OpenAsync("/admin/resets");
        await bob.OpenAsync("/admin/resets");

        var max = await SecondBrowserAsync();
        await max.FollowAsync("Lost those too? Ask for help");
        await max.Field("Message").FillAsync("My phone fell into the lake, and the paper with it.");
        await _inspection.CheckAsync(max, "ask-for-help");
        await max.PressAsync("Ask an admin");
        await max.IsAtAsync("The admins have your request");
        await Mailbox.TakeAsync(Bob, "A user asks for a reset");

        await ada.SeesAsync("fell into the lake");
        await ada.PressAsync("Start reset");
        await ada.Field("Reason").FillAsync("Called back on the number in the HR system");
        await ada.GetByLabel("lost their password too").CheckAsync();
        await _inspection.CheckAsync(ada, "admin-resets-start");
        await ada.PressAsync("Start and email the user");
        await bob.SeesAsync("if uncontested");
        await _inspection.CheckAsync(bob, "admin-resets");
        await bob.PressAsync("Approve");
        await ada.SeesAsync("Awaiting the user");

        await oldTab.ReloadAsync();
        await oldTab.SeesAsync("A reset of your two-factor sign-in is under way");
        await _inspection.CheckAsync(oldTab, "reset-banner");
        var mail = await Mailbox.TakeAsync(Max, "Reset your two-factor sign-in");
        await max.OpenAsync(
            mail.TextBody!.Split('\n').Single(line => line.Contains("/reset/cancel", StringComparison.Ordinal)).Trim());
        await _inspection.CheckAsync(max, "contest-reset");
        await max.OpenAsync(Mailbox.LinkIn(mail));
        await _inspection.CheckAsync(max, "confirm-reset");
        await max.Field("Password").FillAsync(NewPassword);
        await max.PressAsync("Reset and set up again");
        var (phone, _) = await max.EnrolAsync();

        await oldTab.SeesAsync("Your session has ended");
        await ada.SeesAsync("The user confirmed it");
        await Mailbox.TakeAsync(Max, "Your two-factor sign-in was reset");
        await Mailbox.TakeAsync(Ada, "A reset is done");
        await oldTab.GivePasswordAsync(Max, NewPassword);
        await oldTab.GiveCodeAsync(await phone.NextCodeAsync());
        await oldTab.IsAtAsync("Welcome");
        _inspection.AssertNoProblems();
    }

    [Fact]
    public async Task The_only_admin_is_let_back_in_from_the_command_line()
    {
        Assert.Contains(
            "There is no database",
            (await Server.RunAsync("users", "list")).Output,
            StringComparison.Ordinal);
        await StartAsync();
        var ada = await FirstAdminAsync();

        Assert.Equal(
            (0, $"EMAIL\tNAME\tADMIN\tSTATUS\tROLES\tEXTERNAL_ID\tUSERNAME\n{Ada}\tAda Lovelace\tyes\tEnrolled"),
            await Server.RunAsync("users", "list"));
        Assert.Equal(1, (await Server.RunAsync("users", "make-admin", Max)).ExitCode);
        Assert.Equal(0, (await Server.RunAsync("users", "reset-2fa", Ada)).ExitCode);

        await ada.GivePasswordAsync(Ada);
        await GiveMailedCodeAsync(ada, Ada);
        await ada.IsAtAsync("Add a second factor");
        await Mailbox.TakeAsync(Ada, "Your two-factor sign-in was reset");
        Assert.Equal(0, (await Server.RunAsync("audit", "verify")).ExitCode);

        // A running server would notice by itself.
        await ada.CloseAsync();
        await Server.StopAsync();
        await Server.ExecuteAsync("DELETE FROM AuditEvents WHERE Sequence > 2");
        var (exitCode, verdict) = await Server.RunAsync("audit", "verify");
        Assert.Equal((1, true), (exitCode, verdict.Contains("cut off", StringComparison.Ordinal)));
    }
}
