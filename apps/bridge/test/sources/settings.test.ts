import { expect, it } from 'vitest';
import { mistakesOf, withServices } from '../config/files.js';

it.for([
  ['On: { http: { set: "http://{value}.lan/" } }', 'cannot choose the server'],
  ['On: { http: { get: "http://h/{value}" } }', 'has no meaning in get'],
  ['On: { http: { set: { url: "http://h", headers: { "A B": c } } } }', 'header "A B"'],
  ['On: { command: { set: ["{value}"] } }', 'cannot choose the program'],
  ['On: { mqtt: { set: a, payload: { on: {value} } } }', 'not in quotes'],
  ['Identifier: { command: { get: [a], scale: [0, 9] } }', 'has no range to scale'],
])('refuses %s', async ([entry, message]) => {
  const service = `{ type: Switch, characteristics: { ${entry} } }`;
  const mistakes = await mistakesOf(`${withServices(service)}mqtt: { url: "mqtt://h" }\n`);
  expect(mistakes).toEqual([expect.stringContaining(message)]);
});
