#pragma once

#include <sys/stat.h>

#include <filesystem>

namespace yangsmith {

/// Gives the open file `replacement` the group, permissions, ACL and extended attributes of the file `old`, so that
/// nobody gains access by it. A group that cannot be kept leaves the new group no more rights than all others have.
/// False, with `errno` set, if the permissions or the ACL cannot be given.
bool copy_access(const std::filesystem::path& old, const struct stat& status, int replacement);

} // namespace yangsmith
