#include "codec/cbor_value_reader.hpp"

#include "util/text.hpp"
#include "util/transformed.hpp"

#include <utility>

namespace yangsmith {
namespace {

Integer integer_of(const CborHead& head)
{
    const bool negative = head.major == Major::negative;
    return {negative, head.argument + (negative ? 1 : 0), negative && head.argument == UINT64_MAX};
}

bool wrong_item(const Type& type, std::string_view wanted, const CborHead& found, Problem* why)
{
    return refuse(why, [&] {
        return Problem{&code::wrong_type,
                       fmt::format("a value of type {} must be {}, not {}", type.name, wanted, found.describe())};
    });
}

/// The decimal digits of a big-endian number, plus one if it is `negative` (RFC 8949 §3.4.3).
std::string bignum_digits(std::string_view bytes, bool negative)
{
    std::string digits = "0";
    const auto multiply_add = [&](unsigned factor, unsigned carry) {
        for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit, carry /= 10) {
            carry += static_cast<unsigned>(*digit - '0') * factor;
            *digit = static_cast<char>('0' + carry % 10);
        }
        digits = carry != 0 ? fmt::format("{}{}", carry, digits) : digits;
    };
    for (const char byte : bytes) {
        multiply_add(256, static_cast<unsigned char>(byte));
    }
    multiply_add(1, negative ? 1 : 0);
    return digits;
}

/// `digits` times ten to the power of `shift`, unless that is no whole number.
std::optional<Integer> scaled_integer(std::string_view digits, bool negative, std::int64_t shift)
{
    const auto significant = digits.substr(0, digits.find_last_not_of('0') + 1);
    shift += static_cast<std::int64_t>(digits.size() - significant.size());
    Integer number{negative};
    if (!significant.empty() && shift < 0) {
        return std::nullopt;
    }
    for (std::int64_t i = 0; !significant.empty() && !number.overflow && i < std::ssize(significant) + shift; ++i) {
        const auto digit = static_cast<unsigned>(i < std::ssize(significant) ? significant[i] - '0' : 0);
        number.overflow = __builtin_mul_overflow(number.magnitude, 10U, &number.magnitude) ||
                          __builtin_add_overflow(number.magnitude, digit, &number.magnitude);
    }
    return number;
}

} // namespace

const SidTable& CborValueReader::sids()
{
    if (sids_ == nullptr) {
        sids_ = &sid_source_(parser_.tree());
    }
    return *sids_;
}

const SidTable::Item* CborValueReader::look_up(Sid sid, Problem* why)
{
    const SidTable::Item* item = sids().find(sid);
    if (item == nullptr) {
        const bool granted = parser_.inference().want_sid(sid);
        refuse(why, [&] {
            auto known = granted ? Problem{&code::unknown_sid} : sids().explain(sid);
            return known ? std::move(*known) : parser_.inference().missing_sid(sid);
        });
    }
    return item;
}

std::string_view CborValueReader::kept_string(const CborHead& head)
{
    const auto content = cursor_.string(head, joined_);
    return head.indefinite ? parser_.tree().keep(content) : content;
}

bool CborValueReader::read(const SchemaNode& leaf, Value& value, Problem* why)
{
    const Offset start = cursor_.position();
    std::vector<Problem> problems(why != nullptr ? leaf.members.size() : 0);
    for (std::size_t i = 0; i < leaf.members.size(); ++i) {
        value.short_identity = false;
        if (read_as(leaf, *leaf.members[i].type, value, why != nullptr ? &problems[i] : nullptr)) {
            value.member = static_cast<std::uint16_t>(i);
            return true;
        }
        cursor_.seek(start);
    }
    return refuse(why, [&] { return union_problem(leaf, "the value", std::move(problems)); });
}

