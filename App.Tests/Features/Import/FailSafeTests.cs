using System.Globalization;
using System.Text.Json;
using OtpNet;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>Seeded, random files whose columns are renamed and reordered. Each is either stopped or right.</summary>
[Trait("Database", "Sqlite")]
public sealed class FailSafeTests : ImportTest
{
    private const int Files = 400;

    private static readonly string[] _ordinary = ["city", "created_at", "is_staff"];

    private static readonly Trait[] _bans =
    [
        new("disabled banned is_blocked frozen gesperrt off", _ => "true", "false"),
        new("active enabled may_enter aktiv live", _ => "0", "1"),
        new("deleted_at removed_on gone left_at", _ => "2024-03-01 09:00:00", ""),
        new("deleted removed", _ => "1709283600", "0"),
        new("banned_until lockout_end timeout away", _ => "2124-01-01T00:00:00Z", ""),
        new("status state standing stage", _ => "suspended", "active"),
    ];

    private static readonly Trait[] _factors =
    [
        new("totp_secret otp seed gauth", Base32Encoding.ToString, ""),
        new("totp_secret token", secret => Base32Encoding.ToString(secret).ToLowerInvariant(), ""),
        new("totp uri", secret => $"otpauth://totp/x?secret={Base32Encoding.ToString(secret)}", ""),
        new("key otp_secret device", Convert.ToHexStringLower, ""),
        new("two_factor_secret cipher", Convert.ToBase64String, ""),
        new("two_factor mfa_enabled 2sv_enrolled protected", _ => "yes", "no"),
    ];

