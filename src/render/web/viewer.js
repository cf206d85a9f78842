// The page: which moment of which run is shown, and the controls that choose it.
'use strict';
/* global Camera, Globe, listenToGestures */

// A moment is 3 × the step + the stage. Solve leads to SOLVED, Mark to MARKED, Refine to MESHED.
const [MESHED, SOLVED, MARKED] = [0, 1, 2];
const MESH_SCENE = 2;
const GROWTH_MILLISECONDS = 400;

/** @type {(id: string) => HTMLElement} */
const element = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(id: string) => HTMLInputElement} */
const slider = id => /** @type {HTMLInputElement} */ (element(id));

/** @type {(id: string) => HTMLButtonElement[]} */
const buttonsIn = id => [...element(id).querySelectorAll('button')];

/** Dark if the address ends in #dark, or else says nothing and the system is dark. */
const systemIsDark = window.matchMedia('(prefers-color-scheme: dark)');
const currentTheme = () =>
    Number(location.hash === '#dark' || (location.hash !== '#light' && systemIsDark.matches));

class Viewer {
    /**
     * @param {Data} data
     * @param {Uint8Array} payload
     */
    constructor(data, payload) {
        this.data = data;
        /** @type {(span: Span) => Uint8Array} */
        this.bytesOf = ([offset, size]) => payload.subarray(offset, offset + size);
        this.canvas = /** @type {HTMLCanvasElement} */ (element('canvas'));
        this.globe = new Globe(this.canvas, data, this.bytesOf);
        this.camera = new Camera(data);
        this.run = data.run;
        this.moment = 3 * data.step + SOLVED;
        this.field = data.field;
        /** The reader's ξ in hundredths, or 0 for the run's own marks. */
        this.xi = 0;
        /** @type {(Uint8Array | null)[]} */
        this.marks = [];
        this.grownSince = -Infinity;
        this.player = 0;
        this.frameRequest = 0;
    }

    get stage() {
        return this.moment % 3;
    }

    get index() {
        return Math.floor(this.moment / 3);
    }

    get lastMoment() {
        return 3 * (this.data.runs[this.run].steps.length - 1) + MARKED;
    }

    get step() {
        return this.data.runs[this.run].steps[this.index];
    }

    /** The step that each run shows. */
    get shown() {
        return this.step.matches.map((index, run) => this.data.runs[run].steps[index]);
    }

    /** @param {number} moment */
    go(moment) {
        const before = this.moment;
        this.moment = Math.min(Math.max(moment, 0), this.lastMoment);
        const calm = window.matchMedia('(prefers-reduced-motion)').matches;
        if (this.moment === before + 1 && this.stage === MESHED && !calm)
            this.grownSince = performance.now();
        if (this.stage !== MARKED)
            this.xi = 0;
        this.update();
    }

    /** @param {boolean} playing */
    play(playing) {
        clearInterval(this.player);
        this.player = !playing ? 0 : setInterval(() => {
            this.go(this.moment + 1);
            if (this.moment >= this.lastMoment - 1)
                this.play(false);
        }, 1000 * this.data.frameSeconds);
        element('play').textContent = playing ? 'Pause' : 'Play';
        if (playing && this.moment >= this.lastMoment - 1)
            this.go(0);
    }

    /** @param {Step} step */
    marksOf({marks, ranking}) {
        if (!this.xi || !ranking)
            return this.bytesOf(marks);
        const {buffer, byteOffset} = this.bytesOf(ranking.order);
        const own = new Uint8Array(marks[1]);
        for (const triangle of new Int32Array(buffer, byteOffset, ranking.counts[this.xi - 1]))
            own[triangle] = 1;
        return own;
    }

    /**
     * Puts a chart in place, unless it is there.
     * @param {string} id
     * @param {Themed<Span>} chart
     */
    showChart(id, chart) {
        const span = chart[currentTheme()];
        if (element(id).dataset.span === String(span))
            return;
        element(id).dataset.span = String(span);
        const text = new TextDecoder().decode(this.bytesOf(span));
        const svg = new DOMParser().parseFromString(text, 'image/svg+xml');
        element(id).replaceChildren(svg.documentElement);
    }

