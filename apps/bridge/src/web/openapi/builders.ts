// Short ways to write the parts of an OpenAPI document.

export type Schema = Readonly<Record<string, unknown>>;

export const ref = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
export const list = (items: Schema): Schema => ({ type: 'array', items });
export const text: Schema = { type: 'string' };

/** A name that ends in `?` is optional. */
export function object(members: Readonly<Record<string, Schema>>): Schema {
  const entries = Object.entries(members);
  return {
    type: 'object',
    properties: Object.fromEntries(entries.map(([name, one]) => [name.replace('?', ''), one])),
    required: Object.keys(members).filter((name) => !name.endsWith('?')),
  };
}

export const flag: Schema = { type: 'boolean' };
export const integer: Schema = { type: 'integer' };
export const choice = (...words: string[]): Schema => ({ type: 'string', enum: words });

const JSON_MEDIA = 'application/json';
export const content = (schema: object, type = JSON_MEDIA): object => ({
  content: { [type]: { schema } },
});
export const body = (schema: object, type?: string): object => ({
  requestBody: { required: true, ...content(schema, type) },
});

export function operation(
  operationId: string,
  summary: string,
  result: object,
  more?: object,
): object {
  const responses = {
    200: { description: 'Success.', ...result },
    default: { $ref: '#/components/responses/Error' },
  };
  return { operationId, summary, responses, ...more };
}

export function parameter(
  location: string,
  name: string,
  description: string,
  schema: Schema = text,
): object {
  return { name, in: location, required: location === 'path', description, schema };
}
