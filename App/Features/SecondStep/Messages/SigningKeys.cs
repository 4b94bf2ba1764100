using System.Runtime.CompilerServices;
using Microsoft.IdentityModel.Tokens;

namespace TwoFactorBlazor.Features.SecondStep.Messages;

/// <summary>A client's key in the JWT library's form. That hashes each new one to find its signer, so each is made once.</summary>
internal static class SigningKeys
{
    private static readonly ConditionalWeakTable<byte[], SigningCredentials> _made = [];

    public static SigningCredentials Of(byte[] key) =>
        _made.GetValue(key, bytes => new SigningCredentials(new SymmetricSecurityKey(bytes), SecurityAlgorithms.HmacSha256));
}
