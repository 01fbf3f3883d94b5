"""The inputs of the benchmark. Each is the same on every run."""
import io
import json
import zipfile
import random
import re
from typing import Any, Iterator, Optional

Json = dict[str, Any]
ENTITLED = "ietf-entitlement-inventory"
XE = "Cisco-IOS-XE-"


def compact(document: Json) -> str:
    return json.dumps(document, separators=(",", ":"))


def interfaces(count: int) -> Json:
    """A list of interfaces, each with an IPv4 and an IPv6 address."""
    peers = random.Random(1)

    def entry(n: int) -> Json:
        v4 = ".".join(map(str, (10, *(n % 2**24).to_bytes(3, "big"))))
        high, low = divmod(n, 2**15)
        return {"name": f"eth{n}", "description": f"link {n} to peer {peers.randrange(1_000_000)}",
                "type": "iana-if-type:ethernetCsmacd", "enabled": True,
                "ietf-ip:ipv4": {"mtu": 1500, "address": [{"ip": v4, "prefix-length": 24}]},
                "ietf-ip:ipv6": {"address": [{"ip": f"2001:db8:{high + 1:x}::{low + 1:x}", "prefix-length": 64}]}}

    return {"ietf-interfaces:interfaces": {"interface": list(map(entry, range(count)))}}


