#include "document/coreconf_input.hpp"

#include "io/hints.hpp"

namespace yangsmith {

std::vector<CoreconfItem> load_coreconf(const OpenedInput& input, Environment& environment, TreeRequest& request,
                                        Report& report)
{
    auto& reader = dynamic_cast<CoreconfReader&>(*input.reader);
    const auto payload = request.options.coreconf;
    const bool is_post = payload == CoreconfPayload::post_request || payload == CoreconfPayload::post_reply;
    request.default_level = is_post                              ? CheckLevel::complete
                            : payload == CoreconfPayload::stream ? request.default_level
                                                                 : CheckLevel::partial;
    request.options.type = payload == CoreconfPayload::ipatch ? std::optional{ContentType::config} : std::nullopt;
    request.build.direction_known = true;

    std::vector<CoreconfItem> items(reader.items().size());
    if (items.empty() && payload != CoreconfPayload::stream) {
        report.add(diagnose_file(code::empty_payload, input.source->name(), "the input has no items"));
    }
    std::vector<Report> reports(items.size(), Report{report.max_errors()});
    const Schema* latest = nullptr;
    // The second round is for the items before the last one that added a module.
    for (int round = 0; round < 2; ++round) {
        for (std::size_t i = 0; i < items.size(); ++i) {
            if (round == 0 || &items[i].tree->schema() != latest) {
                request.envelope = {reader.items()[i]};
                auto loaded = load_tree(input, environment, request, reports[i] = Report{report.max_errors()});
                request.schema = std::move(loaded.schema);
                latest = &loaded.tree->schema();
                items[i] = {reader.shape, std::move(loaded.tree)};
            }
        }
    }
    for (Report& own : reports) {
        report.add_new(std::move(own));
    }
    return items;
}

bool looks_like_ipatch(std::string_view bytes)
{
    if (bytes.size() > 1 && (bytes[0] == '\xA1' || bytes[0] == '\xBF')) {
        return (bytes[1] & 0xE0) != 0x60;
    }
    bytes.remove_prefix(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
    const std::string start = lower_case(respaced(bytes.substr(0, 200), ""));
    return bytes.empty() || start.starts_with('[') ||
           (start.size() > 2 && (start.starts_with("a1") ? contains("0189", start.substr(2, 1))
                                                         : start[0] == '{' && (is_digit(start[1]) || start[1] == '[')));
}

} // namespace yangsmith
