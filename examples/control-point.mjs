// A custom service with a TLV8 control point: a command is written, and its result comes back.
import { Accessory, defineCharacteristic, defineService } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import * as tlv from '@hapstack/tlv8';

const Command = tlv.struct({
  operation: tlv.required(1, tlv.enumeration({ feed: 1, refill: 2 })),
  grams: tlv.required(2, tlv.uint16),
});
const Result = tlv.struct({ gramsLeft: tlv.required(1, tlv.uint32) });

const ControlPoint = defineCharacteristic({
  name: 'ControlPoint',
  uuid: '5B1C7E20-9D43-4F6A-8E15-3C0A7D92B101',
  format: 'tlv8',
  perms: ['pr', 'pw', 'wr'],
  adminOnly: ['write'],
});
const Feeder = defineService({
  name: 'Feeder',
  uuid: '5B1C7E20-9D43-4F6A-8E15-3C0A7D92B100',
  required: [ControlPoint],
});

const feeder = new Accessory({ id: 'feeder', name: 'Cat Feeder' });
feeder
  .addService(Feeder)
  .characteristics.ControlPoint.codec({ decode: Command.decode, encode: Result.encode })
  .onSet(({ operation, grams }) => {
    const before = Number(feeder.recall('gramsLeft') ?? 0);
    const gramsLeft = Math.max(0, operation === 'feed' ? before - grams : before + grams);
    feeder.remember('gramsLeft', gramsLeft);
    return { gramsLeft };
  });

const server = await serve(feeder, {
  dataDir: process.argv[2] ?? '.hapstack/control-point',
  logger: console,
});
console.log(`Setup code ${server.setupCode}, port ${server.port}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
