import { Box3, Group, type Object3D } from 'three';
import { NONE } from '../../geometry/arrays.ts';
import type { Plc } from '../../geometry/plc.ts';
import { listed } from '../../geometry/wording.ts';
import { STEP_LABELS } from '../../src/cli/labels.ts';
import type { Refusal } from '../content/content.ts';
import { FACE_CORNERS } from '../../geometry/tetrahedra.ts';
import { classSwatches, type Colouring, colourSolid, type Legend, type Swatch } from '../model/colouring.ts';
import { sidesOf } from '../model/input-shape.ts';
import { Memo } from '../model/memo.ts';
import type { Model } from '../model/model.ts';
import { classColour, COLOURS } from '../model/palette.ts';
import { type Hit, pick, type Ray } from '../model/pick.ts';
import type { CutPlane } from '../model/plane.ts';
import { Slicer } from '../model/slicer.ts';
import type { Solid } from '../model/solid.ts';
import { Soup } from '../model/soup.ts';
import { filterTets, isRanged, isSliced, showsTets, type State } from '../model/state.ts';
import { facetSoup, ghostSoup, inputSoup, snapshotSoup } from '../model/surfaces.ts';
import type { Materials } from './materials.ts';
import { ballObject, discard, dotObject, lineObject, soupObject, tubeObject } from './objects.ts';

const TET_EDGES = [0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3];
/** A flat cut is made this far in, so that it never coincides with a facet. */
const CUT_INSET = 2e-6;

interface Layer {
  memo: Memo<Object3D[]>;
  objects: Object3D[];
}

/** Turns a model and a state into objects. Each layer is built again only when what it depends on changes. */
export class Picture {
  readonly group = new Group();
  legend?: Legend;
  private readonly layers = new Map<string, Layer>();
  private readonly slicer?: Slicer;
  private readonly colourings = new Memo<Colouring>();
  private readonly filters = new Memo<Uint8Array>();
  private readonly innerFacets = new Memo<Soup>();
  /** What a click can land on, and the plane that clips it. */
  private targets: [Soup, CutPlane?][] = [];

  constructor(
    private readonly model: Model,
    private readonly materials: Materials,
  ) {
    if (model.solid) this.slicer = new Slicer(model.solid);
  }

  /** How many tetrahedra the last update left in view. */
  get keptTets(): number {
    return this.slicer?.kept ?? 0;
  }

  passing(state: State): Uint8Array {
    const { view, hiddenRegions, measure, range } = state;
    return this.filters.get([view, hiddenRegions, measure, range], () =>
      filterTets(this.model.solid!, this.model.ratio, state),
    );
  }

  pick(ray: Ray): Hit {
    const hits = this.targets.map(([soup, clip]) => pick(soup, ray, clip));
    // Where a facet coincides with a tetrahedron's face, the tetrahedron is meant.
    const nearer = (a: Hit, b: Hit): Hit => (b.distance < a.distance * (1 - 1e-5) ? b : a);
    return hits.reduce(nearer, { distance: Infinity, tet: NONE });
  }

  /** The box around what is shown, the overlay aside. */
  bounds(): Box3 {
    const box = new Box3();
    for (const [name, { objects }] of this.layers) {
      if (name === 'outline' || name === 'ghost') continue;
      for (const object of objects) if (object.visible) box.expandByObject(object);
    }
    return box;
  }

  dispose(): void {
    for (const { objects } of this.layers.values()) objects.forEach(discard);
    this.group.removeFromParent();
  }

  update(state: State): void {
    const { solid, content } = this.model;
    const { view } = state;
    const plane = isSliced(state) ? { ...state.plane, offset: state.plane.offset - CUT_INSET } : undefined;
    this.materials.follow(state, plane);
    for (const object of this.group.children) object.visible = false;
    this.targets = [];
    this.legend = undefined;

    if (solid && showsTets(state)) this.showTets(solid, state, plane);
    if (solid && view === 'facets') this.showFacets(solid, state);
    if (solid && view === 'protection') this.showProtection(solid, state);
    if (view === 'steps') this.showStep(state);
    else if (view === 'input' && content.plc) this.showInput(content.plc);
    else if (state.overlay) this.showOverlay(view !== 'facets' && (view !== 'mesh' || isRanged(state)));
  }

