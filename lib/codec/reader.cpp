#include "codec/reader.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <span>

namespace yangsmith {

const Sketch* Sketch::child(std::string_view child_name) const
{
    const auto found =
        std::find_if(children.begin(), children.end(), [&](const Sketch& other) { return other.name == child_name; });
    return found == children.end() ? nullptr : &*found;
}

std::string_view Sketch::child_text(std::string_view child_name) const
{
    const Sketch* found = child(child_name);
    return found != nullptr ? std::string_view{found->text} : "";
}

std::vector<const Sketch*> Sketch::all(std::string_view child_name) const
{
    std::vector<const Sketch*> found;
    for (const auto& other : children) {
        if (other.name == child_name) {
            found.push_back(&other);
        }
    }
    return found;
}

std::vector<Sketch> sketch_members(const AnyValue& object)
{
    std::vector<Sketch> members;
    for (std::size_t i = 0; i < object.keys.size(); ++i) {
        const auto [prefix, name] = split_prefix(object.keys[i].text);
        const AnyValue& value = object.items[i];
        const bool is_array = value.kind == AnyValue::Kind::array;
        for (const AnyValue& item : is_array ? std::span{value.items} : std::span{&value, 1}) {
            members.push_back({std::string{prefix}, std::string{name}, item.text,
                               is_array ? item.offset : object.keys[i].offset, std::nullopt, sketch_members(item)});
        }
    }
    return members;
}

} // namespace yangsmith
