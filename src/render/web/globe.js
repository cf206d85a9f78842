// Draws panels with WebGL 2, by the window's own shaders. The twin of gl-globe.c.
'use strict';
/* exported Globe */

const LOOK_BINDING = 0;
const FRAME_BINDING = 1;
const DEPTH_REACH = 1.5;

class Globe {
    /**
     * Throws the reason if the browser cannot do it.
     * @param {HTMLCanvasElement} canvas
     * @param {Data} data
     * @param {(span: Span) => Uint8Array} bytesOf
     */
    constructor(canvas, data, bytesOf) {
        const gl = canvas.getContext('webgl2');
        if (!gl)
            throw new Error('this browser has no WebGL 2, or it is switched off');
        this.gl = gl;
        this.canvas = canvas;
        this.data = data;
        this.bytesOf = bytesOf;
        this.programs = data.shaders.map(sources => this.link(sources));
        this.batches = this.programs.map(program => gl.getUniformLocation(program, 'batch'));
        this.buffers = [gl.createBuffer(), gl.createBuffer()];
        /** @type {Map<string, WebGLTexture | null>} */
        this.tables = new Map();
        /** @type {{marks: Uint8Array, texture: WebGLTexture | null}[]} */
        this.marked = [];
    }

    /** @param {Span[]} sources */
    link(sources) {
        const gl = this.gl;
        const program = /** @type {WebGLProgram} */ (gl.createProgram());
        [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((type, i) => {
            const shader = /** @type {WebGLShader} */ (gl.createShader(type));
            gl.shaderSource(shader, new TextDecoder().decode(this.bytesOf(sources[i])));
            gl.compileShader(shader);
            gl.attachShader(program, shader);
        });
        gl.linkProgram(program);
        if (!gl.getProgramParameter(program, gl.LINK_STATUS))
            throw new Error(`the shaders were refused (${gl.getProgramInfoLog(program)})`);

        gl.useProgram(program);
        this.data.samplers.forEach((name, unit) =>
            gl.uniform1i(gl.getUniformLocation(program, name), unit));
        gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, 'Look'), LOOK_BINDING);
        gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, 'Frame'), FRAME_BINDING);
        return program;
    }

    /** @param {Uint8Array} bytes */
    upload(bytes) {
        const gl = this.gl;
        const width = this.data.tableWidth;
        const rows = Math.floor(bytes.length / (16 * width)) + 1;
        const words = new Int32Array(4 * width * rows);
        new Uint8Array(words.buffer).set(bytes);
        const texture = gl.createTexture();
        gl.bindTexture(gl.TEXTURE_2D, texture);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32I, width, rows, 0, gl.RGBA_INTEGER, gl.INT, words);
        return texture;
    }

    /**
     * Uploads it the first time.
     * @param {Span} span
     */
    table(span) {
        const key = String(span);
        if (!this.tables.has(key))
            this.tables.set(key, this.upload(this.bytesOf(span)));
        return this.tables.get(key) || null;
    }

    /**
     * Uploads them if the panel had others.
     * @param {number} panel
     * @param {Uint8Array} marks
     */
    marksTable(panel, marks) {
        const last = this.marked[panel];
        if (!last || last.marks !== marks) {
            this.gl.deleteTexture(last ? last.texture : null);
            this.marked[panel] = {marks, texture: this.upload(marks)};
        }
        return this.marked[panel].texture;
    }

    /**
     * @param {number} binding
     * @param {Uint8Array | Float32Array} block
     */
    setBlock(binding, block) {
        const gl = this.gl;
        gl.bindBufferBase(gl.UNIFORM_BUFFER, binding, this.buffers[binding]);
        gl.bufferData(gl.UNIFORM_BUFFER, block, gl.DYNAMIC_DRAW);
    }

    /**
     * An HsFrameBlock.
     * @param {Panel} panel
     * @param {Camera} camera
     * @param {number} ratio of the canvas's pixels to CSS pixels
     * @param {number} growth
     */
    frameBlock({box, marks, cuts}, camera, ratio, growth) {
        const [right, up, out] = camera.axes;
        const scale = camera.scale(box);
        const high = out.map(c => Math.round(c * this.data.highSteps));
        const low = out.map((c, i) => c - high[i] / this.data.highSteps);
        const turn = [...[0, 1, 2].flatMap(i => [right[i], up[i], out[i], 0]), 0, 0, 0, 1];
        const lens = [2 * scale / box.width, 2 * scale / box.height, -1 / DEPTH_REACH, 1]
            .flatMap((c, column) => [0, 1, 2, 3].map(row => row === column ? c : 0));
        const [pan, panExcess, hover, map] = [0, -1, -1, 0];
        return new Float32Array([
            ...turn, ...lens, ...high, 0, ...low, 0, ratio * box.width / 2, ratio * box.height / 2,
            ratio * scale, ratio, camera.zoom, cuts ? growth : 1, this.data.morph,
            pan, panExcess, hover, map, marks ? 1 : 0, cuts ? 1 : 0, 0, 0, 0,
        ]);
    }

    /** @param {Scene} scene */
    runDraws(scene) {
        const gl = this.gl;
        for (const [program, culling, corners, ...batch] of scene.draws) {
            gl.useProgram(this.programs[program]);
            gl.uniform4iv(this.batches[program], batch);
            gl.depthMask(program === 0);
            gl[culling ? 'enable' : 'disable'](gl.CULL_FACE);
            gl.cullFace(culling === 2 ? gl.FRONT : gl.BACK);
            gl.drawArrays(gl.TRIANGLES, 0, corners);
        }
    }

    /**
     * @param {Panel[]} panels
     * @param {Camera} camera
     * @param {number} theme 0 for light, 1 for dark
     * @param {number} growth of the cuts, from 0 to 1
     */
    draw(panels, camera, theme, growth) {
        const {gl, canvas} = this;
        // A phone's third pixel costs more than it shows.
        const ratio = Math.min(window.devicePixelRatio, 2);
        const [width, height] = [canvas.clientWidth, canvas.clientHeight]
            .map(c => Math.round(ratio * c));
        if (canvas.width !== width || canvas.height !== height)
            Object.assign(canvas, {width, height});
        gl.depthMask(true);
        gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
        gl.enable(gl.DEPTH_TEST);
        gl.depthFunc(gl.LEQUAL);
        gl.enable(gl.BLEND);
        gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);

        panels.forEach((panel, i) => {
            const {scene, marks, box} = panel;
            const textures = [
                ...scene.tables.map(span => this.table(span)),
                marks ? this.marksTable(i, marks) : this.table([0, 0]),
                this.table(scene.themes[theme].ramp),
            ];
            textures.forEach((texture, unit) => {
                gl.activeTexture(gl.TEXTURE0 + unit);
                gl.bindTexture(gl.TEXTURE_2D, texture);
            });
            this.setBlock(LOOK_BINDING, this.bytesOf(scene.themes[theme].look));
            this.setBlock(FRAME_BINDING, this.frameBlock(panel, camera, ratio, growth));
            const [x, y, w, h] = [box.left, canvas.clientHeight - box.bottom, box.width, box.height]
                .map(c => Math.round(ratio * c));
            gl.viewport(x, y, w, h);
            this.runDraws(scene);
        });
    }
}
