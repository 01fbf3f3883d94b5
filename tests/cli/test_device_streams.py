"""Streams of records as collectors write them."""
import json

from support import Case, module


class DeviceStreams(Case):
    def setUp(self):
        super().setUp()
        self.write("ev.yang", module("ev", "notification ping { leaf n { type uint8; } } list port { key id; leaf id { type uint8; } }"))

    def test_a_converted_stream_keeps_its_times_and_warns_once_of_each_kind(self):
        def record(second, ping):
            return {"ietf-notification:notification": {"eventTime": f"2026-01-01T00:00:0{second}Z", "ev:ping": ping}}

        lines = "".join(json.dumps(record(n, {"n": str(n), "vendor:extra": 1})) + "\n" for n in range(3))
        there = self.run_tool("convert", "--seq", "--lenient", "--skip-unknown", "--keep-envelope", "-f", "cbor", "-", stdin=lines)
        self.assertEqual([there.errors.count(code) for code in ("[lenient-reading]", "[skipped-member]")], [1, 1])
        back = self.output("convert", "--seq", "--keep-envelope", "-f", "json", "-", stdin=there.stdout)
        self.assertEqual(list(map(json.loads, back.splitlines())), [record(n, {"n": n}) for n in range(3)])

    def test_the_messages_of_gnmic_are_one_tree_or_one_each(self):
        messages = [{"timestamp": n, "updates": [{"Path": f"port[id={n}]/id", "values": {"port/id": n}}]} for n in range(200)]
        lines = json.dumps(messages[0], indent=2) + "\n" + json.dumps(messages[1]) + "\n"
        found = self.check(lines + "{\n" + lines.replace("id=1", "id=x"), "--seq")
        self.assertEqual([(d["code"], d["line"]) for d in found], [("json-syntax", 13), ("invalid-value", 25)])
        self.assertEqual(self.output("convert", "--seq", "-f", "json", "-", stdin=lines), '{"ev:port":[{"id":0}]}\n{"ev:port":[{"id":1}]}\n')
        # More than a pipe's start, by which a single document would be refused.
        printed = "".join(json.dumps(message, indent=2) + "\n" for message in messages) * 20
        self.assertEqual(self.json_output("convert", "-f", "json", "-", stdin=printed), {"ev:port": [{"id": n} for n in range(200)]})
