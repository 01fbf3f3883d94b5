#pragma once

#include "compile/module_set.hpp"

namespace yangsmith {

/// Takes the warnings about one text.
class StyleFindings {
public:
    explicit StyleFindings(const ModuleText& checked) : text{checked} {}

    void add(const Statement& statement, const Code& code, std::string message, std::string hint = {});

    const ModuleText& text;
    std::vector<Diagnostic> all;
};

/// The rules of RFC 8407 for any module, and with `for_ietf` those for the IETF's. `file` must be in `modules`.
std::vector<Diagnostic> check_style(const ModuleFile& file, ModuleSet& modules, bool for_ietf);

// Its parts.
void check_statement_order(StyleFindings& findings);
void check_unused(ModuleSet& modules, StyleFindings& findings);
void check_ietf_rules(StyleFindings& findings);

/// As `for_each_statement`, without what is in extensions whose content is not known to be YANG.
void for_each_yang_statement(const ModuleText& text, const std::function<void(const Statement&)>& visit);

} // namespace yangsmith
