// Stands in for the database of the Express and single-page samples. Both passwords are "plum kettle orbit seventeen".
import { scrypt, timingSafeEqual } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';

const builtIn = [
  { id: '1', email: 'max@example.com', name: 'Max', roles: ['Sellers'], passwordHash: '5f1c9a7e3b2d4068:32ece4002da3a9a49188f3d6ca9e8664bb90d302af0cfe2d6f7be2ae91873a02' },
  { id: '2', email: 'eve@example.com', name: 'Eve', roles: ['Customers'], passwordHash: 'a04e7d1b96c3f852:7bdb5ff0d8677e34dca4ee85b2138b4817b5fe26e0085abffa5b0d6ec9d4396a' },
];

// CUSTOMERS may name a JSON file with others, which can change while the shop runs.
const all = () => (process.env.CUSTOMERS ? JSON.parse(readFileSync(process.env.CUSTOMERS, 'utf8')) : builtIn);

export const withId = (id) => all().find((customer) => customer.id === id);

export const withEmail = (email) => all().find((customer) => customer.email === String(email).trim().toLowerCase());

export async function withPassword(email, password) {
  const customer = withEmail(email);
  if (!customer) {
    return undefined;
  }

  const [salt, hash] = customer.passwordHash.split(':');
  const given = await promisify(scrypt)(String(password), salt, 32);
  return timingSafeEqual(given, Buffer.from(hash, 'hex')) ? customer : undefined;
}

/** What the server is told of a customer. */
export const describe = ({ email, name, roles, organisations, requiredFrom, passwordHash }) => ({
  confirmedEmail: email,
  name,
  roles,
  organisations: organisations?.map((id) => ({ id, name: id })),
  requiredFrom: requiredFrom && new Date(requiredFrom),
  passwordVersion: passwordHash,
});

/** A page of the directory, by id. */
export const list = ({ after = '', limit }) => all()
  .filter(({ id }) => id > after)
  .sort((one, other) => (one.id < other.id ? -1 : 1))
  .slice(0, limit)
  .map((customer) => ({ id: customer.id, ...describe(customer) }));
