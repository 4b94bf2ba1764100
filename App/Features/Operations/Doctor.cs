namespace TwoFactorBlazor.Features.Operations;

/// <summary>Looks an installation over. It migrates nothing, and changes nothing but a new OAuth refresh token.</summary>
internal sealed class Doctor(DataDoctor data, NetworkDoctor network, UpstreamDoctor upstreams, MailDoctor mail)
{
    /// <param name="testMailTo">An address to send a test mail to, or null.</param>
    public async Task<List<Diagnosis>> ExamineAsync(string? testMailTo) =>
    [
        new("Settings", Health.Ok, "All are valid."),
        .. await data.ExamineAsync(),
        await network.ReachPublicUrlAsync(),
        .. network.PublicUrlWarnings(),
        .. await upstreams.ExamineAsync(),
        await mail.ExamineAsync(testMailTo, await data.AnAdminsAddressAsync()),
    ];
}
