using System.Text.Json;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>What <c>manage.py dumpdata</c> writes: users, their groups, and the devices of django-otp.</summary>
internal sealed class DjangoFile : UserFile
{
    private const string Group = "auth.group";

    /// <summary>Our adapter for Django sends these as roles too.</summary>
    private static readonly string[] _flagsAsRoles = ["is_staff", "is_superuser"];

    private readonly TextFile _text;
    private readonly string _place;
    private readonly SideValues _side = new();
    private readonly Dictionary<string, string> _groups = [];

    public DjangoFile(TextFile text, string place)
    {
        _text = text;
        _place = place;
        SortedSet<string> unread = [];
        Dictionary<string, long> userModels = [];
        foreach (var entry in Entries())
        {
            if (entry.IsUser)
            {
                userModels[entry.Model] = userModels.GetValueOrDefault(entry.Model) + 1;
                continue;
            }

            var isKept = TryKeep(entry);
            if (!isKept)
            {
                unread.Add(entry.Model);
            }
        }

        RefuseSeveral(userModels);
        var owners = Entries().Where(entry => entry.IsUser).SelectMany(ReferencesTo);
        Unmatched.UnionWith(
            _side.KindsWithoutOwner(owners).Except([DjangoDevices.StaticToken]).Select(model => $"{model} without a user"));
        if (unread.Count > 0)
        {
            Notes.Add(new Note(NoteCode.ModelsNotRead, unread));
        }
    }

    public override string Kind => "Django dump";

    public override IEnumerable<SourceRow> Read() =>
        Entries().Where(entry => entry.IsUser).Select((user, index) => ToRow(index + 1, user));

    public override void Dispose()
    {
        _side.Dispose();
        base.Dispose();
    }

    /// <summary>Their keys overlap, so one's users would get the other's devices.</summary>
    private static void RefuseSeveral(Dictionary<string, long> userModels)
    {
        if (userModels.Count > 1)
        {
            var sizes = userModels.Select(model => new TableSize(model.Key, model.Value));
            throw new ImportException(ProblemCode.SeveralUserModels, sizes);
        }
    }

    /// <summary>A primary key, or with <c>--natural-foreign</c> a list that holds the name.</summary>
    private static string ReferenceOf(JsonElement key) =>
        key.ValueKind == JsonValueKind.Array
            ? $"name {JsonCells.TextOf(key.Items().FirstOrDefault())}"
            : $"pk {JsonCells.TextOf(key)}";

    private static IEnumerable<string> ReferencesTo(Entry user) =>
        new[]
        {
            ReferenceOf(user.Key),
            $"name {user.Fields.TextAt("username")}",
            $"name {user.Fields.TextAt("email")}",
        }.Distinct();

    private static bool IsConfirmed(JsonElement device) => device.TextAt("confirmed") != "false";

    /// <summary>Those of a model other than the users' that may tell of a factor or a ban.</summary>
    private static IEnumerable<(string Name, JsonElement Value)> TellingFields(string model, JsonElement fields)
    {
        var all = JsonCells.PropertiesOf(fields).ToList();
        return all.Where(field => NameSigns.IsTelling(model, field.Name) && !IsPlace(field.Name, field.Value));

        bool IsPlace(string name, JsonElement value) =>
            PostalStates.IsState(name, [model, .. all.Select(field => field.Name)]) && PostalStates.MayBeName(JsonCells.TextOf(value));
    }

    private static void AddField(SourceRow row, string name, JsonElement value)
    {
        if (_flagsAsRoles.Contains(name))
        {
            var roles = CellText.Flag(JsonCells.TextOf(value)) is true ? name : "[]";
            row.Add(new Cell(name, roles, UserField.Roles));
        }
        else if (name is not ("groups" or "user_permissions"))
        {
            JsonCells.Add(row, name, value);
        }
    }

    private IEnumerable<Entry> Entries() => JsonWalk.At(_text, _place)
        .Select(entry =>
            new Entry(entry.TextAt("model")?.ToLowerInvariant() ?? "", entry.Part("pk"), entry.Part("fields")));

    private bool TryKeep(Entry entry)
    {
        var (model, key, fields) = entry;
        if (model == Group)
        {
            _groups[ReferenceOf(key)] = fields.TextAt("name") ?? "";
            return true;
        }

        if (model == DjangoDevices.StaticToken)
        {
            _side.Add($"device {ReferenceOf(fields.Part("device"))}", model, fields.TextAt("token") ?? "");
            return true;
        }

        var owner = fields.Part("user");
        if (!entry.IsDevice && !TellingFields(model, fields).Any())
        {
            return false;
        }

        if (owner.ValueKind == JsonValueKind.Undefined)
        {
            Unmatched.Add(model);
            return false;
        }

        if (entry.IsDevice && !IsConfirmed(fields))
        {
            return true;
        }

        _side.Add(
            ReferenceOf(owner),
            model,
            model == DjangoDevices.Static ? $"device {ReferenceOf(key)}" : fields.GetRawText());
        return true;
    }

    private SourceRow ToRow(int number, Entry user)
    {
        var row = new SourceRow(number);
        JsonCells.Add(row, "pk", user.Key, UserField.Id);
        foreach (var (name, value) in JsonCells.PropertiesOf(user.Fields))
        {
            AddField(row, name, value);
        }

        foreach (var group in user.Fields.Part("groups").Items())
        {
            AddGroup(row, group);
        }

        foreach (var (model, value) in ReferencesTo(user).SelectMany(_side.Of))
        {
            AddBelonging(row, model, value);
        }

        return row;
    }

    private void AddGroup(SourceRow row, JsonElement group)
    {
        var name = group.ValueKind == JsonValueKind.Array
            ? JsonCells.TextOf(group.Items().FirstOrDefault())
            : _groups.GetValueOrDefault(ReferenceOf(group));
        if (name is null)
        {
            row.Notes.Add(NoteCode.UnnamedGroup);
            return;
        }

        row.Add(new Cell("groups", name, UserField.Roles) { IsItem = true });
    }

    private void AddBelonging(SourceRow row, string model, string value)
    {
        if (model == DjangoDevices.Static)
        {
            DjangoDevices.AddBackupCodes(row, _side, value);
            return;
        }

        var fields = JsonElement.Parse(
            value,
            new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        if (model == DjangoDevices.Totp)
        {
            row.Add(DjangoDevices.Authenticator(field => fields.TextAt(field)));
            return;
        }

        if (new Entry(model, Key: default, fields).IsDevice)
        {
            row.Add(new Cell(model, "yes", UserField.OtherFactor));
            return;
        }

        foreach (var (name, inner) in TellingFields(model, fields))
        {
            // Where there is nothing but the user, being listed is what tells.
            var isOwner = name == "user";
            if (!isOwner)
            {
                JsonCells.Add(row, $"{model}.{name}", inner);
            }
            else if (JsonCells.PropertiesOf(fields).Count() == 1)
            {
                row.Add(new Cell(model, "yes"));
            }
        }
    }

    private sealed record Entry(string Model, JsonElement Key, JsonElement Fields)
    {
        /// <summary>Whatever a project calls its model, it has these from Django's base class.</summary>
        public bool IsUser =>
            Has("password") && (Has("last_login") || Model == "auth.user" || (Has("email") && !Has("user")));

        public bool IsDevice => Has("confirmed") && DjangoDevices.IsDevice(Model);

        private bool Has(string field) => Fields.Part(field).ValueKind != JsonValueKind.Undefined;
    }
}
