using System.Text.Json;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>What <c>manage.py dumpdata</c> writes: users, their groups, and the devices of django-otp.</summary>
internal sealed class DjangoFile : UserFile
{
    private readonly IEnumerable<Entry> _entries;
    private readonly SideCells _side = new();
    private readonly Dictionary<string, string?> _groups = [];
    private readonly SortedSet<string> _unread = [];

    public DjangoFile(TextFile text, string place)
    {
        _entries = JsonWalk.At(text, place)
            .Select(entry => new Entry(entry.TextAt("model")?.ToLowerInvariant() ?? "", entry.Part("pk"), entry.Part("fields")));

        // Their keys overlap, so one's users would get the other's devices.
        if (Users.CountBy(user => user.Model).ToList() is { Count: > 1 } models)
        {
            throw new ImportException(ProblemCode.SeveralUserModels, models.ConvertAll(model => new TableSize(model.Key, model.Value)));
        }

        foreach (var entry in _entries.Where(entry => !entry.IsUser))
        {
            Keep(entry);
        }

        var strays = _side.ColumnsWithoutOwner(Users.SelectMany(ReferencesTo));
        Unmatched.UnionWith(strays.Select(column => $"{string.Join('.', column.Split('.').Take(2))} without a user"));
        if (_unread.Count > 0)
        {
            Notes.Add(new Note(NoteCode.ModelsNotRead, _unread));
        }
    }

    public override string Kind => "Django dump";

    private IEnumerable<Entry> Users => _entries.Where(entry => entry.IsUser);

    public override IEnumerable<SourceRow> Read() => Users.Select((user, index) => ToRow(index + 1, user));

    public override void Dispose()
    {
        _side.Dispose();
        base.Dispose();
    }

    /// <summary>A primary key, or with <c>--natural-foreign</c> a list that holds the name.</summary>
    private static string ReferenceOf(JsonElement key) => NameIn(key) is { } name ? $"name {name}" : $"pk {JsonCells.TextOf(key)}";

    private static string? NameIn(JsonElement key) => key.Items().Select(JsonCells.TextOf).FirstOrDefault();

    private static IEnumerable<string> ReferencesTo(Entry user) =>
        new[] { ReferenceOf(user.Key), $"name {user.Fields.TextAt("username")}", $"name {user.Fields.TextAt("email")}" }.Distinct();

    /// <summary>Those of a model other than the users' that may tell of a factor or a ban.</summary>
    private static List<(string Name, JsonElement Value)> FieldsOfFactorsOrBans(Entry entry)
    {
        var all = JsonCells.PropertiesOf(entry.Fields).ToList();
        string[] names = [entry.Model, .. all.Select(field => field.Name)];
        return all.FindAll(field => NameSigns.HintsAtFactorOrBan(entry.Model, field.Name)
            && !(PostalStates.IsState(field.Name, names) && PostalStates.MayBeName(JsonCells.TextOf(field.Value))));
    }

    private static IEnumerable<Cell> CellsOf(Entry entry)
    {
        if (entry.IsDevice)
        {
            return DjangoDevices.CellsOf(entry.Model, ReferenceOf(entry.Key), field => entry.Fields.TextAt(field));
        }

        var row = new SourceRow(0);
        foreach (var (name, value) in FieldsOfFactorsOrBans(entry).Where(field => field.Name != "user"))
        {
            JsonCells.Add(row, $"{entry.Model}.{name}", value);
        }

        // Where there is nothing but the user, being listed is what tells.
        return JsonCells.PropertiesOf(entry.Fields).Count() == 1 ? [new Cell(entry.Model, "yes")] : row.Cells;
    }

    private void Keep(Entry entry)
    {
        var (model, key, fields) = entry;
        if (model == "auth.group")
        {
            _groups[ReferenceOf(key)] = fields.TextAt("name");
        }
        else if (model == DjangoDevices.StaticToken)
        {
            DjangoDevices.AddToken(_side, ReferenceOf(fields.Part("device")), fields.TextAt("token") ?? "");
        }
        else if (!entry.IsDevice && FieldsOfFactorsOrBans(entry).Count == 0)
        {
            _unread.Add(model);
        }
        else if (entry.Has("user"))
        {
            _side.Add(ReferenceOf(fields.Part("user")), CellsOf(entry));
        }
        else
        {
            _unread.Add(model);
            Unmatched.Add(model);
        }
    }

    private SourceRow ToRow(int number, Entry user)
    {
        var row = new SourceRow(number);
        JsonCells.Add(row, "pk", user.Key, UserField.Id);
        foreach (var (name, value) in JsonCells.PropertiesOf(user.Fields).Where(field => field.Name is not ("groups" or "user_permissions")))
        {
            JsonCells.Add(row, name, value, VendorColumns.RoleOf(name) is null ? null : UserField.Roles);
        }

        foreach (var group in user.Fields.Part("groups").Items())
        {
            var name = NameIn(group) ?? _groups.GetValueOrDefault(ReferenceOf(group));
            row.Add(new Cell("groups", name ?? "", UserField.Roles) { IsItem = true });
            if (name is null)
            {
                row.Notes.Add(NoteCode.UnnamedGroup);
            }
        }

        _side.AddTo(row, ReferencesTo(user));
        return row;
    }

    private sealed record Entry(string Model, JsonElement Key, JsonElement Fields)
    {
        /// <summary>Whatever a project calls its model, it has these from Django's base class.</summary>
        public bool IsUser => Has("password") && (Has("last_login") || Model == "auth.user" || (Has("email") && !Has("user")));

        public bool IsDevice => Model is DjangoDevices.Totp or DjangoDevices.Static || (Has("confirmed") && DjangoDevices.IsDevice(Model));

        public bool Has(string field) => Fields.Part(field).ValueKind != JsonValueKind.Undefined;
    }
}
