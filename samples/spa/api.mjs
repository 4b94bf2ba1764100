// An API that gives a single-page app JWTs, and has no session. /api/login would return the token; /api/token now does.
import { randomBytes } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import express from 'express';
import helmet from 'helmet';
import { jwtVerify, SignJWT } from 'jose';
import { beginSecondStep, finishSecondStep, twoFactor } from 'twofactorblazor-express';
import * as customers from '../customers.mjs';

const port = process.env.PORT ?? 3000;
const tokenKey = randomBytes(32);
const folder = (path) => fileURLToPath(new URL(path, import.meta.url));

const app = express();
app.use(helmet());
app.get('/shop.css', (req, res) => res.sendFile('shop.css', { root: folder('..') }));
app.use(express.static(folder('public')));
app.use(express.json());
app.use(twoFactor({ url: process.env.TWOFACTOR_URL, clientId: 'shop', key: process.env.TWOFACTOR_KEY, session: false }));

const begin = (req, { id, email, role, passwordHash }, purpose) =>
  beginSecondStep(req, { userId: id, confirmedEmail: email, roles: [role], passwordVersion: passwordHash, purpose, returnUrl: '/?back' });

app.post('/api/login', async (req, res) => {
  const customer = await customers.withPassword(req.body?.email, req.body?.password);
  if (!customer) {
    res.sendStatus(401);
    return;
  }

  res.json({ open: await begin(req, customer, 'sign_in') });
});

app.post('/api/token', async (req, res) => {
  const verdict = await finishSecondStep(req);
  if (verdict?.purpose !== 'sign_in') {
    res.sendStatus(401);
    return;
  }

  const token = new SignJWT({ sub: verdict.userId, proof: verdict.proof }).setProtectedHeader({ alg: 'HS256' }).setExpirationTime('15m');
  res.json({ token: await token.sign(tokenKey) });
});

app.use('/api', async (req, res, next) => {
  const token = req.get('Authorization')?.replace(/^Bearer /, '') ?? '';
  const verified = await jwtVerify(token, tokenKey).catch(() => undefined);
  if (!verified) {
    res.sendStatus(401);
    return;
  }

  req.customer = customers.withId(verified.payload.sub);
  req.proof = verified.payload.proof;
  next();
});

app.get('/api/me', (req, res) => res.json({ name: req.customer.name, proof: req.proof }));
app.post('/api/security', async (req, res) => res.json({ open: await begin(req, req.customer, 'security') }));

app.listen(port, '127.0.0.1', () => console.log(`Listening on http://localhost:${port}`));
