"""What the tests of packages share."""
from support import Case

SET = "ietf-yang-instance-data:instance-data-set"


def entries(*texts):
    """Each is NAME@VERSION, perhaps with locations behind it, or a finished entry."""
    def entry(text):
        first, *locations = text.split()
        return dict(zip(("name", "version"), first.split("@"))) | ({"location": locations} if locations else {})
    return [text if isinstance(text, dict) else entry(text) for text in texts]


def definition(name, packages=(), modules=(), imports=(), features=(), **more):
    includes = {"package": entries(*packages), "module": entries(*modules), "import-only-module": entries(*imports),
                "feature": list(features)}
    return (entries(name)[0] | {"includes": {key: value for key, value in includes.items() if value}}
            | {key.replace("_", "-"): value for key, value in more.items()})


def package_file(name, header=None, **parts):
    return {SET: (header or {}) | {"content-data": {"ietf-yang-package-instance:package": definition(name, **parts)}}}


def texts(listed):
    return [" ".join([f"{entry['name']}@{entry['version']}", *entry["location"]]) for entry in listed]


class PackageCase(Case):
    def package(self, name, **parts):
        return self.write(name + ".ypkg", package_file(name, **parts))

    def resolve(self, *arguments):
        return self.json_output("pkg", "resolve", "-f", "json", *arguments)

    def modules(self, *arguments):
        return texts(self.resolve(*arguments)["modules"])
