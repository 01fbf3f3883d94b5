#pragma once

#include "../sandbox.hpp"

#include <yangsmith/sid.hpp>

#include <map>

namespace yangsmith::test::rules {

inline const std::string leaf_in_case = "container c { choice h { case k { leaf x { type int8; } } } }";

inline Json sid_content(const std::string& text)
{
    return Json::parse(text).at("ietf-sid-file:sid-file");
}

/// Works on the module m and one `.sid` file of it.
struct Sids : Sandbox {
    void write_m(const std::string& body, const std::string& revision = "2020-01-01") const
    {
        put("m.yang", yang_module("m", revision, body));
    }

    /// Keeps the result, if there is one.
    template <typename Job> Answer make(const Job& job)
    {
        SidResult result;
        Answer answer = perform([&](Toolkit& toolkit, Answer& out) { return job(toolkit, result, out); });
        CHECK(answer.ok() == !result.text.empty());
        if (answer.ok()) {
            made = result;
        }
        return answer;
    }

    /// The range is 1000:20 unless the options have others.
    Answer assign(SidOptions options = {}, const std::string& module = "m")
    {
        if (options.ranges.empty()) {
            options.ranges = {{1000, 20}};
        }
        return make([&](Toolkit& toolkit, SidResult& result, Answer& out) {
            return assign_sids(toolkit, module, options, result, out);
        });
    }

    Answer update(const SidOptions& options = {})
    {
        return make([&](Toolkit& toolkit, SidResult& result, Answer& out) {
            return update_sids(toolkit, {"-", made.text}, path_of("m.yang"), options, result, out);
        });
    }

    /// Writes m and numbers it.
    void start(const std::string& body, const SidOptions& options = {})
    {
        write_m(body);
        REQUIRE(assign(options).messages() == "");
    }

    /// Rewrites m and updates the file.
    void revise(const std::string& body, const SidOptions& options = {}, const std::string& revision = "2020-01-01")
    {
        write_m(body, revision);
        REQUIRE(update(options).messages() == "");
    }

    Answer checking(const Strings& texts, const SidCheckOptions& options = {}) const
    {
        std::vector<Input> files;
        for (const auto& text : texts) {
            files.push_back({path_of(std::to_string(files.size()) + ".sid"), text});
        }
        return perform([&](Toolkit& toolkit, Answer& out) { return check_sids(toolkit, files, options, out); });
    }

    Json content() const { return sid_content(made.text); }

    /// In the order of the numbers.
    std::string items(const Strings& names = {"identifier", "sid"}) const
    {
        std::map<std::uint64_t, Json> by_number;
        const Json file = content();
        for (const Json& item : file.at("item")) {
            CHECK(by_number.emplace(std::stoull(item.at("sid").get<std::string>()), item).second);
        }
        Json sorted = Json::array();
        for (const auto& entry : by_number) {
            sorted.push_back(entry.second);
        }
        return columns(sorted, names);
    }

    std::string items_with_status() const { return items({"identifier", "sid", "status"}); }

    SidResult made;
};

} // namespace yangsmith::test::rules
