import { Worker } from 'node:worker_threads';
import { expect, it } from 'vitest';
import { Collision } from '../../geometry/complex.ts';
import { InputError, LimitError, tetrahedralize, tetrahedralizeAsync } from '../../src/index.ts';
import { tetrahedralizeObserved } from '../../src/tetrahedralize.ts';
import { Crew } from '../../src/threads/crew.ts';
import { packFailure, unpackFailure } from '../../src/threads/failure.ts';
import { Mailboxes, State } from '../../src/threads/mailboxes.ts';
import { startThread } from '../../src/threads/thread.ts';
import { cube } from '../support/parts.ts';

const CUBE = cube(0, 1);
const OPTIONS = { maxVolume: 3e-5 };
const bytesOf = (mesh) =>
  Buffer.concat([mesh.points, mesh.tets, mesh.faces].map(({ buffer }) => Buffer.from(buffer)));

function meshWith(crew: Crew) {
  crew.grain = 2000;
  return tetrahedralizeObserved(CUBE, OPTIONS, undefined, crew);
}

it('gives the same mesh with any number of threads', async () => {
  const alone = meshWith(new Crew(1));
  expect(alone.report.threads).toBe(1);
  for (const size of [2, 3]) {
    const crew = new Crew(size, () => startThread());
    await Promise.all(crew.hire().map((helper) => new Promise((ready, fail) => helper.listen(ready, fail))));
    const shared = meshWith(crew);
    expect(shared.report.threads).toBe(size);
    expect(bytesOf(shared).equals(bytesOf(alone))).toBe(true);
  }
});

it('does the work itself when its helpers never start', () => {
  const mesh = meshWith(new Crew(4, () => ({ post() {}, listen() {}, end() {} })));
  expect(mesh.report.threads).toBe(1);
  expect(bytesOf(mesh).equals(bytesOf(meshWith(new Crew(1))))).toBe(true);
});

it('goes on when the host refuses a helper, and ends those that it has', () => {
  let running = 0;
  const crew = new Crew(4, () => {
    if (running === 1) throw new Error('access denied');
    running++;
    return { post() {}, listen() {}, end: () => running-- };
  });
  expect(meshWith(crew).report.threads).toBe(1);
  expect(running).toBe(0);
});

it('throws when a helper dies with a patch in hand', async () => {
  const script = `
    const { parentPort } = require('node:worker_threads');
    parentPort.on('message', ({ shared: { words } }) => {
      parentPort.postMessage('ready');
      for (;;)
        for (let word = 1; word < words.length; word++)
          if (Atomics.compareExchange(words, word, ${State.OPEN}, ${State.TAKEN}) === ${State.OPEN}) process.exit(1);
    });`;
  const worker = new Worker(script, { eval: true, execArgv: [] });
  const crew = new Crew(2, () => ({
    post: (request) => worker.postMessage(request),
    listen() {},
    end: () => worker.terminate(),
  }));
  crew.patience = 3;
  crew.hire();
  await new Promise((ready) => worker.once('message', ready));
  expect(() => meshWith(crew)).toThrow('a worker thread has died');
});

it('passes on the cause when a helper throws', async () => {
  let mailboxes;
  const helper = startThread();
  const crew = new Crew(2, () => ({
    ...helper,
    post(request) {
      mailboxes = new Mailboxes(request.shared);
      helper.post(request);
    },
  }));
  crew.hire();
  await new Promise((ready, fail) => helper.listen(ready, fail));
  const nonsense = (index) => {
    while (index > 0 && mailboxes.stateOf(0) !== State.FAILED) mailboxes.sleep(mailboxes.changes, 10);
    return {};
  };
  expect(() => crew.refineInOrder(2, nonsense, () => {})).toThrow(/a worker thread failed: .*undefined/);
  crew.dismiss();
});

it('passes on a collision as such, since it is the fault of the input', () => {
  const mailboxes = Mailboxes.create(1);
  mailboxes.write(0, packFailure(new Collision([1, 2, 3])), State.FAILED);
  const error = unpackFailure(mailboxes.read(0));
  expect(error).toBeInstanceOf(Collision);
  expect(error).toMatchObject({ point: [1, 2, 3] });
});

it('meshes off the calling thread, with progress', async () => {
  const steps = new Set();
  let ticks = 0;
  const timer = setInterval(() => ticks++, 1);
  const mesh = await tetrahedralizeAsync(CUBE, {
    maxVolume: 1e-3,
    onProgress: ({ step }) => steps.add(step),
  });
  clearInterval(timer);
  expect(ticks).toBeGreaterThan(0);
  expect([...steps]).toEqual(expect.arrayContaining(['3', 'finish']));
  expect(bytesOf(mesh).equals(bytesOf(tetrahedralize(CUBE, { maxVolume: 1e-3 })))).toBe(true);
});

it('rejects with the typed error and its place', async () => {
  const open = { ...CUBE, facets: CUBE.facets.slice(1) };
  const error = await tetrahedralizeAsync(open).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(() => tetrahedralize(open)).toThrow(
    expect.objectContaining({ kind: error.kind, message: error.message, place: error.place }),
  );
  await expect(tetrahedralizeAsync(CUBE, { maxVolume: 1e-9 })).rejects.toBeInstanceOf(LimitError);
  await expect(tetrahedralizeAsync(CUBE, { threads: 0 })).rejects.toThrow('threads must be');
});

it.each([{}, { size: () => 0.02 }])('stops at a signal, with %o', async (options) => {
  const controller = new AbortController();
  const steps = [];
  const onProgress = ({ step }) => {
    steps.push(step);
    if (step === '3') controller.abort(new Error('enough'));
  };
  const run = tetrahedralizeAsync(CUBE, {
    ...options,
    maxVolume: 1e-7,
    onProgress,
    signal: controller.signal,
  });
  await expect(run).rejects.toThrow('enough');
  expect(steps.at(-1)).toBe('3');
  await expect(tetrahedralizeAsync(CUBE, { signal: controller.signal })).rejects.toThrow('enough');
});
