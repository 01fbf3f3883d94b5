#include "util/words.hpp"

#include <doctest/doctest.h>

#include <string>

namespace yangsmith::test {

TEST_CASE("a text of any length is copied whole, and nothing beside it is touched")
{
    for (std::string text; text.size() < 70; text += static_cast<char>('0' + text.size())) {
        std::string room(text.size() + 2, '.');
        CHECK(copy_bytes(text, &room[1]) - room.data() == std::ssize(text) + 1);
        CHECK(room.substr(1, text.size()) == text);
        CHECK(std::string{room.front(), room.back()} == "..");
    }
}

} // namespace yangsmith::test
