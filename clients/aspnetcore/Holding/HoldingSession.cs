using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>
/// An <see cref="ISession"/> that hides its data from a request that is held. Such a request sees and writes only keys
/// of its own, which the next sign-in takes over, so a login that keeps its state here goes on working.
/// </summary>
internal sealed class HoldingSession(ISession inner, HttpContext http, SessionOwners owners) : ISession
{
    private const string Ours = ".twofactor.";
    private const string OwnerKey = Ours + "owner";
    private const string StrangersPrefix = Ours + "stranger.";

    private bool? _isHidden;

    public bool IsAvailable => inner.IsAvailable;

    public string Id => inner.Id;

    public IEnumerable<string> Keys => IsHidden ? StrangersKeys : AppsKeys;

    private List<string> AppsKeys => [.. inner.Keys.Where(key => !key.StartsWith(Ours, StringComparison.Ordinal))];

    private List<string> StrangersKeys =>
        [.. inner.Keys.Where(key => key.StartsWith(StrangersPrefix, StringComparison.Ordinal)).Select(key => key[StrangersPrefix.Length..])];

    private SessionNote? Owner => inner.GetString(OwnerKey) is { } text ? SessionNote.Parse(text) : null;

    private bool IsHidden
    {
        get
        {
            if (_isHidden is null)
            {
                // It blocks only in code that runs before UseAuthentication, and ISession's own first read blocks as well.
                var request = owners.JudgeAsync(http).AsTask().GetAwaiter().GetResult();

                // Until then it is the cookie's own store or validation that asks.
                _isHidden = request.HasJudged ? owners.IsHidden(Owner, request) : null;
            }

            return _isHidden == true;
        }
    }

    public async Task LoadAsync(CancellationToken cancellationToken = default)
    {
        await inner.LoadAsync(cancellationToken);
        await owners.JudgeAsync(http);
    }

    /// <summary>Data from before the adapter gets its owner here, before they can leave out their cookie.</summary>
    public async Task CommitAsync(CancellationToken cancellationToken = default)
    {
        if (TwoFactorRequest.Find(http) is { SignIn: null } request && request.Sessions.Find(session => !session.IsLetIn) is { } held)
        {
            await inner.LoadAsync(cancellationToken);
            if (Owner is null && AppsKeys is not [])
            {
                NoteOwner(held);
            }
        }

        await inner.CommitAsync(cancellationToken);
    }

    public bool TryGetValue(string key, [NotNullWhen(true)] out byte[]? value) => inner.TryGetValue(KeyFor(key), out value);

    public void Set(string key, byte[] value)
    {
        inner.Set(KeyFor(key), value);
        if (!IsHidden && TwoFactorRequest.Find(http) is { } request && (request.SignIn ?? request.SessionLetIn) is { } session)
        {
            NoteOwner(session);
        }
    }

    public void Remove(string key) => inner.Remove(KeyFor(key));

    public void Clear() => inner.Clear();

    /// <summary>At a sign-in. The rest of that request may see all, since a held one's answer is not let out.</summary>
    public void HandOverTo(Session signIn)
    {
        if (IsHidden && Owner?.UserId != signIn.Note.UserId)
        {
            AppsKeys.ForEach(inner.Remove);
        }

        foreach (var key in StrangersKeys)
        {
            inner.Set(key, inner.Get(StrangersPrefix + key)!);
            inner.Remove(StrangersPrefix + key);
        }

        _isHidden = false;
        if (inner.Keys.Any())
        {
            NoteOwner(signIn);
        }
    }

    private string KeyFor(string key) => IsHidden ? StrangersPrefix + key : key;

    private void NoteOwner(Session session) => inner.SetString(OwnerKey, (session.Note with { Impersonation = null, Mark = null }).ToText());
}
