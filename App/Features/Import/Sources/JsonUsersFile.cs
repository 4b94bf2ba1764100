using System.Text.Json;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>
/// Users as plain JSON objects. That covers Auth0's exports and import files, and the lists that APIs give.
/// </summary>
internal class JsonUsersFile(TextFile text, string place) : UserFile
{
    public override string Kind => place.Length == 0 ? "JSON, one user a line" : "JSON list of users";

    public override IEnumerable<SourceRow> Read() => JsonWalk.At(text, place).Select((user, index) =>
    {
        var row = new SourceRow(index + 1);
        if (user.ValueKind != JsonValueKind.Object)
        {
            row.Flaw = ("1", ProblemCode.NotAUser);
        }

        foreach (var (name, value) in JsonCells.PropertiesOf(user))
        {
            Add(row, user, name, value);
        }

        return row;
    });

    /// <summary>Adds one property of a user.</summary>
    protected virtual void Add(SourceRow row, JsonElement user, string name, JsonElement value)
    {
        switch (name)
        {
            case "identifiers" when value.ValueKind == JsonValueKind.Array:
                AddIdentifiers(row, value);
                break;
            case "custom_password_hash" when value.ValueKind == JsonValueKind.Object:
                row.Add(new Cell(name, "", UserField.PasswordHash) { Hash = () => HashText.Read(CustomHash(value)) });
                break;
            default:
                JsonCells.AddProperty(row, parent: "", name, value);
                break;
        }
    }

    private static void AddIdentifiers(SourceRow row, JsonElement identifiers)
    {
        foreach (var identifier in identifiers.Items())
        {
            var (column, meaning) = identifier.TextAt("type") switch
            {
                "email" => ("identifiers.email", UserField.Email),
                "username" => ("identifiers.username", UserField.Username),
                _ => ("identifiers", UserField.Ignore),
            };
            row.Add(new Cell(column, identifier.TextAt("value") ?? "", meaning));
        }
    }

    /// <summary>Auth0's form for a hash of any kind. Ours are those whose text says all.</summary>
    private static string CustomHash(JsonElement custom)
    {
        var isWhole = custom.TextAt("algorithm") is "bcrypt" or "argon2" or "pbkdf2"
            && custom.Part("salt").TextAt("value") is null;
        if (!isWhole || custom.Part("hash").TextAt("value") is not { } hash)
        {
            throw new BadValueException(ProblemCode.UnknownAuth0Hash);
        }

        return hash;
    }
}
