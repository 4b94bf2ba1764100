namespace TwoFactorBlazor.Infrastructure.Data;

internal enum ChallengePurpose
{
    Register,
    SecondFactor,
    SignIn,
}
