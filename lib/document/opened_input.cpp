#include "document/opened_input.hpp"

#include "codec/cbor_reader.hpp"
#include "codec/coreconf.hpp"
#include "codec/gnmic_reader.hpp"
#include "codec/json_reader.hpp"
#include "codec/xml_reader.hpp"
#include "document/input_format.hpp"
#include "io/hints.hpp"
#include "syntax/cbor/cbor_text.hpp"
#include "syntax/cbor/cose.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

bool is_sid_file_member(std::string_view name)
{
    return is_one_of(name,
                     "ietf-sid-file:sid-file sid-file module-name module-revision assignment-range assignment-ranges "
                     "assigment-ranges item items sid-file-status sid-file-version dependency-revision key-mapping");
}

} // namespace

OpenedInput::OpenedInput(const Input& input, const ReadOptions& options, Environment& environment,
                         std::vector<Diagnostic>& warnings)
    : source{std::make_shared<Source>(read_input(input, options))}
{
    if (options.coreconf && (options.type || !options.operational.empty() || !options.parent.empty() ||
                             !options.bare.empty() || options.dialect != Dialect::standard)) {
        throw usage_error(hints::coreconf_alone);
    }
    if (options.coreconf && options.format == Format::xml) {
        throw usage_error("CORECONF has no XML");
    }
    const auto open_cbor = [&] {
        if (options.bare.empty() && starts_like_cose(source->bytes())) {
            const auto message = std::exchange(source, signed_payload(source));
            warnings.push_back(message->diagnose_at(
                0, code::unchecked_signature, "this is the payload of a COSE_Sign1, whose signature was not checked"));
        }
        const auto sids = [&environment](const Tree& tree) -> const SidTable& {
            return environment.sid_table(tree.schema());
        };
        reader = options.coreconf ? make_coreconf_cbor_reader(*source, sids, *options.coreconf)
                                  : make_cbor_reader(*source, sids, options.dialect);
    };
    if (is_binary_cbor(source->bytes(), options)) {
        format = Format::cbor;
        open_cbor();
        return;
    }
    source->decode_text();
    warnings.insert(warnings.end(), source->warnings().begin(), source->warnings().end());
    const auto told = text_format(*source, options);
    if (!told) {
        kind = InputKind::module;
        return;
    }
    format = *told;
    if (format == Format::diag || format == Format::hex) {
        source = format == Format::diag ? parse_diag(source, options.coreconf.has_value()) : parse_hex(source);
        open_cbor();
        return;
    }
    if (options.coreconf) {
        reader = make_coreconf_json_reader(*source, *options.coreconf);
        return;
    }
    reader = format == Format::xml              ? make_xml_reader(*source, warnings)
             : is_gnmic_output(source->bytes()) ? make_gnmic_reader(*source)
                                                : make_json_reader(*source);
    if (format == Format::json && is_sid_file_member(reader->first_name(reader->whole()))) {
        kind = InputKind::sid_file;
    }
}

} // namespace yangsmith
