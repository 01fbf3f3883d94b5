#include "io/file_access.hpp"

#include "util/text.hpp"

#include <linux/limits.h>
#include <linux/posix_acl.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>

namespace yangsmith {
namespace {

constexpr const char* posix_acl = "system.posix_acl_access";

/// What `get` puts into a buffer, for getxattr and listxattr. Nothing, with `errno` set, if it fails.
template <typename Get> std::optional<std::string> attribute_bytes(Get get)
{
    std::string bytes(XATTR_SIZE_MAX, '\0');
    const ssize_t size = get(bytes.data(), bytes.size());
    return size < 0 ? std::nullopt : std::optional{bytes.substr(0, static_cast<std::size_t>(size))};
}

std::optional<std::string> attribute_of(const std::filesystem::path& file, const char* name)
{
    return attribute_bytes([&](char* bytes, std::size_t room) { return ::getxattr(file.c_str(), name, bytes, room); });
}

/// As far as that is allowed. Those that vouch for the old content or give it privileges are left behind.
void copy_other_attributes(const std::filesystem::path& old, int replacement)
{
    const std::string names = attribute_bytes([&](char* bytes, std::size_t room) {
                                  return ::listxattr(old.c_str(), bytes, room);
                              }).value_or("");
    for (const auto listed : split(names, {"\0", 1})) {
        const std::string name{listed};
        const bool is_kept = name.starts_with("user.") || name == "security.selinux" || name == "security.SMACK64" ||
                             name == "system.nfs4_acl";
        if (const auto value = is_kept ? attribute_of(old, name.c_str()) : std::nullopt) {
            ::fsetxattr(replacement, name.c_str(), value->data(), value->size(), 0);
        }
    }
}

/// After a version of four bytes, each entry has a tag, its rights and an id, in 2, 2 and 4 little-endian bytes.
void limit_owning_group(std::string& acl, mode_t rights)
{
    for (std::size_t entry = 4; entry + 8 <= acl.size(); entry += 8) {
        if (acl[entry] == ACL_GROUP_OBJ) {
            acl[entry + 2] = static_cast<char>(static_cast<unsigned char>(acl[entry + 2]) & rights);
        }
    }
}

} // namespace

bool copy_access(const std::filesystem::path& old, const struct stat& status, int replacement)
{
    struct stat own {};
    const bool has_group = (::fstat(replacement, &own) == 0 && own.st_gid == status.st_gid) ||
                           ::fchown(replacement, static_cast<uid_t>(-1), status.st_gid) == 0;
    const mode_t group_limit = has_group ? 07U : status.st_mode & 07U;
    auto acl = attribute_of(old, posix_acl);
    if (!acl && errno != ENODATA && errno != ENOTSUP && errno != ENOENT) {
        return false;
    }
    if (acl) {
        copy_other_attributes(old, replacement);
        limit_owning_group(*acl, group_limit);
        // This sets the permission bits too.
        return ::fsetxattr(replacement, posix_acl, acl->data(), acl->size(), 0) == 0;
    }
    // The default ACL of the folder may have given it one.
    if (::fgetxattr(replacement, posix_acl, nullptr, 0) > 0 && ::fremovexattr(replacement, posix_acl) != 0) {
        return false;
    }
    // In this order, since a change of the permission bits rewrites an NFS ACL.
    if (::fchmod(replacement, status.st_mode & (0707U | group_limit << 3U)) != 0) {
        return false;
    }
    copy_other_attributes(old, replacement);
    return true;
}

} // namespace yangsmith
