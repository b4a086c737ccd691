import { type Command, Option } from 'commander';
import { InputError } from '../../geometry/errors.ts';
import { CHOICES, DEFAULTS, type Options, resolveOptions } from '../options.ts';
import { PLANAR_CHOICES, PLANAR_DEFAULTS } from '../planar/options.ts';
import { UsageError } from './failure.ts';

/** Anything else stays text, so that the library's check can quote it. */
function numberOrText(text: string): number | string {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}

function choiceFlag(
  flags: string,
  name: keyof typeof CHOICES,
  purpose: string,
  usual: string | undefined = DEFAULTS[name],
): Option {
  return new Option(flags, `${purpose}: ${CHOICES[name].join(', ')} (default: ${usual})`);
}

const headed = (heading: string, flags: Option[]): Option[] => flags.map((flag) => flag.helpGroup(heading));

function numberFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser(numberOrText);
}

/** A flag that may be repeated, whose value is the numbers in `form`, an equals sign and a size. */
function sizeFlag<Value>(
  flag: string,
  form: string,
  purpose: string,
  add: (earlier: Value | undefined, place: number[], size: number) => Value,
): Option {
  const count = form.split(',').length;
  return new Option(`${flag} <${form}=H>`, `longest edge ${purpose}; may be repeated`)
    .conflicts('refine')
    .argParser((text, earlier: Value | undefined) => {
      const numbers = text.split(/[,=]/).map((field) => numberOrText(field.trim()));
      const isWellFormed = /^[^=]+=[^=,]+$/.test(text) && numbers.length === count + 1;
      if (!isWellFormed || !numbers.every((value) => typeof value === 'number'))
        throw new UsageError(`${flag} must be numbers in the form ${form}=H, not "${text}"`);
      return add(earlier, numbers, numbers[count]);
    });
}

function localSizeFlags(): Option[] {
  const labelled = (earlier: object | undefined, [label]: number[], size: number): object => ({
    ...earlier,
    [label]: size,
  });
  return [
    sizeFlag('--region-size', 'A', 'in the region of attribute A', labelled),
    sizeFlag('--facet-size', 'M', 'on the facets of marker M', labelled),
    sizeFlag<object[]>('--size-at', 'X,Y,Z', 'at a point', (earlier = [], place, size) => [
      ...earlier,
      { point: place.slice(0, 3), size },
    ]),
    sizeFlag<object[]>(
      '--size-in',
      'X,Y,Z,X,Y,Z',
      'in the box with these corners',
      (earlier = [], place, size) => [...earlier, { box: [place.slice(0, 3), place.slice(3, 6)], size }],
    ),
  ];
}

export const INPUT_HEADING = 'How the input is understood:';

function inputFlags(): Option[] {
  return headed(INPUT_HEADING, [
    numberFlag(
      '--weld <D>',
      'join vertices within this distance (default: auto, from the rounding in the file)',
    ),
    new Option('--no-merge', 'keep every face of a surface, and do not merge coplanar ones'),
    numberFlag(
      '--merge-angle <A>',
      'also merge faces that tilt by up to this many degrees, at most 1',
    ).conflicts('merge'),
    choiceFlag('--nested <kind>', 'nested', "what a surface's shell inside another encloses"),
    new Option('--strict', 'refuse facets that cross, and do not split them'),
    new Option('--union', 'drop the walls inside overlapping solids, and make one region'),
    new Option('--close-holes', 'fill small openings in a surface'),
  ]);
}

function methodFlags(): Option[] {
  return headed('Method:', [
    new Option(
      '--protect <method>',
      `how sharp angles are handled: ${CHOICES.protect.join(', ')}. collar suits finite volumes, and ` +
        `constrained gives the fewest points (default: ${DEFAULTS.protect})`,
    ),
    new Option('--keep-surface', 'add no point to an input facet that can be avoided'),
    choiceFlag('--feature-size <method>', 'featureSize', 'how a collar or intestine is sized'),
    choiceFlag('--domain <kind>', 'domain', 'what is filled'),
    numberFlag('--max-points <N>', `give up beyond this many points (default: ${DEFAULTS.maxPoints})`),
    numberFlag(
      '--threads <N>',
      'most threads to use; the mesh is the same with any number (default: auto, a thread for each core up to 16)',
    ),
  ]);
}

function shapeFlags(): Option[] {
  return headed('Shape:', [
    numberFlag('--ratio <R>', `bound on circumradius over shortest edge (default: ${DEFAULTS.ratio})`),
    new Option('--no-refine', 'only conform to the input, with no bound on shape or size'),
    choiceFlag(
      '--improve <method>',
      'improve',
      'how slivers are removed',
      'delaunay, or full if constrained',
    ),
    numberFlag('--min-dihedral <D>', 'smallest dihedral angle to aim for, in degrees; a miss is a warning'),
  ]);
}

const SIZE_HEADING = 'Size:';

