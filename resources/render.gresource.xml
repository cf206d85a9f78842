<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hypersphere/render">
    <file>coastlines.bin</file>
    <file>measures.h</file>
    <file>codes.h</file>
    <file>body.glsl</file>
    <file>field.glsl</file>
    <file>geography.glsl</file>
    <file>ink.glsl</file>
    <file>inputs.glsl</file>
    <file>mesh-lines.glsl</file>
    <file>overlay.frag</file>
    <file>overlay.vert</file>
    <file>place.glsl</file>
    <file>stroke.frag</file>
    <file>stroke.vert</file>
    <file>surface-varyings.glsl</file>
    <file>surface.frag</file>
    <file>surface.vert</file>
    <file>page.html</file>
    <file>page.css</file>
    <file>camera.js</file>
    <file>globe.js</file>
    <file>gestures.js</file>
    <file>viewer.js</file>
  </gresource>
</gresources>
