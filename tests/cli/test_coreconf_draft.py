"""The eleven payloads of the CORECONF draft's examples, from CBOR to JSON and back."""
import json

from support import Case, module, sid_file

# Only the nodes that the payloads use. The draft gives 60020 no name, so example-port has a notification of our own.
MODULES = {
    "ietf-system": ("""container system { container clock { choice timezone { leaf timezone-utc-offset { type int16; } } }
container ntp { leaf enabled { type boolean; }
  list server { key name; leaf name { type string; } leaf prefer { type boolean; } choice transport { container udp { leaf address { type string; } } } } } }
container system-state { config false; container clock { leaf current-datetime { type string; } leaf boot-datetime { type string; } } }""", {
        "system": 1717, "system/clock": 1738, "system/clock/timezone-utc-offset": 1740,
        "system/ntp": 1754, "system/ntp/enabled": 1755, "system/ntp/server": 1756, "system/ntp/server/name": 1759,
        "system/ntp/server/prefer": 1760, "system/ntp/server/udp": 1761, "system/ntp/server/udp/address": 1762,
        "system-state": 1720, "system-state/clock": 1721, "system-state/clock/boot-datetime": 1722, "system-state/clock/current-datetime": 1723}, {}),
    "ietf-interfaces": ("""identity interface-type;
container interfaces { list interface { key name; leaf name { type string; } leaf description { type string; }
  leaf type { type identityref { base interface-type; } } leaf enabled { type boolean; }
  leaf oper-status { config false; type enumeration { enum testing { value 3; } } } } }""", {
        "interfaces": 1505, "interfaces/interface": 1533, "interfaces/interface/description": 1534, "interfaces/interface/enabled": 1535,
        "interfaces/interface/name": 1537, "interfaces/interface/type": 1538, "interfaces/interface/oper-status": 1544}, {}),
    "iana-if-type": ("import ietf-interfaces { prefix i; } identity ethernetCsmacd { base i:interface-type; }", {}, {"ethernetCsmacd": 1880}),
    "example-port": ("notification example-port-fault { leaf port-name { type string; } leaf port-fault { type string; } } notification port-repaired;", {
        "example-port-fault": 60010, "example-port-fault/port-name": 60011, "example-port-fault/port-fault": 60012, "port-repaired": 60020}, {}),
    "example-ops": ("rpc reboot { input { leaf delay { type uint32; } } }", {"reboot": 61000, "reboot/input": 61009, "reboot/input/delay": 61001}, {}),
    "example-server-farm": ("""typedef time { type string; }
list server { key name; leaf name { type string; }
  action reset { input { leaf reset-at { mandatory true; type time; } } output { leaf reset-finished-at { mandatory true; type time; } } } }""", {
        "server": 60000, "server/name": 60001, "server/reset": 60002, "server/reset/input": 60008, "server/reset/input/reset-at": 60003,
        "server/reset/output": 60009, "server/reset/output/reset-finished-at": 60004}, {}),
    "ietf-coreconf": ("""import ietf-yang-structure-ext { prefix x; }
identity error-tag; identity invalid-value { base error-tag; } identity error-app-tag; identity not-in-range { base error-app-tag; }
x:structure error { leaf error-tag { mandatory true; type identityref { base error-tag; } } leaf error-app-tag { type identityref { base error-app-tag; } }
  leaf error-data-node { type instance-identifier; } leaf error-message { type string; } }""", {
        "error": 1024, "error/error-app-tag": 1025, "error/error-data-node": 1026, "error/error-message": 1027, "error/error-tag": 1028},
        {"invalid-value": 1011, "not-in-range": 1018}),
}


def text(value):
    """The hex of a CBOR text string shorter than 24 bytes."""
    return (bytes([0x60 + len(value)]) + value.encode()).hex()


ETH0 = {"name": "eth0", "description": "Ethernet adaptor", "type": "iana-if-type:ethernetCsmacd", "enabled": True, "oper-status": "testing"}
ETH0_HEX = f"a5 04 {text('eth0')} 01 {text('Ethernet adaptor')} 05 190758 02 f5 0b 03"
ETH0_DIAG = '{4: "eth0", 1: "Ethernet adaptor", 5: 1880, 2: true, 11: 3}'
RESET = "/example-server-farm:server[name='myserver']/reset"


