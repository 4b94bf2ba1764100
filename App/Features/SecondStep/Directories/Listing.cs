using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SecondStep.Directories;

/// <summary>Who has been in the pages of a directory so far.</summary>
internal sealed class Listing(string clientId)
{
    private int _unreadable;
    private string? _firstFault;

    /// <summary>Their ids, in the canonical spelling.</summary>
    public HashSet<string> Seen { get; } = [];

    /// <summary>What the next page comes after.</summary>
    public string? Last { get; private set; }

    public string? Fault => _unreadable == 0 ? null : $"Users that could not be read, and were left as they are: {_unreadable}. The first is {_firstFault}";

    /// <summary>The users that are new on this page. One with a faulty claim is passed over, but has been listed.</summary>
    /// <exception cref="ClientCallException">If the pages do not move on, and so would never end.</exception>
    public List<ClientUser> Take(List<TokenClaims> page)
    {
        var before = Seen.Count;
        List<ClientUser> users = [];
        foreach (var claims in page)
        {
            Last = claims.RequiredText("sub");
            var isNew = Seen.Add(Subjects.Canonical(Last));
            if (isNew && TryRead(Last, claims) is { } user)
            {
                users.Add(user);
            }
        }

        return Seen.Count > before
            ? users
            : throw new ClientCallException("A page repeats earlier ones. Each must start after the id that it is given, in a fixed order.");
    }

    private ClientUser? TryRead(string subject, TokenClaims claims)
    {
        try
        {
            return ClientUser.Read(clientId, claims);
        }
        catch (BadTokenException fault)
        {
            _unreadable++;
            _firstFault ??= $"{TokenClaims.Quote(subject)}. {fault.Message}";
            return null;
        }
    }
}
