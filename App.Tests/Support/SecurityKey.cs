using System.Buffers.Binary;
using System.Buffers.Text;
using System.Formats.Cbor;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>An ES256 authenticator and the browser around it, written from the WebAuthn specification.</summary>
internal sealed class SecurityKey
{
    public byte[] Id { get; init; } = RandomNumberGenerator.GetBytes(16);

    public ECDsa Key { get; set; } = ECDsa.Create(ECCurve.NamedCurves.nistP256);

    public string Origin { get; set; } = "https://login.example.com";

    public string? UserHandle { get; set; }

    public bool VerifiesUser { get; set; } = true;

    public bool IsBackupEligible { get; set; }

    public bool IsBackedUp { get; set; }

    /// <summary>Null for a device that keeps no counter.</summary>
    public uint? Counter { get; set; } = 0;

    public string Create(string optionsJson)
    {
        var options = JsonElement.Parse(optionsJson);
        UserHandle = options.GetProperty("user").GetProperty("id").GetString();
        var point = Key.ExportParameters(includePrivateParameters: false).Q;
        byte[] publicKey = [0xA5, 1, 2, 3, 0x26, 0x20, 1, 0x21, 0x58, 32, .. point.X!, 0x22, 0x58, 32, .. point.Y!];

        var attestation = new CborWriter();
        attestation.WriteStartMap(3);
        attestation.WriteTextString("fmt");
        attestation.WriteTextString("none");
        attestation.WriteTextString("attStmt");
        attestation.WriteEncodedValue([0xA0]);
        attestation.WriteTextString("authData");
        attestation.WriteByteString([.. Data(options.GetProperty("rp").GetProperty("id").GetString()!, flags: 0x40), .. new byte[16], 0, 16, .. Id, .. publicKey]);
        attestation.WriteEndMap();
        return Json(new
        {
            clientDataJSON = Text(ClientData("create", options)),
            attestationObject = Text(attestation.Encode()),
            transports = Array.Empty<string>(),
        });
    }

    public Answer Sign(Result<string> optionsJson)
    {
        var options = JsonElement.Parse(optionsJson.Value());
        var clientData = ClientData("get", options);
        var data = Data(options.GetProperty("rpId").GetString()!, flags: 0);
        var signature = Key.SignData(
            [.. data, .. SHA256.HashData(clientData)],
            HashAlgorithmName.SHA256,
            DSASignatureFormat.Rfc3279DerSequence);
        return new Answer(
            "",
            Json(new
            {
                clientDataJSON = Text(clientData),
                authenticatorData = Text(data),
                signature = Text(signature),
                userHandle = UserHandle,
            }));
    }

    private static string Text(byte[] bytes) => Base64Url.EncodeToString(bytes);

    private byte[] ClientData(string type, JsonElement options) =>
        JsonSerializer.SerializeToUtf8Bytes(new
        {
            type = $"webauthn.{type}",
            challenge = options.GetProperty("challenge").GetString(),
            origin = Origin,
        });

    private byte[] Data(string site, int flags)
    {
        var counter = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(counter, ++Counter ?? 0);
        flags |= 0x01 | (VerifiesUser ? 0x04 : 0) | (IsBackupEligible ? 0x08 : 0) | (IsBackedUp ? 0x10 : 0);
        return [.. SHA256.HashData(Encoding.UTF8.GetBytes(site)), (byte)flags, .. counter];
    }

    private string Json(object response) =>
        JsonSerializer.Serialize(
            new { id = Text(Id), rawId = Text(Id), type = "public-key", clientExtensionResults = new { }, response });
}
