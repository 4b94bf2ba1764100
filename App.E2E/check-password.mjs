import { readFileSync } from 'node:fs';
import { isPassword } from './password.mjs';

const [file, email, ...passwords] = process.argv.slice(2);
const { password_hash: hash } = JSON.parse(readFileSync(file)).users.find((user) => user.email === email);
console.log(...await Promise.all(passwords.map((password) => isPassword(password, hash))));

// The test that started it ends it.
console.log('Listening');
process.stdin.resume();