class Draft(Case):
    def setUp(self):
        super().setUp()
        for name, (body, nodes, identities) in MODULES.items():
            self.write(f"{name}.yang", module(name, body))
            self.write(f"{name}.sid", sid_file(name, {f"/{name}:{path}": sid for path, sid in nodes.items()} | identities))

    def assert_both_ways(self, kind, diag, digits, expected):
        """`kind` is the value of --coreconf, or None for an ordinary document."""
        convert = ("convert", *(("--coreconf", kind) if kind else ("-s", ".")))
        for payload in (bytes.fromhex(digits), digits, diag):
            self.assertEqual(self.json_output(*convert, "-f", "json", "-", stdin=payload), expected)
        result = self.run_tool(*convert, "-f", "cbor", "-", stdin=expected)
        self.assertEqual((result.stdout.hex(), result.errors), (bytes.fromhex(digits).hex(), ""))

    def test_a_fetch_request(self):
        self.assert_both_ways("fetch-request", '1723, [1533, "eth0"]', f"1906bb 82 1905fd {text('eth0')}",
                              ["/ietf-system:system-state/clock/current-datetime", "/ietf-interfaces:interfaces/interface[name='eth0']"])

    def test_a_fetch_reply_has_an_entry_without_keys_in_its_identifier(self):
        self.assert_both_ways("fetch-reply", '{1723: "2014-10-26T12:16:31Z"}, {1533: ' + ETH0_DIAG + "}",
                              f"a1 1906bb {text('2014-10-26T12:16:31Z')} a1 1905fd {ETH0_HEX}",
                              [{"/ietf-system:system-state/clock/current-datetime": "2014-10-26T12:16:31Z"}, {"/ietf-interfaces:interfaces/interface": ETH0}])

    def test_an_ipatch_sets_deletes_and_adds(self):
        self.assert_both_ways("ipatch", '{1755: true}, {[1756, "tac.nrc.ca"]: null}, {1756: {3: "tic.nrc.ca", 4: true, 5: {1: "132.246.11.231"}}}',
                              f"a1 1906db f5 a1 82 1906dc {text('tac.nrc.ca')} f6 a1 1906dc a3 03 {text('tic.nrc.ca')} 04 f5 05 a1 01 {text('132.246.11.231')}",
                              [{"/ietf-system:system/ntp/enabled": True}, {"/ietf-system:system/ntp/server[name='tac.nrc.ca']": None},
                               {"/ietf-system:system/ntp/server": {"name": "tic.nrc.ca", "prefer": True, "udp": {"address": "132.246.11.231"}}}])

    def test_a_get_reply_is_written_back_with_its_top_level_containers(self):
        # 1721 and 1533 are not top-level nodes. JSON has to name their parents, so the bytes come back inside 1720 and 1505.
        clock = f"a2 02 {text('2016-10-26T12:16:31Z')} 01 {text('2014-10-05T09:00:00Z')}"
        clock_diag = '{2: "2016-10-26T12:16:31Z", 1: "2014-10-05T09:00:00Z"}'
        expected = {"ietf-system:system-state": {"clock": {"current-datetime": "2016-10-26T12:16:31Z", "boot-datetime": "2014-10-05T09:00:00Z"}},
                    "ietf-interfaces:interfaces": {"interface": [ETH0]}}
        digits = f"a2 1906b9 {clock} 1905fd 81 {ETH0_HEX}"
        for payload in (bytes.fromhex(digits), digits, "{1721: " + clock_diag + ", 1533: [" + ETH0_DIAG + "]}"):
            result = self.run_tool("convert", "-f", "json", "-", stdin=payload)
            self.assertEqual(json.loads(result.stdout), expected)
            self.assertEqual(result.errors.count("[inexact-conversion]"), 2, result.errors)
        self.assert_both_ways(None, "{1720: {1: " + clock_diag + "}, 1505: {28: [" + ETH0_DIAG + "]}}",
                              f"a2 1906b8 a1 01 {clock} 1905e1 a1 181c 81 {ETH0_HEX}", expected)

    def test_a_stream_of_two_notifications(self):
        self.assert_both_ways("stream", '{60010: {1: "0/4/21", 2: "Open pin 2"}}, {60010: {1: "1/4/21", 2: "Open pin 5"}}',
                              f"a1 19ea6a a2 01 {text('0/4/21')} 02 {text('Open pin 2')} a1 19ea6a a2 01 {text('1/4/21')} 02 {text('Open pin 5')}",
                              [{"/example-port:example-port-fault": {"port-name": "0/4/21", "port-fault": "Open pin 2"}},
                               {"/example-port:example-port-fault": {"port-name": "1/4/21", "port-fault": "Open pin 5"}}])

    def test_a_filter_of_two_notifications(self):
        self.assert_both_ways("fetch-request", "60010, 60020", "19ea6a 19ea74", ["/example-port:example-port-fault", "/example-port:port-repaired"])

    def test_an_rpc_counts_from_its_own_sid(self):
        self.assert_both_ways("post-request", "{61000: {1: 77}}", "a1 19ee48 a1 01 184d", [{"/example-ops:reboot": {"input": {"delay": 77}}}])

    def test_a_reply_without_parameters_is_null(self):
        self.assert_both_ways("post-reply", "{61000: null}", "a1 19ee48 f6", [{"/example-ops:reboot": None}])

    def test_an_action_has_the_keys_of_its_entry(self):
        self.assert_both_ways("post-request", '{[60002, "myserver"]: {1: "2016-02-08T14:10:08Z"}}',
                              f"a1 82 19ea62 {text('myserver')} a1 01 {text('2016-02-08T14:10:08Z')}",
                              [{RESET: {"input": {"reset-at": "2016-02-08T14:10:08Z"}}}])

    def test_the_reply_to_an_action_repeats_the_keys(self):
        self.assert_both_ways("post-reply", '{[60002, "myserver"]: {2: "2016-02-08T14:10:11Z"}}',
                              f"a1 82 19ea62 {text('myserver')} a1 02 {text('2016-02-08T14:10:11Z')}",
                              [{RESET: {"output": {"reset-finished-at": "2016-02-08T14:10:11Z"}}}])

    def test_an_error_is_an_ordinary_document(self):
        self.assert_both_ways(None, '{1024: {4: 1011, 1: 1018, 2: 1740, 3: "maximum value exceeded"}}',
                              f"a1 190400 a4 04 1903f3 01 1903fa 02 1906cc 03 {text('maximum value exceeded')}",
                              {"ietf-coreconf:error": {"error-tag": "ietf-coreconf:invalid-value", "error-app-tag": "ietf-coreconf:not-in-range",
                                                       "error-data-node": "/ietf-system:system/clock/timezone-utc-offset", "error-message": "maximum value exceeded"}})
