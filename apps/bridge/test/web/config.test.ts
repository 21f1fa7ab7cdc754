import { appendFileSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { RECIPES } from '../../src/config/recipes.js';
import { at, failure, serveFile } from './site.js';

const TEXT = `# Our home
listen: 127.0.0.1
web: { port: 0, edit: true }

accessories:
  - id: desk # by the window
    name: Desk
    services:
      - type: Lightbulb
        characteristics: { On: false, Brightness: 40 }
      - { type: Switch, id: spare }
`;

async function scene(text = TEXT) {
  const site = await serveFile(text);
  const tag = async () => (await site.get('/api/config')).headers.etag;
  const put = (body, etag) =>
    site.call('PUT', '/api/config', { body, headers: etag && { 'if-match': etag } });
  const check = async (body) => (await site.call('POST', '/api/config/check', { body })).data;
  return { ...site, tag, put, check, saved: () => readFileSync(site.file, 'utf8') };
}

describe('the config', () => {
  it('is given and taken byte for byte, and is in effect when the answer comes', async () => {
    const text = `\ufeff${TEXT.replaceAll('\n', '\r\n')}`;
    const site = await scene(text);
    const { bytes, headers } = await site.get('/api/config');
    expect(bytes.toString()).toBe(text);
    const next = text.replace('Desk', 'Büro');
    const reply = await site.put(next, `W/${headers.etag}`);
    expect(site.saved()).toBe(next);
    expect(reply.headers.etag).toBe(await site.tag());
    expect((await site.get('/api/accessories/desk')).data.name).toBe('Büro');
  });

  it('is never saved over an edit made elsewhere', async () => {
    const site = await scene();
    const etag = await site.tag();
    appendFileSync(site.file, '# by hand\n');
    for (const given of [undefined, etag, '*'])
      expect(failure(await site.put(TEXT, given))).toBe('412 CONFIG_CHANGED');
    expect(site.saved()).toContain('# by hand');

    const fresh = await site.tag();
    const both = await Promise.all(['# a', '# b'].map((line) => site.put(TEXT + line, fresh)));
    expect(both.map(({ status }) => status).sort()).toEqual([200, 412]);
  });

  it.each([
    ['a wrong key', TEXT.replace('Brightness', 'Brightnes'), { line: 10, column: 39 }],
    ['bad YAML', `${TEXT}  - [`, { level: 'error' }],
    ['nothing', '', { level: 'error' }],
  ])('is not saved with %s', async (_, text, finding) => {
    const site = await scene();
    const { status, data } = await site.put(text, await site.tag());
    expect([status, data.findings[0]]).toMatchObject([422, finding]);
    expect(site.saved()).toBe(TEXT);
  });

  it('is drafted from edits with its comments, and the last change can be taken back', async () => {
    const site = await scene();
    const { data, etag, canUndo } = (await site.get('/api/config/data')).data;
    expect([data.accessories[0].name, canUndo]).toEqual(['Desk', false]);
    const draft = (edits) =>
      site.call('POST', '/api/config/draft', { body: { edits }, headers: { 'if-match': etag } });
    expect(failure(await draft([{ path: 'name' }]))).toBe('400 BAD_REQUEST');
    expect(failure(await draft([{ path: ['listen', 0], value: 1 }]))).toBe('409 CANNOT_EDIT');
    const { text } = (await draft([{ path: ['accessories', 0, 'name'], value: 'Study' }])).data;
    expect([text, site.saved()]).toEqual([TEXT.replace('Desk', 'Study'), TEXT]);

    await site.put(text, etag);
    expect((await site.get('/api/config/previous')).data.text).toBe(TEXT);
    appendFileSync(site.file, '# by hand\n');
    expect(failure(await site.get('/api/config/previous'))).toBe('404 NOT_FOUND');
  });

  it.each([
    ['name: Desk', 'name: Study', undefined],
    ['Brightness: 40', 'Brightness: 40, Hue: 0, Saturation: 0', undefined],
    [', Brightness: 40', '', 'forget Brightness of Desk'],
    ['id: spare', 'id: other', 'forget the service Switch/spare of Desk'],
    ['id: desk', 'id: study', 'Desk will show No Response'],
    ['name: Desk', 'name: Desk\n    bridge: 2', 'forget the room, scenes and automations of Desk'],
    ['name: Desk', 'name: Desk\n    standalone: true', 'forget the room'],
    ['edit: true', 'edit: false', 'turns editing off'],
    ['port: 0', 'port: 9', 'moves to port 9'],
  ])('says what is lost when "%s" becomes "%s"', async (from, to, said) => {
    const { findings, consequences } = await (await scene()).check(TEXT.replace(from, to));
    expect(findings).toEqual([]);
    expect(consequences).toEqual(said ? [expect.stringContaining(said)] : []);
  });

  it('forgets an accessory only once it has left the config', async () => {
    const site = await scene();
    expect(failure(await site.call('DELETE', '/api/accessories/desk'))).toBe('409 CANNOT_FORGET');
    expect((await site.get(at('desk', 'Brightness'))).data.value).toBe(40);
  });

  it('comes with every recipe as data', async () => {
    const { recipes } = (await (await scene()).get('/api/recipes')).data;
    expect(recipes.map(({ config }) => config.accessories.length)).toEqual(RECIPES.map(() => 1));
  });
});
