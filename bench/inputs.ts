import { polyText } from '../examples/poly-text.ts';
import type { Point } from '../geometry/plc.ts';
import { scramble } from '../geometry/random.ts';
import { along, distance, norm, unit } from '../geometry/vector.ts';

/** Numbers from 0 up to 1, the same in every run. */
export function randomNumbers(): () => number {
  let drawn = 0;
  return () => (scramble(drawn++) + scramble(drawn++) / 2 ** 32) / 2 ** 32;
}

function nodeText(count: number, pointAt: (i: number) => Point): string {
  const rows = Array.from({ length: count }, (_, i) => `${i + 1} ${pointAt(i).join(' ')}`);
  return `${count} 3 0 0\n${rows.join('\n')}\n`;
}

export function randomPoints(count: number): string {
  const random = randomNumbers();
  return nodeText(count, () => [random(), random(), random()]);
}

/** `side` points to a side, `perUnit` of them to a unit of length. */
export function gridPoints(side: number, perUnit: number): string {
  const place = (i: number, stride: number): number => (Math.floor(i / stride) % side) / perUnit;
  return nodeText(side ** 3, (i) => [place(i, 1), place(i, side), place(i, side * side)]);
}

export function spherePoints(count: number): string {
  const random = randomNumbers();
  return nodeText(count, () => {
    const height = 2 * random() - 1,
      turn = 2 * Math.PI * random();
    const radius = Math.sqrt(1 - height * height);
    return [radius * Math.cos(turn), radius * Math.sin(turn), height];
  });
}

const CUBE_SIDES = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

const cubeCorners = (low: number, high: number): Point[] =>
  Array.from({ length: 8 }, (_, i) => [i & 1 ? high : low, i & 2 ? high : low, i & 4 ? high : low]);

const solidText = (points: readonly Point[], polygons: readonly number[][]): string =>
  polyText(
    { points: points.flat(), facets: polygons.map((polygon) => ({ polygons: [polygon] })) },
    'A benchmark',
  );

export const unitCube = (): string => solidText(cubeCorners(0, 1), CUBE_SIDES);

/** The same cube for Gmsh, with edges of about `size`. */
export const cubeForGmsh = (size: number): string =>
  `SetFactory("OpenCASCADE");\nBox(1) = {0, 0, 0, 1, 1, 1};\nMeshSize{:} = ${size};\n`;

/** A prism of unit length and height, whose sharp edge has this angle. */
export function wedge(degrees: number): string {
  const width = Math.tan((degrees * Math.PI) / 180);
  const points = [0, 1].flatMap((z): Point[] => [
    [0, 0, z],
    [1, 0, z],
    [1, width, z],
  ]);
  return solidText(points, [
    [0, 1, 2],
    [3, 4, 5],
    [0, 1, 4, 3],
    [1, 2, 5, 4],
    [2, 0, 3, 5],
  ]);
}

/** The input of Chen and Tan's Table I: random points in a ball, and rectangles that do not cross, in a box. */
export function pointsAndRectangles(pointCount: number, rectangleCount: number): string {
  const random = randomNumbers();
  const inBall = (): Point => {
    const point: Point = [2 * random() - 1, 2 * random() - 1, 2 * random() - 1];
    return norm(point) < 1 ? point : inBall();
  };
  const points = cubeCorners(-1.2, 1.2);
  const polygons = [...CUBE_SIDES];
  // Rectangles whose circumscribed balls are apart cannot cross.
  const balls: { centre: Point; radius: number }[] = [];
  while (balls.length < rectangleCount) {
    const centre = inBall(),
      radius = 0.02 + 0.06 * random();
    if (balls.some((ball) => distance(ball.centre, centre) < ball.radius + radius)) continue;
    balls.push({ centre, radius });
    const diagonals = [unit(inBall()), unit(inBall())];
    const corners = [radius, -radius].flatMap((reach) =>
      diagonals.map((diagonal) => along(centre, diagonal, reach)),
    );
    polygons.push(corners.map((corner) => points.push(corner) - 1));
  }
  while (points.length < 8 + pointCount) points.push(inBall());
  return solidText(points, polygons);
}
