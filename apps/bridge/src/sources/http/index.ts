import { type Binding, bind } from '../../binding/binding.js';
import { type Exchange, Exchanges } from '../../binding/exchanges.js';
import type { Question } from '../../binding/poll.js';
import { healthOf } from '../../binding/reachability.js';
import type { DeviceValue } from '../../codec/codec.js';
import { fillBody, fillHeader, fillUrl } from '../../codec/placeholder.js';
import { exchange, type HttpRequest } from '../../http/request.js';
import { entriesOf } from '../../schema/shapes.js';
import type { Source, SourceContext } from '../../source.js';
import type { HttpKeys, HttpRequestConfig, HttpSourceConfig } from './schema.js';

export function open({ logger }: SourceContext): Source<HttpKeys> {
  const exchanges = new Exchanges(logger);
  return {
    attach(attachment) {
      const bindings = bind(attachment, logger, ({ http }) =>
        entriesOf(http).filter(({ get, set }) => get ?? set),
      );
      exchanges.attach(attachment, bindings.map(exchangeOf));
    },
    health: () => healthOf(exchanges.polls),
    close: () => exchanges.close(),
  };
}

function exchangeOf(binding: Binding<HttpSourceConfig>): Exchange {
  const { get, set, timeout, username, password } = binding.settings;
  const hasLogin = username !== undefined || password !== undefined;
  const login = hasLogin ? { username: username ?? '', password: password ?? '' } : undefined;
  return {
    binding,
    get: get && questionOf({ ...requestOf(get, ''), login }),
    set:
      set &&
      ((value) => {
        const request = { ...requestOf(set, value), login };
        return {
          key: JSON.stringify(request),
          send: (signal) => exchange(request, timeout, signal),
        };
      }),
  };
}

function questionOf(request: HttpRequest): Question {
  return {
    key: JSON.stringify(request),
    name: request.url.origin,
    ask: (timeout, signal) => exchange(request, timeout, signal),
  };
}

function requestOf(config: HttpRequestConfig, value: DeviceValue): HttpRequest {
  const headers: Record<string, string> = Object.fromEntries(
    Object.entries(config.headers ?? {})
      .map(([name, template]) => [name.toLowerCase(), fillHeader(template, value)])
      .sort(),
  );
  const body =
    config.body === undefined ? undefined : fillBody(config.body, value, headers['content-type']);
  if (body) headers['content-type'] = body.contentType;
  return {
    url: new URL(fillUrl(config.url, value)),
    method: config.method ?? (body ? 'POST' : 'GET'),
    headers,
    body: body?.text,
    ca: config.ca,
    verify: config.verify ?? true,
  };
}
