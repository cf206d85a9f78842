<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hypersphere-run">
    <comment>Hypersphere run</comment>
    <icon name="org.hypersphere.Hypersphere"/>
    <glob pattern="*.hsphere"/>
    <magic priority="60">
      <match type="string" offset="0" value="\x89HSPHERE\r\n"/>
    </magic>
  </mime-type>
</mime-info>
