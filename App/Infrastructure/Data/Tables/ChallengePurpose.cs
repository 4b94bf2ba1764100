namespace TwoFactorBlazor.Infrastructure.Data.Tables;

internal enum ChallengePurpose
{
    Register,
    SecondFactor,
    SignIn,
}
