#include "modules/style/style_checks.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

/// Whether the text has these phrases, in this order. They are enough to tell a boilerplate from its older forms.
bool has_phrases(std::string_view text, std::initializer_list<std::string_view> phrases)
{
    std::size_t at = 0;
    return std::all_of(phrases.begin(), phrases.end(),
                       [&](std::string_view phrase) { return (at = text.find(phrase, at)) != std::string_view::npos; });
}

bool has_key_word(std::string text)
{
    std::replace_if(
        text.begin(), text.end(), [](char c) { return !is_letter(c) && !is_digit(c) && c != '_'; }, ' ');
    const auto words = split(text);
    return std::any_of(words.begin(), words.end(), [](std::string_view word) {
        return is_one_of(word, "MUST REQUIRED SHALL SHOULD RECOMMENDED MAY OPTIONAL");
    });
}

} // namespace

void check_ietf_rules(StyleFindings& findings)
{
    const Statement& module = findings.text.module();
    const auto prose = [&](const Statement& statement) {
        return respaced(prose_of(statement, findings.text.source().bytes()));
    };
    const bool is_iana = module.argument.starts_with("iana-");
    if (!module.argument.starts_with("ietf-") && !is_iana) {
        findings.add(module, code::ietf_module_name,
                     "the name of the module starts with neither \"ietf-\" nor \"iana-\" (RFC 8407 §4.1)");
    }
    const std::string wanted = "urn:ietf:params:xml:ns:yang:" + module.argument;
    if (const Statement* uri = module.child("namespace"); uri != nullptr && uri->argument != wanted) {
        findings.add(*uri, code::ietf_namespace,
                     fmt::format("the namespace should be {} (RFC 8407 §4.9)", quote(wanted, 200)));
    }
    const Statement* description = module.child("description");
    const std::string text = description != nullptr ? prose(*description) : "";
    if (description != nullptr &&
        !has_phrases(
            text,
            {"Copyright (c) ",
             " IETF Trust and the persons identified as authors of the code. All rights reserved. Redistribution ",
             " BSD License set forth in Section 4.c of the IETF Trust's Legal Provisions Relating to IETF Documents "
             "(http",
             "://trustee.ietf.org/license-info)."})) {
        findings.add(
            *description, code::ietf_copyright,
            "the description lacks the IETF Trust's copyright statement, or has it in other words (RFC 8407 §3.1)",
            "copy it from RFC 8407, Appendix B");
    }
    if (description != nullptr && !is_iana &&
        !has_phrases(text, {"This version of this YANG module is part of RFC ",
                            "; see the RFC itself for full legal notices."})) {
        findings.add(*description, code::ietf_rfc_text,
                     "the description does not say in the usual words which RFC the module is part of",
                     "copy them from RFC 8407, Appendix B");
    }
    bool is_settled =
        has_phrases(text, {"The key words 'MUST', ", "BCP 14 (RFC 2119) (RFC 8174) when, and only when,"});
    for_each_statement(module, [&](const Statement& statement) {
        if (!is_settled && statement.keyword == "description" && has_key_word(prose(statement))) {
            findings.add(
                statement, code::ietf_key_words,
                "this description has a key word such as MUST, and that of the module does not say how those are meant",
                "add the paragraph of RFC 8174 §2");
            is_settled = true;
        }
    });
}

} // namespace yangsmith
