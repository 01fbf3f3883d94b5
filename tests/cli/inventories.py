"""Builds entitlement inventories in the spellings of the 2026 revision."""
from support import Case

TOP = "ietf-network-inventory:network-inventory"
EI = "ietf-entitlement-inventory:"
AT = ("--at", "2026-01-01")


def present(**members):
    return {key.replace("_", "-"): value for key, value in members.items() if value is not None}


def limit(current, maximum, name="r", **more):
    return {"restriction-id": name, "current-value": str(current), "max-value": str(maximum)} | present(**more)


def entitlement(name, expires=None, state="active", parent=None, on=(), limits=None, starts=None, holders=(), **more):
    """`on` has elements, and pairs of element and component."""
    def moment(text):
        return text + "T00:00:00Z" if text and "T" not in text else text
    assets = {"elements": {"network-elements": [a for a in on if isinstance(a, str)]},
              "components": {"component": [{"network-element": a[0], "component-id": a[1]} for a in on if not isinstance(a, str)]}}
    return present(entitlement_id=name, state=state, parent_entitlement_id=parent, restrictions=limits and {"restriction": limits},
                   renewal_profile=present(start_date=moment(starts), expiration_date=moment(expires)),
                   entitlement_attachment={"holders": {"organization": list(holders)}, "assets": assets}, **more)


def capability(name, needs=None, allowed=True, in_use=True, limits=None):
    return present(capability_id=name, entitlement_state=present(allowed=allowed, in_use=in_use),
                   supporting_entitlements=None if needs is None else {"supporting-entitlement": [{"entitlement-id": e} for e in needs]},
                   capability_restrictions=limits and {"capability-restriction": limits})


def asset(installed=None, capabilities=None):
    """`installed` maps ids to their in-use, which may be None."""
    members = {}
    if installed is not None:
        members[EI + "installed-entitlements"] = {"entitlement": [present(entitlement_id=e, in_use=u) for e, u in installed.items()]}
    if capabilities is not None:
        members[EI + "capabilities"] = {"capability-class": [{"capability-class": EI + "basic-capability", "capability": capabilities}]}
    return members


def element(name, installed=None, capabilities=None, **components):
    parts = [{"component-id": key, "class": "iana-hardware:module"} | value for key, value in components.items()]
    return {"ne-id": name, "components": {"component": parts}} | asset(installed, capabilities)


def inventory(catalogue, *elements):
    return {TOP: {"network-elements": {"network-element": list(elements)}}
            | ({} if catalogue is None else {EI + "entitlements": {"entitlement": catalogue}})}


class InventoryCase(Case):
    def view(self, command, document, *options):
        return self.json_output("entitlements", command, *AT, "-f", "json", *options, "-", stdin=document)

    def text(self, command, document, *options, **more):
        return self.output("entitlements", command, *AT, *options, "-", stdin=document, **more)
