<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/frond/Frond">
    <file>editors.css</file>
    <file>files.css</file>
    <file>frond-banner.ui</file>
    <file>frond-caption-bar.ui</file>
    <file>frond-desk.ui</file>
    <file>frond-display-panel.ui</file>
    <file>frond-export-button.ui</file>
    <file>frond-export-window.ui</file>
    <file>frond-gallery-card.ui</file>
    <file>frond-gallery-view.ui</file>
    <file>frond-map-editor.ui</file>
    <file>frond-map-row.ui</file>
    <file>frond-maps-panel.ui</file>
    <file>frond-notices-button.ui</file>
    <file>frond-range-editor.ui</file>
    <file>frond-recovery-bar.ui</file>
    <file>frond-status.ui</file>
    <file>frond-system-editor.ui</file>
    <file>frond-timeline.ui</file>
    <file>frond-window.ui</file>
    <file>gschemas.compiled</file>
    <file>window.css</file>
  </gresource>
</gresources>
