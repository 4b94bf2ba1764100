using Microsoft.AspNetCore.Authentication.Cookies;
using Shop;
using TwoFactorBlazor.AspNetCore;

var builder = WebApplication.CreateBuilder(args);
var customers = Customers.Load("customers.json");

builder.Services.AddSingleton(customers);
builder.Services.AddRazorPages();
builder.Services.AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme).AddCookie(options =>
{
    options.LoginPath = "/login";
    options.Cookie.Name = "shop";
    options.Cookie.SameSite = SameSiteMode.Strict;
});

// All that the second factor takes, besides a link on the front page and an attribute on the payout page.
builder.Services.AddTwoFactorBlazor(options => options.FindUser = (_, principal) => Task.FromResult(
    customers.Find(principal) is { } customer
        ? new TwoFactorUser(customer.Id)
        {
            ConfirmedEmail = customer.Email,
            Name = customer.Name,
            Roles = [customer.Role],
            RequiredFrom = customer.TwoFactorFrom,
            PasswordVersion = customer.PasswordHash,
        }
        : null));

var app = builder.Build();
app.Use((http, next) =>
{
    http.Response.Headers.ContentSecurityPolicy = "default-src 'self' data:; style-src 'unsafe-inline'; form-action 'self'";
    return next(http);
});
app.MapRazorPages();
app.Run();
