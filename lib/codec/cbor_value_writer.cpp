#include "codec/cbor_value_writer.hpp"

#include "codec/cbor_bits.hpp"
#include "codec/cbor_value_reader.hpp"
#include "data/value_text.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {

void CborValueWriter::comment(const std::string& text)
{
    if (comments_ != nullptr && !contains(text, "/")) {
        (*comments_)[static_cast<Offset>(encoder_.position())] = "= " + printable(text);
    }
}

void CborValueWriter::write_any(NodeId id, const SchemaNode& leaf, const Value& held)
{
    node_ = id;
    context_.check_value(tree_, id, held);
    if (held.valid()) {
        const std::size_t begin = encoder_.position();
        value(leaf, held);
        if (!rules_.union_tags && held.member > 0) {
            check_reads_back(leaf, held, begin);
        }
    }
}

void CborValueWriter::value(const SchemaNode& leaf, const Value& held)
{
    const Type& type = *leaf.members[held.member].type;
    const auto tag = leaf.is_union ? rules_.union_tag(type.base) : std::nullopt;
    if (tag) {
        encoder_.head(Major::tag, *tag);
    }
    switch (type.base) {
    case BaseType::unsigned_integer:
        return encoder_.head(Major::natural, held.natural);
    case BaseType::decimal64:
        if (rules_.decimal_fractions) {
            encoder_.head(Major::tag, cbor::decimal_fraction);
            encoder_.head(Major::array, 2);
            encoder_.integer(-static_cast<std::int64_t>(type.fraction_digits));
        }
        return encoder_.integer(held.integer);
    case BaseType::signed_integer:
        return encoder_.integer(held.integer);
    case BaseType::string:
        return encoder_.string(Major::text, held.text());
    case BaseType::binary:
        return encoder_.string(Major::bytes, held.text());
    case BaseType::boolean:
        return encoder_.head(Major::simple, held.natural != 0 ? cbor::true_value : cbor::false_value);
    case BaseType::empty:
        return encoder_.head(Major::simple, cbor::null_value);
    case BaseType::enumeration:
        if (tag) {
            return encoder_.string(Major::text, held.label->name);
        }
        if (held.label->number < 0 && !rules_.negative_enums) {
            report({&code::not_convertible,
                    fmt::format("the enum {} has a negative value, which the 2016 dialect cannot express",
                                quote(held.label->name))});
        }
        comment(held.label->name);
        return encoder_.integer(held.label->number);
    case BaseType::bits:
        if (tag) {
            return encoder_.string(Major::text, respaced(held.text()));
        }
        if (!write_bits(type, held.text(), rules_.bit_arrays, encoder_)) {
            report({&code::not_convertible,
                    fmt::format("the bits {} need a byte string of more than 1 MiB in the 2016 dialect",
                                quote(held.text()))});
        }
        return;
    case BaseType::identityref:
        return identity(held);
    case BaseType::instance_identifier:
        return path(*held.path);
    }
}

void CborValueWriter::identity(const Value& held)
{
    if (sids_ == nullptr) {
        encoder_.string(Major::text, held.short_identity ? held.identity->name : held.identity->qualified_name);
        return;
    }
    const Sid sid = sids_->sid_of(*held.identity);
    if (sid == SidTable::none) {
        report(sids_->explain(*held.identity));
    }
    comment(held.identity->qualified_name);
    encoder_.head(Major::natural, sid);
}

void CborValueWriter::path(const InstancePath& held)
{
    const auto has_sid_form = [](const InstancePath::Step& step) {
        return step.position == 0 && (step.node->kind != NodeKind::leaf_list || step.keys.empty());
    };
    if (sids_ == nullptr || !std::all_of(held.steps.begin(), held.steps.end(), has_sid_form)) {
        const std::string text = context_.path_text(tree_, node_, held);
        if (sids_ != nullptr) {
            report({rules_.names ? &code::inexact_conversion : &code::not_convertible,
                    fmt::format("SIDs cannot name a position or an entry of a leaf-list{}: {}",
                                rules_.names ? ", so this path is written as text" : "", quote(text, 200))});
        }
        encoder_.string(Major::text, text);
        return;
    }
    std::size_t keys = 0;
    for (const auto& step : held.steps) {
        keys += step.keys.size();
    }
    if (keys > 0) {
        encoder_.head(Major::array, keys + 1);
    }
    const SchemaNode& target = *held.steps.back().node;
    if (sids_->sid_of(target) == SidTable::none) {
        report(sids_->explain(target));
    }
    comment(target.name);
    encoder_.head(Major::natural, sids_->sid_of(target));
    // RFC 9254 §6.13.1: in the order of the key statement, whatever order the path has them in.
    for (const auto& step : held.steps) {
        for (const SchemaNode* leaf : step.keys.empty() ? NodeSpan{} : step.node->keys) {
            value(*leaf, std::find_if(step.keys.begin(), step.keys.end(), [&](const auto& key) {
                             return key.leaf == leaf;
                         })->value);
        }
    }
}

/// Without tags, an earlier member of the union may take the bytes for a value of its own.
void CborValueWriter::check_reads_back(const SchemaNode& leaf, const Value& held, std::size_t begin)
{
    const Source written{"", Buffer{out_.view().substr(begin)}};
    Tree scratch{tree_.shared_schema()};
    ValueParser parser{scratch, context_.modules};
    CborCursor cursor{written, 0};
    const SidSource sids = [this](const Tree&) -> const SidTable& { return *sids_; };
    Value read;
    if (!written.bytes().empty() && CborValueReader{cursor, parser, sids, rules_}.read(leaf, read, nullptr) &&
        read.member != held.member && qualified_value_text(leaf, read) != qualified_value_text(leaf, held)) {
        report({&code::inexact_conversion,
                fmt::format("{} will read back as the {} {}", quote(value_text(leaf, held)),
                            leaf.members[read.member].type->name, quote(value_text(leaf, read))),
                "the 2016 dialect cannot say which member of a union is meant"});
    }
}

} // namespace yangsmith
