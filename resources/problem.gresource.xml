<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hypersphere/Hypersphere">
    <file>ui/problem/data-page.ui</file>
    <file>ui/problem/file-group.ui</file>
    <file>ui/problem/flow-page.ui</file>
    <file>ui/problem/surface-page.ui</file>
    <file>ui/problem/formula-page.ui</file>
    <file>ui/problem/gallery-page.ui</file>
    <file>ui/problem/mesh-page.ui</file>
    <file>ui/problem/preview-pane.ui</file>
    <file>ui/problem/problem-dialog.ui</file>
    <file>ui/problem/source-row.ui</file>
    <file>ui/problem/sources-page.ui</file>
  </gresource>
  <gresource prefix="/org/hypersphere/Hypersphere/icons/scalable/actions">
    <file alias="hs-body-symbolic.svg">resources/icons/hs-body-symbolic.svg</file>
    <file alias="hs-flow-symbolic.svg">resources/icons/hs-flow-symbolic.svg</file>
    <file alias="hs-formula-symbolic.svg">resources/icons/hs-formula-symbolic.svg</file>
    <file alias="hs-mesh-symbolic.svg">resources/icons/hs-mesh-symbolic.svg</file>
  </gresource>
</gresources>
