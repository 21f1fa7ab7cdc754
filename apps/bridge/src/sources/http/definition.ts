import { entriesOf } from '../../schema/shapes.js';
import {
  type AccessoryWith,
  characteristicsOf,
  type SourceDefinition,
  type SourcePlan,
} from '../../source.js';
import {
  type HttpKeys,
  httpRequest,
  httpSource,
  keys,
  type WebhooksConfig,
  webhooks,
} from './schema.js';

const entriesIn = (accessory: AccessoryWith<HttpKeys>) =>
  characteristicsOf(accessory).flatMap(({ http }) => entriesOf(http));

const requests: SourcePlan<HttpKeys> = {
  name: 'http',
  serves: (accessory) => entriesIn(accessory).some(({ get, set }) => get ?? set),
  open: async (context) => (await import('./index.js')).open(context),
};

const pushes = (settings: WebhooksConfig): SourcePlan<HttpKeys> => ({
  name: 'webhooks',
  settings,
  serves: (accessory) => entriesIn(accessory).some(({ webhook }) => webhook),
  open: async (context) => (await import('./webhooks.js')).open(context, settings),
});

export const http: SourceDefinition<HttpKeys> = {
  keys,
  sections: { httpSource, httpRequest, webhooks },
  checks: {
    characteristic({ http }, review, { sections }) {
      for (const [{ webhook }, here] of review.at('http').entries(http))
        if (webhook && !sections.has('webhooks'))
          here
            .at('webhook')
            .refuseKey(
              'This needs a port for webhooks, and none is given.',
              'Add at the top level: webhooks: { port: 8582, secret: { env: WEBHOOK_SECRET } }',
            );
    },
  },
  plans: ({ webhooks }) => (webhooks ? [requests, pushes(webhooks)] : [requests]),
};
