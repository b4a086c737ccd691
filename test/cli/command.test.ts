import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { POLY_FACETS, PYRAMID_NODE } from '../io/samples.ts';
import { scratch } from './scratch.ts';

const COMMAND = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url));
const PYRAMID = PYRAMID_NODE + POLY_FACETS;
const SEPARATE = `0 3 0 0\n${POLY_FACETS}`;

function inFolder(files: Record<string, string> = { 'p.poly': PYRAMID }) {
  const folder = scratch(files);
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [COMMAND, ...args], { cwd: folder.folder, encoding: 'utf8' });
  return { ...folder, run };
}

describe('a run', () => {
  it('writes a .vtu beside the input and reports on it', () => {
    const { run, names } = inFolder();
    const { status, stdout, stderr } = run('p.poly');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(names()).toEqual(['p.poly', 'p.vtu']);
    for (const part of ['Step 3', 'Region', 'Radius-edge', 'Dihedral angle', 'volume 1.125\n']) {
      expect(stdout).toContain(part);
    }
    expect(stdout).toMatch(/over ratio 2\.1: \d+[^]*hold: conforming, Delaunay.*\nWrote p\.vtu\n$/);
  });

  it.skipIf(process.platform === 'win32')('starts through a link that is older than the build', () => {
    const { path } = inFolder();
    symlinkSync(COMMAND, path('acute mesh'));
    expect(spawnSync(path('acute mesh'), ['--version'], { encoding: 'utf8' }).stdout).toBe(
      `${manifest.version}\n`,
    );
  });

  it('passes its options on, and prints JSON alone', () => {
    const { run, names, text } = inFolder();
    const flags = '--protect collar --feature-size delaunay --ratio 3 --max-volume 1e-2 --domain hull';
    const report = JSON.parse(
      run('p.poly', '-o', 'm.ele', '-o', 'm.vtu', '--json', ...flags.split(' ')).stdout,
    );
    expect(report).toMatchObject({ protect: 'collar', featureSize: 'delaunay', ratio: 3, domain: 'hull' });
    expect(report.guarantees.volume).toBe(true);
    expect(names()).toEqual(['m.ele', 'm.face', 'm.node', 'm.vtu', 'p.poly']);
    const counts = ['m.node', 'm.ele', 'm.face'].map((name) => parseInt(text(name)));
    expect(counts).toEqual([report.points, report.tets, report.faces]);
  });

  it('refines a bare point set only when asked', () => {
    const { run } = inFolder({ 'p.node': PYRAMID_NODE });
    expect(JSON.parse(run('p.node', '--json').stdout)).toMatchObject({ refined: false, points: 5 });
    expect(JSON.parse(run('p.node', '--json', '--ratio', '2.1').stdout).refined).toBe(true);
  });

  it('finds the .node file in any letter case', () => {
    const { run } = inFolder({ 'P.POLY': SEPARATE, 'P.Node': PYRAMID_NODE });
    const report = JSON.parse(run('P.POLY', '--no-refine', '--json').stdout);
    expect(report).toMatchObject({ refined: false, volume: expect.closeTo(1.125) });
  });

  it('overwrites a .node file that the input does not use', () => {
    const { run, text } = inFolder({ 'p.poly': PYRAMID, 'p.node': 'an earlier result' });
    expect(run('p.poly', '-o', 'p.ele', '--quiet')).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(text('p.node')).toMatch(/^\d+ 3 0 1\n1 0 0 0 7\n/);
  });

  it('warns on standard error even when quiet, and in the JSON', () => {
    const { run } = inFolder({ 'p.poly': `${PYRAMID}0\n0\n1 0.5 0.5 0.5 1\n` });
    const { stdout, stderr } = run('p.poly', '--quiet', '--json');
    const warning = 'p.poly, line 19: 0 regions declared but 1 listed; ignoring the last 1';
    expect(stderr).toBe(`acute-mesh: warning: ${warning}\n`);
    expect(JSON.parse(stdout).warnings).toEqual([warning]);
  });

  it('ends well when nobody reads its report', async () => {
    const { folder, names } = inFolder();
    const child = spawn(process.execPath, [COMMAND, 'p.poly'], { cwd: folder });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: [] });
    expect(names()).toContain('p.vtu');
  });
});

it('prints its version and its help', () => {
  const { run } = inFolder();
  expect(run('--version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--max-points <N>') });
});

describe('a failure is one line, and changes no file', () => {
  const FILES = {
    'p.poly': PYRAMID,
    'p.vtu': 'an earlier result',
    'open.smesh': `${PYRAMID_NODE}1 0\n3 1 2 5\n`,
    'alone.poly': SEPARATE,
    'pair.poly': SEPARATE,
    'pair.node': PYRAMID_NODE,
    'bad.poly': SEPARATE,
    'bad.node': PYRAMID_NODE.replace('2.25', 'nan'),
  };

  it.each([
    ['', 2, 'name an input file'],
    ['p.poly pair.poly', 2, 'too many arguments'],
    ['mesh p.poly', 2, 'to mesh, use acute-mesh p.poly'],
    ['-pq p.poly', 2, 'use acute-mesh tetgen'],
    ['view p.poly p.vtu', 2, 'too many arguments'],
    ['p.poly --ration 2', 2, 'Did you mean --ratio?'],
    ['p.poly --ratio 2,1', 2, '--ratio must be a number of at least 1, not "2,1"'],
    ['p.poly --max-volume -1', 2, '--max-volume must be a positive number, not -1'],
    ['p.poly --feature-size x', 2, '--feature-size must be one of direct, delaunay'],
    ['p.poly --no-refine --max-volume 1', 2, "cannot be used with option '--no-refine'"],
    ['none.poly', 2, 'cannot read none.poly: no such file'],
    ['p.vtu', 2, 'extension must be one of .poly'],
    ['alone.poly', 2, 'there is no alone.node'],
    ['bad.poly', 2, 'bad.node, line 6: "nan" is not a finite number'],
    ['pair.poly -o pair.ele', 2, 'would overwrite the input pair.node'],
    ['open.smesh', 2, '--domain box'],
    ['p.poly --max-volume 1e-5 --max-points 1e3 --json', 3, '--max-points'],
  ])('acute-mesh %s exits %i', (line, exitCode, message) => {
    const { run, contents } = inFolder(FILES);
    const { status, stdout, stderr } = run(...line.split(' ').filter(Boolean));
    expect(stderr).toMatch(/^acute-mesh: .*\n$/);
    expect(stderr).toContain(message);
    expect({ status, stdout }).toEqual({ status: exitCode, stdout: '' });
    expect(contents()).toEqual(FILES);
  });
});
