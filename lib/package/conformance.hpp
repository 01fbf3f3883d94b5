#pragma once

#include "package/package_diff.hpp"

namespace yangsmith {

/// How a device's schema stands to a package's.
struct Conformance {
    enum class Verdict { exact, backwards_compatible, not_conforming };

    Verdict verdict = Verdict::exact;
    /// By the name of their list in the report, in its order.
    std::vector<std::pair<std::string, std::vector<std::string>>> findings;
    std::vector<std::string> unjudged;

    std::string text() const;
    std::string json() const;
};

/// Modules of the device that have no revision are left out of account: no package can name them.
Conformance conformance_of(const YangLibrary& device, const Resolution& package, PackageModules& modules);

/// Where the modules and features of a device are not exactly those of the packages that it advertises, of which there
/// must be some (packages §5.4.3). `source` is where its library was read.
std::vector<Diagnostic> check_bindings(const YangLibrary& device, const std::shared_ptr<const Source>& source,
                                       PackageFinder& packages, PackageModules& modules);

} // namespace yangsmith
