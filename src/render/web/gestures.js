// Turning and zooming, by mouse, fingers and keys.
'use strict';
/* exported listenToGestures */

/** In CSS pixels. */
const ARROW_KEY_TRAVEL = 24;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Camera} camera
 * @param {() => DOMRect[]} boxes of the panels, in the canvas
 * @param {() => void} moved
 */
function listenToGestures(canvas, camera, boxes, moved) {
    /** @type {Map<number, number[]>} */
    const pointers = new Map();
    let box = new DOMRect();

    /** @type {(event: MouseEvent) => number[]} */
    const pixelOf = event => {
        const {left, top} = canvas.getBoundingClientRect();
        return [event.clientX - left, event.clientY - top];
    };
    /** @type {(pixel: number[], own?: DOMRect) => number[]} */
    const placeOf = ([x, y], own = box) =>
        [x - own.x - own.width / 2, own.y + own.height / 2 - y].map(c => c / camera.scale(own));
    /** @type {(pixel: number[]) => DOMRect} */
    const boxAt = pixel => boxes().reduce((a, b) =>
        Math.hypot(...placeOf(pixel, a)) <= Math.hypot(...placeOf(pixel, b)) ? a : b);

    /** The middle of the first two pointers, and how far apart they are. */
    const hand = () => {
        const [a, b = a] = pointers.values();
        return {
            middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2],
            spread: Math.hypot(a[0] - b[0], a[1] - b[1]),
        };
    };

    canvas.addEventListener('pointerdown', event => {
        if (pointers.size === 0)
            box = boxAt(pixelOf(event));
        pointers.set(event.pointerId, pixelOf(event));
        canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', event => {
        if (!pointers.has(event.pointerId))
            return;
        const before = hand();
        pointers.set(event.pointerId, pixelOf(event));
        const after = hand();
        camera.drag(placeOf(before.middle), placeOf(after.middle));
        if (before.spread > 0 && after.spread > 0)
            camera.zoomAt(placeOf(after.middle), after.spread / before.spread);
        moved();
    });
    canvas.addEventListener('lostpointercapture', event => pointers.delete(event.pointerId));

    canvas.addEventListener('wheel', event => {
        event.preventDefault();
        // A touchpad's pinch comes as a wheel with Control, in small steps.
        const pixels = event.deltaY * (event.deltaMode ? 40 : event.ctrlKey ? 5 : 1);
        const factor = Math.exp(-Math.min(Math.max(pixels, -300), 300) / 500);
        camera.zoomAt(placeOf(pixelOf(event), boxAt(pixelOf(event))), factor);
        moved();
    }, {passive: false});

    document.addEventListener('keydown', event => {
        const travel = ARROW_KEY_TRAVEL / camera.scale(boxes()[0]);
        /** @type {Record<string, () => void>} */
        const actions = {
            'ArrowLeft': () => camera.drag([0, 0], [-travel, 0]),
            'ArrowRight': () => camera.drag([0, 0], [travel, 0]),
            'ArrowUp': () => camera.drag([0, 0], [0, travel]),
            'ArrowDown': () => camera.drag([0, 0], [0, -travel]),
            '+': () => camera.zoomAt([0, 0], 1.25),
            '=': () => camera.zoomAt([0, 0], 1.25),
            '-': () => camera.zoomAt([0, 0], 0.8),
            'Home': () => camera.reset(),
        };
        const slides = event.target instanceof HTMLInputElement && event.key.length > 1;
        if (!actions[event.key] || slides || event.ctrlKey || event.metaKey || event.altKey)
            return;
        event.preventDefault();
        actions[event.key]();
        moved();
    });
}
