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

/// Where the modules and features of a device are not exactly those of `bound` (packages §5.4.3).
std::vector<std::string> binding_mismatches(const YangLibrary& device, const Resolution& bound,
                                            PackageModules& modules);

/// The library without the modules that have no revision, whose names are added to `dropped`.
YangLibrary versioned_part(YangLibrary library, std::vector<std::string>& dropped);

} // namespace yangsmith
