import express from 'express';
import { assertion } from './assertion.mjs';

const [port, signingKey, audience] = process.argv.slice(2);
const app = express();
app.use(assertion(signingKey, audience));
app.get('/me', (req, res) => res.send(`Hello, ${req.user?.name ?? 'stranger'}`));
app.get(['/members', '/members/*rest', '/docs/staff', '/docs/staff/*rest', '/docs/report'], (_, res) => res.send('Secret'));
app.get(['/', '/docs/*rest'], (_, res) => res.send('Open'));
app.listen(port, '127.0.0.1', () => console.log('Listening'));