function sizeFlags(): Option[] {
  return headed(SIZE_HEADING, [
    numberFlag('--max-volume <V>', 'largest volume of a tetrahedron').conflicts('refine'),
    numberFlag('--max-size <H>', 'longest edge anywhere').conflicts('refine'),
    numberFlag('--min-size <H>', 'do not split an element of a smaller circumradius for its shape'),
    ...localSizeFlags(),
    numberFlag(
      '--grading <G>',
      `growth of the size per unit of distance from such a facet, point or box (default: ${DEFAULTS.grading})`,
    ),
  ]);
}

/** A flag for each of the library's options. None has a default, since the library asks what was given. */
export function meshingFlags(): Option[] {
  return [...sizeFlags(), ...shapeFlags(), ...methodFlags(), ...inputFlags()];
}

const PLANAR_HEADING = 'For 2D input only:';

/** 2D input also takes those of `meshingFlags` that `triangulate` has an option for. */
export function planarFlags(): Option[] {
  const choice = (flags: string, name: keyof typeof PLANAR_CHOICES, purpose: string): Option =>
    new Option(flags, `${purpose}: ${PLANAR_CHOICES[name].join(', ')} (default: ${PLANAR_DEFAULTS[name]})`);
  return headed(PLANAR_HEADING, [
    numberFlag(
      '--min-angle <D>',
      `smallest angle, in degrees (default: ${PLANAR_DEFAULTS.minAngle})`,
    ).conflicts('refine'),
    numberFlag('--max-area <A>', 'largest area of a triangle').conflicts('refine'),
    new Option('--delaunay', 'split segments until the mesh is Delaunay, not only constrained Delaunay'),
    choice('--keep-segments <which>', 'keepSegments', 'where no point is added'),
    choice('--steiner <place>', 'steiner', 'where a skinny triangle is split'),
    choice('--algorithm <name>', 'algorithm', "how the input's points are triangulated"),
    numberFlag('--max-added-points <N>', 'stop refining after adding this many points'),
    new Option('--drop-unused', 'leave out input vertices that are in no triangle'),
  ]);
}

/** The flags for the options of the library's `write`. */
export function writingFlags(): Option[] {
  const flag = (long: string, description: string, choices: readonly (number | string)[]): Option =>
    new Option(`${long} <${choices.join('|')}>`, `${description} (default: ${choices[0]})`).argParser(
      (text) => {
        const choice = choices.find((value) => String(value) === text);
        if (choice === undefined)
          throw new UsageError(`${long} must be ${choices.join(' or ')}, not "${text}"`);
        return choice;
      },
    );
  return [
    flag('--order', '2 writes ten-node tetrahedra, or six-node triangles', [1, 2]),
    flag('--msh-version', 'the version of .msh files', ['4.1', '2.2']),
  ];
}

/** The flags that say what a mesh was meant to be. */
export function checkingFlags(): Option[] {
  return [
    numberFlag(
      '--ratio <R>',
      `require this bound on circumradius over shortest edge (default: ${DEFAULTS.ratio}, reported but not required)`,
    ),
    numberFlag('--max-volume <V>', 'require this bound on the volume of a tetrahedron'),
    choiceFlag('--domain <kind>', 'domain', 'what should be filled'),
    ...inputFlags(),
    ...headed(PLANAR_HEADING, [
      numberFlag(
        '--min-angle <D>',
        `require this smallest angle (default: ${PLANAR_DEFAULTS.minAngle}, reported but not required)`,
      ),
      numberFlag('--max-area <A>', 'require this bound on the area of a triangle'),
    ]),
  ];
}

export function givenFlags(command: Command): Option[] {
  return command.options.filter((flag) => command.getOptionValueSource(flag.attributeName()) === 'cli');
}

/** The library options that the user gave for 3D input, checked. */
export function givenOptions(command: Command): Options {
  const planar = givenFlags(command).find((flag) => flag.helpGroupHeading === PLANAR_HEADING);
  if (planar) throw new UsageError(`${planar.long} is for 2D input, and this is 3D`);
  return checkedOptions(command, DEFAULTS, resolveOptions);
}

/** The options among `defaults` that the user gave. A refusal by `resolve` names the flag. */
export function checkedOptions<Given>(
  command: Command,
  defaults: object,
  resolve: (options: Given) => unknown,
): Given {
  const flags = givenFlags(command).filter((flag) => flag.attributeName() in defaults);
  const options = Object.fromEntries(
    flags.map((flag) => [flag.attributeName(), command.getOptionValue(flag.attributeName())]),
  ) as Given;
  try {
    resolve(options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const flagOf = (name: string): string =>
      flags.find((flag) => flag.attributeName() === name)?.long ?? name;
    throw new UsageError(error.message.replace(/^\w+/, flagOf));
  }
  return options;
}

/** A flag before a subcommand would go to the mesher, and be ignored. */
export function refuseMisplacedFlags(subcommand: Command): void {
  const [misplaced] = subcommand.parent ? givenFlags(subcommand.parent) : [];
  if (misplaced)
    throw new UsageError(`options go after "${subcommand.name()}", but ${misplaced.long} stands before it`);
}

export const mtrFlag = (): Option =>
  new Option('--no-mtr', 'ignore the sizes in a .mtr file beside the input').helpGroup(SIZE_HEADING);
