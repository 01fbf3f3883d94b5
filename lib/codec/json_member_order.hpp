#pragma once

#include "schema/schema.hpp"
#include "util/words.hpp"

#include <array>

namespace yangsmith {

/// Remembers which member followed which. The entries of a list mostly have the same ones in the same order, and to
/// see that a name is the expected one is much quicker than to find its end and look it up.
class MemberOrder {
public:
    /// What came next at some place in an object.
    class Successor {
    public:
        /// The child of `parent` whose name and closing quote are at `text`, if it is the expected one; else null.
        /// Reads ahead into the padding.
        [[gnu::always_inline]] const SchemaNode* match(const SchemaNode* parent, const char* text) const
        {
            const auto difference = [&](std::size_t i) {
                return (load_word(text + i * sizeof(Word)) ^ words_[i]) & masks_[i];
            };
            return parent == parent_ && (difference(0) | difference(1) | difference(2)) == 0 ? child_ : nullptr;
        }

        /// A long name is not remembered.
        void expect(const SchemaNode& child)
        {
            const std::string& name = child.member_name();
            std::array<char, sizeof words_> text{};
            std::array<char, sizeof masks_> mask{};
            if (name.size() >= text.size()) {
                return;
            }
            *std::copy(name.begin(), name.end(), text.begin()) = '"';
            std::fill_n(mask.begin(), name.size() + 1, '\xFF');
            for (std::size_t i = 0; i < words_.size(); ++i) {
                words_[i] = load_word(&text[i * sizeof(Word)]);
                masks_[i] = load_word(&mask[i * sizeof(Word)]);
            }
            parent_ = child.parent;
            child_ = &child;
        }

    private:
        const SchemaNode* parent_ = nullptr;
        const SchemaNode* child_ = nullptr;
        std::array<Word, 3> words_{};
        std::array<Word, 3> masks_{};
    };

    Successor& first_in(const SchemaNode& parent) { return successors_[(parent.index * 2 + 1) % successors_.size()]; }
    Successor& after(const SchemaNode& member)
    {
        return successors_[std::size_t{member.index} * 2 % successors_.size()];
    }

private:
    std::array<Successor, 256> successors_;
};

} // namespace yangsmith
