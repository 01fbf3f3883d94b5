#pragma once

#include "inventories.hpp"

namespace yangsmith::test::rules {

struct LicenceFiles : Inventories {
    /// Each file is a name and a content.
    using Files = std::vector<std::pair<std::string, std::string>>;

    std::vector<Input> named(const Files& files) const
    {
        std::vector<Input> inputs;
        for (const auto& [name, content] : files) {
            inputs.push_back({path_of(name), content});
        }
        return inputs;
    }

    /// Without the notes.
    Answer listing(const Files& files, EntitlementView view = EntitlementView::list) const
    {
        Answer answer = perform([&](Toolkit& toolkit, Answer& out) {
            return show_entitlements(toolkit, named(files), asked, view, EntitlementFormat::json, out, out);
        });
        std::erase_if(answer.diagnostics, [](const Diagnostic& each) { return each.code == "columns-taken"; });
        return answer;
    }

    /// Some members of each entitlement, or the codes of the errors.
    std::string listed(const Files& files, const Strings& members = {"product-id", "expiration-date"}) const
    {
        const Answer answer = listing(files);
        return answer.ok() ? columns(answer.json().at("entitlements"), members) : answer.codes();
    }

    std::string sheet(const std::string& text, const Strings& members = {"product-id", "expiration-date"}) const
    {
        return listed({{"l.csv", text}}, members);
    }

    std::string counts(const Files& files) const
    {
        const Answer answer = listing(files, EntitlementView::usage);
        return answer.ok() ? columns(answer.json().at("restrictions"), {"current", "max"}) : answer.codes();
    }

    Answer imported(const Files& files) const
    {
        return perform([&](Toolkit& toolkit, Answer& out) {
            return import_entitlements(toolkit, named(files), asked, {}, out, out);
        });
    }
};

} // namespace yangsmith::test::rules
