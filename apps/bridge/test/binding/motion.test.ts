import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blindAt, TimedBlind } from '../../src/binding/devices/timed-blind.js';
import { device, UNKNOWN, wait } from './bench.js';

describe('a garage door on one relay', () => {
  const [OPEN, CLOSED, OPENING, CLOSING, STOPPED] = [0, 1, 2, 3, 4];
  const NONE = 'value: closed';
  const ONE = 'mqtt: { get: low, map: { ON: closed, OFF: open } }';
  const TWO = `mqtt: [{ get: low, map: { ON: closed, OFF: opening } }, { get: high, map: { ON: open, OFF: closing } }]`;

  async function garage(sensors, pulse = 'pulse: true') {
    const it = await device(
      'GarageDoorOpener',
      `
      TargetDoorState: { ${pulse}, mqtt: { set: relay } }
      CurrentDoorState: { travelTime: 20s, ${sensors} }`,
    );
    it.say('low', 'ON');
    it.say('high', 'OFF');
    return {
      ...it,
      state: () => it.shows('CurrentDoorState', 'TargetDoorState'),
      async order(end, seconds = 0) {
        await Promise.all([it.write({ TargetDoorState: end }), wait(seconds)]);
        return it.sent().length;
      },
    };
  }

  it.for([NONE, ONE, TWO])('is not pressed to go where it is or is going (%$)', async (sensors) => {
    const it = await garage(sensors);
    expect([await it.order(CLOSED), await it.order(OPEN), await it.order(OPEN)]).toEqual([0, 1, 0]);
    expect(it.state()).toEqual([OPENING, OPEN]);
  });

  it('with no sensor goes by the clock, across a restart', async () => {
    const it = await garage(NONE);
    await it.order(OPEN);
    await it.restart(15);
    expect(it.state()).toEqual([OPENING, OPEN]);
    await wait(5);
    await it.restart();
    expect(it.state()).toEqual([OPEN, OPEN]);
  });

  it('is stopped and pressed again to turn round, and is back sooner', async () => {
    const it = await garage(NONE);
    await it.order(OPEN, 5);
    expect(await it.order(CLOSED, 5)).toBe(2);
    expect(it.state()).toEqual([CLOSING, CLOSED]);
    await wait(1);
    expect(it.state()).toEqual([CLOSED, CLOSED]);
  });

  it('is pressed once to turn round if its opener reverses', async () => {
    const it = await garage('value: open', 'pulse: true, reverses: true');
    await it.order(CLOSED, 5);
    expect(await it.order(OPEN, 2)).toBe(1);
  });

  it('with one sensor shows a move by hand, through repeats and a reload', async () => {
    const it = await garage(ONE);
    it.say('low', 'OFF');
    await wait(10);
    await it.reload();
    it.say('low', 'OFF');
    expect(it.state()).toEqual([OPENING, OPEN]);
    await wait(10);
    expect(it.state()).toEqual([OPEN, OPEN]);
    it.say('low', 'ON');
    expect([it.state(), it.sent()]).toEqual([[CLOSED, CLOSED], []]);
  });

  it('stays closed if it never leaves its sensor', async () => {
    const it = await garage(ONE);
    await it.order(OPEN, 20);
    expect(it.state()).toEqual([CLOSED, CLOSED]);
  });

  it('with two sensors shows a stop halfway, and finds the way on from it', async () => {
    const it = await garage(TWO);
    it.say('low', 'OFF');
    await wait(25);
    expect(it.state()).toEqual([STOPPED, OPEN]);
    expect(await it.order(OPEN, 3)).toBe(3);
    it.say('high', 'ON');
    expect(it.state()).toEqual([OPEN, OPEN]);
    it.say('high', 'OFF');
    expect(it.state()).toEqual([CLOSING, CLOSED]);
  });

  it('is unknown after a restart until its sensors speak, and "close" does not open it', async () => {
    const it = await garage(TWO);
    await it.restart();
    await expect(it.order(CLOSED)).rejects.toMatchObject({ status: -70402 });
    expect([it.sent(), await it.order(OPEN, 60)]).toEqual([[], 1]);
    it.say('low', 'OFF');
    expect(it.state()[0]).toBe(UNKNOWN);
    it.say('high', 'OFF');
    expect(it.state()[0]).toBe(STOPPED);
  });

  it('does not take itself for closed when it has neither a sensor nor a value', async () => {
    const it = await garage('');
    await expect(it.order(CLOSED)).rejects.toMatchObject({ status: -70402 });
    expect([it.sent(), it.state()[0]]).toEqual([[], UNKNOWN]);
  });

  it('remembers a stop, and what its sensors have said, where they are remembered', async () => {
    const it = await garage(TWO.replaceAll('get:', 'remember: true, get:'));
    it.say('low', 'OFF');
    await wait(25);
    await it.restart();
    expect(it.state()[0]).toBe(STOPPED);
  });

  it('does not show the word of a sensor while it is reloaded', async () => {
    const it = await garage(TWO);
    const reloaded = it.reload();
    const shown = [];
    it.find('CurrentDoorState').onChange(({ value }) => shown.push(value));
    await reloaded;
    expect([shown, it.state()[0]]).toEqual([[], CLOSED]);
  });

  it('sends nothing after a pulse to a relay with one message for all', async () => {
    const it = await device(
      'GarageDoorOpener',
      `
      TargetDoorState: { pulse: 500ms, mqtt: { set: relay, payload: GO } }
      CurrentDoorState: { travelTime: 20s, value: closed }`,
    );
    await it.write({ TargetDoorState: OPEN });
    await wait(5);
    expect(it.sent()).toEqual(['relay GO']);
  });

  it('lets go of a timed pulse, also across a reload', async () => {
    const it = await garage(NONE, 'pulse: 500ms');
    await it.write({ TargetDoorState: OPEN });
    await it.reload();
    expect(it.sent()).toEqual(['relay 1']);
    await wait(0.5);
    expect(it.sent()).toEqual(['relay 0']);
  });
});