def interface_parts(count: int) -> Iterator[tuple[str, str]]:
    """Names and texts: `interfaces`, its two halves, and all of it with one in a hundred changed."""
    entries = interfaces(count)["ietf-interfaces:interfaces"]["interface"]
    changed = [entry if n % 100 else entry | {"description": "changed"} for n, entry in enumerate(entries)]
    for name, chosen in (("interfaces", entries), ("first", entries[:count // 2]), ("second", entries[count // 2:]),
                         ("changed", changed)):
        yield name, compact({"ietf-interfaces:interfaces": {"interface": chosen}})


def rules(count: int, step: int) -> str:
    """A list that the user orders, forwards or backwards."""
    return compact({"ietf-netconf-acm:nacm": {"rule-list": [{"name": f"rule{n}"} for n in range(count)[::step]]}})


def inventory(count: int) -> Json:
    """Devices with three entitlements each: a base, an add-on to it, and one for the chassis."""
    chance = random.Random(1)

    def entitlement(device: int, kind: int) -> Json:
        result: Json = {"entitlement-id": f"lic-{device}-{kind}", "product-id": f"P-{chance.randrange(50)}",
                        "vendor": "Vendor-" + chr(ord("A") + kind), "state": "active"}
        year, month = chance.randrange(2026, 2029), chance.randrange(1, 13)
        result["renewal-profile"] = {"start-date": "2025-01-01T00:00:00Z",
                                     "expiration-date": f"{year}-{month:02}-15T00:00:00Z"}
        if kind == 1:
            result["parent-entitlement-uid"] = f"lic-{device}-0"
        chassis = {"component": [{"network-element": f"ne-{device}", "component-id": "chassis"}]}
        assets: Json = {"components": chassis} if kind == 2 else {"elements": {"network-elements": [f"ne-{device}"]}}
        return result | {"entitlement-attachment": {"assets": assets}}

    def installed(device: int, kinds: range) -> Json:
        entries = [{"entitlement-id": f"lic-{device}-{kind}", "in-use": True} for kind in kinds]
        return {f"{ENTITLED}:installed-entitlements": {"entitlement": entries}}

    def capability(device: int, kind: int) -> Json:
        return {"capability-id": f"c{kind}", "entitlement-state": {"allowed": True, "in-use": True},
                "supporting-entitlements": {"supporting-entitlement": [{"entitlement-id": f"lic-{device}-{kind}"}]}}

    def element(device: int) -> Json:
        chassis = {"component-id": "chassis", "class": "iana-hardware:chassis"} | installed(device, range(2, 3))
        basic = {"capability-class": "basic-capability-description",
                 "capability": [capability(device, kind) for kind in range(3)]}
        return {"ne-id": f"ne-{device}", "components": {"component": [chassis]}, **installed(device, range(3)),
                f"{ENTITLED}:capabilities": {"capability-class": [basic]}}

    catalogue = [entitlement(device, kind) for device in range(count) for kind in range(3)]
    return {"ietf-network-inventory:network-inventory": {
        "network-elements": {"network-element": list(map(element, range(count)))},
        f"{ENTITLED}:entitlements": {"entitlement": catalogue}}}


def acls(count: int) -> Json:
    """Access control lists of 20 rules. Several conditions apply to each rule."""
    def rule(acl: int, n: int) -> Json:
        matches = {"ipv4": {"destination-ipv4-network": f"10.{acl % 256}.{n}.0/24", "protocol": 6},
                   "tcp": {"destination-port": {"lower-port": 1000 + n, "upper-port": 2000 + n}}}
        return {"name": f"r{n}", "matches": matches, "actions": {"forwarding": "accept"}}

    return {"ietf-access-control-list:acls": {"acl": [
        {"name": f"acl{acl}", "type": "ipv4-acl-type", "aces": {"ace": [rule(acl, n) for n in range(20)]}}
        for acl in range(count)]}}


def openconfig(count: int) -> Json:
    """Routed interfaces in one network instance, each with a BGP neighbour."""
    def entry(keys: Json, config: Json, rest: Optional[Json] = None) -> Json:
        return keys | {"config": keys | config} | (rest or {})

    def address(n: int, host: int) -> str:
        return f"{10 + (n >> 16)}.{n >> 8 & 255}.{n & 255}.{host}"

    def port(n: int) -> Json:
        config = {"type": "iana-if-type:ethernetCsmacd", "mtu": 9000, "description": f"link {n}"}
        ipv4 = {"addresses": {"address": [entry({"ip": address(n, 1)}, {"prefix-length": 24})]}}
        return entry({"name": f"eth{n}"}, config, {
            "openconfig-if-ethernet:ethernet": {"config": {"port-speed": "openconfig-if-ethernet:SPEED_100GB"}},
            "subinterfaces": {"subinterface": [entry({"index": 0}, {}, {"openconfig-if-ip:ipv4": ipv4})]}})

    def neighbour(n: int) -> Json:
        family = entry({"afi-safi-name": "openconfig-bgp-types:IPV4_UNICAST"}, {"enabled": True})
        return entry({"neighbor-address": address(n, 2)}, {"peer-as": 65001}, {"afi-safis": {"afi-safi": [family]}})

    members = [entry({"id": f"eth{n}"}, {"interface": f"eth{n}", "subinterface": 0}) for n in range(count)]
    bgp = entry({"identifier": "openconfig-policy-types:BGP", "name": "bgp"}, {}, {"bgp": {
        "global": {"config": {"as": 65000}}, "neighbors": {"neighbor": list(map(neighbour, range(count)))}}})
    instance = entry({"name": "default"}, {"type": "openconfig-network-instance-types:DEFAULT_INSTANCE"},
                     {"interfaces": {"interface": members}, "protocols": {"protocol": [bgp]}})
    return {"openconfig-interfaces:interfaces": {"interface": list(map(port, range(count)))},
            "openconfig-network-instance:network-instances": {"network-instance": [instance]}}


def iosxe(ports: int) -> Json:
    """A switch. The document is small, and its ten modules are huge."""
    return {XE + "native:native": {
        "hostname": "r1",
        "call-home": {XE + "call-home:contact-email-addr": "noc@example.com"},
        "platform": {XE + "platform:console": {"output": "serial"}},
        "ip": {"access-list": {XE + "acl:extended": [{"name": "a"}]},
               XE + "http:http": {"server": False},
               "multicast": {XE + "multicast:route-limit": 2147483647}},
        "interface": {"GigabitEthernet": [
            {"name": f"1/0/{n + 1}", "description": f"port {n + 1}", XE + "ethernet:negotiation": {"auto": True}}
            for n in range(ports)]},
        "spanning-tree": {XE + "spanning-tree:extend": {"system-id": [None]}},
        "crypto": {XE + "crypto:pki": {"trustpoint": [{"id": "t"}]}},
        XE + "diagnostics:diagnostic": {"bootup": {"level": "minimal"}}}}


def with_unknown_names(text: str) -> str:
    """Gives each port of `iosxe`, in compact JSON or in XML, one unknown member and one from an unknown module."""
    if text.startswith("<"):
        return re.sub(r"<description>port (\d+)</description>",
                      r'\g<0><typo-\1>1</typo-\1><extra xmlns="urn:example:absent-\1">1</extra>', text)
    return re.sub(r'"description":"port (\d+)"', r'\g<0>,"typo-\1":1,"absent-\1:extra":1', text)


LOOKUP_MODULE = """module lookup { namespace "urn:example:lookup"; prefix l; container top {
list port { key name; leaf name { type string; } leaf mtu { type uint16; } }
list tunnel { key id; leaf id { type uint32; } leaf port { type string; }
  leaf mtu { type uint16; must ". < /l:top/l:port[l:name = current()/../l:port]/l:mtu"; } } } }
"""


def lookups(count: int) -> Json:
    """For LOOKUP_MODULE: tunnels whose `must` finds their port by its key."""
    return {"lookup:top": {"port": [{"name": f"eth{n}", "mtu": 9000} for n in range(count)],
                           "tunnel": [{"id": n, "port": f"eth{n * 7919 % count}", "mtu": 1400} for n in range(count)]}}


def notification(name: str, content: Json) -> Json:
    return {"ietf-restconf:notification": {"eventTime": "2026-01-01T00:00:00Z", name: content}}


def push_change(n: int) -> Json:
    edit = {"edit-id": "1", "operation": "replace",
            "target": f"/ietf-interfaces:interfaces/interface=eth{n}/oper-status",
            "value": {"ietf-interfaces:oper-status": "up"}}
    return notification("ietf-yang-push:push-change-update",
                        {"id": n, "datastore-changes": {"yang-patch": {"patch-id": str(n), "edit": [edit]}}})


def plain_notification(n: int) -> Json:
    """As long as `push_change(n)`."""
    def padded(length: int) -> Json:
        return notification("ietf-netconf-notifications:netconf-session-end", {
            "username": "u" * length, "session-id": n + 1, "source-host": "192.0.2.1", "killed-by": n + 2,
            "termination-reason": "killed"})

    return padded(len(compact(push_change(n))) - len(compact(padded(0))))


def shapes_module(width: int) -> str:
    leaves = "".join(f"leaf field-{n:04} {{ type uint32; }}\n" for n in range(width))
    return ('module shapes { namespace "urn:example:shapes"; prefix s; container top {\n'
            f"leaf-list value {{ type string; }} list row {{ key id; leaf id {{ type uint32; }}\n"
            f"container wide {{\n{leaves}}} }} }} }}\n")


def leaf_list(count: int) -> Json:
    return {"shapes:top": {"value": [f"value-{n:07}" for n in range(count)]}}


def wide_containers(width: int) -> Json:
    wide = {f"field-{n:04}": 1 for n in range(width)}
    return {"shapes:top": {"row": [{"id": n, "wide": wide} for n in range(2000)]}}


def wrong_values(count: int) -> Json:
    return {"shapes:top": {"row": [{"id": 1_000_000 + n, "wide": {"field-0000": -1}} for n in range(count)]}}


def large_module(nodes: int) -> str:
    """About `nodes` nodes, in containers of 50 lists of 39 leaves."""
    leaves = "".join(f"leaf field-{n} {{ type uint32; }}\n" for n in range(39))
    lists = "".join(f"list table-{n} {{ key field-0;\n{leaves}}}\n" for n in range(50))
    body = "".join(f"container part-{n} {{\n{lists}}}\n" for n in range(nodes // 2000))
    return f'module large {{ namespace "urn:example:large"; prefix l;\n{body}}}\n'


def packages(count: int, includes: int) -> list[tuple[str, str]]:
    """Files by name. Each package includes the ones just before it, and has one module of its own and one shared."""
    files = []
    for n in range(count):
        content = {"package": [{"name": f"p{m}", "version": "1.0.0"} for m in range(max(0, n - includes), n)],
                   "module": [{"name": f"m{n}", "version": "1.0.0"},
                              {"name": f"shared{n % 100}", "version": f"1.{n % 7}.0"}]}
        package = {"ietf-yang-package-instance:package": {"name": f"p{n}", "version": "1.0.0", "includes": content}}
        whole = {"ietf-yang-instance-data:instance-data-set": {"content-data": package}}
        files.append((f"p{n}@1.0.0.ypkg", compact(whole)))
    return files


def licences(count: int) -> list[list[str]]:
    return [["Product", "Vendor", "Device", "Start date", "Expiry date", "Quantity"],
            *([f"Product {n % 40}", f"Vendor {n % 5}", f"device-{n // 4}", "01/02/2024",
               f"{1 + n % 28:02}/{1 + n % 12:02}/{2026 + n % 3}", str(1 + n % 9)] for n in range(count))]


def csv_of(rows: list[list[str]]) -> bytes:
    return "".join(",".join(row) + "\r\n" for row in rows).encode()


def workbook_of(rows: list[list[str]]) -> bytes:
    cells = "".join("<row>" + "".join(f"<c t='inlineStr'><is><t>{cell}</t></is></c>" for cell in row) + "</row>"
                    for row in rows)
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", "<workbook><sheets><sheet name='Licences' id='1'/></sheets></workbook>")
        archive.writestr("xl/_rels/workbook.xml.rels",
                         "<Relationships><Relationship Id='1' Type='worksheet' Target='1.xml'/></Relationships>")
        archive.writestr("xl/1.xml", f"<worksheet><sheetData>{cells}</sheetData></worksheet>")
    return result.getvalue()
