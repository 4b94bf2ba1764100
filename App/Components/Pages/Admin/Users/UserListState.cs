using System.Collections.Immutable;
using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Components.Pages.Admin;

/// <summary>What the list of users shows and has ticked, for the panel that changes many.</summary>
/// <param name="Ticked">By address. It is replaced and never changed, so that a change shows as another state.</param>
internal sealed record UserListState(UserFilter Filter, ImmutableHashSet<string> Ticked, List<Role> Roles);
