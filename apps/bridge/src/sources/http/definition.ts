import { characteristicsOf, type SourceDefinition, type SourcePlan } from '../../source.js';
import {
  type HttpKeys,
  httpRequest,
  httpSource,
  keys,
  type WebhooksConfig,
  webhooks,
} from './schema.js';

const requests: SourcePlan<HttpKeys> = {
  name: 'http',
  serves: (accessory) => characteristicsOf(accessory).some(({ http }) => http?.get ?? http?.set),
  open: async (context) => (await import('./index.js')).open(context),
};

const pushes = (settings: WebhooksConfig): SourcePlan<HttpKeys> => ({
  name: 'webhooks',
  settings,
  serves: (accessory) => characteristicsOf(accessory).some(({ http }) => http?.webhook),
  open: async (context) => (await import('./webhooks.js')).open(context, settings),
});

export const http: SourceDefinition<HttpKeys> = {
  keys,
  sections: { httpSource, httpRequest, webhooks },
  checks: {
    characteristic({ http }, review, { sections }) {
      if (!http?.webhook || sections.has('webhooks')) return;
      review
        .at('http', 'webhook')
        .refuseKey(
          'This needs a port for webhooks, and none is given.',
          'Add at the top level: webhooks: { port: 8582, secret: { env: WEBHOOK_SECRET } }',
        );
    },
  },
  plans: ({ webhooks }) => (webhooks ? [requests, pushes(webhooks)] : [requests]),
};
