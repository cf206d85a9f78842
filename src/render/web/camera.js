// Where the globe is seen from. Places on the screen are in radii from the middle, with y upward.
'use strict';
/* exported Camera */

/** @type {(a: Vector, b: Vector) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Vector, factor: number, b: Vector) => Vector} */
const addScaled = (a, factor, b) => a.map((x, i) => x + factor * b[i]);

/** @type {(v: Vector) => Vector} */
const normalized = v => v.map(x => x / Math.hypot(...v));

/** @type {(v: Vector, normal: Vector) => Vector} */
const reflected = (v, normal) => addScaled(v, -2 * dot(v, normal), normal);

class Camera {
    /** @param {Data} data */
    constructor(data) {
        this.data = data;
        this.axes = data.axes;
        this.zoom = data.zoom;
    }

    reset() {
        this.axes = this.data.axes;
        this.zoom = this.data.zoom;
    }

    /**
     * The CSS pixels to a radius.
     * @param {DOMRect} box
     */
    scale(box) {
        return this.zoom * this.data.fill * Math.min(box.width, box.height);
    }

    /**
     * The point of the globe at a place. Past the rim it goes on round the back, so a drag does.
     * @param {number[]} place
     */
    grip([x, y]) {
        const [right, up, out] = this.axes;
        const radius = Math.hypot(x, y);
        const angle = radius < 1 ? Math.asin(radius) : Math.PI / 2 + radius - 1;
        const across = radius > 0 ? Math.sin(angle) / radius : 0;
        const point = addScaled(out.map(c => c * Math.cos(angle)), across * x, right);
        return addScaled(point, across * y, up);
    }

    /**
     * Carries the point at one place to another, by the smallest rotation: two reflections.
     * @param {number[]} from
     * @param {number[]} to
     */
    drag(from, to) {
        const held = this.grip(from);
        const middle = normalized(addScaled(held, 1, this.grip(to)));
        this.axes = this.axes.map(axis => normalized(reflected(reflected(axis, middle), held)));
    }

    /**
     * Keeps the point at a place there, if that is on the globe.
     * @param {number[]} place
     * @param {number} factor
     */
    zoomAt(place, factor) {
        const [least, most] = this.data.zooms;
        const before = this.zoom;
        this.zoom = Math.min(Math.max(before * factor, least), most);
        const after = place.map(c => c * before / this.zoom);
        if (Math.hypot(...place) < 1 && Math.hypot(...after) < 1)
            this.drag(place, after);
    }
}
