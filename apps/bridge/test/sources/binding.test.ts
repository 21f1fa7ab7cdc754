import {
  Accessory,
  Lightbulb,
  RemoteKey,
  StatelessProgrammableSwitch,
  Status,
} from '@hapstack/accessory-model';
import { Backoff } from '@hapstack/util';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Binding } from '../../src/binding/binding.js';
import { WriteQueue } from '../../src/binding/write-queue.js';
import { Payload } from '../../src/codec/payload.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const newAccessory = () => new Accessory({ id: 'a', name: 'A' });
const newLight = () => newAccessory().addService(Lightbulb, { Brightness: 40 });

function bound(settings = {}, characteristic = newLight().characteristics.Brightness) {
  const logger = { warn: vi.fn() };
  const binding = new Binding(characteristic, settings, logger);
  const reports = [];
  characteristic.onChange(({ value, origin }) => origin === 'update' && reports.push(value));
  const say = (...texts) => texts.map((text) => binding.report(new Payload(text)));
  return { binding, characteristic, logger, reports, say };
}

async function dragged(settings, ...levels) {
  const lamp = bound(settings);
  lamp.binding.onWrite(() => ({ key: '', send: async () => {} }));
  for (const level of levels) await lamp.characteristic.set(level);
  return lamp;
}

describe('a report', () => {
  it('that makes no sense leaves the value, with one warning', () => {
    const { say, characteristic, logger } = bound();
    expect(say('', 'dim', '55', 'x')).toEqual([false, false, true, false]);
    expect(characteristic.value).toBe(55);
    expect(logger.warn).toHaveBeenCalledOnce();
  });

  it('may leave out a field, once the field has been seen', () => {
    const [right, wrong] = [bound({ field: 'level' }), bound({ field: 'levle' })];
    for (const { say } of [right, wrong]) say('{"level":5}', '{"on":true}', '{"level":null}');
    expect(right.reports).toEqual([5]);
    expect(right.logger.warn).not.toHaveBeenCalled();
    expect(wrong.logger.warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('"levle"'));
  });

  it.for([
    [{}, '5', '', /sent "", which makes no sense/],
    [{}, '5', '{"level":6}', /give a field/],
    [{ field: 'level' }, '{"level":5}', '<html>', /no JSON with the field "level"/],
  ])('warns of a wrong kind of payload after a good one (%$)', ([settings, good, bad, warning]) => {
    const { say, logger, reports } = bound(settings);
    say(good, bad, bad);
    expect(reports).toEqual([5]);
    expect(logger.warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(warning));
  });

  it('that was asked for before a write does not undo it', async () => {
    const askedAt = performance.now() - 1;
    const { binding, reports } = await dragged({}, 80);
    binding.reportPolled(new Payload('40'), askedAt);
    binding.reportPolled(new Payload('45'), performance.now());
    expect(reports).toEqual([45]);
  });

  it('that is polled presses a button only when it changes', () => {
    const { characteristics } = newAccessory().addService(StatelessProgrammableSwitch);
    const { binding, reports } = bound(
      { map: { down: 0 } },
      characteristics.ProgrammableSwitchEvent,
    );
    for (const text of ['down', 'down', 'up', 'down', 'down'])
      binding.reportPolled(new Payload(text), 0);
    expect(reports).toEqual([0]);
  });
});

describe('an echo', () => {
  it('does not pull a dragged slider back', async () => {
    const { say, reports, characteristic } = await dragged({}, 10, 20, 10, 30);
    say('10', '20', '10', '30');
    vi.runAllTimers();
    expect([reports, characteristic.value]).toEqual([[], 30]);
  });

  it('is known for one where another source hears it', async () => {
    const { say, reports } = bound({}, (await dragged({}, 10, 20)).characteristic);
    say('10', '20');
    expect(reports).toEqual([]);
  });

  it('counts after all if the device never follows the later write', async () => {
    const { say, reports } = await dragged({}, 10, 20);
    say('10');
    expect(reports).toEqual([]);
    vi.runAllTimers();
    expect(reports).toEqual([10]);
  });

  it("does not move the slider to the device's coarser step", async () => {
    const { say, reports } = await dragged({ scale: [0, 3] }, 60);
    say('2');
    expect(reports).toEqual([]);
  });

  it('does not delay other news', async () => {
    const { say, reports } = await dragged({}, 10, 20);
    say('40');
    expect(reports).toEqual([40]);
  });

  it('that corrects a write under way has the last word', async () => {
    const { binding, say, characteristic } = bound();
    binding.onWrite(() => ({ key: '', send: async () => say('25') }));
    await characteristic.set(22);
    vi.runAllTimers();
    expect(characteristic.value).toBe(25);
  });
});

describe('writes to a slow device', () => {
  function slowDevice() {
    const queue = new WriteQueue();
    const sent = [];
    const write = (characteristic, label, { signal } = new AbortController()) =>
      queue
        .add(characteristic, signal, async () => {
          sent.push(label);
          await new Promise((resolve) => setTimeout(resolve, 100));
          if (label === 'bad') throw new Error('refused');
        })
        .then(
          () => 0,
          (error) => error.status ?? error.message,
        );
    return { sent, write, light: newLight() };
  }

  it('keep their order, and skip the levels that a slider has passed', async () => {
    const { sent, write, light } = slowDevice();
    const { On, Brightness } = light.characteristics;
    const outcomes = [1, 2, 3].map((level) => write(Brightness, level));
    outcomes.push(write(On, 'off'), write(Brightness, 'bad'));
    expect(sent).toEqual([1]);
    await vi.runAllTimersAsync();
    expect(sent).toEqual([1, 'off', 'bad']);
    expect(await Promise.all(outcomes)).toEqual([0, 'refused', 'refused', 0, 'refused']);
  });

  it('each count where they are keys, up to a limit', async () => {
    const { sent, write, light } = slowDevice();
    const key = light.addCharacteristic(RemoteKey);
    const outcomes = Array.from({ length: 34 }, (_, at) => write(key, at));
    await vi.runAllTimersAsync();
    expect(sent).toEqual([...Array(33).keys()]);
    expect(await outcomes.at(-1)).toBe(Status.Busy);
  });

  it('are not sent once nobody waits for them', async () => {
    const { sent, write, light } = slowDevice();
    const { On, Brightness } = light.characteristics;
    const patience = new AbortController();
    const outcomes = [write(On, 'on'), write(Brightness, 1, patience)];
    patience.abort();
    await vi.runAllTimersAsync();
    expect(sent).toEqual(['on']);
    expect(await outcomes[1]).toBe(Status.CommunicationFailure);
  });
});

it('backs off up to a limit, and starts over after an attempt that lasted', () => {
  const backoff = new Backoff({ first: 100, longest: 300, stableAfter: 1000 });
  expect([0, 0, 999, 0, 1000].map((lasted) => backoff.next(lasted))).toEqual([
    100, 200, 300, 300, 100,
  ]);
});
