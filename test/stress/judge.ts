// Meshes one drawn input, and holds the result to all that the manual promises.
import { MESH_READERS } from '../../io/formats.ts';
import { write, writeDual } from '../../io/index.ts';
import { PLANAR_MESH_READERS } from '../../io/planar/read-mesh.ts';
import { check, InputError, LimitError, triangulate, voronoi } from '../../src/index.ts';
import { tetrahedralizeObserved } from '../../src/tetrahedralize.ts';
import { Crew } from '../../src/threads/crew.ts';
import { startThread } from '../../src/threads/thread.ts';
import { draw } from './draw.ts';

class Failure extends Error {
  constructor(kind, detail) {
    super(detail);
    this.kind = kind;
  }
}

function demand(holds, kind, detail) {
  if (!holds) throw new Failure(kind, detail);
}

function demandVolume(volume, expected, kind) {
  demand(Math.abs(volume / expected - 1) < 1e-6, kind, `${volume} instead of ${expected}`);
}

/** The kind of outcome, which is `ok`, `too large` or a failure, and the trial that led to it. */
export async function judge(seed, maxPoints) {
  const trial = {};
  try {
    draw(seed, trial);
    const mesh = await (trial.pslg ? judgePlanar : judgeSolid)(trial, { ...trial.options, maxPoints });
    return { kind: 'ok', detail: `${mesh.report.points} points`, trial };
  } catch (error) {
    if (error instanceof Failure) return { kind: error.kind, detail: error.message, trial };
    if (error instanceof LimitError) return { kind: 'too large', detail: error.message, trial };
    if (error instanceof InputError) return { kind: `refused: ${error.kind}`, detail: error.message, trial };
    return { kind: 'crash', detail: error.stack.split('\n').slice(0, 4).join('\n'), trial };
  }
}

async function judgeSolid(trial, options) {
  const meshWith = (crew) => {
    if (trial.grain) crew.grain = trial.grain;
    return tetrahedralizeObserved(trial.plc, options, undefined, crew);
  };
  const mesh = meshWith(new Crew(1));
  judgeMesh(trial, mesh);
  if (mesh.report.guarantees.voronoi) judgeDual(mesh);
  if (!trial.threads) return mesh;

  const crew = new Crew(trial.threads, () => startThread());
  try {
    // A helper that starts late would take no patch of so small a mesh.
    await Promise.all(crew.hire().map((helper) => new Promise((ready, fail) => helper.listen(ready, fail))));
    const shared = meshWith(crew);
    trial.threadsUsed = shared.report.threads;
    const [one, many] = [mesh, shared].map((either) => write(either, 'vtu'));
    demand(Buffer.compare(one, many) === 0, 'threads differ', `${shared.report.points} points with helpers`);
  } finally {
    crew.dismiss();
  }
  return mesh;
}

function judgePlanar(trial, options) {
  const mesh = triangulate(trial.pslg, options);
  const { domain, maxArea, minSize, keepSegments } = options;
  const { guarantees, warnings, targetAngle } = mesh.report;
  // Kept segments may cost any target, so the report need only own up to a miss.
  const isOwned = (name) => keepSegments && name !== 'conforming' && guarantees[name] === false;
  const promised = Object.keys(guarantees).filter((name) => guarantees[name] !== null && !isOwned(name));
  const require = ['cdt', ...promised.filter((name) => name !== 'size' && !(name === 'angle' && minSize))];
  const verdict = check(
    trial.pslg,
    { ...mesh, ...throughFile(trial, mesh, PLANAR_MESH_READERS) },
    {
      domain,
      require,
      ...(require.includes('area') && { maxArea }),
      ...(require.includes('angle') && { minAngle: targetAngle }),
    },
  );
  demandNoFault(verdict);
  for (const name of promised) demand(guarantees[name], `missed ${name}`, warnings.join('; '));
  return mesh;
}

function demandNoFault({ faults, required }) {
  const fault = faults.find(({ property }) => required.includes(property));
  demand(!fault, fault?.kind, `${fault?.message}: ${fault?.offenders[0]?.message}`);
}

function judgeMesh(trial, mesh) {
  const { domain, union, maxVolume, minSize, keepSurface } = trial.options;
  const { guarantees, warnings, ratio, volume } = mesh.report;
  // No proof covers a ratio up to 2, so the report need only own up to a miss.
  const isOwned = (name) => name === 'ratio' && ratio <= 2 && guarantees.ratio === false;
  const promised = Object.keys(guarantees).filter((name) => guarantees[name] !== null && !isOwned(name));
  // check knows nothing of sizes.
  const require = promised.filter((name) => name !== 'size' && !(name === 'ratio' && minSize));
  const verdict = check(
    trial.plc,
    { ...mesh, ...throughFile(trial, mesh, MESH_READERS) },
    {
      domain,
      union,
      maxVolume,
      require,
      merge: !keepSurface,
      ...(require.includes('ratio') && { ratio }),
    },
  );
  demandNoFault(verdict);
  for (const name of promised)
    demand(guarantees[name] || (name === 'size' && keepSurface), `missed ${name}`, warnings.join('; '));
  if (trial.volume) demandVolume(volume, trial.volume, 'wrong-volume');
}

/** Writes the mesh, and reads its arrays back if that format has a reader. */
function throughFile({ format, writeOptions }, mesh, readers) {
  const source = (format) => ({ bytes: write(mesh, format, writeOptions) });
  const file = source(format);
  demand(file.bytes.length > 0, 'empty file', format);
  if (!readers[format]) return {};
  const { points, tets, triangles } = readers[format](file, { nodes: () => source('node'), warn() {} });
  return mesh.tets ? { points, tets } : { points, triangles };
}

function judgeDual(mesh) {
  const dual = voronoi(mesh);
  demandVolume(
    dual.volumes.reduce((sum, volume) => sum + volume),
    mesh.report.volume,
    'wrong dual',
  );
  demand(writeDual(dual, 'uge').length > 0, 'empty file', 'uge');
}
