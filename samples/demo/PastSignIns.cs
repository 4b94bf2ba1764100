using System.Text;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Demo;

/// <summary>The server learns a client's deadlines from hand-offs, so the demo sends those that the shop would have sent by now.</summary>
internal static class PastSignIns
{
    public static async Task SendAsync(IEnumerable<Person> people, string serverUrl, string key, CancellationToken stop)
    {
        using var browser = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false });
        foreach (var person in people)
        {
            using var answer = await browser.GetAsync(new Uri($"{serverUrl}/second-step?handoff={HandOff(person, serverUrl, key)}"), stop);
            if (answer.Headers.Location?.OriginalString.Contains("stopped", StringComparison.Ordinal) != false)
            {
                throw new InvalidOperationException($"The server refused the hand-off of {person.Email}.");
            }
        }
    }

    private static string HandOff(Person person, string serverUrl, string key) => new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
    {
        TokenType = "handoff+jwt",
        Issuer = "shop",
        Audience = serverUrl,
        Expires = DateTime.UtcNow.AddMinutes(1),
        Claims = new Dictionary<string, object>
        {
            ["sub"] = person.Id,
            ["nonce"] = Guid.NewGuid().ToString(),
            ["roles"] = new[] { person.Role },
            ["required_from"] = person.TwoFactorFrom!.Value.ToUnixTimeSeconds(),
        },
        SigningCredentials = new SigningCredentials(new SymmetricSecurityKey(Encoding.UTF8.GetBytes(key)), SecurityAlgorithms.HmacSha256),
    });
}
