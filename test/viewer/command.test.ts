import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../cli/scratch.ts';
import { COMMAND, projectPath, serve } from './served.ts';

const PYRAMID = projectPath('examples/pyramid.poly');
const view = (...args: string[]) =>
  spawnSync(process.execPath, [COMMAND, 'view', ...args], { encoding: 'utf8' });

test('view serves one page on loopback, opens the browser, and stops at Ctrl-C', async () => {
  const files = scratch({ browser: '#!/bin/sh\necho "$1" > "$0.log"\n' });
  chmodSync(files.path('browser'), 0o755);
  const { url, stop } = await serve([PYRAMID], { BROWSER: files.path('browser') });
  const { hostname, port } = new URL(url);

  expect(hostname).toBe('127.0.0.1');
  expect(await (await fetch(url)).text()).toContain('<script type="application/x-acute-mesh">');
  for (const path of ['/', '/package.json', 'pyramid.poly', '..%2fpackage.json']) {
    expect((await fetch(new URL(path, url))).status).toBe(404);
  }
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
  await expect.poll(() => files.contents()['browser.log'], { timeout: 20_000 }).toBe(`${url}\n`);
  expect(view(PYRAMID, '--no-open', '--port', port)).toMatchObject({
    status: 2,
    stderr: `acute-mesh: cannot serve on port ${port}: address already in use\n`,
  });
  expect(await stop()).toEqual({ exitCode: 0, errors: '' });
});

test('view reads the sizes beside an input, as meshing does', () => {
  const files = scratch({ 'part.poly': readFileSync(PYRAMID, 'utf8'), 'part.mtr': '1 1\n0.1\n' });
  expect(view(files.path('part.poly'), '--no-open')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('part.mtr'),
  });
});

test.each([
  [['notes.txt'], /its extension must be one of .*\.poly.*\.vtu/],
  [['absent.vtu'], /cannot read absent.vtu/],
  [['mesh.vtu', '--ratio', '3'], /is a mesh already/],
  [[PYRAMID, '--port', '70000'], /--port must be/],
])('view refuses %j', (args, message) => {
  expect(view(...args, '--no-open')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
