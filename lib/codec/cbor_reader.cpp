#include "codec/cbor_reader.hpp"

#include "codec/cbor_nodes.hpp"
#include "io/hints.hpp"
#include "util/parallel.hpp"
#include "util/text.hpp"

#include <set>

namespace yangsmith {
namespace {

/// Adds the SIDs that the keys in the item at the cursor stand for. False if it has got to `end`, or to a key of
/// another kind.
bool collect_key_sids(CborCursor& cursor, Offset end, Sid reference, unsigned depth, std::set<Sid>& sids)
{
    const Offset begin = cursor.position();
    CborHead item = cursor.head();
    if (item.major != Major::map && item.major != Major::array) {
        cursor.seek(begin);
        cursor.skip(depth);
        return cursor.position() < end;
    }
    cursor.check_depth(depth + 1);
    while (cursor.more(item)) {
        Sid sid = reference;
        if (item.major == Major::map) {
            const CborHead key = cursor.head();
            if (!key.is_integer()) {
                return false;
            }
            sids.insert(sid = add_delta(reference, key));
        }
        if (cursor.position() >= end || !collect_key_sids(cursor, end, sid, depth + 1, sids)) {
            return false;
        }
    }
    return true;
}

class CborReader : public Reader {
public:
    CborReader(const Source& source, SidSource sids, Dialect dialect)
        : source_{source}
        , sids_{std::move(sids)}
        , rules_{CborRules::of(dialect)}
    {
        CborCursor cursor{source, 0};
        begin_ = cursor.head().is_tag(cbor::self_described) ? cursor.position() : 0;
        // A reading finds the same faults, if later. For a large document, that saves a pass.
        if (source.bytes().size() < bytes_worth_a_thread) {
            check_whole();
        }
    }

    Region whole() override { return {begin_, static_cast<Offset>(source_.bytes().size())}; }

    std::string first_name(const Region& region) override
    {
        CborCursor cursor{source_, region.begin};
        CborHead map = cursor.head();
        const CborHead key = map.major == Major::map && cursor.more(map) ? cursor.head() : CborHead{};
        std::string joined;
        return key.major == Major::text ? std::string{cursor.string(key, joined)} : "";
    }

    std::vector<RawMember> raw_members(const Region& region, bool deep) override
    {
        check_whole();
        CborCursor cursor{source_, region.begin};
        if (deep) {
            return raw_members_of(cursor.any());
        }
        std::vector<RawMember> members;
        for (CborHead map = cursor.head(); map.major == Major::map && cursor.more(map);) {
            const AnyValue key = cursor.any();
            const auto [prefix, name] = split_prefix(key.text);
            RawMember& member = members.emplace_back(
                RawMember{std::string{prefix}, std::string{name}, "", key.offset, std::nullopt, {}});
            const Offset begin = cursor.position();
            const Major major = cursor.head().major;
            cursor.seek(begin);
            if (major == Major::map) {
                cursor.skip_large();
                member.region = {begin, cursor.position()};
            } else {
                AnyValue scalar = cursor.any();
                member.kind = key.kind == AnyValue::Kind::string ? scalar.kind : AnyValue::Kind::object;
                member.text = std::move(scalar.text);
            }
        }
        return members;
    }

    ModuleHints hints(const Region& region, Look look) override
    {
        // A text string of the form `module:name` has its length in the one or two bytes before it.
        const auto bytes = source_.bytes().substr(region.begin, look == Look::all ? std::string_view::npos : 65536);
        ModuleHints modules;
        for (std::size_t at = 0; at + 2 < bytes.size(); ++at) {
            const auto head = static_cast<unsigned char>(bytes[at]);
            const auto text = head == 0x78 ? bytes.substr(at + 2, static_cast<unsigned char>(bytes[at + 1]))
                              : head > 0x62 && head < 0x78 ? bytes.substr(at + 1, head - 0x60U)
                                                           : "";
            if (is_node_name(text)) {
                modules.emplace(split_prefix(text).prefix, false);
                at += text.size();
            }
        }
        modules.erase("");
        if (const std::string first = first_name(region); contains(first, ":")) {
            modules[std::string{split_prefix(first).prefix}] = true;
        }
        return modules;
    }

    std::set<Sid> sid_hints(const Region& region, Look look) override
    {
        CborCursor cursor{source_, region.begin};
        std::set<Sid> sids;
        collect_key_sids(cursor, look == Look::all ? static_cast<Offset>(source_.bytes().size()) : region.begin + 65536,
                         0, 0, sids);
        return sids;
    }

    void read(const Region& region, NodeId parent, Skipped skipped, TreeBuilder& builder) override
    {
        const Offset end = read_cbor_region(source_, region, parent, skipped, builder, sids_, rules_);
        if (region.begin == begin_ && builder.inference().granted == 0 && end != source_.bytes().size()) {
            check_whole();
        }
    }

    void check_syntax() override { check_whole(); }

private:
    void check_whole()
    {
        if (is_checked_) {
            return;
        }
        CborCursor cursor{source_, begin_};
        cursor.skip_large();
        if (!cursor.at_end()) {
            const auto rest = source_.bytes().substr(cursor.position());
            cursor.fail(cursor.position(),
                        rest.size() > 1000 ? "more bytes follow the end of the document"
                                           : fmt::format("{} more byte{} the end of the document", rest.size(),
                                                         rest.size() == 1 ? " follows" : "s follow"),
                        trim(rest).empty() ? "an editor or a shell may have added a line end" : hints::cbor_sequence);
        }
        is_checked_ = true;
    }

    const Source& source_;
    SidSource sids_;
    CborRules rules_;
    Offset begin_ = 0;
    bool is_checked_ = false;
};

} // namespace

std::unique_ptr<Reader> make_cbor_reader(const Source& source, SidSource sids, Dialect dialect)
{
    return std::make_unique<CborReader>(source, std::move(sids), dialect);
}

} // namespace yangsmith
