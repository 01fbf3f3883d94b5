// libyang is the oracle for our own checks. docs/conformance.md lists where we disagree on purpose; the generator
// stays clear of those places.
#include "compile/libyang.hpp"
#include "generator.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <libyang/libyang.h>
#include <libyang/version.h>

#include <algorithm>
#include <set>

namespace yangsmith::test {
namespace {

struct Tally {
    unsigned valid = 0;
    unsigned invalid = 0;
    std::set<std::string> codes;
};

/// libyang on its own, with the modules as they are written, and those revisions and features that a schema has.
class Oracle {
public:
    Oracle(const std::filesystem::path& folder, const Schema& schema)
    {
        ly_log_options(LY_LOSTORE);
        ly_ctx* created = nullptr;
        REQUIRE(ly_ctx_new(folder.c_str(),
                           LY_CTX_NO_YANGLIBRARY | LY_CTX_DISABLE_SEARCHDIR_CWD | LY_CTX_EXPLICIT_COMPILE,
                           &created) == LY_SUCCESS);
        context_.reset(created);
        for (const Module& module : schema.modules) {
            std::vector<const char*> features;
            for (const Feature& feature : module.features) {
                features.insert(features.end(), feature.enabled ? 1 : 0, feature.name.c_str());
            }
            features.push_back(nullptr);
            const char* revision = module.revision.empty() ? nullptr : module.revision.c_str();
            if (module.implemented &&
                ly_ctx_load_module(get(), module.name.c_str(), revision, features.data()) == nullptr) {
                FAIL(take_reasons());
            }
        }
        enable_imported_features(schema);
        REQUIRE_MESSAGE(ly_ctx_compile(get()) == LY_SUCCESS, take_reasons());
        take_reasons();
    }

    ly_ctx* get() const { return context_.get(); }

    /// What libyang has said since the last call.
    std::string take_reasons() const
    {
        std::string reasons;
        for (const ly_err_item* item = ly_err_first(get()); item != nullptr; item = item->next) {
#if LY_VERSION_MAJOR >= 3
            reasons +=
                fmt::format("{} {} {}\n", text_of(item->msg), text_of(item->schema_path), text_of(item->data_path));
#else
            reasons += fmt::format("{} {}\n", text_of(item->msg), text_of(item->path));
#endif
        }
        ly_err_clean(get(), nullptr);
        return reasons;
    }

private:
    /// libyang has no call for the features of a module that only lends its groupings.
    void enable_imported_features(const Schema& schema) const
    {
        for (const Module& module : schema.modules) {
            const lys_module* native = ly_ctx_get_module(get(), module.name.c_str(),
                                                         module.revision.empty() ? nullptr : module.revision.c_str());
            if (module.implemented || native == nullptr) {
                continue;
            }
            std::uint32_t submodule = 0;
            for (lysp_feature* feature = nullptr;
                 (feature = lysp_feature_next(feature, native->parsed, &submodule)) != nullptr;) {
                if (std::any_of(module.features.begin(), module.features.end(),
                                [&](const Feature& own) { return own.enabled && own.name == feature->name; })) {
                    feature->flags |= LYS_FENABLED;
                }
            }
        }
    }

    std::unique_ptr<ly_ctx, void (*)(ly_ctx*)> context_{nullptr, ly_ctx_destroy};
};

class Comparison {
public:
    Comparison(const std::filesystem::path& folder, const std::vector<std::string>& modules, Tally& tally)
        : toolkit_{options_for(folder, modules)}
        , schema_{schema_of(toolkit_)}
        , oracle_{folder, *schema_}
        , tally_{tally}
    {
    }

