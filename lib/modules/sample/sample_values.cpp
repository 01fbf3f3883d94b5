#include "modules/sample/sample_values.hpp"

#include "data/value_text.hpp"
#include "modules/sample/pattern_examples.hpp"
#include "util/binary_text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

/// What people know at a glance. The addresses are those for documentation.
constexpr std::string_view usual_strings[] = {"192.0.2.1",
                                              "192.0.2.0/24",
                                              "2001:db8::1",
                                              "2001:db8::/32",
                                              "00:00:5e:00:53:01",
                                              "0000.5e00.5301",
                                              "2026-01-01T00:00:00Z",
                                              "2026-01-01",
                                              "example.com",
                                              "https://example.com/",
                                              "6ba7b810-9dad-11d1-80b4-00c04fd430c8",
                                              "65000:1",
                                              "233.252.0.1",
                                              "ff02::1",
                                              "1"};

std::size_t shortest(const Type& type)
{
    return type.bounds.intervals.empty() ? 0 : std::min<std::size_t>(type.bounds.intervals[0].first, 65536);
}

/// From the one nearest to 1 upwards, and then downwards.
std::vector<std::string> numbers(const Type& type, std::size_t count)
{
    const bool is_signed = type.base != BaseType::unsigned_integer;
    std::int64_t unit = 1;
    for (unsigned i = 0; i < type.fraction_digits; ++i) {
        unit *= 10;
    }
    const std::uint64_t one = is_signed ? Bounds::biased(unit) : 1;
    std::vector<std::string> texts;
    const auto add = [&](std::uint64_t number) {
        texts.push_back(!is_signed ? std::to_string(number)
                        : type.base == BaseType::decimal64
                            ? decimal_text(Bounds::unbiased(number), type.fraction_digits)
                            : std::to_string(Bounds::unbiased(number)));
    };
    for (const auto& [low, high] : type.bounds.intervals) {
        for (std::uint64_t number = std::max(low, one); number >= one && number <= high && texts.size() < count;
             ++number) {
            add(number);
        }
    }
    for (const auto& [low, high] : type.bounds.intervals) {
        for (std::uint64_t number = std::min(high, one - 1); number < one && number >= low && texts.size() < count;
             --number) {
            add(number);
        }
    }
    return texts;
}

} // namespace

bool SampleValues::fits(const SchemaNode& leaf, const std::string& text)
{
    Value value;
    return parser_.parse(leaf, tree_.keep(text), Lexical::text, value, nullptr);
}

std::vector<std::string> SampleValues::strings(const SchemaNode& leaf, const Type& type, std::size_t count)
{
    std::vector<std::string> found;
    const auto offer = [&](const std::string& text) {
        if (Value value; found.size() < count && std::find(found.begin(), found.end(), text) == found.end() &&
                         make_string(type, text, value, nullptr)) {
            found.push_back(text);
        }
    };
    if (type.is_xpath()) {
        return {"/"};
    }
    const std::string word = type.string_kind == StringKind::uri ? "https://example.com/" : leaf.name;
    const auto offer_words = [&] {
        for (std::size_t i = 0; i < count; ++i) {
            const std::string number = i == 0 ? "" : std::to_string(i + 1);
            offer(word + number +
                  std::string(shortest(type) - std::min(shortest(type), word.size() + number.size()), 'x'));
        }
    };
    offer_words();
    std::for_each(std::begin(usual_strings),
                  type.patterns.empty() ? std::begin(usual_strings) : std::end(usual_strings),
                  [&](std::string_view text) { offer(std::string{text}); });
    // The same sample is to come out each time.
    std::seed_seq seed(leaf.name.begin(), leaf.name.end());
    std::mt19937 random{seed};
    const std::size_t kinds = std::max<std::size_t>(type.patterns.size(), 1);
    for (unsigned attempt = 0; found.size() < count && attempt < 600 + 4 * count; ++attempt) {
        const Pattern* pattern = type.patterns.empty() ? nullptr : type.patterns[attempt % kinds];
        const auto spread = static_cast<unsigned>(attempt < kinds    ? 0
                                                  : attempt % 3 == 0 ? 2 * shortest(type) + 4
                                                                     : 1 + attempt / 100);
        std::string text = example_for_pattern(
            pattern != nullptr && !pattern->inverted() ? pattern->expression() : "[a-z]+", spread, random);
        if (pattern != nullptr && pattern->is_posix()) {
            std::erase_if(text, [](char c) { return c == '^' || c == '$'; });
        }
        if (!text.empty() || attempt > 500) {
            offer(text);
        }
    }
    offer("");
    return found;
}