std::optional<Liberty> CborValueReader::read_loosely(const SchemaNode& leaf, Value& value, bool is_trial)
{
    const Offset start = cursor_.position();
    const CborHead outer = cursor_.head();
    const bool is_tagged =
        outer.major == Major::tag && outer.argument >= cbor::bits && outer.argument <= cbor::instance_identifier;
    const Offset inside = is_tagged ? cursor_.position() : start;
    // The form that the type has outside a union, with or without the tag that it has in one.
    for (std::size_t i = 0; i < leaf.members.size(); ++i) {
        const Type& type = *leaf.members[i].type;
        cursor_.seek(inside);
        const CborHead head = cursor_.head();
        if ((!is_tagged || rules_.union_tag(type.base) == outer.argument) &&
            (type.base == BaseType::enumeration ? read_enum(type, head, value, nullptr)
             : type.base == BaseType::bits
                 ? read_bits(type, head, value, nullptr)
                 : type.base == BaseType::identityref && is_tagged && read_named(leaf, type, head, value, nullptr))) {
            value.member = static_cast<std::uint16_t>(i);
            return Liberty::cbor_form;
        }
    }
    // The form that it has in JSON.
    cursor_.seek(inside);
    CborHead head = cursor_.head();
    const bool is_integer = head.is_integer();
    // A longer item is no single value, and need not be parsed to see that.
    if (head.major == Major::map || head.major == Major::tag ||
        (head.major == Major::array &&
         (!cursor_.more(head) || !cursor_.head().is_simple(cbor::null_value) || cursor_.more(head))) ||
        (head.major == Major::text && find_invalid_utf8(cursor_.string(head, joined_)))) {
        return std::nullopt;
    }
    cursor_.seek(inside);
    const AnyValue item = cursor_.any();
    if (item.kind == AnyValue::Kind::null || (item.kind > AnyValue::Kind::string && !item.is_empty_leaf())) {
        return std::nullopt;
    }
    const std::string_view text = parser_.tree().keep(item.text);
    const auto liberty = parser_.parse(leaf, text, lexical_of(item), value, nullptr)
                             ? Liberty::cbor_form
                             : parser_.parse_loosely(leaf, text, lexical_of(item), value, is_trial);
    // An integer may be a decimal64 that is scaled, as it was in 2016, or one that is not.
    const BaseType base = leaf.members[liberty ? value.member : 0].type->base;
    const bool is_unclear =
        is_integer && ((base == BaseType::decimal64 && text != "0") || base == BaseType::enumeration);
    return is_unclear || (is_tagged && rules_.union_tag(base) != outer.argument) ? std::nullopt
           : liberty == Liberty::value_form                                      ? Liberty::cbor_form
                                                                                 : liberty;
}

bool CborValueReader::read_as(const SchemaNode& leaf, const Type& type, Value& value, Problem* why)
{
    if (leaf.is_union && rules_.union_tag(type.base)) {
        return read_tagged(leaf, type, value, why);
    }
    const CborHead head = cursor_.head();
    switch (type.base) {
    case BaseType::signed_integer:
    case BaseType::unsigned_integer:
        return head.is_integer() ? make_number(type, integer_of(head), {}, value, why)
                                 : wrong_item(type, "an integer", head, why);
    case BaseType::decimal64:
        return read_decimal(type, head, value, why);
    case BaseType::string:
        return head.major == Major::text ? make_string(type, kept_string(head), value, why)
                                         : wrong_item(type, "a text string", head, why);
    case BaseType::binary:
        return head.major == Major::bytes ? make_binary(type, kept_string(head), value, why)
                                          : wrong_item(type, "a byte string", head, why);
    case BaseType::boolean:
        value.natural = head.is_simple(cbor::true_value) ? 1 : 0;
        return value.natural != 0 || head.is_simple(cbor::false_value) || wrong_item(type, "true or false", head, why);
    case BaseType::empty:
        return head.is_simple(cbor::null_value) || wrong_item(type, "null", head, why);
    case BaseType::enumeration:
        return read_enum(type, head, value, why);
    case BaseType::bits:
        return read_bits(type, head, value, why);
    case BaseType::identityref:
    case BaseType::instance_identifier:
        break;
    }
    return read_named(leaf, type, head, value, why);
}

bool CborValueReader::read_tagged(const SchemaNode& leaf, const Type& type, Value& value, Problem* why)
{
    const std::uint64_t tag = *rules_.union_tag(type.base);
    if (const CborHead outer = cursor_.head(); !outer.is_tag(tag)) {
        return why != nullptr && wrong_item(type, fmt::format("in tag {} in a union", tag), outer, why);
    }
    const CborHead head = cursor_.head();
    if (type.base == BaseType::identityref || type.base == BaseType::instance_identifier) {
        return read_named(leaf, type, head, value, why);
    }
    return head.major == Major::text ? parser_.parse_as(leaf, type, kept_string(head), Lexical::json_string, value, why)
                                     : wrong_item(type, "a text string in its tag", head, why);
}

