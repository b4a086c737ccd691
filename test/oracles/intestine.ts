import { between, chunks, distance, dot, sub } from './vectors.ts';

/** A vertex on a sphere or a tube lies off it by rounding. */
const SLACK = 1 + 1e-5;

function inTube(point, [x, y, z, startRadius, u, v, w, endRadius]) {
  const axis = sub([u, v, w], [x, y, z]);
  const share = dot(sub(point, [x, y, z]), axis) / dot(axis, axis);
  const radius = startRadius + share * (endRadius - startRadius);
  // Rounding its ends tilts a section, and far from the origin the rim of a very short one swings by much.
  const swing = (4 * Number.EPSILON * Math.hypot(x, y, z) * radius) / dot(axis, axis);
  return (
    Math.abs(share - 0.5) <= SLACK / 2 + swing &&
    distance(point, between([x, y, z], [u, v, w], share)) <= SLACK * radius
  );
}

/** The tetrahedra, given by their corners, that have one outside all balls and tubes. */
export function outsideIntestine(tets, protection) {
  const balls = chunks(protection.balls, 4);
  const tubes = chunks(protection.tubes, 8);
  const isInside = (point) =>
    balls.some(([x, y, z, radius]) => distance(point, [x, y, z]) <= SLACK * radius) ||
    tubes.some((tube) => inTube(point, tube));
  return tets.filter((corners) => !corners.every(isInside));
}
