using System.Globalization;
using System.Text.Json;
using OtpNet;

namespace TwoFactorBlazor.Tests.Features.Import;

/// <summary>Seeded, random files whose columns are renamed and reordered. Each is either stopped or right.</summary>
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

    private static string FileOf(List<Member> people, Random random)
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
