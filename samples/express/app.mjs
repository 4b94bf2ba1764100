// A shop with Passport and Helmet's defaults. All that the second factor takes is in secondStep, and one line each of three routes.
import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import express from 'express';
import session from 'express-session';
import helmet from 'helmet';
import passport from 'passport';
import { Strategy as LocalStrategy } from 'passport-local';
import { impersonate, requireSecondFactor, twoFactor, twoFactorStatus } from 'twofactorblazor-express';
import * as customers from '../customers.mjs';
import { FileStore } from './file-store.mjs';
import * as pages from './pages.mjs';
import * as rememberMe from './remember-me.mjs';

const port = process.env.PORT ?? 3000;
const { SESSIONS, SESSION_SECRET = randomUUID() } = process.env;
const store = SESSIONS ? new FileStore(SESSIONS) : undefined;
const mailedLinks = new Map();

passport.use(new LocalStrategy({ usernameField: 'email' }, (email, password, done) => {
  customers.withPassword(email, password).then((customer) => done(null, customer), done);
}));
passport.serializeUser((customer, done) => done(null, customer.id));
passport.deserializeUser((id, done) => done(null, customers.withId(id) ?? false));

const secondStep = twoFactor({
  url: process.env.TWOFACTOR_URL,
  clientId: 'shop',
  key: process.env.TWOFACTOR_KEY,
  describe: ({ user }) => customers.describe(user),
  users: customers.list,
  onSignOut: rememberMe.forget,
});

const app = express();
app.use(helmet());
app.get('/shop.css', (req, res) => res.sendFile('shop.css', { root: fileURLToPath(new URL('..', import.meta.url)) }));
app.use(express.urlencoded());
app.use(session({ store, secret: SESSION_SECRET, resave: false, saveUninitialized: false, cookie: { sameSite: 'strict' } }));
app.use(passport.session());
app.use(rememberMe.signIn);
app.use(secondStep);

const signedIn = (req, res, next) => (req.user ? next() : res.redirect('/login'));

app.get('/', signedIn, (req, res) => res.send(pages.home(req.user)));
app.get('/about', (req, res) => res.send(pages.about(req.user)));
app.get('/account', signedIn, (req, res) => res.send(pages.account(twoFactorStatus(req, req.user.id))));
app.all('/payout', requireSecondFactor(5), (req, res) => res.send(pages.payout()));

// Max is the shop's staff.
app.post('/impersonate', signedIn, (req, res, next) => {
  if (req.user.id !== '1') {
    res.sendStatus(403);
    return;
  }

  impersonate(req, '2');
  req.login(customers.withId('2'), (error) => (error ? next(error) : res.redirect('/')));
});

app.get('/login', (req, res) => res.send(pages.login('failed' in req.query)));
app.post('/login', passport.authenticate('local', { failureRedirect: '/login?failed', keepSessionInfo: true }), (req, res) => {
  if (req.body.remember) {
    rememberMe.remember(req, res);
  }

  const { returnTo = '/' } = req.session;
  delete req.session.returnTo;
  res.redirect(returnTo);
});

app.post('/logout', (req, res, next) => {
  rememberMe.forget(req, res);
  req.logout((error) => (error ? next(error) : res.redirect('/login')));
});

app.get('/link', (req, res) => res.send(pages.askForLink()));
app.post('/link', (req, res) => {
  const token = randomUUID();
  mailedLinks.set(token, customers.withEmail(req.body.email));
  console.log(`A real shop would mail this: http://localhost:${port}/link/${token}`);
  res.send(pages.linkSent());
});

app.get('/link/:token', (req, res, next) => {
  const customer = mailedLinks.get(req.params.token);
  mailedLinks.delete(req.params.token);
  if (!customer) {
    res.redirect('/login');
    return;
  }

  req.login(customer, (error) => (error ? next(error) : res.redirect('/')));
});

app.listen(port, '127.0.0.1', () => console.log(`Listening on http://localhost:${port}`));
