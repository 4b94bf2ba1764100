// Takes a key and a JSON array of { header, claims }, and prints a token for each.
import { SignJWT } from 'jose';

const [key, wanted] = process.argv.slice(2);
for (const { header, claims } of JSON.parse(wanted)) {
  const token = new SignJWT(claims).setProtectedHeader({ alg: 'HS256', ...header });
  console.log(await token.sign(new TextEncoder().encode(key), { crit: { more: true } }));
}