std::vector<std::string> SampleValues::identities(const Type& type, const Identity* base, std::size_t count)
{
    std::vector<const Identity*> fitting;
    const Module* imported = nullptr;
    for (const Identity& identity : tree_.schema().identities) {
        if (identity.enabled && fits_bases(type, identity) && (base == nullptr || identity.derives_from(*base))) {
            imported = imported != nullptr || identity.module->implemented ? imported : identity.module;
            fitting.insert(fitting.end(), identity.module->implemented ? 1 : 0, &identity);
        }
    }
    if (fitting.empty() && imported != nullptr) {
        wanted_modules.insert(imported);
    } else if (fitting.empty() && !type.bases.empty()) {
        unmet_bases.insert(base != nullptr ? base : type.bases[0]);
    }
    // One that others are derived from is rather a kind than a value.
    std::set<const Identity*> kinds;
    for (const Identity* identity : fitting) {
        kinds.insert(identity->bases.begin(), identity->bases.end());
    }
    std::stable_partition(fitting.begin(), fitting.end(),
                          [&](const Identity* identity) { return !kinds.contains(identity); });
    std::stable_partition(fitting.begin(), fitting.end(),
                          [](const Identity* identity) { return identity->name == "ethernetCsmacd"; });
    std::vector<std::string> names(std::min(count, fitting.size()));
    std::transform(fitting.begin(), fitting.begin() + std::ssize(names), names.begin(),
                   [](const Identity* identity) { return identity->qualified_name; });
    return names;
}

std::vector<std::string> SampleValues::candidates(const SchemaNode& leaf, const Type& type, std::size_t count)
{
    std::vector<std::string> texts;
    switch (type.base) {
    case BaseType::signed_integer:
    case BaseType::unsigned_integer:
    case BaseType::decimal64:
        return numbers(type, count);
    case BaseType::string:
        return strings(leaf, type, count);
    case BaseType::boolean:
        return {"true", "false"};
    case BaseType::enumeration:
    case BaseType::bits:
        std::transform(type.labels.begin(), type.labels.end(), std::back_inserter(texts),
                       [](const Label& label) { return label.name; });
        return texts;
    case BaseType::binary:
        while (texts.size() < count) {
            std::string bytes = std::to_string(texts.size());
            bytes.resize(std::max<std::size_t>(shortest(type), type.bounds.allows(bytes.size()) ? bytes.size() : 0),
                         '0');
            texts.push_back(to_base64(bytes));
        }
        return texts;
    case BaseType::identityref:
        return identities(type, nullptr, count);
    case BaseType::instance_identifier:
        // Such a container is there whatever else is.
        for (const SchemaNode* top : tree_.schema().root().children) {
            if (top->kind == NodeKind::container && !top->presence && top->whens.empty() &&
                top->schema_parent == top->parent && (top->is_config || (top->is_state && !leaf.is_config))) {
                texts.insert(top == &leaf.top() ? texts.begin() : texts.end(), top->path());
            }
        }
        return texts;
    case BaseType::empty:
        break;
    }
    return {""};
}

std::optional<std::string> SampleValues::value_for(const SchemaNode& leaf, std::size_t variant)
{
    std::vector<std::string> found;
    const auto offer = [&](const std::string& text) {
        if (found.size() <= variant && std::find(found.begin(), found.end(), text) == found.end() && fits(leaf, text)) {
            found.push_back(text);
        }
    };
    std::for_each(leaf.defaults.begin(), leaf.defaults.end(), offer);
    try {
        for (std::size_t i = 0; i < leaf.members.size() && found.size() <= variant; ++i) {
            const auto texts = candidates(leaf, *leaf.members[i].type, variant + 1);
            std::for_each(texts.begin(), texts.end(), offer);
        }
    } catch (const PatternTooHard&) {
        return std::nullopt;
    }
    return found.size() > variant ? std::optional{found[variant]} : std::nullopt;
}

std::optional<std::string> SampleValues::identity_for(const SchemaNode& leaf, const Identity& base, bool or_self)
{
    if (or_self && fits(leaf, base.qualified_name)) {
        return base.qualified_name;
    }
    if (or_self && !base.module->implemented) {
        wanted_modules.insert(base.module);
    }
    for (const Member& member : leaf.members) {
        if (const auto names = member.type->base == BaseType::identityref ? identities(*member.type, &base, 1)
                                                                          : std::vector<std::string>{};
            !names.empty()) {
            return names[0];
        }
    }
    return std::nullopt;
}

} // namespace yangsmith