describe('a timed blind', () => {
  const blind = (position) =>
    device(
      'WindowCovering',
      `
      CurrentPosition: { travelTime: { opening: 20s, closing: 10s }, ${position} }
      HoldPosition: {}
      PositionState: { mqtt: { get: wall, set: motor, map: { UP: increasing, DOWN: decreasing, STOP: stopped } } }`,
    );
  const shown = (it) => it.shows('CurrentPosition', 'TargetPosition', 'PositionState');

  it('runs for its share of the time, through a reload, and keeps its place', async () => {
    const it = await blind('value: 0');
    await it.write({ TargetPosition: 50 });
    await wait(5);
    await it.reload();
    expect([it.sent(), shown(it)]).toEqual([['motor UP'], [25, 50, 1]]);
    await wait(5);
    await it.restart();
    expect([it.sent(), shown(it)]).toEqual([['motor STOP'], [50, 50, 2]]);
  });

  it('rests before it turns round', async () => {
    const it = await blind('value: 0');
    await it.write({ TargetPosition: 100 });
    await wait(12);
    await it.write({ TargetPosition: 10 });
    expect(it.sent()).toEqual(['motor UP', 'motor STOP']);
    await wait(5.4);
    expect(it.sent()).toEqual(['motor DOWN']);
    await wait(0.1);
    expect([it.sent(), shown(it)]).toEqual([['motor STOP'], [10, 10, 2]]);
  });

  it('finds an end first when its position is unknown', async () => {
    const it = await blind('');
    expect(shown(it)[0]).toBe(UNKNOWN);
    await it.write({ TargetPosition: 30 });
    await wait(30);
    expect(it.sent()).toEqual(['motor DOWN', 'motor STOP', 'motor UP', 'motor STOP']);
    expect(shown(it)).toEqual([30, 30, 2]);
  });

  it('follows a wall switch, and holds when told', async () => {
    const it = await blind('value: 100');
    it.say('wall', 'DOWN');
    await wait(4);
    await it.write({ HoldPosition: true });
    await wait(20);
    expect([it.sent(), shown(it)]).toEqual([['motor STOP'], [60, 60, 2]]);
  });

  it('has run to the end if the stop could not be sent', async () => {
    const it = await blind('value: 0');
    await it.write({ TargetPosition: 50 });
    it.setConnected(false);
    await wait(60);
    it.setConnected(true);
    await wait(2);
    expect([it.sent(), shown(it)]).toEqual([
      ['motor UP', 'motor STOP'],
      [100, 100, 2],
    ]);
  });

  it('ends where the motor has taken it, at the last goal, whatever the orders', () => {
    const orders = fc.array(fc.tuple(fc.nat(100), fc.nat(30_000)), { minLength: 1 });
    fc.assert(
      fc.property(orders, fc.nat(100), fc.boolean(), (goals, start, isKnown) => {
        const blind = new TimedBlind(
          { opening: 20_000, closing: 10_000 },
          blindAt(isKnown ? start : null),
        );
        let [now, real] = [0, start];
        const run = (until) => {
          while (now < until) {
            blind.moved(blind.wantedAt(now), now);
            const { direction } = blind.state;
            const next = Math.min(until, Math.max(now, blind.dueAfter(now) ?? until));
            real = Math.min(
              100,
              Math.max(0, real + (direction * (next - now)) / (direction > 0 ? 200 : 100)),
            );
            now = next;
          }
        };
        for (const [goal, pause] of goals) {
          blind.order(goal, now);
          run(now + pause);
        }
        run(now + 60_000);
        expect(blind.state.direction).toBe(0);
        expect(blind.positionAt(now)).toBeCloseTo(real);
        expect(Math.abs(real - goals.at(-1)[0])).toBeLessThanOrEqual(0.5);
      }),
    );
  });
});
