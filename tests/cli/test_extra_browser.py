"""The HTML report, in a real browser."""
import html
import json
import os
import re
import subprocess

from inventories import InventoryCase, capability, element, entitlement, inventory, limit
from support import needs_extras

HOSTILE = "</script></td><img src=x onerror=\"document.title='taken'\"> &amp;"

# Runs in the page, which it is given in a frame as wide as a phone.
PROBE = """<body><iframe width=375 height=700 src=r.html></iframe><script>onload = () => {
  const frame = frames[0], page = frame.document, part = name => page.querySelector("#renewals " + name);
  const column = n => [...part("tbody").rows].map(row => row.cells[n].textContent);
  const seen = {title: page.title, images: page.images.length, first: column(3), ink: frame.getComputedStyle(page.body).color,
                overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth};
  part("th:nth-child(4) button").click();
  part("th:nth-child(4) button").click();
  seen.descending = column(3);
  part(".more").click();
  seen.more = column(0).length;
  frame.dispatchEvent(new Event("beforeprint"));
  seen.printed = column(0).length;
  frame.dispatchEvent(new Event("afterprint"));
  part("input").value = "<IMG";
  part("input").dispatchEvent(new Event("input"));
  seen.filtered = column(0);
  seen.images += page.images.length;
  document.body.innerHTML = "<pre></pre>";
  document.querySelector("pre").textContent = JSON.stringify(seen);
}</script>"""


@needs_extras
class Report(InventoryCase):
    def probe(self, *flags):
        self.write("probe.html", PROBE)
        command = ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                   "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage", "--allow-file-access-from-files",
                   "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={self.folder}/profile", *["--no-sandbox"] * (os.geteuid() == 0),
                   *flags, "--dump-dom", (self.folder / "probe.html").as_uri()]
        result = subprocess.run(command, capture_output=True, text=True, timeout=180)
        found = re.search("<pre>(.*)</pre>", result.stdout)
        self.assertTrue(found, result.stdout + result.stderr)
        return json.loads(html.unescape(found[1]))

    def test_a_large_report_sorts_filters_prints_and_fits_a_phone(self):
        catalogue = [entitlement(f"e{n}", f"2026-02-{1 + n % 28:02}", limits=[limit(n, 400)]) for n in range(400)]
        catalogue += [entitlement("first", "2026-01-03"), entitlement(HOSTILE, "2026-03-30", vendor="v" * 200)]
        self.text("report", inventory(catalogue, element(HOSTILE, {HOSTILE: True}, [capability(HOSTILE, [HOSTILE], False)])), "-o", "r.html")
        self.assertNotRegex(self.read("r.html"), "https?:|<link|<img|url\\(")
        seen = self.probe()
        self.assertEqual((seen["title"], seen["images"], seen["overflow"]), ("Entitlements, 2026-01-01", 0, 0))
        self.assertEqual((len(seen["first"]), seen["first"][:2], seen["descending"][:2]), (50, ["88", "2"], ["88", "58"]))
        self.assertEqual((seen["more"], seen["printed"], seen["filtered"]), (150, 402, [HOSTILE]))
        self.assertEqual(seen["ink"], "rgb(28, 33, 39)")
        self.assertEqual(self.probe("--blink-settings=preferredColorScheme=0")["ink"], "rgb(231, 234, 238)")
