using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Tests.Infrastructure.Audit;

public sealed class AuditChainTests : SiteTest
{
    private const string Forged =
        "SELECT 3, At, 'SignedIn', Outcome, IpAddress, Browser, Hash FROM AuditEvents WHERE Sequence = 1";

    [Theory]
    [InlineData("UPDATE AuditEvents SET At = 9000000000000000 WHERE Sequence = 2", "Event 2 was altered")]
    [InlineData("UPDATE AuditEvents SET IpAddress = '203.0.113.9' WHERE Sequence IN (2, 4)", "Event 2 was altered")]
    [InlineData("UPDATE AuditEvents SET Detail = '' WHERE Sequence = 5", "Event 5 was altered")]
    [InlineData("DELETE FROM AuditEvents WHERE Sequence = 1", "Event 1 was removed")]
    [InlineData("DELETE FROM AuditEvents WHERE Sequence = 3", "Event 3 was removed")]
    [InlineData(
        "UPDATE AuditEvents SET Sequence = -Sequence WHERE Sequence >= 3; UPDATE AuditEvents SET Sequence = 1 - Sequence WHERE Sequence < 0;"
        + "INSERT INTO AuditEvents (Sequence, At, Kind, Outcome, IpAddress, Browser, Hash) " + Forged,
        "Event 3 was inserted")]
    public async Task The_first_event_that_was_tampered_with_is_named(string tampering, string verdict)
    {
        await RecordAsync(5);
        await Site.ExecuteAsync(tampering);

        Assert.StartsWith(verdict, (await VerifyAsync()).Verdict, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_earlier_head_shows_a_cut_off_tail_even_once_the_log_has_grown_again()
    {
        await RecordAsync(3);
        var head = ChainHead.Parse($" {(await VerifyAsync()).Head}\r\n");
        await RecordAsync(1);
        Assert.Equal("The chain is whole. Events checked: 4.", (await VerifyAsync(head)).Verdict);

        await Site.ExecuteAsync("DELETE FROM AuditEvents WHERE Sequence >= 3");

        Assert.Null((await VerifyAsync()).Fault);
        Assert.Equal(ChainFault.CutOff, (await VerifyAsync(head)).Fault);
        await RecordAsync(3);
        Assert.Equal(ChainFault.CutOff, (await VerifyAsync(head)).Fault);
    }

    [Theory]
    [Trait("Database", "Sqlite")]
    [InlineData("SubjectId = lower(SubjectId)")]
    [InlineData("ActorId = replace(ActorId, '-', '')")]
    [InlineData("ActorId = ActorId || ' '")]
    [InlineData("SubjectId = SubjectId || char(0)")]
    [InlineData("SubjectId = CAST(SubjectId AS BLOB)")]
    [InlineData("Kind = CAST(Kind AS BLOB)")]
    [InlineData("Kind = Kind || char(0)")]
    [InlineData("Outcome = CAST(Outcome AS BLOB)")]
    [InlineData("Detail = CAST(Detail AS BLOB)")]
    [InlineData("At = CAST(At AS BLOB)")]
    [InlineData("At = At + 0.5")]
    public async Task An_event_that_is_stored_so_that_filters_miss_it_counts_as_altered(string disguise)
    {
        var (max, _) = await SignedInAsync();
        await NewBrowser().SignInAsync(max);
        await NewBrowser().SignInAsync(max);

        await Site.ExecuteAsync($"UPDATE AuditEvents SET {disguise} WHERE Sequence = 2");

        Assert.StartsWith("Event 2 was altered", (await VerifyAsync()).Verdict, StringComparison.Ordinal);
    }

    private Task<ChainReport> VerifyAsync(ChainHead? earlier = null) => Get<AuditChain>().VerifyAsync(earlier);

    private Task<Result<string>[]> RecordAsync(int events) =>
        Outcomes.RaceAsync(events, index =>
            Site.CallAsync((PasswordReset reset) => reset.RequestAsync(NewBrowser(), $"user{index}@example.com")));
}
