using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Identity;
using OtpNet;

namespace Demo;

internal sealed record Person(string Id, string Email, string Name, string Role, byte[]? Secret, DateTimeOffset? TwoFactorFrom);

/// <summary>Made-up people in the middle of a rollout: the sellers' deadline has passed, and the business customers' lies ahead.</summary>
internal sealed class Cast
{
    public const string Password = "plum kettle orbit seventeen";

    private const int Size = 2000;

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
            Customer(3, "enrolled", "Customers", isEnrolled: true),
            Customer(4, "due-soon", "Business", isEnrolled: false),
        ];
        Customers = [.. leads, .. Enumerable.Range(leads.Length + 1, Size - leads.Length).Select(Extra)];
    }

    public IReadOnlyList<Person> Customers { get; }

    public IReadOnlyList<Person> Admins { get; } = [Admin(1), Admin(2)];

    public void WriteFiles(string folder)
    {
        var shopsOwn = Customers.Select(person => new { person.Id, person.Email, person.Name, Roles = new[] { person.Role }, PasswordHash = _hash, person.TwoFactorFrom });
        File.WriteAllText(Path.Combine(folder, "customers.json"), JsonSerializer.Serialize(shopsOwn));
        File.WriteAllLines(Path.Combine(folder, "customers.csv"), ["id,email,name,roles,totp_secret", .. Customers.Select(Line)]);
        File.WriteAllLines(
            Path.Combine(folder, "admins.csv"), ["id,email,name,roles,totp_secret,password_hash", .. Admins.Select(admin => $"{Line(admin)},{_hash}")]);
    }

    private static string Line(Person person) =>
        string.Join(',', person.Id, person.Email, person.Name, person.Role, person.Secret is null ? "" : Base32Encoding.ToString(person.Secret));

    private static Person Admin(int number) =>
        new($"admin-{number}", $"admin{number}@example.com", $"Admin {number}", "Operators", KeyGeneration.GenerateRandomKey(20), TwoFactorFrom: null);

    private Person Extra(int number) => (number % 20) switch
    {
        0 => Customer(number, $"seller{number}", "Sellers", isEnrolled: number % 7 != 0),
        < 4 => Customer(number, $"business{number}", "Business", isEnrolled: number % 7 < 4),
        _ => Customer(number, $"customer{number}", "Customers", isEnrolled: number % 7 < 2),
    };

    private Person Customer(int number, string mailbox, string role, bool isEnrolled) => new(
        number.ToString(CultureInfo.InvariantCulture),
        $"{mailbox}@example.com",
        $"{_first[number % _first.Length]} {_last[number % _last.Length]}",
        role,
        isEnrolled ? KeyGeneration.GenerateRandomKey(20) : null,
        role switch { "Sellers" => _today.AddDays(-3), "Business" => _today.AddDays(14), _ => null });
}
