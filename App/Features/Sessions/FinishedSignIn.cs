namespace TwoFactorBlazor.Features.Sessions;

/// <param name="SessionHash">Of the session that spending the ticket will start.</param>
/// <param name="BackupCodesLeft">Set when the sign-in spent one.</param>
internal sealed record FinishedSignIn(string Ticket, string SessionHash, int? BackupCodesLeft);
