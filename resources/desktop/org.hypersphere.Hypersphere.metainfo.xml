<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.hypersphere.Hypersphere</id>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <name>Hypersphere</name>
  <summary>Watch an adaptive boundary element method refine a sphere</summary>
  <description>
    <p>
      Hypersphere solves the hypersingular integral equation on the sphere with spherical splines,
      and shows each stage of the adaptive loop: solve, estimate, mark and refine.
    </p>
    <ul>
      <li>Step through a run, and compare uniform with adaptive refinement</li>
      <li>Bring point sources, formulas, sampled data or a gravity model</li>
      <li>Export vector figures, plots, animations and tables for papers and lectures</li>
    </ul>
  </description>
  <launchable type="desktop-id">org.hypersphere.Hypersphere.desktop</launchable>
  <provides>
    <binary>hypersphere</binary>
    <binary>hypersphere-cli</binary>
    <mediatype>application/x-hypersphere-run</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
