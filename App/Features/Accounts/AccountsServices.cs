using TwoFactorBlazor.Features.Accounts.Passwords;

namespace TwoFactorBlazor.Features.Accounts;

internal static class AccountsServices
{
    public static IServiceCollection AddAccounts(this IServiceCollection services) => services
        .AddSingleton<PasswordEstimator>()
        .AddScoped<PasswordHasher>()
        .AddScoped<SignerKeys>()
        .AddScoped<NewPasswords>()
        .AddScoped<PasswordCheck>()
        .AddScoped<FirstFactorCheck>()
        .AddScoped<PasswordChange>()
        .AddScoped<Links>()
        .AddScoped<BrowserLinks>()
        .AddScoped<DeletedLinkedAccounts>()
        .AddScoped<MailAllowance>()
        .AddScoped<FirstAdmin>()
        .AddScoped<SignUp>()
        .AddScoped<NameChange>()
        .AddScoped<EmailChange>()
        .AddScoped<EmailConfirmation>()
        .AddScoped<Invitations>();
}
