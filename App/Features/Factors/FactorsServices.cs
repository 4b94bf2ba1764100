namespace TwoFactorBlazor.Features.Factors;

internal static class FactorsServices
{
    public static IServiceCollection AddFactors(this IServiceCollection services) => services
        .AddScoped<PasskeyFailures>()
        .AddScoped<Authenticators>()
        .AddScoped<BackupCodes>()
        .AddScoped<GuessBudget>()
        .AddScoped<CodeCheck>()
        .AddScoped<WebAuthn>()
        .AddScoped<Challenges>()
        .AddScoped<PasskeyCheck>()
        .AddScoped<SecondFactor>()
        .AddScoped<FactorChanges>()
        .AddScoped<EnrolmentCodes>()
        .AddScoped<OwnGuesses>()
        .AddScoped<AuthenticatorEnrolment>()
        .AddScoped<PasskeyEnrolment>()
        .AddScoped<CheckUp>()
        .AddScoped<ProtectionReport>();
}
