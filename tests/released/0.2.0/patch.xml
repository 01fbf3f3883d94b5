<yang-patch xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-patch">
  <patch-id>diff</patch-id>
  <edit>
    <edit-id>1</edit-id>
    <operation>merge</operation>
    <target>/example-gateway:gateway</target>
    <value>
      <gateway xmlns="urn:example:gateway">
        <hostname>greenhouse-1.example.com</hostname>
        <commissioned>2026-02-28T09:30:00+01:00</commissioned>
        <uplink>
          <name>wan0</name>
          <address>2001:db8::17</address>
          <mtu>1280</mtu>
        </uplink>
        <sensor>
          <id>1</id>
          <measures xmlns:gw="urn:example:gateway">gw:temperature</measures>
          <uplink>wan0</uplink>
          <alarm-below>4.5</alarm-below>
          <alarm-above>32.0</alarm-above>
        </sensor>
        <sensor>
          <id>2</id>
          <measures xmlns:gw="urn:example:gateway">gw:humidity</measures>
          <uplink>wan0</uplink>
        </sensor>
      </gateway>
    </value>
  </edit>
</yang-patch>