    updatePlot() {
        this.showChart('plot', this.data.plot);
        const svg = element('plot').children[0];
        svg.querySelectorAll('circle').forEach(ring => ring.remove());
        for (const [cx, cy, run, step] of this.data.points) {
            if (this.step.matches[run] !== step)
                continue;
            const ring = document.createElementNS(svg.namespaceURI, 'circle');
            for (const [name, value] of Object.entries({cx, cy, r: 7}))
                ring.setAttribute(name, String(value));
            svg.append(ring);
        }
    }

    /** @param {number} run */
    countMarks(run) {
        return (this.marks[run] || new Uint8Array()).reduce((sum, mark) => sum + mark, 0);
    }

    /** Speaks of the leading run, or of another if that has no indicators. */
    updateMarking() {
        const run = this.step.ranking ? this.run : this.shown.findIndex(step => step.ranking);
        const {ranking, triangles, xi} = this.shown[run] || this.step;
        element('marking').hidden = !ranking;
        if (!ranking)
            return;
        const hundredths = this.xi || Math.max(Math.round(100 * xi), 1);
        slider('xi').value = String(hundredths);
        element('xi-value').textContent = `ξ = ${(hundredths / 100).toFixed(2)}`;

        const count = this.countMarks(run);
        const name = this.shown.length > 1 ? `${this.data.runs[run].title}: ` : '';
        const share = count !== ranking.counts[hundredths - 1] ? 'are marked.' :
            `carry ${ranking.shares[hundredths - 1]}% of the squared estimate.`;
        const aside = hundredths === Math.round(100 * xi) ? '' : ` The run took ξ = ${xi}.`;
        element('marked').textContent = this.stage === MARKED ?
            `${name}${count} of ${triangles} triangles ${share}${aside}` :
            'Drag to see which triangles would be refined.';
    }

    updateStatus() {
        const {meshed, solved, triangles} = this.step;
        const marked = `${solved} · ${this.countMarks(this.run)} of ${triangles} triangles marked`;
        element('status').textContent = [meshed, solved, marked][this.stage];
    }

    /** Gives each run of a study a named cell, in the rows that leave the globes largest. */
    layOutPanels() {
        const {runs} = this.data;
        const {clientWidth: width, clientHeight: height} = this.canvas;
        const [several, heading] = [runs.length > 1, 44];
        /** @type {(columns: number) => number} */
        const side = columns =>
            Math.min(width / columns, height / Math.ceil(runs.length / columns) - heading);
        const columns = runs.map((_, i) => i + 1).reduce((a, b) => side(b) >= side(a) ? b : a);
        element('panels').style.gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
        element('panels').style.gridAutoRows = several ? `${side(columns) + heading}px` : '100%';
        element('panels').replaceChildren(...this.shown.map((step, run) => {
            const [cell, name, figures, room] =
                ['div', 'b', 'small', 'span'].map(tag => document.createElement(tag));
            name.textContent = runs[run].title;
            name.style.color = runs[run].colours[currentTheme()];
            figures.textContent = `${step.unknowns} unknowns${step.error && ', '}${step.error}`;
            cell.append(...several ? [name, figures] : [], room);
            return cell;
        }));
    }

    boxes() {
        const origin = this.canvas.getBoundingClientRect();
        return [...element('panels').querySelectorAll('span')].map(room => {
            const {x, y, width, height} = room.getBoundingClientRect();
            return new DOMRect(x - origin.x, y - origin.y, width, height);
        });
    }

    update() {
        this.marks = this.shown.map(step => this.stage === MARKED ? this.marksOf(step) : null);
        document.documentElement.classList.toggle('dark', currentTheme() === 1);
        element('method').textContent = this.data.runs.map(run => run.title).join(' · ');
        buttonsIn('fields').forEach((button, field) =>
            button.setAttribute('aria-pressed', String(field === this.field)));
        buttonsIn('stages').forEach((button, stage) => button.setAttribute(
            'aria-disabled', String(stage !== this.stage || this.moment === this.lastMoment)));
        element('back').setAttribute('aria-disabled', String(this.moment === 0));
        Object.assign(slider('step'), {max: Math.floor(this.lastMoment / 3), value: this.index});
        element('bar').style.visibility = this.stage === MESHED ? 'hidden' : '';
        this.showChart('bar', this.data.bars[this.field]);
        this.updatePlot();
        this.updateMarking();
        this.updateStatus();
        this.layOutPanels();
        this.redraw();
    }