  private layer(name: string, keys: readonly unknown[], build: () => Object3D[]): void {
    const layer = this.layers.get(name) ?? { memo: new Memo<Object3D[]>(), objects: [] };
    this.layers.set(name, layer);
    const objects = layer.memo.get(keys, build);
    if (objects !== layer.objects) layer.objects.forEach(discard);
    for (const object of (layer.objects = objects)) {
      object.visible = true;
      object.frustumCulled = false;
      this.group.add(object);
    }
  }

  private colouring(solid: Solid, { view, colourBy }: State): Colouring {
    const by = view === 'protection' ? 'protection' : colourBy;
    const colouring = this.colourings.get([by], () => colourSolid(solid, by));
    this.legend = colouring.legend;
    return colouring;
  }

  private showTets(solid: Solid, state: State, plane: CutPlane | undefined): void {
    const { flat, shrink, picked } = state;
    const { materials } = this;
    const passes = this.passing(state);
    const colouring = this.colouring(solid, state);
    this.layer('tets', [passes, colouring, plane && state.plane, flat, shrink], () => [
      soupObject(this.slicer!.slice({ passes, plane, flat, shrink, ...colouring }), materials.tets),
    ]);
    this.targets.push([this.slicer!.soup, flat ? plane : undefined]);

    if (state.view === 'mesh' && plane && state.innerFacets && !isRanged(state)) {
      const soup = this.innerFacets.get([passes, colouring], () =>
        facetSoup(solid, (face, tet, other) => {
          if (other === NONE || !(passes[tet] || passes[other])) return NONE;
          const colour = colouring.faceColours?.[face] ?? NONE;
          return colour === NONE ? COLOURS.facet : colour;
        }),
      );
      this.layer('inner facets', [soup], () => [soupObject(soup, materials.facets)]);
      this.targets.push([soup]);
      const { legend } = colouring;
      if (soup.count > 0 && state.colourBy !== 'marker') {
        this.legend = { ...legend, swatches: [...(legend.swatches ?? []), ['Inner facet', COLOURS.facet]] };
      }
    }
    if (picked !== NONE) this.layer('picked', [picked], () => this.highlight(solid.cornersOf(picked)));
  }

  private highlight(corners: Float64Array): Object3D[] {
    const soup = new Soup();
    for (let at = 0; at < 12; at += 3) {
      soup.add(corners, FACE_CORNERS[at], FACE_CORNERS[at + 1], FACE_CORNERS[at + 2], COLOURS.picked, 0);
    }
    return [
      soupObject(soup, this.materials.picked),
      lineObject(corners, TET_EDGES, this.materials.pickedEdges),
    ];
  }

  private showFacets(solid: Solid, { hiddenRegions }: State): void {
    const { regions, markers } = solid;
    const isOn = (tet: number): boolean => tet !== NONE && !hiddenRegions.has(regions.indices[tet]);
    const colourOf = (face: number, tet: number, other: number): number =>
      isOn(tet) || isOn(other) ? classColour(markers.indices[face]) : NONE;
    this.layer('facets', [hiddenRegions], () => [
      soupObject(facetSoup(solid, colourOf), this.materials.facets),
    ]);
    this.legend = { title: 'Facet marker', swatches: classSwatches(markers) };
  }

  private showProtection(solid: Solid, state: State): void {
    const { materials } = this;
    const { placement } = this.model;
    const shapes = solid.mesh.protection;
    const swatches: Swatch[] = state.zone ? [['Protected zone', COLOURS.protected]] : [];
    const part = (label: string, colour: number, build: () => Object3D): void => {
      swatches.push([label, colour]);
      this.layer(label, [], () => [build()]);
    };
    if (state.collars && shapes?.collarFaces.includes(1)) {
      const colourOf = (face: number): number => (shapes.collarFaces[face] ? COLOURS.collar : NONE);
      part('Collar', COLOURS.collar, () => soupObject(facetSoup(solid, colourOf), materials.facets));
    }
    if (state.balls && shapes?.balls.length) {
      part('Ball', COLOURS.ball, () => ballObject(placement.placeSpheres(shapes.balls), materials.balls));
    }
    if (state.tubes && shapes?.tubes.length) {
      part('Tube', COLOURS.tube, () => tubeObject(placement.placeSpheres(shapes.tubes), materials.tubes));
    }
    this.legend = { title: 'Protection', swatches };
  }