    /// <summary>Columns that only look as if they mattered. Each has one of its two values for each user.</summary>
    private static readonly (string Name, string[] Values)[] _decoys =
    [
        ("password_algorithm", ["bcrypt", "bcrypt"]),
        ("previous_password_hash", [BCrypt.Net.BCrypt.HashPassword("an earlier one", 4), ""]),
        ("credential_type", ["password", "password"]),
        ("salt", ["madeUpSaltForSamples0u", ""]),
        ("factor", ["6", "12"]),
        ("sort_key", ["a", "b"]),
        ("client_secret", ["6d61646555705365637265743031323334353637", ""]),
        ("invite_code", ["JBSWY3DPEHPK3PXP", ""]),
        ("pending_otp_secret", ["JBSWY3DPEHPK3PXP", ""]),
        ("mfa_prompt_seen", ["true", "false"]),
        ("sharing_allowed", ["true", "false"]),
        ("comments_disabled", ["true", "false"]),
        ("licence_expires", ["2124-01-01", ""]),
        ("kyc_status", ["approved", "rejected"]),
        ("report_period", ["30", "60"]),
    ];

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public async Task Following_every_guess_makes_no_result_worse(int seed)
    {
        var random = new Random(seed);
        var guessed = 0;
        for (var round = 0; round < Files; round++)
        {
            var people = PeopleFor(random);
            var text = FileOf(people, random, decoys: 2);
            var asked = (await PlanAsync(text)).OpenColumns;

            // Where we make no guess, the admin knows a decoy. Any other such column leaves the file stopped.
            if (!asked.TrueForAll(column => column.Question!.Guess is not null || IsDecoy(column)))
            {
                continue;
            }

            var plan = await PlanAsync(text, new() { Columns = asked.ConvertAll(column => column.Choice) });

            Assert.True(plan.Failure is null, text);
            Assert.All(UsersOf(plan).Zip(people), pair => Assert.True(IsRight(pair.First, pair.Second), text));
            guessed += asked.Count(column => column.Question!.Guess is not (null or UserField.Ignore));
        }

        // Never guessing would pass the checks above.
        Assert.InRange(guessed, 40, int.MaxValue);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Nobody_arrives_without_their_password_factor_or_ban(int seed)
    {
        var random = new Random(seed);
        var arrivedWithFactor = 0;
        var arrivedBanned = 0;
        for (var round = 0; round < Files; round++)
        {
            var people = PeopleFor(random);
            var text = FileOf(people, random);

            var plan = await PlanAsync(text, new(SkipInvalid: true));

            var arrivals = plan.CanRun ? UsersOf(plan).FindAll(user => !plan.BadRows.Contains(user.Row)) : [];
            foreach (var user in arrivals)
            {
                var person = people.Single(person => person.Email == user.Email);
                Assert.True(user.HasPassword, text);
                Assert.True(user.Disabled == person.IsBanned, text);
                Assert.True(
                    person.Secret is null
                        || person.Secret.SequenceEqual(user.Authenticators.SingleOrDefault().Key?.Secret ?? []),
                    text);
                arrivedWithFactor += user.Authenticators.Count;
                arrivedBanned += user.Disabled ? 1 : 0;
            }
        }

        // Stopping every file would pass the checks above.
        Assert.InRange(Math.Min(arrivedWithFactor, arrivedBanned), 5, int.MaxValue);
    }

    private static bool IsDecoy(ColumnReading column) => _decoys.Any(decoy => decoy.Name == column.Profile.Name);

    /// <summary>Only a second factor that cannot be carried over may keep a user out.</summary>
    private static bool IsRight(ImportedUser user, Member person)
    {
        if (user.Problems.Count > 0)
        {
            return person.Secret is not null;
        }

        var key = user.Authenticators.SingleOrDefault().Key;
        return user.Hash?.Stored == $"bcrypt:{Hash}"
            && user.Disabled == person.IsBanned
            && (key?.Secret ?? []).SequenceEqual(person.Secret ?? []);
    }

    /// <summary>The first is never banned. A column that says the same of everybody is not asked about.</summary>
    private static List<Member> PeopleFor(Random random) => [.. Enumerable.Range(0, random.Next(2, 6)).Select(place =>
    {
        var secret = new byte[TotpKey.SecretSize];
        random.NextBytes(secret);
        return new Member(
            $"user{place}@example.com",
            place > 0 && random.Next(2) == 0,
            random.Next(2) == 0 ? secret : null);
    })];

    private static string FileOf(List<Member> people, Random random, int decoys = 0)
    {
        var ban = Pick(_bans, random);
        var factor = Pick(_factors, random);
        (string Heading, Func<Member, string> Value)[] columns =
        [
            ("email", person => person.Email),
            (Renamed("password password_hash pwd", random), _ => Hash),
            (Renamed(ban.Names, random), person => person.IsBanned ? ban.Yes([]) : ban.No),
            (Renamed(factor.Names, random), person => person.Secret is null ? factor.No : factor.Yes(person.Secret)),
            (Pick(_ordinary, random), _ => "1"),
            .. random.GetItems(_decoys, decoys).Distinct().Select(decoy =>
                (decoy.Name, (Func<Member, string>)(_ => Pick(decoy.Values, random)))),
        ];
        random.Shuffle(columns);

        var headings = columns.Select(column => column.Heading).ToList();
        var rows = people.ConvertAll(person => columns.Select(column => column.Value(person)).ToList());
        var objects = rows.Select(row => JsonSerializer.Serialize(headings.Zip(row).ToDictionary()));
        return random.Next(4) switch
        {
            0 => $"[{string.Join(',', objects)}]",
            1 => string.Join('\n', objects),
            2 => string.Concat(rows.Prepend(headings).Select(row => string.Join('\t', row) + "\n")),
            _ => string.Concat(rows.Prepend(headings).Select(row => string.Join(',', row) + "\r\n")),
        };
    }

    private static string Renamed(string names, Random random)
    {
        var name = Pick(names.Split(' '), random);
        return random.Next(10) switch
        {
            0 => $"c{random.Next(100_000)}",
            1 => $"legacy_{name}",
            2 => $"{name}_v2",
            3 or 4 => name.ToUpperInvariant().Replace('_', ' '),
            5 => JsonNamingPolicy.CamelCase.ConvertName(
                CultureInfo.InvariantCulture.TextInfo.ToTitleCase(name).Replace("_", "")),
            _ => name,
        };
    }

    private static T Pick<T>(T[] options, Random random) => options[random.Next(options.Length)];

    private sealed record Member(string Email, bool IsBanned, byte[]? Secret);

    /// <summary>One way to write something about a user, with headings that it may go under.</summary>
    private sealed record Trait(string Names, Func<byte[], string> Yes, string No);
}
