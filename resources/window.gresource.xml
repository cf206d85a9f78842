<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hypersphere/Hypersphere">
    <file alias="style.css">resources/window.css</file>
    <file alias="gtk/help-overlay.ui">ui/shortcuts.ui</file>
    <file>ui/about.ui</file>
    <file>ui/comparison-panel.ui</file>
    <file>ui/convergence-panel.ui</file>
    <file>ui/help.ui</file>
    <file>ui/marking-panel.ui</file>
    <file>ui/method-panel.ui</file>
    <file>ui/source-bar.ui</file>
    <file>ui/status-bar.ui</file>
    <file>ui/step-bar.ui</file>
    <file>ui/step-table.ui</file>
    <file>ui/view-panel.ui</file>
    <file>ui/viewer.ui</file>
    <file>ui/window.ui</file>
  </gresource>
  <gresource prefix="/org/hypersphere/Hypersphere/icons/scalable/actions">
    <file alias="hs-brush-symbolic.svg">resources/icons/hs-brush-symbolic.svg</file>
    <file alias="hs-screen-symbolic.svg">resources/icons/hs-screen-symbolic.svg</file>
    <file alias="hs-equator-symbolic.svg">resources/icons/hs-equator-symbolic.svg</file>
    <file alias="hs-probe-symbolic.svg">resources/icons/hs-probe-symbolic.svg</file>
    <file alias="hs-turn-symbolic.svg">resources/icons/hs-turn-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/hypersphere/Hypersphere/icons/scalable/apps">
    <file alias="org.hypersphere.Hypersphere.svg">resources/icons/org.hypersphere.Hypersphere.svg</file>
  </gresource>
</gresources>
