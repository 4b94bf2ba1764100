namespace TwoFactorBlazor.Features.Operations;

/// <summary>Looks an installation over. It makes, migrates and changes nothing.</summary>
internal sealed class Doctor(DataDoctor data, NetworkDoctor network)
{
    /// <param name="testMailTo">An address to send a test mail to, or null.</param>
    public async Task<List<Diagnosis>> ExamineAsync(string? testMailTo) =>
    [
        new("Settings", Health.Ok, "All are valid."),
        .. await data.ExamineAsync(),
        await network.ReachPublicUrlAsync(),
        .. network.PublicUrlWarnings(),
        await network.ReachSmtpAsync(testMailTo),
    ];
}
