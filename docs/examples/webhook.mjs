// A receiver. Run it with: npm install standardwebhooks && WEBHOOK_SECRET=whsec_… PORT=3001 node webhook.mjs
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

const webhook = new Webhook(process.env.WEBHOOK_SECRET);

createServer(async (request, response) => {
  try {
    const { type, data } = webhook.verify(await text(request), request.headers);
    console.log(type, data.user?.email, data.user?.name);
  } catch {
    response.statusCode = 400;
  }
  response.end();
}).listen(process.env.PORT, '127.0.0.1', () => console.log('Listening'));
