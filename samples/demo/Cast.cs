using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.Identity;
using OtpNet;

namespace Demo;

internal sealed record Person(string Id, string Email, string Name, string Role, byte[]? Secret, DateTimeOffset? TwoFactorFrom)
{
    public string[] BackupCodes { get; init; } = [];
}

/// <summary>Made-up people in the middle of a rollout: the sellers' deadline has passed, and the business customers' lies ahead.</summary>
internal sealed class Cast
{
    public const string Password = "plum kettle orbit seventeen";

    private const int Size = 2000;

    // Each costs the import a hash, so most have only just more than the three that count as low.
    private const int UsualCodes = 4;

    private static readonly string[] _first = ["Amira", "Ben", "Chloe", "Diego", "Elif", "Femi", "Greta", "Hiro", "Ines", "Jonas", "Kavya"];
    private static readonly string[] _last = ["Almeida", "Becker", "Chen", "Dubois", "Eze", "Fischer", "Haddad", "Ito", "Jansen", "Rossi", "Silva", "Novak", "Kim"];

    private readonly DateTimeOffset _today = new(DateTime.UtcNow.Date);
    private readonly string _hash = new PasswordHasher<object>().HashPassword(new object(), Password);

    public Cast()
    {
        Person[] leads =
        [
            Customer(1, "new", "Customers", isEnrolled: false),
            Customer(2, "overdue", "Sellers", isEnrolled: false),
            Customer(3, "enrolled", "Customers", isEnrolled: true) with { BackupCodes = NewCodes(10) },
            Customer(4, "due-soon", "Business", isEnrolled: false),
            Customer(5, "no-codes", "Customers", isEnrolled: true),
        ];
        Customers = [.. leads, .. Enumerable.Range(leads.Length + 1, Size - leads.Length).Select(Extra)];
    }

    public IReadOnlyList<Person> Customers { get; }

    public IReadOnlyList<Person> Admins { get; } = [Admin(1), Admin(2)];

    public Person this[string mailbox] => Customers.First(person => person.Email == $"{mailbox}@example.com");

    public void WriteFiles(string folder)
    {
        var shopsOwn = Customers.Select(person => new { person.Id, person.Email, person.Name, Roles = new[] { person.Role }, PasswordHash = _hash, person.TwoFactorFrom });
        File.WriteAllText(Path.Combine(folder, "customers.json"), JsonSerializer.Serialize(shopsOwn));
        File.WriteAllLines(Path.Combine(folder, "customers.csv"), ["id,email,name,roles,totp_secret,backup_codes", .. Customers.Select(Line)]);
        File.WriteAllLines(
            Path.Combine(folder, "admins.csv"), ["id,email,name,roles,totp_secret,backup_codes,password_hash", .. Admins.Select(admin => $"{Line(admin)},{_hash}")]);
    }

    private static string Line(Person person)
    {
        var secret = person.Secret is null ? "" : Base32Encoding.ToString(person.Secret);
        return string.Join(',', person.Id, person.Email, person.Name, person.Role, secret, string.Join(';', person.BackupCodes));
    }

    private static string[] NewCodes(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => RandomNumberGenerator.GetString("ABCDEFGHJKMNPQRSTVWXYZ23456789", 10).Insert(5, "-"))];

    private static int CodesLeftOf(int number) => (number % 71) switch
    {
        0 or 1 => 0,
        2 => 2,
        _ => UsualCodes,
    };

    private static string NameOf(int number) => $"{_first[number % _first.Length]} {_last[number % _last.Length]}";

    private static Person Admin(int number) =>
        new($"admin-{number}", $"admin{number}@example.com", $"Admin {number}", "Operators", KeyGeneration.GenerateRandomKey(20), TwoFactorFrom: null)
        {
            BackupCodes = NewCodes(10),
        };

    private Person Extra(int number)
    {
        var (role, isEnrolled) = (number % 20) switch
        {
            0 => ("Sellers", number % 7 != 0),
            < 4 => ("Business", number % 7 < 5),
            _ => ("Customers", number % 7 < 3),
        };
        var mailbox = $"{NameOf(number).ToLowerInvariant().Replace(' ', '.')}{number}";
        return Customer(number, mailbox, role, isEnrolled) with { BackupCodes = NewCodes(isEnrolled ? CodesLeftOf(number) : 0) };
    }

    private Person Customer(int number, string mailbox, string role, bool isEnrolled) => new(
        number.ToString(CultureInfo.InvariantCulture),
        $"{mailbox}@example.com",
        NameOf(number),
        role,
        isEnrolled ? KeyGeneration.GenerateRandomKey(20) : null,
        role switch { "Sellers" => _today.AddDays(-3), "Business" => _today.AddDays(14), _ => null });
}
