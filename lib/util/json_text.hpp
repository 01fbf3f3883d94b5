#pragma once

#include <nlohmann/json.hpp>

#include <string>

// The small documents that we write. Data goes through JsonPrinter.
namespace yangsmith {

using Json = nlohmann::ordered_json;

/// Indented, and with a line end. Every control character is escaped, and malformed UTF-8 replaced.
std::string json_text(const Json& document);

/// An array of what `make` gives for each of `items`.
template <typename Items, typename Make> Json json_array(const Items& items, Make make)
{
    Json array = Json::array();
    for (const auto& item : items) {
        array.push_back(std::invoke(make, item));
    }
    return array;
}

/// Adds a member, unless its value is null or an empty string, array or object.
void add_if_any(Json& object, const std::string& name, Json value);

} // namespace yangsmith
