using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>What a hand-off says.</summary>
internal sealed record HandOff(TwoFactorUser User, TwoFactorPurpose Purpose, DateTimeOffset? SignedInAt, string? Resume = null);

internal sealed record SignedVerdict(TwoFactorVerdict Verdict, string Nonce, string Resume);

/// <summary>A verdict that does not count, and why, for the log.</summary>
internal sealed class BadVerdictException(string cause) : Exception(cause);

/// <summary>The TwoFactorBlazor server: the two tokens, and whether it is up.</summary>
internal sealed class TwoFactorServer(TwoFactorOptions options, TimeProvider clock) : IDisposable
{
    private const int LongestName = 255;

    private static readonly TimeSpan _lifetime = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan _leeway = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan _pauseWhenDown = TimeSpan.FromSeconds(30);
    private static readonly JsonWebTokenHandler _tokens = new() { SetDefaultTimesOnTokenCreation = false };

    private readonly string _url = new UriBuilder(options.Url) { Host = new Uri(options.Url).IdnHost }.Uri.GetLeftPart(UriPartial.Authority);
    private readonly SymmetricSecurityKey _key = new(Encoding.UTF8.GetBytes(options.Key.Trim()));
    private readonly HttpClient _http = new(new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(1) }) { Timeout = TimeSpan.FromSeconds(2) };
    private long _downUntil;

    public string UrlFor(HandOff handOff, string nonce)
    {
        var (user, now) = (handOff.User, clock.GetUtcNow());
        var claims = new Dictionary<string, object?>
        {
            ["sub"] = user.Id,
            ["nonce"] = nonce,
            ["purpose"] = NameOf(handOff.Purpose),
            ["email"] = user.ConfirmedEmail,
            ["name"] = user.Name?.Length > LongestName ? null : user.Name,
            ["locale"] = user.Locale,
            ["roles"] = user.GivenRoles?.ToArray(),
            ["required_from"] = user.RequiredFrom is { } from ? Math.Max(0, from.ToUnixTimeSeconds()) : null,
            ["auth_time"] = handOff.SignedInAt?.ToUnixTimeSeconds(),
            ["password_version"] = user.PasswordVersion is null ? null : Disguise(user.PasswordVersion),
            ["resume"] = handOff.Resume,
        };
        return $"{_url}/second-step?handoff=" + _tokens.CreateToken(new SecurityTokenDescriptor
        {
            TokenType = "handoff+jwt",
            Issuer = options.ClientId.Trim(),
            Audience = _url,
            IssuedAt = now.UtcDateTime,
            Expires = (now + _lifetime).UtcDateTime,
            Claims = claims.Where(claim => claim.Value is not null).ToDictionary(claim => claim.Key, claim => claim.Value!),
            SigningCredentials = new SigningCredentials(_key, SecurityAlgorithms.HmacSha256),
        });
    }

    /// <exception cref="BadVerdictException">Its signature, type, parties or time are wrong.</exception>
    public async Task<SignedVerdict> ReadAsync(string token)
    {
        var now = clock.GetUtcNow();
        var result = await _tokens.ValidateTokenAsync(token, new TokenValidationParameters
        {
            IssuerSigningKey = _key,
            ValidAlgorithms = [SecurityAlgorithms.HmacSha256],
            ValidTypes = ["verdict+jwt"],
            ValidIssuer = _url,
            ValidAudience = options.ClientId.Trim(),
            LifetimeValidator = (_, expires, _, _) => expires > (now - _leeway).UtcDateTime && expires <= (now + _lifetime + _leeway).UtcDateTime,
        });
        if (result is not { IsValid: true, SecurityToken: JsonWebToken jwt })
        {
            throw new BadVerdictException($"It is too old, or not for this client and key ({result.Exception?.GetType().Name}).");
        }

        // By its age, so that a difference between the two clocks cannot make a new factor look old.
        var wasGiven = jwt.TryGetPayloadValue<long>("auth_time", out var seconds);
        DateTimeOffset? givenAt = wasGiven ? now - (new DateTimeOffset(jwt.IssuedAt) - DateTimeOffset.FromUnixTimeSeconds(seconds)) : null;
        return new SignedVerdict(new TwoFactorVerdict(Text(jwt, "sub"), Text(jwt, "proof"), givenAt), Text(jwt, "nonce"), Text(jwt, "resume"));
    }

    public async Task<bool> IsReadyAsync()
    {
        if (clock.GetUtcNow().UtcTicks < Volatile.Read(ref _downUntil))
        {
            return false;
        }

        try
        {
            using var answer = await _http.GetAsync(new Uri($"{_url}/health/ready"));
            answer.EnsureSuccessStatusCode();
            return true;
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            Volatile.Write(ref _downUntil, (clock.GetUtcNow() + _pauseWhenDown).UtcTicks);
            return false;
        }
    }

    public void Dispose() => _http.Dispose();

    private static string Text(JsonWebToken jwt, string claim) =>
        jwt.TryGetPayloadValue<string>(claim, out var text) && !string.IsNullOrEmpty(text) ? text : throw new BadVerdictException($"It has no {claim}.");

    private static string NameOf(TwoFactorPurpose purpose) => purpose switch
    {
        TwoFactorPurpose.Recheck => "recheck",
        TwoFactorPurpose.StepUp => "step_up",
        TwoFactorPurpose.Security => "security",
        _ => "sign_in",
    };

    private string Disguise(string version) => Base64Url.EncodeToString(HMACSHA256.HashData(_key.Key, Encoding.UTF8.GetBytes($"password version {version}")));
}
