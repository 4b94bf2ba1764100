// An API that gives a single-page app JWTs, and has no session. A user who owes a second factor gets theirs from /api/token.
import { randomBytes } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import express from 'express';
import helmet from 'helmet';
import { jwtVerify, SignJWT } from 'jose';
import { beginSecondStep, finishSecondStep, twoFactor, twoFactorStatus } from 'twofactorblazor-express';
import * as customers from '../customers.mjs';

const port = process.env.PORT ?? 3000;
const tokenKey = randomBytes(32);
const folder = (path) => fileURLToPath(new URL(path, import.meta.url));

const app = express();
app.use(helmet());
app.get('/shop.css', (req, res) => res.sendFile('shop.css', { root: folder('..') }));
app.use(express.static(folder('public')));
app.use(express.json());
app.use(twoFactor({ url: process.env.TWOFACTOR_URL, clientId: 'shop', key: process.env.TWOFACTOR_KEY, session: false, users: customers.list }));

const begin = (req, customer, more) => beginSecondStep(req, { userId: customer.id, ...customers.describe(customer), returnUrl: '/?back', ...more });

const tokenFor = (sub, proof) =>
  new SignJWT({ sub, proof, signedInAt: Date.now() }).setProtectedHeader({ alg: 'HS256' }).setExpirationTime('15m').sign(tokenKey);

/** The claims of the request's token, if it is ours and has not expired. */
async function claimsOf(req) {
  const token = req.get('Authorization')?.replace(/^Bearer /, '') ?? '';
  const verified = await jwtVerify(token, tokenKey).catch(() => undefined);
  return verified?.payload;
}

function isEnded(req, { sub, signedInAt }) {
  const { disabled, voidBefore } = twoFactorStatus(req, sub);
  return disabled || signedInAt < voidBefore;
}

app.post('/api/login', async (req, res) => {
  const customer = await customers.withPassword(req.body?.email, req.body?.password);
  if (!customer) {
    res.sendStatus(401);
    return;
  }

  const open = await begin(req, customer);
  res.json(open ? { open } : { token: await tokenFor(customer.id, 'none') });
});

// A change in the settings ends all earlier tokens, so the one that opened them is replaced.
async function finishSettings(req) {
  const [verdict, claims] = [await finishSecondStep(req, 'security'), await claimsOf(req)];
  return verdict?.userId === claims?.sub ? verdict : undefined;
}

app.post('/api/token', async (req, res) => {
  const verdict = await finishSecondStep(req) ?? await finishSettings(req);
  if (!verdict) {
    res.sendStatus(401);
    return;
  }

  res.json({ token: await tokenFor(verdict.userId, verdict.proof) });
});

app.use('/api', async (req, res, next) => {
  const claims = await claimsOf(req);
  if (!claims || isEnded(req, claims)) {
    res.sendStatus(401);
    return;
  }

  req.customer = customers.withId(claims.sub);
  req.claims = claims;
  next();
});

app.get('/api/me', (req, res) => res.json({ name: req.customer.name, proof: req.claims.proof }));
app.post('/api/security', async (req, res) => {
  res.json({ open: await begin(req, req.customer, { purpose: 'security', signedInAt: req.claims.signedInAt }) });
});

app.listen(port, '127.0.0.1', () => console.log(`Listening on http://localhost:${port}`));