  private showStep({ step, seeThrough }: State): void {
    const { materials, model } = this;
    const snapshot = model.content.snapshots![step];
    this.layer('step', [step, seeThrough], () => {
      const points = model.placement.place(snapshot.points);
      const { soup, inner } = snapshotSoup(snapshot, points);
      materials.stepPoints.size = Math.min(8, Math.max(2, 90 / Math.sqrt(points.length / 3)));
      return [
        soupObject(soup, materials.facets),
        lineObject(points, snapshot.edges, materials.segments),
        dotObject(seeThrough ? inner : points, materials.stepPoints),
      ];
    });
    const swatches: Swatch[] = [
      ['Point', materials.stepPoints.color.getHex()],
      ['Facet triangle', COLOURS.facet],
    ];
    if (snapshot.locked.includes(1)) swatches.push(['Protected triangle', COLOURS.collar]);
    this.legend = { title: STEP_LABELS[snapshot.step], swatches };
  }

  private showInput(plc: Plc): void {
    const { input, content } = this.model;
    const { refusal } = content;
    const isAtFault = !!(refusal?.place.point ?? refusal?.place.facets?.length);
    this.showOverlay(isAtFault);
    if (refusal && isAtFault) return this.showFault(plc, refusal);
    const markerOf = (facet: number): number => plc.facets![facet].marker ?? 0;
    const values = [...new Set(input.facets.map(markerOf))].sort((a, b) => a - b);
    this.layer('input', [], () => {
      const colours = new Map(values.map((marker, index) => [marker, classColour(index)]));
      const soup = inputSoup(input, plc, (facet) => colours.get(markerOf(facet))!);
      const isSparse = soup.count < 500;
      return [
        soupObject(soup, this.materials.facets),
        ...(isSparse ? [dotObject(input.points, this.materials.vertices)] : []),
      ];
    });
    if (values.length > 0) this.legend = { title: 'Facet marker', swatches: classSwatches({ values }) };
  }

  private showFault(plc: Plc, { place }: Refusal): void {
    const { materials } = this;
    const { input, placement } = this.model;
    const facets = (place.facets ?? []).filter((facet) => plc.facets?.[facet]);
    // Two facets that cross are easier to read in two colours.
    const colours = new Map(
      facets.map((facet, i) => [facet, facets.length === 2 && i ? COLOURS.protected : COLOURS.fault]),
    );
    this.layer('fault', [], () => [
      soupObject(
        inputSoup(input, plc, (facet) => colours.get(facet) ?? NONE),
        materials.faulty,
      ),
      lineObject(
        input.points,
        facets.flatMap((facet) => sidesOf(plc.facets![facet]).flat()),
        materials.faultyEdges,
      ),
      dotObject(placement.place(place.point ?? []), materials.faultPoint),
    ]);
    const numbers = facets.map((facet) => facet + 1);
    const swatches: Swatch[] =
      facets.length > 2
        ? [[listed('Facet', numbers), COLOURS.fault]]
        : [...colours].map(([facet, colour]) => [`Facet ${facet + 1}`, colour]);
    if (swatches.length > 0) this.legend = { title: 'At fault', swatches };
  }

  /** The input's segments, and with `veiled` its facets too, faintly. */
  private showOverlay(veiled: boolean): void {
    const { input } = this.model;
    this.layer('outline', [], () => [lineObject(input.points, input.outline, this.materials.outline)]);
    if (veiled) this.layer('ghost', [], () => [soupObject(ghostSoup(input), this.materials.ghost)]);
  }
}
