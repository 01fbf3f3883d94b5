#pragma once

#include "compile/draft.hpp"

// The functions behind the table in repairs.cpp, which says what each is for.
namespace yangsmith::repair {

// header.cpp
void text_characters(Statement& module, Draft& draft);
void missing_link(Statement& link, Draft& draft);
void nested_include(Statement& include, Draft& draft);
void statement_order(Statement& module, Draft& draft);
void yang_version(Statement& module, Draft& draft);
void extension(Statement& statement, Draft& draft);

// structures.cpp
void structure(Statement& statement, Draft& draft);
void structure_target(Statement& statement, Draft& draft);
void yang_data_content(Statement& wrapper, Draft& draft);
void grouping_reuse(Statement& augment, Draft& draft);

// stand_ins.cpp
void condition(Statement& statement, Draft& draft);
void empty_alternative(Statement& statement, Draft& draft);
void pattern(Statement& statement, Draft& draft);
void leafref(Statement& type, Draft& draft);
void leafref_restriction(Statement& type, Draft& draft);

// nodes.cpp
void feature_expression(Statement& statement, Draft& draft);
void key_prefix(Statement& key, Draft& draft);
void empty_parameters(Statement& statement, Draft& draft);
void push_contents(Statement& anyxml, Draft& draft);
void config_true(Statement& config, Draft& draft);
void status_reference(Statement& reference, Draft& draft);
void status(Statement& statement, Draft& draft);
void inherited_status(Statement& statement, Draft& draft);
void unique_status(Statement& statement, Draft& draft);
void conditional_key(Statement& key, Draft& draft);
void mandatory_in_augment(Statement& augment, Draft& draft);

// deviations.cpp
void deviation(Statement& statement, Draft& draft);

} // namespace yangsmith::repair
