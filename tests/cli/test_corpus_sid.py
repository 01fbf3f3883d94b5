import json
import re

from support import CORPUS, Case, needs_corpus, sid_items

STEP = r"[A-Za-z_][\w.-]*"
LEGAL_PATH = re.compile(rf"/{STEP}:{STEP}(/{STEP}(:{STEP})?)*")


@needs_corpus
class PublishedSids(Case):
    def sid(self, command, *arguments, **options):
        return self.run_tool("sid", command, "-p", CORPUS / "modules", *arguments, **options)

    def assign_like(self, file):
        first, = json.loads(file.read_text())["ietf-sid-file:sid-file"]["assignment-range"]
        return self.sid("assign", "--style", "pyang", "--range", f"{first['entry-point']}:{first['size']}", "-o", "-",
                        file.stem.removesuffix("@unknown")).stdout

    def test_the_style_of_pyang_gives_its_numbers(self):
        files = sorted((CORPUS / "sid" / "pyang").glob("*.sid"))
        self.assertEqual(len(files), 205)
        different = []
        for file in files:
            ours, theirs = sid_items(self.assign_like(file)), sid_items(file.read_text())
            self.assertLessEqual(theirs.keys(), ours.keys(), file.name)
            if ours != theirs:
                different.append(file.stem.partition("@")[0])
        self.assertEqual(different, [
            "ietf-dhcpv6-client", "ietf-ip", "ietf-ip", "ietf-microwave-radio-link", "ietf-netconf-nmda", "ietf-service-assurance-device",
            "ietf-service-assurance-interface", "ietf-sztp-conveyed-info", "ietf-tcp"])

    def test_the_good_files_of_pyang_pass_and_need_no_update(self):
        found = self.diagnostics("sid", "check", "-p", CORPUS / "modules", CORPUS / "sid" / "pyang")
        self.assertEqual([d["message"] for d in found if d["severity"] != "note"], ["/ietf-dhcpv6-client:dhcpv6-client/client-duid has no SID"])
        for name in ("ietf-ip@2018-02-22", "ietf-snmp@2014-12-10", "ietf-voucher@2018-05-09"):
            file = CORPUS / "sid" / "pyang" / f"{name}.sid"
            self.assertEqual(self.sid("update", file, name, "-o", "-").stdout, file.read_bytes())

    def test_the_faulty_files_of_pyang_are_refused_and_repaired(self):
        files = sorted((CORPUS / "sid" / "pyang-faulty").glob("*.sid"))
        self.assertEqual(len(files), 50)
        for file in files:
            with self.subTest(file.name):
                self.assertRegex(self.sid("check", file, status=1).errors, r"\[(illegal-identifier|missing-sid)\]")
                self.sid("update", file, file.stem)
                self.sid("check", file.name, "--previous", file)
                fresh, old, repaired = sid_items(self.assign_like(file)), sid_items(file.read_text()), sid_items(self.read(file.name))
                self.assertEqual([path for kind, path in fresh if kind == "data" and not LEGAL_PATH.fullmatch(path)], [])
                self.assertEqual([path for kind, path in repaired.keys() - fresh.keys() if kind == "data"], [])
                now = {sid: identifier for (_, identifier), sid in repaired.items()}
                for (_, identifier), sid in old.items():
                    self.assertEqual(re.split("[/:]", now[sid])[-1], re.split("[/:]", identifier)[-1])

    def test_ietf_system_has_the_items_of_the_rfc_and_those_that_it_forgets(self):
        ours = sid_items(self.sid("assign", "--range", "1700:100", "-o", "-", "ietf-system").stdout)
        theirs = sid_items((CORPUS / "cbor/rfc9254/sid/ietf-system.sid").read_text())
        self.assertLessEqual(theirs.keys(), ours.keys())
        self.assertEqual(sorted(path.partition(":")[2] for _, path in ours.keys() - theirs.keys()), [
            "set-current-datetime/output", "system-restart/input", "system-restart/output", "system-shutdown/input", "system-shutdown/output"])

    def test_appendix_c_of_2016_is_reproduced_and_migrates(self):
        file = CORPUS / "cbor/draft2016/sid/ietf-system.sid"
        ours = self.sid("assign", "--dialect", "draft-2016", "--range", "1700:100", "-o", "-", "ietf-system", env={"SOURCE_DATE_EPOCH": "1452718819"})
        self.assertEqual(json.loads(ours.stdout), json.loads(file.read_text()))
        self.sid("migrate", file, "-o", "new.sid")
        self.sid("check", "new.sid", "--previous", file)
        self.assertEqual(sid_items(self.read("new.sid"))["data", "/ietf-system:system/ntp/server/udp/port"], 1750)

    def test_files_from_the_wild_migrate_with_all_their_numbers(self):
        files = sorted((CORPUS / "sid" / "wild").glob("*/*.sid"))
        self.assertEqual(len(files), 4)
        for file in files:
            with self.subTest(file.name):
                self.sid("migrate", file, "-o", "new.sid")
                self.sid("check", "-p", file.parent, "new.sid", "--previous", file)
