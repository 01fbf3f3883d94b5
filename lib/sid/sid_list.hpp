#pragma once

#include "sid/sid_file.hpp"

#include <yangsmith/sid.hpp>

namespace yangsmith {

struct ListedSid {
    const SidFile* file;
    const SidItem* item;
};

/// Whether `wanted` is the item's number, name or path. A path may lack its module names, and its choices and cases.
bool is_wanted(const SidFile& file, const SidItem& item, std::string_view wanted, bool exactly);

/// Lists `shown` by number. C names are made unique among all items of `files`, so that they do not depend on what is
/// shown.
std::string sid_list(const std::vector<SidFile>& files, std::vector<ListedSid> shown, SidListFormat format);

} // namespace yangsmith
