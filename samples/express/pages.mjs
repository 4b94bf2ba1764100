const escaped = (text) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const page = (content) => `<!DOCTYPE html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/shop.css">
<title>Sample Shop</title>
<header>Sample Shop</header>
<main>${content}</main>
</html>`;

export const home = (customer) => page(`
<h1>Hello, ${escaped(customer.name)}</h1>
<ul>
  <li><a href="/_twofactor/security">Two-factor sign-in</a></li>
  <li><a href="/account">Your account</a></li>
  <li><a href="/payout">Payout account</a>, which asks for a second factor from the last five minutes</li>
</ul>
<form method="post" action="/logout"><button>Sign out</button></form>`);

export const about = (customer) => page(`
<h1>About the shop</h1>
${customer ? `<p>Hello, ${escaped(customer.name)}</p>` : '<p><a href="/login">Sign in</a></p>'}`);

export const account = (status) => page(`
<h1>Your account</h1>
<p>Two-factor sign-in: ${status.enabled ? 'on' : 'off'}</p>
<p><a href="/_twofactor/security">Change</a></p>`);

export const payout = () => page(`
<h1>Payout account</h1>
<p><a href="/">Back</a></p>`);

export const login = (hasFailed) => page(`
<h1>Sign in to the shop</h1>
${hasFailed ? '<p role="alert">Wrong email or password.</p>' : ''}
<form method="post" action="/login">
  <label>Email <input name="email" type="email" autocomplete="username" required></label>
  <label>Password <input name="password" type="password" autocomplete="current-password" required></label>
  <label><input name="remember" type="checkbox"> Remember me</label>
  <button>Sign in</button>
</form>
<p><a href="/link">Sign in with a link</a></p>`);

export const askForLink = () => page(`
<h1>Sign in with a link</h1>
<form method="post">
  <label>Email <input name="email" type="email" autocomplete="username" required></label>
  <button>Send link</button>
</form>`);

export const linkSent = () => page('<h1>Your link is on the console</h1>');
