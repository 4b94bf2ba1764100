using System.Security.Cryptography;
using System.Text.Json;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// Lets a page that explains why there is no visit still answer its trip. The page's URL carries the way back, sealed. It
/// is of use only in the browser that set out, and never earns a yes.
/// </summary>
internal sealed class StoppedTrips(Verdicts verdicts, KeyRing keys, Settings settings)
{
    public const string Parameter = "trip";

    private const string BoundTo = "Stopped trip";

    public HandOffAnswer Stop(VisitStop why, HandOff handOff)
    {
        var (client, key, nonce) = handOff.From;
        var trip = new SealedTrip(client.Id, client.Origin, keys.PrintOfClientKey(key), nonce, handOff.User.Subject);
        var page = why.PageFor(VisitKey.Of(client, handOff.User.Language));
        var sealedTrip = keys.Encrypt(JsonSerializer.SerializeToUtf8Bytes(trip), BoundTo);
        return new HandOffAnswer($"{page}&{Parameter}={Uri.EscapeDataString(sealedTrip)}");
    }

    public string Cancel(string sealedTrip) => Open(sealedTrip) is { } way ? verdicts.Cancelled(way) : VisitStop.Ended.PageFor(visit: null);

    public string SignInAgain(string sealedTrip) => Open(sealedTrip) is { } way ? verdicts.SignInAgain(way) : VisitStop.Ended.PageFor(visit: null);

    private WayBack? Open(string sealedTrip)
    {
        try
        {
            var trip = JsonSerializer.Deserialize<SealedTrip>(keys.Decrypt(sealedTrip, BoundTo))!;
            var client = settings.FindClient(trip.ClientId)?.At(trip.Origin);
            return client is null ? null : new WayBack(new Counterpart(client, keys.FindClientKey(client, trip.KeyPrint), trip.Nonce), trip.Subject);
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    private sealed record SealedTrip(string ClientId, string Origin, string KeyPrint, string Nonce, string Subject);
}
