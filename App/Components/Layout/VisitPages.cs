using TwoFactorBlazor.Features;

namespace TwoFactorBlazor.Components.Layout;

/// <summary>Which pages a visit has. The services refuse what the others would do, so this only keeps users from dead ends.</summary>
internal static class VisitPages
{
    public static bool NeedsAccountFiles(string path) => path is Paths.Security or Paths.Authenticator or Paths.Passkey
        or Paths.BackupCodes or Paths.CheckUp or Paths.TurnOff or Paths.VisitPrompt or Paths.VisitReset;
}
