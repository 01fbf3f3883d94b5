#!/usr/bin/env python3
"""usage: fleet.py FOLDER. Writes a made-up fleet of 200 devices, from which docs/report.png is taken:
yangsmith entitlements report --at 2026-12-20 -o report.html FOLDER"""
import csv
import json
import random
import sys
from datetime import date, timedelta
from pathlib import Path
from typing import Any

MODEL = "ietf-entitlement-inventory:"
SITES = ("ams", "fra", "lon", "mad", "osl")
# Id, vendor, product, end, seats, the role and the number of the devices that have it, and what it enables.
POOLS = (("E-10441", "Vendor A", "Campus Advantage", "2027-02-14", 120, "sw", 110, ("macsec", "netflow")),
         ("E-10442", "Vendor A", "Campus Assurance", "2027-06-30", 60, "sw", 45, ("telemetry",)),
         ("E-20310", "Vendor B", "Branch SD-WAN", "2027-03-01", 50, "br", 48, ("overlay", "app-routing")),
         ("E-20977", "Vendor B", "Wireless Control", "2027-09-15", 20, "wlc", 10, ("roaming",)),
         ("E-30018", "Vendor C", "Core MPLS", "2026-12-08", 12, "core", 4, ("mpls", "l3vpn")),
         ("E-30019", "Vendor C", "Core Timing", "2028-03-31", 12, "core", 12, ("ptp",)),
         ("E-00071", "Vendor A", "Legacy Voice", "2023-11-30", 25, "sw", 0, ()),
         ("E-40555", "Vendor B", "Cloud Gateway", "2027-11-30", 15, "br", 0, ()))
FLEET = {"sw": 110, "br": 48, "wlc": 10, "core": 12, "fw": 20}


def device_name(role: str, number: int) -> str:
    return f"{SITES[number % len(SITES)]}-{role}-{number // len(SITES) + 1:02}"


def element(role: str, number: int, chance: random.Random) -> dict[str, Any]:
    pools = [(pool[0], pool[7], chance.random() > 0.08) for pool in POOLS if pool[5] == role and number < pool[6]]
    capabilities = [{"capability-id": name, "entitlement-state": {"allowed": True, "in-use": is_used},
                     "supporting-entitlements": {"supporting-entitlement": [{"entitlement-id": pool}]}}
                    for pool, names, is_used in pools for name in names]
    entry: dict[str, Any] = {"ne-id": f"SN{chance.randrange(10 ** 7):07}", "name": device_name(role, number)}
    if pools:
        entry[MODEL + "installed-entitlements"] = {
            "entitlement": [{"entitlement-id": pool, "in-use": is_used} for pool, _, is_used in pools]}
        entry[MODEL + "capabilities"] = {
            "capability-class": [{"capability-class": MODEL + "basic-capability", "capability": capabilities}]}
    return entry


def inventory(chance: random.Random) -> dict[str, Any]:
    catalogue = [{"entitlement-id": pool, "vendor": vendor, "product-id": product,
                  "renewal-profile": {"expiration-date": end + "T00:00:00Z"},
                  "restrictions": {"restriction": [{"restriction-id": "seats", "units": "licenses",
                                                    "max-value": str(seats), "current-value": str(used)}]}}
                 for pool, vendor, product, end, seats, _, used, _ in POOLS]
    elements = [element(role, number, chance) for role, count in FLEET.items() for number in range(count)]
    return {"ietf-network-inventory:network-inventory": {MODEL + "entitlements": {"entitlement": catalogue},
                                                         "network-elements": {"network-element": elements}}}


def firewall_rows(chance: random.Random) -> list[list[object]]:
    rows: list[list[object]] = [["Product", "Vendor", "Device", "Start date", "Expiry date"]]
    year = timedelta(365)
    for number in range(FLEET["fw"]):
        end = chance.choice([date(2026, 11, 30), date(2027, 1, 15), date(2027, 1, 15), date(2027, 5, 2)])
        for product in ("Threat Prevention", "URL Filtering")[:1 + (number < 12)]:
            terms = [end, end + year] if end.year == 2026 else [end]
            rows += [[product, "Vendor D", device_name("fw", number), term - year, term] for term in terms]
    return rows


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "inventory.json").write_text(json.dumps(inventory(random.Random(1)), indent=1))
    with open(folder / "firewalls.csv", "w", newline="") as file:
        csv.writer(file).writerows(firewall_rows(random.Random(2)))
