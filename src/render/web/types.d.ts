// What web-page.c and web-step.c write for the scripts.

/** An offset into the payload, and a size, in bytes. */
type Span = [number, number];
type Vector = number[];

/** For the light theme, and for the dark. */
type Themed<T> = [T, T];

interface Scene {
    /** In the order of HsTableId. */
    tables: Span[];
    themes: Themed<{ look: Span; ramp: Span }>;
    /** Each an HsDraw: the program, the culling, the corners, and the batch. */
    draws: number[][];
}

interface Step {
    /** The solution, the indicators, and the mesh alone. */
    scenes: Scene[];
    meshed: string;
    solved: string;
    error: string;
    unknowns: number;
    triangles: number;
    xi: number;
    /** A byte for each triangle, as the run marked them. */
    marks: Span;
    /** The triangles, worst first; how many ξ = 0.01, 0.02, … marks; and their share in per cent. */
    ranking?: { order: Span; counts: number[]; shares: number[] };
    /** The step of each run that is compared with this one. */
    matches: number[];
}

interface Run {
    title: string;
    colours: Themed<string>;
    /** Written last first. */
    steps: Step[];
}

interface Data {
    /** Right, up, and toward the viewer. */
    axes: Vector[];
    zoom: number;
    zooms: [number, number];
    /** The globe's radius at zoom 1, over the shorter side of its box. */
    fill: number;
    morph: number;
    run: number;
    step: number;
    field: number;
    frameSeconds: number;
    /** The vertex and the fragment shader of each program. */
    shaders: Span[][];
    samplers: string[];
    tableWidth: number;
    highSteps: number;
    /** As SVG: the colour bar of each field, and the plot. */
    bars: Themed<Span>[];
    plot: Themed<Span>;
    /** In the plot: x, y, the run and the step. */
    points: number[][];
    runs: Run[];
}

/** One picture on the canvas. */
interface Panel {
    scene: Scene;
    marks: Uint8Array | null;
    /** Whether the edges of the last refinement are coloured. */
    cuts: boolean;
    /** In CSS pixels, from the canvas's top left. */
    box: DOMRect;
}

/** Older releases of TypeScript do not know DecompressionStream. */
type Inflater = new (format: string) => ReadableWritablePair;
