using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using NetArchTest.Rules;
using TwoFactorBlazor.AspNetCore;
using TwoFactorBlazor.AspNetCore.Protocol;
using Verdict = TwoFactorBlazor.AspNetCore.Protocol.Verdict;

namespace TwoFactorBlazor.Tests.Adapter;

/// <summary>The part of the adapter that knows no framework.</summary>
[Trait("Database", "Own")]
[UnsupportedOSPlatform("windows")]
public sealed class CoreTests : IDisposable
{
    private static readonly JsonNode _examples = JsonNode.Parse(File.ReadAllText(Path.Combine(Tools.Checkout, "docs", "examples", "second-step.json")))!;
    private static readonly UserFacts _max = UserFacts.Of("shop", new TwoFactorUser("max"));

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("twofactor-roster-");
    private readonly ServerClock _clock = new(new FakeTimeProvider());

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void It_uses_nothing_of_ASP_NET_Core()
    {
        var core = Types.InAssembly(typeof(Judge).Assembly).That().ResideInNamespace(typeof(Judge).Namespace);

        Assert.NotEmpty(core.GetTypes());
        Assert.Empty(core.ShouldNot().HaveDependencyOnAny("Microsoft.AspNetCore").GetResult().FailingTypes.Select(type => type.Name));
    }

    [Fact]
    public async Task It_takes_the_examples_verdict_and_none_of_those_to_refuse()
    {
        var signer = new TokenSigner((string)_examples["clientId"]!, (string)_examples["publicUrl"]!, (string)_examples["key"]!);

        Assert.True(await IsTakenAsync(_examples["verdict"]));
        foreach (var (fault, token) in _examples["refuse"]!.AsObject())
        {
            Assert.False(await IsTakenAsync(token), fault);
        }

        async Task<bool> IsTakenAsync(JsonNode? token)
        {
            try
            {
                var verdict = await Verdict.ReadAsync(signer, (string)token!, (double)_examples["now"]!);
                return (verdict.Sub, verdict.Nonce) == ((string?)_examples["sub"], (string?)_examples["nonce"]);
            }
            catch (BadTokenException)
            {
                return false;
            }
        }
    }

    [Fact]
    public void A_user_of_whose_roles_the_app_says_nothing_is_under_every_roles_rule()
    {
        var roster = new Roster { Rules = new() { ["role:sellers"] = new(Version: 1, From: 50), ["role#8c6976"] = new(2, From: null), ["org:1"] = new(3, 10) } };

        Assert.Equal(50, roster.DeadlineOf(_max));
        Assert.Null(roster.DeadlineOf(UserFacts.Of("shop", new TwoFactorUser("max") { Roles = [] })));
    }

    [Fact]
    public void A_password_version_from_another_key_is_neither_sent_nor_taken_for_a_change()
    {
        var (before, after) = (new PasswordVersions(new("shop", "", new string('a', 32))), new PasswordVersions(new("shop", "", new string('b', 32))));
        var user = new TwoFactorUser("max") { PasswordVersion = "the hash" };
        var note = new SessionNote { UserId = "max", Sid = "1", PasswordVersion = before.Of(user) };

        Assert.Equal((43, null, false), (before.ToSend(note)?.Length, after.ToSend(note), after.HasChanged(note, user)));
    }

    [Fact]
    public void A_roster_file_that_was_changed_or_cut_short_is_passed_over()
    {
        var entry = new RosterEntry(1.5, 1.25, "a sid", AccountStatus.Passkey, 3);
        NewFile().Save(new Roster { AskedAt = _clock.AppNow, Cursor = "1", Accounts = { [_max.Key] = entry } });
        var path = Assert.Single(_folder.GetFiles()).FullName;
        var bytes = File.ReadAllBytes(path);
        Assert.Equal(entry, NewFile().Load()!.EntryOf(_max));

        foreach (var planted in new byte[][] { [(byte)(bytes[0] ^ 1), .. bytes[1..]], bytes[..^1], [] })
        {
            File.WriteAllBytes(path, planted);
            Assert.Null(NewFile().Load());
        }
    }

    [Fact]
    public void A_folder_that_others_can_write_to_gets_no_roster_file()
    {
        _folder.UnixFileMode |= UnixFileMode.OtherWrite;

        NewFile().Save(new Roster { AskedAt = _clock.AppNow });

        Assert.Empty(_folder.GetFiles());
    }

    [Theory]
    [InlineData(10, true, 5)]
    [InlineData(10, false, 300)]
    [InlineData(100_000, true, 50)]
    public void A_roster_is_written_the_more_rarely_the_larger_it_is_and_the_less_it_changes(int entries, bool changes, int seconds)
    {
        var roster = new Roster { AskedAt = _clock.AppNow, Accounts = new(Enumerable.Range(0, entries).ToDictionary(_ => Guid.NewGuid(), _ => default(RosterEntry))) };
        var file = NewFile();
        file.Save(roster);

        for (var refreshedAfter = 5; refreshedAfter < 2 * seconds; refreshedAfter += 5)
        {
            if (changes)
            {
                file.NoteChange();
            }

            file.SaveIfDue(roster with { AskedAt = roster.AskedAt.AddSeconds(refreshedAfter) });
        }

        Assert.Equal(roster.AskedAt.AddSeconds(seconds), NewFile().Load()!.AskedAt);
    }

    private RosterFile NewFile() => new([_folder.FullName], "an identity", _clock, NullLogger<RosterFile>.Instance);
}