    /// A generated document, each step of cutting it down to a valid one, and mutations of that.
    void run(unsigned seed)
    {
        with_state_ = seed % 3 == 0;
        Generator generator{*schema_, seed, with_state_};
        AnyValue document = generator.document();
        for (int step = 0; step < 60; ++step) {
            const Outcome outcome = compare(json_text(document), LYD_JSON);
            if (step % 8 == 0 || outcome.ok()) {
                compare_as_xml(json_text(document));
            }
            if (outcome.ok() || !remove_faulty_part(document, outcome.diagnostics.back())) {
                break;
            }
        }
        for (int i = 0; i < 25; ++i) {
            AnyValue mutated = document;
            generator.mutate(mutated);
            compare(json_text(mutated), LYD_JSON);
        }
    }

private:
    static SchemaOptions options_for(const std::filesystem::path& folder, const std::vector<std::string>& modules)
    {
        SchemaOptions options;
        options.search_path = {folder};
        options.modules = modules;
        return options;
    }

    /// libyang's XML for the document if it is valid; else its reasons are in `reasons_`.
    std::optional<std::string> ask_libyang(const std::string& text, LYD_FORMAT format)
    {
        lyd_node* tree = nullptr;
        const LY_ERR result = lyd_parse_data_mem(
            oracle_.get(), text.c_str(), format, LYD_PARSE_STRICT | (with_state_ ? 0 : LYD_PARSE_NO_STATE),
            LYD_VALIDATE_PRESENT | (with_state_ ? 0 : LYD_VALIDATE_NO_STATE), &tree);
        char* xml = nullptr;
        lyd_print_mem(&xml, tree, LYD_XML, LYD_PRINT_WITHSIBLINGS);
        const std::string printed = text_of(xml);
        std::free(xml);
        lyd_free_all(tree);
        reasons_ = oracle_.take_reasons();
        return result == LY_SUCCESS ? std::optional{printed} : std::nullopt;
    }

    Outcome compare(const std::string& text, LYD_FORMAT format)
    {
        ReadOptions options;
        options.type = with_state_ ? ContentType::data : ContentType::config;
        options.max_errors = 0;
        Outcome ours = validated(toolkit_, text, options);
        const auto theirs = ask_libyang(text, format);
        // libyang is content with one of an identityref's bases, and demands obsolete nodes.
        const bool on_purpose = ours.ok() ? (contains(reasons_, "Mandatory node") || contains(reasons_, "Too few")) &&
                                                contains(reasons_, "/ietf-routing:routing-state")
                                          : ours.diagnostics.size() == 1 &&
                                                ours.diagnostics[0].message.ends_with("not derived from zoo:pet");
        CHECK_MESSAGE((ours.ok() == theirs.has_value() || on_purpose),
                      fmt::format("{}\nwe say: {}\nlibyang says: {}", text, ours.messages(), reasons_));
        ++(ours.ok() ? tally_.valid : tally_.invalid);
        for (const auto& diagnostic : ours.diagnostics) {
            tally_.codes.insert(diagnostic.code);
        }
        if (theirs && !theirs->empty() && format == LYD_XML) {
            const Outcome again = validated(toolkit_, *theirs, options);
            CHECK_MESSAGE(again.ok(), fmt::format("we refuse libyang's XML: {}\n{}", *theirs, again.messages()));
        }
        return ours;
    }

    void compare_as_xml(const std::string& json)
    {
        if (const Outcome xml = converted(toolkit_, json, Format::xml); xml.ok()) {
            compare(xml.bytes, LYD_XML);
        }
    }

