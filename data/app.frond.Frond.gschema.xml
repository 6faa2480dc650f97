<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="app.frond.Frond" path="/app/frond/Frond/">
    <key name="window-width" type="i">
      <default>1280</default>
      <summary>Width of the window</summary>
    </key>
    <key name="window-height" type="i">
      <default>800</default>
      <summary>Height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="sidebar-width" type="i">
      <default>340</default>
      <summary>Width of the sidebar</summary>
    </key>
    <key name="show-frames" type="b">
      <default>true</default>
      <summary>Whether each map's frame is drawn on the picture</summary>
    </key>
    <key name="show-histogram" type="b">
      <default>true</default>
      <summary>Whether the sidebar shows the histogram and the display range</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>URIs of the files last opened or saved, the newest first</summary>
    </key>
    <key name="colour-scheme" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>"system"</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="memory-budget" type="u">
      <default>0</default>
      <summary>Memory for a computation, in MB; 0 is a quarter of the machine's</summary>
    </key>
    <key name="snap-corners" type="b">
      <default>true</default>
      <summary>Whether a dragged frame snaps to the corners of others</summary>
    </key>
    <key name="snap-angles" type="b">
      <default>true</default>
      <summary>Whether turning and shearing snap to multiples of 15°</summary>
    </key>
    <key name="snap-grid" type="b">
      <default>false</default>
      <summary>Whether a dragged frame snaps to a grid</summary>
    </key>
  </schema>
</schemalist>