    redraw() {
        cancelAnimationFrame(this.frameRequest);
        this.frameRequest = requestAnimationFrame(() => {
            const time = Math.min((performance.now() - this.grownSince) / GROWTH_MILLISECONDS, 1);
            const cuts = this.stage === MESHED;
            const panels = this.boxes().map((box, run) => ({
                scene: this.shown[run].scenes[cuts ? MESH_SCENE : this.field],
                marks: this.marks[run],
                cuts,
                box,
            }));
            this.globe.draw(panels, this.camera, currentTheme(), time * (2 - time));
            if (time < 1)
                this.redraw();
        });
    }

    /** @param {MouseEvent} event */
    chooseInPlot(event) {
        const svg = /** @type {SVGSVGElement} */ (element('plot').children[0]);
        const matrix = /** @type {DOMMatrix} */ (svg.getScreenCTM());
        const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(matrix.inverse());
        /** @type {(point: number[]) => number} */
        const away = point => Math.hypot(point[0] - x, point[1] - y);
        const [nearest] = [...this.data.points].sort((a, b) => away(a) - away(b));
        if (!nearest)
            return;
        this.run = nearest[2];
        this.choose(3 * nearest[3] + SOLVED);
    }

    /**
     * Goes there at the reader's wish, which ends any playing.
     * @param {number} moment
     */
    choose(moment) {
        this.play(false);
        this.go(moment);
    }

    listenToControls() {
        element('fields').hidden = this.data.bars.length < 2;
        buttonsIn('fields').forEach((button, field) => button.addEventListener('click', () => {
            this.field = field;
            this.update();
        }));
        buttonsIn('stages').forEach((button, stage) => button.addEventListener('click', () => {
            if (stage === this.stage)
                this.choose(this.moment + 1);
        }));
        element('back').addEventListener('click', () => this.choose(this.moment - 1));
        element('play').addEventListener('click', () => this.play(!this.player));
        element('plot').addEventListener('click', event => this.chooseInPlot(event));
        element('home').addEventListener('click', () => {
            this.camera.reset();
            this.redraw();
        });
        slider('step').addEventListener('input', () =>
            this.choose(3 * slider('step').valueAsNumber + SOLVED));
        slider('xi').addEventListener('input', () => {
            this.xi = slider('xi').valueAsNumber;
            this.choose(3 * this.index + MARKED);
        });
        document.addEventListener('keydown', event => {
            /** @type {Record<string, () => void>} */
            const actions = {
                PageDown: () => this.choose(this.moment + 1),
                PageUp: () => this.choose(this.moment - 1),
                p: () => this.play(!this.player),
            };
            if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey)
                return;
            event.preventDefault();
            actions[event.key]();
        });
    }

    start() {
        this.listenToControls();
        listenToGestures(this.canvas, this.camera, () => this.boxes(), () => this.redraw());
        systemIsDark.addEventListener('change', () => this.update());
        window.addEventListener('hashchange', () => this.update());
        // A phone takes the graphics card away from a page that is out of sight.
        this.canvas.addEventListener('webglcontextlost', event => event.preventDefault());
        this.canvas.addEventListener('webglcontextrestored', () => {
            this.globe = new Globe(this.canvas, this.data, this.bytesOf);
            this.redraw();
        });
        document.body.className = this.data.runs.length > 1 ? 'study' : '';
        this.update();
        new ResizeObserver(() => {
            this.layOutPanels();
            this.redraw();
        }).observe(this.canvas);
    }
}

async function unpack() {
    /** @type {Inflater | undefined} */
    const Inflater = Reflect.get(window, 'DecompressionStream');
    if (!Inflater)
        throw new Error('this browser is too old to unpack the steps');
    const text = atob(String(element('payload').textContent));
    const packed = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    const stream = new Blob([packed]).stream().pipeThrough(new Inflater('deflate'));
    return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function main() {
    element('why').textContent = 'Loading…';
    try {
        /** @type {Data} */
        const data = JSON.parse(String(element('data').textContent));
        data.runs.forEach(run => run.steps.reverse());
        new Viewer(data, await unpack()).start();
    } catch (error) {
        document.body.classList.add('still');
        const {message} = /** @type {Error} */ (error);
        element('why').textContent = `This is a still picture: ${message}.`;
    }
}

main();