bool CborValueReader::read_named(const SchemaNode& leaf, const Type& type, const CborHead& head, Value& value,
                                 Problem* why)
{
    if (head.major == Major::text && rules_.names) {
        return parser_.parse_as(leaf, type, kept_string(head), Lexical::json_string, value, why);
    }
    if (type.base == BaseType::identityref) {
        return head.major == Major::natural ? read_identity(type, head.argument, value, why)
                                            : wrong_item(type, rules_.names ? "a SID or a name" : "a SID", head, why);
    }
    if (head.major != Major::natural && head.major != Major::array) {
        return wrong_item(type, rules_.names ? "a SID, an array or a path" : "a SID or an array", head, why);
    }
    // Each level is tried for every member of a union, so real use, which has two at most, sets the limit.
    constexpr unsigned deepest = 4;
    if (depth_ == deepest) {
        return refuse(why, [] {
            return Problem{&code::limit_exceeded, "instance-identifiers are nested too deeply as keys of each other"};
        });
    }
    ++depth_;
    const bool is_path = read_path(head, value, why);
    --depth_;
    return is_path;
}

bool CborValueReader::read_enum(const Type& type, const CborHead& head, Value& value, Problem* why) const
{
    if (!head.is_integer() || (head.major == Major::negative && !rules_.negative_enums)) {
        return wrong_item(type, rules_.negative_enums ? "an integer" : "an unsigned integer", head, why);
    }
    const auto number = static_cast<std::int64_t>(std::min(head.argument, largest_sid));
    value.label = type.label(head.major == Major::negative ? ~number : number);
    return value.label != nullptr || refuse(why, [&] {
               const auto known = transformed(
                   type.labels, [](const Label& label) { return fmt::format("{} ({})", label.number, label.name); });
               return Problem{
                   &code::invalid_enum,
                   fmt::format("the enumeration has no value {}", head.major == Major::negative ? ~number : number),
                   "expected " + list_of(known, "or")};
           });
}

bool CborValueReader::read_decimal(const Type& type, const CborHead& head, Value& value, Problem* why)
{
    if (!rules_.decimal_fractions) {
        return head.is_integer() ? make_number(type, integer_of(head), {}, value, why)
                                 : wrong_item(type, "an integer", head, why);
    }
    if (!head.is_tag(cbor::decimal_fraction)) {
        return wrong_item(type, "a decimal fraction (tag 4)", head, why);
    }
    const auto malformed = [&] {
        return refuse(why, [] {
            return Problem{&code::invalid_value, "a decimal fraction must be an array of an exponent and a mantissa"};
        });
    };
    CborHead pair = cursor_.head();
    const CborHead exponent = pair.major == Major::array && cursor_.more(pair) ? cursor_.head() : pair;
    if (pair.major != Major::array || !exponent.is_integer() || !cursor_.more(pair)) {
        return malformed();
    }
    const CborHead mantissa = cursor_.head();
    const bool negative = mantissa.major == Major::negative || mantissa.is_tag(cbor::negative_bignum);
    std::string digits;
    if (mantissa.is_integer()) {
        digits =
            integer_of(mantissa).overflow ? "18446744073709551616" : std::to_string(integer_of(mantissa).magnitude);
    } else if (mantissa.is_tag(cbor::positive_bignum) || mantissa.is_tag(cbor::negative_bignum)) {
        constexpr std::size_t longest_bignum = 256;
        const CborHead big = cursor_.head();
        const auto bytes = big.major == Major::bytes ? cursor_.string(big, joined_) : "";
        digits = big.major == Major::bytes && bytes.size() <= longest_bignum ? bignum_digits(bytes, negative) : "";
    }
    if (digits.empty() || cursor_.more(pair)) {
        return malformed();
    }
    const auto power = static_cast<std::int64_t>(std::min<std::uint64_t>(exponent.argument, 100000));
    const auto number =
        scaled_integer(digits, negative, (exponent.major == Major::negative ? ~power : power) + type.fraction_digits);
    return number ? make_number(type, *number, {}, value, why) : refuse(why, [&] {
        return Problem{&code::invalid_value,
                       fmt::format("the decimal fraction has more than {} fraction digits", type.fraction_digits)};
    });
}

