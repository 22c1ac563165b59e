// Valhalla's HTTP API in front of its engine, which the npm package ships without one.
// It takes the path of a configuration, prints its URL, and ends with its standard input.
import { createServer } from 'node:http';
import process from 'node:process';
import { text } from 'node:stream/consumers';

import { Actor } from '@valhallajs/valhallajs';

/** @typedef {Error & {code?: number, httpCode?: number}} ValhallaError */

const actor = await Actor.fromConfigFile(process.argv[2]);

/** @type {Record<string, (query: object) => Promise<object>>} */
const actions = {
  '/locate': (query) => actor.locate(query),
  '/route': (query) => actor.route(query),
  '/sources_to_targets': (query) => actor.matrix(query),
};

const server = createServer(async (request, response) => {
  try {
    const query = JSON.parse(await text(request));
    response.end(JSON.stringify(await actions[request.url ?? ''](query)));
  } catch (thrown) {
    const { code, httpCode = 500, message } = /** @type {ValhallaError} */ (thrown);
    response.statusCode = httpCode;
    response.end(JSON.stringify({ error_code: code, error: message, status_code: httpCode }));
  }
});

server.listen(0, '127.0.0.1', () => {
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  process.stdout.write(`listening on http://127.0.0.1:${port}\n`);
});
process.stdin.resume().on('end', () => process.exit());
