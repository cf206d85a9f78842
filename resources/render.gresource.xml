<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hypersphere/render">
    <file>coastlines.bin</file>
    <file>facet.frag</file>
    <file>facet.vert</file>
    <file>clip.glsl</file>
    <file>stroke.frag</file>
    <file>stroke.vert</file>
  </gresource>
</gresources>
