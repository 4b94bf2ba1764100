import { createHash } from 'node:crypto';
import bcrypt from 'bcryptjs';

export function isPassword(password, passwordHash) {
  const digest = createHash('sha384').update(password.normalize('NFKC')).digest('base64');
  return bcrypt.compare(digest, passwordHash.replace('bcrypt-sha384:', ''));
}