    Toolkit toolkit_;
    std::shared_ptr<const Schema> schema_;
    Oracle oracle_;
    Tally& tally_;
    bool with_state_ = false;
    std::string reasons_;
};

/// YANGSMITH_EFFORT multiplies the number of seeds.
void compare_with_libyang(const std::filesystem::path& folder, const std::vector<std::string>& modules, unsigned seeds,
                          Tally& tally)
{
    INFO(modules.front());
    const char* effort = std::getenv("YANGSMITH_EFFORT");
    Comparison comparison{folder, modules, tally};
    const Tally before = tally;
    for (unsigned seed = 1; seed <= seeds * (effort != nullptr ? std::stoul(effort) : 1); ++seed) {
        comparison.run(seed);
    }
    CHECK(tally.valid > before.valid + seeds);
    CHECK(tally.invalid > before.invalid);
}

void check_codes_were_met(const Tally& tally, std::initializer_list<const char*> codes)
{
    MESSAGE(fmt::format("{} valid and {} invalid documents", tally.valid, tally.invalid));
    for (const char* code : codes) {
        CHECK_MESSAGE(tally.codes.contains(code), std::string{code});
    }
}

} // namespace

TEST_CASE("libyang agrees on documents with every type and constraint")
{
    Tally tally;
    compare_with_libyang(data_folder, {"zoo", "zoo-extra"}, 150, tally);
    check_codes_were_met(tally,
                         {"unknown-member",    "missing-key",      "duplicate-key",    "duplicate-value",
                          "not-unique",        "max-elements",     "wrong-type",       "invalid-value",
                          "out-of-range",      "wrong-length",     "pattern-mismatch", "invalid-enum",
                          "invalid-bits",      "invalid-identity", "union-mismatch",   "invalid-instance-identifier",
                          "missing-mandatory", "min-elements",     "missing-target",   "must-violation",
                          "when-violation"});
}

TEST_CASE("libyang agrees on documents for the modules that Debian ships")
{
    Tally tally;
    for (const auto& modules : std::vector<std::vector<std::string>>{
             {"ietf-system"},
             {"ietf-ip", "ietf-interfaces", "iana-if-type"},
             {"ietf-ipv4-unicast-routing", "ietf-ipv6-unicast-routing", "iana-if-type"},
             {"ietf-hardware", "iana-hardware"},
             {"ietf-network-topology"},
             {"ietf-alarms"},
             {"ietf-netconf-acm"}}) {
        compare_with_libyang(yuma_folder, modules, 9, tally);
    }
    check_codes_were_met(tally, {"missing-mandatory", "missing-target", "must-violation", "when-violation"});
}

TEST_CASE("libyang agrees on documents for published modules with must, when and leafrefs")
{
    const auto corpus = corpus_folder();
    if (!corpus) {
        return;
    }
    Tally tally;
    for (const char* module : {"ietf-access-control-list",
                               "ietf-key-chain",
                               "ietf-hardware",
                               "ietf-routing-policy",
                               "ietf-rip",
                               "ietf-ospf",
                               "ietf-isis",
                               "ietf-vrrp",
                               "ietf-bfd-ip-sh",
                               "ietf-l2-topology",
                               "ietf-l3-unicast-topology",
                               "ietf-te-topology",
                               "ietf-nat",
                               "ietf-ntp",
                               "ietf-snmp",
                               "ietf-lmap-control",
                               "ietf-mpls-ldp",
                               "ietf-igmp-mld",
                               "ietf-l3vpn-svc",
                               "ietf-twamp",
                               "ietf-dhcpv6-server",
                               "ietf-schc",
                               "ietf-syslog",
                               "ietf-service-assurance"}) {
        compare_with_libyang(*corpus / "modules", {module, "iana-if-type"}, 6, tally);
    }
    check_codes_were_met(tally, {"missing-mandatory", "missing-target", "must-violation", "when-violation"});
}

TEST_CASE("libyang agrees on documents for OpenConfig")
{
    const auto corpus = corpus_folder();
    if (!corpus) {
        return;
    }
    Tally tally;
    for (const auto& modules : std::vector<std::vector<std::string>>{
             {"openconfig-if-ip", "openconfig-if-aggregate", "openconfig-vlan", "iana-if-type"},
             {"openconfig-acl", "iana-if-type"},
             {"openconfig-routing-policy"},
             {"openconfig-system"},
             {"openconfig-platform", "openconfig-platform-transceiver"},
             {"openconfig-qos"},
             {"openconfig-lacp", "openconfig-lldp", "openconfig-spanning-tree", "iana-if-type"},
             {"openconfig-keychain"},
             {"openconfig-network-instance", "iana-if-type"}}) {
        compare_with_libyang(*corpus / "vendor/openconfig", modules, 6, tally);
    }
    check_codes_were_met(tally, {"missing-target", "when-violation"});
}

} // namespace yangsmith::test
