using System.Buffers.Text;
using System.Text.Json;
using Fido2NetLib;
using Fido2NetLib.Objects;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>A credential that a device has just made.</summary>
internal sealed record NewPasskey(string CredentialId, byte[] PublicKey, string Transports, DeviceReport Device);

/// <summary>
/// The passkey protocol, for the public URL and no other origin. It keeps nothing; <see cref="Challenges"/> makes each
/// exchange single-use.
/// </summary>
internal sealed class WebAuthn(Settings settings, PublicUrl publicUrl)
{
    private const int MaxAnswerLength = 20_000;

    /// <summary>Why browsers will not use passkeys at our address, or null.</summary>
    public Reason? Objection => publicUrl.Root switch
    {
        { HostNameType: not UriHostNameType.Dns } => Reason.PasskeysNeedName,
        { Scheme: "http", Host: var host } when host != "localhost" && !host.EndsWith(
            ".localhost",
            StringComparison.Ordinal) => Reason.PasskeysNeedHttps,
        _ => null,
    };

    private Fido2 Library => field ??= new Fido2(new Fido2Configuration
    {
        RPID = publicUrl.Root.IdnHost,
        RPName = settings.Issuer,
        Origins = new HashSet<string> { $"{publicUrl.Root.Scheme}://{publicUrl.Root.IdnHost}:{publicUrl.Root.Port}" },
        Timeout = 300_000,
    });

    /// <summary>The challenge that an answer claims to be for, and the passkey that it claims to be from.</summary>
    public static (byte[] Challenge, string CredentialId)? Peek(string answer)
    {
        try
        {
            using var json = JsonDocument.Parse(answer.Length <= MaxAnswerLength ? answer : "");
            using var clientData = JsonDocument.Parse(
                Bytes(json.RootElement.GetProperty("response"), "clientDataJSON"));
            return (Bytes(clientData.RootElement, "challenge"), Base64Url.EncodeToString(
                Bytes(json.RootElement, "rawId")));
        }
        catch (Exception error) when (error is JsonException or FormatException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }

        static byte[] Bytes(JsonElement owner, string name) =>
            Base64Url.DecodeFromChars(owner.GetProperty(name).GetString());
    }

    public CredentialCreateOptions CreationOptions(byte[] challenge, User user, IEnumerable<Passkey> existing)
    {
        var options = Library.RequestNewCredential(new RequestNewCredentialParams
        {
            User = new Fido2User
            {
                Id = user.Id.ToByteArray(bigEndian: true),
                Name = user.Label,
                DisplayName = user.Name,
            },
            ExcludeCredentials = [.. existing.Select(DescriptorOf)],

            // Preferred, so that an older security key can still be a second factor.
            AuthenticatorSelection = new AuthenticatorSelection
            {
                ResidentKey = ResidentKeyRequirement.Preferred,
                UserVerification = UserVerificationRequirement.Preferred,
            },
        });
        options.Challenge = challenge;
        return options;
    }

    /// <param name="alone">It stands for the password too, so the device must check who holds it.</param>
    public AssertionOptions RequestOptions(byte[] challenge, IReadOnlyList<Passkey> allowed, bool alone)
    {
        var options = Library.GetAssertionOptions(new GetAssertionOptionsParams
        {
            AllowedCredentials = [.. allowed.Select(DescriptorOf)],
            UserVerification = VerificationFor(allowed, alone),
        });
        options.Challenge = challenge;
        return options;
    }

    /// <summary>Null unless the answer holds.</summary>
    public Task<NewPasskey?> VerifyCreationAsync(string answer, byte[] challenge, User user) => OrNullAsync(async () =>
    {
        var response = JsonSerializer.Deserialize<AuthenticatorAttestationRawResponse>(answer)!;
        var credential = await Library.MakeNewCredentialAsync(new MakeNewCredentialParams
        {
            AttestationResponse = response,
            OriginalOptions = CreationOptions(challenge, user, existing: []),

            // That is asked in the transaction that stores it.
            IsCredentialIdUniqueToUserCallback = (_, _) => Task.FromResult(true),
        });

        return new NewPasskey(
            Base64Url.EncodeToString(credential.Id),
            credential.PublicKey,
            string.Join(',', (credential.Transports ?? []).Distinct()),
            DeviceReport.From(AuthenticatorAttestationResponse.Parse(response).AttestationObject.AuthData));
    });

    /// <summary>Null unless the answer holds.</summary>
    public Task<DeviceReport?> VerifyAssertionAsync(string answer, byte[] challenge, Passkey passkey, bool alone) =>
        OrNullAsync(async () =>
        {
            var response = JsonSerializer.Deserialize<AuthenticatorAssertionRawResponse>(answer)!;

            // With no address typed, the handle is the only claim of whose passkey this is. The library lets it be
            // missing.
            if (alone && response.Response.UserHandle is null)
            {
                return null;
            }

            var owner = passkey.UserId.ToByteArray(bigEndian: true);
            await Library.MakeAssertionAsync(new MakeAssertionParams
            {
                AssertionResponse = response,
                OriginalOptions = RequestOptions(challenge, [passkey], alone),
                StoredPublicKey = passkey.PublicKey,

                // The counter is compared in the statement that advances it.
                StoredSignatureCounter = 0,
                IsUserHandleOwnerOfCredentialIdCallback = (claim, _) => Task.FromResult(
                    claim.UserHandle.SequenceEqual(owner)),
            });

            return DeviceReport.From(AuthenticatorData.Parse(response.Response.AuthenticatorData));
        });

    /// <summary>
    /// Beside the password a PIN adds nothing, except once, to earn a passkey the right to sign in alone.
    /// </summary>
    private static UserVerificationRequirement VerificationFor(IReadOnlyList<Passkey> allowed, bool alone)
    {
        if (alone)
        {
            return UserVerificationRequirement.Required;
        }

        return allowed.All(passkey => passkey.SignsInAlone)
            ? UserVerificationRequirement.Discouraged
            : UserVerificationRequirement.Preferred;
    }

    private static PublicKeyCredentialDescriptor DescriptorOf(Passkey passkey) => new(
        PublicKeyCredentialType.PublicKey,
        Base64Url.DecodeFromChars(passkey.CredentialId),
        [.. passkey.Transports
            .Split(',', StringSplitOptions.RemoveEmptyEntries)
            .Select(Enum.Parse<AuthenticatorTransport>)]);

    /// <summary>On malformed input the library throws whatever its JSON, CBOR and ASN.1 readers do.</summary>
    private static async Task<T?> OrNullAsync<T>(Func<Task<T?>> verify)
        where T : class
    {
        try
        {
            return await verify();
        }
        catch (Exception error) when (error is not (OutOfMemoryException or TypeInitializationException or FileNotFoundException))
        {
            return null;
        }
    }
}
