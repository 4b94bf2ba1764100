import { jwtVerify } from 'jose';

// Express: app.use(assertion(SIGNING_KEY, 'https://shop.example.com')). Sets req.user, or leaves it unset for a stranger.
export const assertion = (signingKey, audience) => async (req, res, next) => {
  const key = new TextEncoder().encode(signingKey);
  const verified = jwtVerify(req.get('Remote-Assertion') ?? '', key, { audience, algorithms: ['HS256'] });
  req.user = await verified.then(({ payload }) => payload, () => undefined);
  next();
};
