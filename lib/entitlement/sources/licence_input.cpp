#include "entitlement/sources/licence_input.hpp"

#include "document/input_format.hpp"
#include "entitlement/sources/dump.hpp"
#include "io/fetch.hpp"
#include "io/folders.hpp"

namespace yangsmith {
namespace {

bool starts_as_inventory(std::string_view bytes)
{
    return is_binary_cbor(bytes, {}) || ((trim(bytes).starts_with('{') || trim(bytes).starts_with('<')) &&
                                         contains(bytes, "ietf-network-inventory"));
}

/// Of a decoded text. Nothing unless it is in one of YANG's encodings.
std::optional<Format> data_format(const Source& source)
{
    try {
        return text_format(source, {}).value_or(Format::diag);
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace

Diagnostic without_secrets(Diagnostic diagnostic)
{
    diagnostic.excerpt.clear();
    diagnostic.caret = 0;
    return diagnostic;
}

LicenceInputs::LicenceInputs(const EntitlementOptions& options, std::int64_t now)
    : sheets_{options}
    , optional_{options.found_in_folders.begin(), options.found_in_folders.end()}
    , now_{now}
{
}

LicenceInputs::Result LicenceInputs::read(Input& input, Report& report)
{
    const bool is_file = !input.content && is_plain_file(input.path);
    if (is_https_url(input.path.native()) || (is_file && starts_as_inventory(read_file(input.path, 4096).view()))) {
        return {};
    }
    const auto source = std::make_shared<Source>(Source::open(input));
    if (!is_file && !input.content) {
        input.content = source->bytes();
    }
    try {
        return read_content(input, source, report);
    } catch (const Error& error) {
        throw Error{without_secrets(error.diagnostic())};
    }
}

LicenceInputs::Result LicenceInputs::read_content(const Input& input, const std::shared_ptr<Source>& source,
                                                  Report& report)
{
    const bool is_optional = optional_.contains(input.path);
    const std::string extension = extension_of(input.path.native());
    if (is_optional && is_one_of(extension, ".xls .ods")) {
        report.add(diagnose_file(code::skipped_sheet, source->name(),
                                 "this workbook is passed over, as its format is not read", "save it as .xlsx or CSV"));
        return {true};
    }
    if (source->bytes().starts_with("PK\x03\x04")) {
        return {true, sheets_.read_xlsx(*source, is_optional, report)};
    }
    if (source->bytes().starts_with("\xD0\xCF\x11\xE0")) {
        throw Error{diagnose_file(code::sheet_syntax, source->name(),
                                  "this workbook is in the old .xls format, or has a password",
                                  "save it as .xlsx or CSV, with no password")};
    }
    const bool is_named_sheet = is_one_of(extension, ".csv .tsv .xlsx");
    if (!is_named_sheet && is_binary_cbor(source->bytes(), {})) {
        return {};
    }
    // A sheet may need its bytes as they are, for another encoding.
    auto text = std::make_shared<Source>(source->name(), Buffer{source->bytes()});
    text->decode_text();
    if (const auto reply = is_named_sheet ? std::nullopt : junos_reply_in(text->bytes())) {
        text = std::make_shared<Source>(source->name(), Buffer{*reply});
        text->decode_text();
    }
    const std::string_view bytes = trim(text->bytes());
    const auto format =
        is_named_sheet && !bytes.starts_with('{') && !bytes.starts_with('<') ? std::nullopt : data_format(*text);
    if (!format) {
        const bool may_be_sheet =
            is_named_sheet || (!is_one_of(extension, ".json .xml .cbor .yid") && !bytes.starts_with("\x1F\x8B") &&
                               bytes.substr(0, 65536).find_first_of(",;\t|") != std::string_view::npos);
        return may_be_sheet ? Result{true, sheets_.read_text(source, is_optional, report)}
                            : Result{false, {}, contains(bytes, "licens")};
    }
    if ((format != Format::json && format != Format::xml) || contains(bytes, "ietf-network-inventory")) {
        return {};
    }
    auto list = read_dump(text, *format, now_, report);
    return {list.has_value(), std::move(list), true};
}

} // namespace yangsmith
