using System.Text;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Infrastructure.Keys;

/// <summary>Keeps the framework's keys (antiforgery, circuits) in the database, encrypted, so they move with the data folder.</summary>
internal sealed class DataProtectionKeys(Database database, KeyRing keys) : IXmlRepository
{
    private const string Prefix = "data-protection/";

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        using var db = database.Open();
        return
        [
            .. db.StoredKeys.Where(key => key.Name.StartsWith(Prefix)).AsEnumerable()
                .Select(key => XElement.Parse(Encoding.UTF8.GetString(keys.Decrypt(key.EncryptedValue, StoredKey.RowOf(key.Name))))),
        ];
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        var name = Prefix + Guid.NewGuid();
        var xml = Encoding.UTF8.GetBytes(element.ToString(SaveOptions.DisableFormatting));
        using var db = database.Open();
        db.Add(new StoredKey { Name = name, EncryptedValue = keys.Encrypt(xml, StoredKey.RowOf(name)) });
        db.SaveChanges();
    }
}
