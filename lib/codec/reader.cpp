#include "codec/reader.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <span>

namespace yangsmith {

const RawMember* RawMember::child(std::string_view child_name) const
{
    const auto found = std::find_if(children.begin(), children.end(),
                                    [&](const RawMember& other) { return other.name == child_name; });
    return found == children.end() ? nullptr : &*found;
}

std::string_view RawMember::child_text(std::string_view child_name) const
{
    const RawMember* found = child(child_name);
    return found != nullptr ? std::string_view{found->text} : "";
}

std::vector<const RawMember*> RawMember::all(std::string_view child_name) const
{
    std::vector<const RawMember*> found;
    for (const auto& other : children) {
        if (other.name == child_name) {
            found.push_back(&other);
        }
    }
    return found;
}

std::vector<RawMember> raw_members_of(const AnyValue& object)
{
    std::vector<RawMember> members;
    for (std::size_t i = 0; i < object.keys.size(); ++i) {
        const auto [prefix, name] = split_prefix(object.keys[i].text);
        const AnyValue& value = object.items[i];
        const bool is_array = value.kind == AnyValue::Kind::array;
        for (const AnyValue& item : is_array ? std::span{value.items} : std::span{&value, 1}) {
            members.push_back({std::string{prefix}, std::string{name}, item.text,
                               is_array ? item.offset : object.keys[i].offset, std::nullopt, raw_members_of(item)});
        }
    }
    return members;
}

} // namespace yangsmith
