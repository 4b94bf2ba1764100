using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.Tests.Adapter;

/// <summary>The built-in directory's query, as Entity Framework puts it to a database.</summary>
[Trait("Database", "Own")]
public sealed class UserPagesTests
{
    [Fact]
    public Task Users_with_Guid_keys_are_each_listed_once() => AssertListsEachOnceAsync(_ => Guid.NewGuid());

    [Fact]
    public Task Users_with_int_keys_are_each_listed_once() => AssertListsEachOnceAsync(number => number);

    [Fact]
    public Task Users_with_text_keys_are_each_listed_once() => AssertListsEachOnceAsync(number => $"{(number % 2 == 0 ? "o'" : "Ö")}{number}");

    private static async Task AssertListsEachOnceAsync<TKey>(Func<int, TKey> keyOf)
        where TKey : IEquatable<TKey>
    {
        var ended = TestContext.Current.CancellationToken;
        var keys = Enumerable.Range(1, 25).Select(keyOf).ToList();
        await using var db = new Users<TKey>();
        await db.Database.OpenConnectionAsync(ended);
        await db.Database.EnsureCreatedAsync(ended);
        db.AddRange(keys.Select(key => new IdentityUser<TKey> { Id = key }));
        await db.SaveChangesAsync(ended);
        List<string?> listed = [];

        while (listed.Count <= keys.Count && await UserPages<IdentityUser<TKey>>.ReadAsync(db.Set<IdentityUser<TKey>>(), listed.LastOrDefault(), 4) is [_, ..] page)
        {
            listed.AddRange(page.Select(user => user.Id.ToString()));
        }

        Assert.Equal(keys.Select(key => key.ToString()).Order(), listed.Order());
    }

    private sealed class Users<TKey> : DbContext
        where TKey : IEquatable<TKey>
    {
        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseSqlite("Data Source=:memory:");

        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<IdentityUser<TKey>>().ToTable("Users");
    }
}
