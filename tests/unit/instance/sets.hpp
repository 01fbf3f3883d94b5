#pragma once

#include "../sandbox.hpp"

#include <yangsmith/instance_data.hpp>

namespace yangsmith::test::rules {

/// Needs the feature "wings".
inline const std::string winged_content = R"({"zoo:types": {"i8": 1, "flying": true}})";
/// Needs the module zoo-extra.
inline const std::string fox_content = R"({"zoo:types": {"animal": "zoo-extra:fox"}})";

/// The members of the header are JSON without the braces.
inline std::string set_of(const std::string& header, const std::string& content = winged_content)
{
    return R"({"ietf-yang-instance-data:instance-data-set": {)" + header + (header.empty() ? "" : ",") +
           "\n\"content-data\": " + content + "}}";
}

/// The member of a header that lists these modules.
inline std::string module_list(const Strings& modules)
{
    return R"("content-schema": {"module": )" + Json(modules).dump() + "}";
}

/// Has the zoo on its search path.
struct Sets : Sandbox {
    Sets() { schema.search_path.push_back(data_folder); }

    std::string faults(const std::string& header, const std::string& content = winged_content,
                       const ReadOptions& read = {}) const
    {
        return validation(set_of(header, content), read).codes();
    }
};

} // namespace yangsmith::test::rules
