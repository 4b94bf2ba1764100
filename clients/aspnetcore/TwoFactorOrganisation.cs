namespace TwoFactorBlazor.AspNetCore;

/// <summary>A business customer of the app's that a user has joined, not one that has only invited them.</summary>
/// <param name="Id">It never changes.</param>
/// <param name="Name">What people see.</param>
/// <param name="Admin">The user is one of its admins.</param>
/// <param name="Managed">It manages the user's account, as by a verified domain.</param>
public sealed record TwoFactorOrganisation(string Id, string Name, bool Admin = false, bool Managed = false);
