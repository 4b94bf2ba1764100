using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Reads a hand-off's own claims. It touches no database.</summary>
internal sealed class HandOffReader(TokenReader tokens)
{
    private const int LongestSid = 64;

    /// <exception cref="BadTokenException">With the cause.</exception>
    public async Task<HandOff> ReadAsync(string token)
    {
        var (sender, claims) = await tokens.ReadAsync(token, "handoff+jwt");
        tokens.CheckTime(claims);
        var user = ClientUser.Read(sender.Client.Id, claims);
        var atOrigin = sender with { Client = AtItsOrigin(sender.Client, claims) };
        return new HandOff(atOrigin, user, SidIn(claims), PastTime(claims, "signed_in_at") ?? claims.RequiredTime("signed_in_at"))
        {
            Purpose = PurposeOf(claims.Text("purpose")),
            AuthTime = PastTime(claims, "auth_time"),
            PasswordVersion = claims.Text("password_version"),
            Mark = claims.Part("mark") is { } mark ? new Mark(mark.RequiredTime("stamp"), GivenIn(mark)) : null,
            RosterAt = claims.Time("roster_at"),
        };
    }

    public static string NotAnOrigin(Client client, string origin) =>
        $"{TokenClaims.Quote(origin)} is neither {client.Origin} nor among the client's Origins. Add it there if it is this same app. "
        + "Behind a proxy, have the app trust the forwarded scheme and host. A staging copy needs a client of its own.";

    private static Client AtItsOrigin(Client client, TokenClaims claims)
    {
        if (claims.Text("origin") is not { } origin)
        {
            throw new BadTokenException("origin", "It names no origin, so its adapter is older than this server. Upgrade that: CHANGELOG.md has the steps.");
        }

        return client.At(origin) ?? throw new BadTokenException("origin", $"Its origin {NotAnOrigin(client, origin)}");
    }

    private static string SidIn(TokenClaims claims)
    {
        var sid = claims.RequiredText("sid");
        return sid.Length <= LongestSid && !sid.Any(char.IsControl)
            ? sid
            : throw new BadTokenException("sid", $"The claim sid must be at most {LongestSid} printable characters.");
    }

    private static DateTimeOffset? PastTime(TokenClaims claims, string name)
    {
        var time = claims.Time(name);
        return time > claims.RequiredTime("iat") + TokenReader.Leeway
            ? throw new BadTokenException(name, $"Its {name} is later than its iat.")
            : time;
    }

    /// <summary>Trust is not taken from a mark, since the browser itself shows whether that still stands.</summary>
    private static Given GivenIn(TokenClaims mark)
    {
        var proof = mark.RequiredText("proof");
        var givenAt = mark.Time("auth_time");
        var possible = Enum.GetValues<FactorKind>().Select(factor => new Given().AndFactor(factor, givenAt.GetValueOrDefault()));
        return possible.FirstOrDefault(given => givenAt is not null && given.Name == proof) ?? new Given();
    }

    private static VisitPurpose PurposeOf(string? text) => text switch
    {
        null or "sign_in" => VisitPurpose.SignIn,
        "step_up" => VisitPurpose.StepUp,
        "security" => VisitPurpose.Security,
        _ => throw new BadTokenException("purpose", "The claim purpose must be sign_in, step_up or security."),
    };
}