bool CborValueReader::add_bits(const Type& type, const CborHead& head, std::uint64_t& offset, std::string& names,
                               Problem* why)
{
    for (const char byte : cursor_.string(head, joined_)) {
        for (unsigned bit = 0; bit < 8; ++bit) {
            if ((static_cast<unsigned char>(byte) >> bit & 1U) == 0) {
                continue;
            }
            const Label* label = type.label(static_cast<std::int64_t>(offset * 8 + bit));
            if (label == nullptr) {
                return refuse(why, [&] {
                    return Problem{&code::invalid_bits,
                                   fmt::format("there is no bit at position {}", offset * 8 + bit)};
                });
            }
            names.append(names.empty() ? "" : " ").append(label->name);
        }
        ++offset;
    }
    return true;
}

bool CborValueReader::read_bits(const Type& type, CborHead head, Value& value, Problem* why)
{
    std::string names;
    std::uint64_t offset = 0;
    if (head.major != Major::bytes && (head.major != Major::array || !rules_.bit_arrays)) {
        return wrong_item(type, rules_.bit_arrays ? "a byte string or an array" : "a byte string", head, why);
    }
    if (head.major == Major::bytes && !add_bits(type, head, offset, names, why)) {
        return false;
    }
    std::size_t count = 0;
    for (Major previous = Major::array; head.major == Major::array && cursor_.more(head); ++count) {
        const CborHead item = cursor_.head();
        const bool is_offset = item.major == Major::natural && item.argument > 0;
        if ((!is_offset && item.major != Major::bytes) || std::exchange(previous, item.major) == item.major) {
            return refuse(why, [] {
                return Problem{&code::invalid_bits,
                               "in an array of bits, byte strings and positive offsets must alternate"};
            });
        }
        // No position is that far out, and the sum cannot overflow.
        offset = std::min(offset + (is_offset ? std::min<std::uint64_t>(item.argument, UINT32_MAX) : 0),
                          std::uint64_t{UINT32_MAX});
        if (!is_offset && !add_bits(type, item, offset, names, why)) {
            return false;
        }
    }
    value.set_text(parser_.tree().keep(names));
    return count != 1 || refuse(why, [] {
               return Problem{&code::invalid_bits, "an array of bits cannot have just one item",
                              "write a single byte string without the array (RFC 9254 §6.7)"};
           });
}

bool CborValueReader::read_identity(const Type& type, Sid sid, Value& value, Problem* why)
{
    const SidTable::Item* item = item_for(sid, why);
    if (item != nullptr && item->identity == nullptr) {
        return refuse(why, [&] {
            return Problem{&code::invalid_identity,
                           fmt::format("SID {} is the node {}, not an identity", sid, item->node->path())};
        });
    }
    return item != nullptr && make_identity(type, *item->identity, value, why);
}

bool CborValueReader::read_path(CborHead head, Value& value, Problem* why)
{
    const auto invalid = [&](const std::string& reason) {
        return refuse(why, [&] {
            return Problem{&code::invalid_instance_identifier, "invalid instance-identifier: " + reason};
        });
    };
    const bool has_keys = head.major == Major::array;
    const CborHead first = has_keys && cursor_.more(head) ? cursor_.head() : head;
    if (first.major != Major::natural) {
        return invalid("its array must start with a SID");
    }
    const SidTable::Item* item = item_for(first.argument, why);
    if (item == nullptr) {
        return false;
    }
    if (item->node == nullptr || item->node->is_choice_or_case()) {
        return invalid(fmt::format("SID {} is not a data node", first.argument));
    }
    InstancePath path = path_to(*item->node);
    std::size_t count = 0;
    for (auto& step : path.steps) {
        if (step.node->is_multiple() && step.node->keys.empty()) {
            return invalid(fmt::format("SIDs cannot name an entry of {}, which has no keys", step.node->path()));
        }
        for (const SchemaNode* key : step.node->keys) {
            if (!has_keys || !cursor_.more(head)) {
                return invalid(fmt::format("it lacks the key {}", key->path()));
            }
            if (!read(*key, step.keys.emplace_back(InstancePath::Key{key, {}}).value, why)) {
                return false;
            }
            ++count;
        }
    }
    if (has_keys && (count == 0 || cursor_.more(head))) {
        return invalid(fmt::format("{} takes {} key{}{}", item->node->path(), count, count == 1 ? "" : "s",
                                   count == 0 ? ", so its SID must stand alone" : ""));
    }
    value.path = parser_.tree().keep(std::move(path));
    return true;
}

} // namespace yangsmith
