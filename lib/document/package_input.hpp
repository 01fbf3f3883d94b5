#pragma once

#include "document/opened_input.hpp"
#include "document/report.hpp"
#include "document/schema_choice.hpp"

namespace yangsmith {

/// The definitions that NAME, NAME@VERSION, a file or a URL stands for. They take the place of any others of their
/// names and versions. Throws Error.
std::vector<const Package*> open_packages(const std::string& argument, Environment& environment);

/// Of a server's list, it takes the packages that no other includes or mounts. Throws Error.
Resolution resolve_arguments(const std::vector<std::string>& arguments, Environment& environment);

/// Throws Error if a package is missing.
void require_all(const Resolution& resolution);

/// Exactly that schema, with its mounts. Throws Error if a package is missing.
SchemaChoice schema_of_packages(const Resolution& resolution, Environment& environment);

/// The definition in an input that is a package file; empty for any other. Throws Error if it is malformed.
std::vector<Package> package_file_in(const OpenedInput& input);

/// All checks of the definitions that were read from one file.
void check_packages_of(const std::vector<Package>& definitions, Environment& environment, Report& report);

} // namespace yangsmith
