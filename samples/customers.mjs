// Stands in for the database of the Express and single-page samples. Both passwords are "plum kettle orbit seventeen".
import { scrypt, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

const customers = [
  { id: '1', email: 'max@example.com', name: 'Max', role: 'Sellers', passwordHash: '5f1c9a7e3b2d4068:32ece4002da3a9a49188f3d6ca9e8664bb90d302af0cfe2d6f7be2ae91873a02' },
  { id: '2', email: 'eve@example.com', name: 'Eve', role: 'Customers', passwordHash: 'a04e7d1b96c3f852:7bdb5ff0d8677e34dca4ee85b2138b4817b5fe26e0085abffa5b0d6ec9d4396a' },
];

export const withId = (id) => customers.find((customer) => customer.id === id);

export const withEmail = (email) => customers.find((customer) => customer.email === String(email).trim().toLowerCase());

export async function withPassword(email, password) {
  const customer = withEmail(email);
  if (!customer) {
    return undefined;
  }

  const [salt, hash] = customer.passwordHash.split(':');
  const given = await promisify(scrypt)(String(password), salt, 32);
  return timingSafeEqual(given, Buffer.from(hash, 'hex')) ? customer : undefined;
}
