<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-tenderdesk-round">
    <comment>Tenderdesk round</comment>
    <icon name="tenderdesk-app"/>
    <glob pattern="*.tender"/>
  </mime-type>
  <mime-type type="application/x-tenderdesk-pack">
    <comment>Tenderdesk evaluator's pack</comment>
    <icon name="tenderdesk-app"/>
    <glob pattern="*.tenderpack"/>
  </mime-type>
</mime-info>
