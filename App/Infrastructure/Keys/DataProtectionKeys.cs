using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Keys;

/// <summary>
/// Keeps the framework's keys (antiforgery, circuits) in the database, encrypted, so they move with the data folder.
/// </summary>
internal sealed partial class DataProtectionKeys(Database database, KeyRing keys, ILogger<DataProtectionKeys> log)
    : IXmlRepository
{
    public const string Prefix = "data-protection/";

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        using var db = database.Open();
        return
            [.. db.StoredKeys.Where(key => key.Name.StartsWith(Prefix)).AsEnumerable().Select(Read).OfType<XElement>()];
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        var name = Prefix + Guid.NewGuid();
        var xml = Encoding.UTF8.GetBytes(element.ToString(SaveOptions.DisableFormatting));
        using var db = database.Open();
        db.Add(new StoredKey { Name = name, EncryptedValue = keys.Encrypt(xml, StoredKey.RowOf(name)) });
        db.SaveChanges();
    }

    /// <summary>
    /// Null if it is damaged. The framework then makes a new key, which costs only the forms that are open.
    /// </summary>
    private XElement? Read(StoredKey key)
    {
        try
        {
            return XElement.Parse(Encoding.UTF8.GetString(keys.Decrypt(key.EncryptedValue, StoredKey.RowOf(key.Name))));
        }
        catch (CryptographicException)
        {
            LogDamaged(key.Name);
            return null;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The stored key {Name} is damaged, and is passed over.")]
    private partial void LogDamaged(string name);
}
