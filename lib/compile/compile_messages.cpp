#include "compile/compile_messages.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

/// What a message has in double quotes.
std::vector<std::string_view> quoted_words(std::string_view text)
{
    std::vector<std::string_view> words;
    while (contains(text, "\"")) {
        const auto [word, rest] = cut(cut(text, '"').second, '"');
        words.push_back(word);
        text = rest;
    }
    return words;
}

/// Only says that an earlier error had consequences.
bool is_follow_up(const LibyangMessage& message)
{
    const std::string_view text = message.text;
    return (text.starts_with("Parsing ") || text.starts_with("Loading ") || text.starts_with("Including ")) &&
           (text.ends_with(" failed.") || text.ends_with(" failed, not found."));
}

std::string without_respelling(std::string text)
{
    for (const auto suffix : {ModuleText::structure_suffix, ModuleText::yang_data_suffix}) {
        for (auto at = text.find(suffix); at != std::string::npos; at = text.find(suffix)) {
            text.erase(at, suffix.size());
        }
    }
    return text;
}

/// The names along one of libyang's paths, such as /m:{augment='/a:b/a:c'}/d/{uses='g'}/e. An augment or deviation
/// gives its whole target.
std::vector<std::string_view> names_along(std::string_view path)
{
    std::vector<std::string_view> names;
    for (std::size_t begin = 1, i = 1, depth = 0; i <= path.size(); ++i) {
        if (i == path.size() || (path[i] == '/' && depth == 0)) {
            const auto step = path.substr(begin, i - begin);
            const auto name = contains(step, "='") ? cut(cut(step, '\'').second, '\'').first : step;
            names.push_back(name.starts_with('/') ? name : split_prefix(name).name);
            begin = i + 1;
        } else if (path[i] == '{' || path[i] == '}') {
            depth = path[i] == '{' ? depth + 1 : depth - 1;
        }
    }
    return names;
}

/// Scores every statement by how well it and its ancestors fit a message.
class StatementSearch {
public:
    explicit StatementSearch(const LibyangMessage& message)
        : text_{lower_case(message.text)}
        , path_{without_respelling(message.path)}
        , words_{quoted_words(message.text)}
        , names_{names_along(path_)}
        , is_about_xpath_{message.is_about_xpath}
    {
    }

    void search(const ModuleText& text)
    {
        const bool is_named = contains(path_, std::string{text.module_name()} + ":");
        visit(text, text.module(), is_named ? 1 : 0, false);
    }

    void locate(Diagnostic& diagnostic) const
    {
        if (best_ != nullptr) {
            best_text_->source().locate(diagnostic, best_->begin);
        }
    }

private:
    static std::string_view name_of(const Statement& statement)
    {
        return statement.argument.starts_with('/') ? statement.argument : split_prefix(statement.argument).name;
    }

    int own_score(const Statement& statement) const
    {
        if (is_about_xpath_) {
            const bool has_expression = statement.keyword == "when" || statement.keyword == "must";
            return has_expression && !words_.empty() && contains(statement.argument, trim(words_.back())) ? 20 : 0;
        }
        int score =
            contains(text_, statement.keyword) || (statement.keyword == "path" && contains(text_, "leafref")) ? 2 : 0;
        for (const auto word : words_) {
            if (!word.empty() && (statement.argument == word || statement.keyword == word)) {
                return score + 4;
            }
            score = std::max(score, word.size() > 1 && contains(statement.argument, word) ? 3 : 0);
        }
        return score;
    }

    void visit(const ModuleText& text, const Statement& statement, int score, bool in_node)
    {
        if (statement.is_prose()) {
            return;
        }
        const bool is_step =
            !statement.argument.empty() && std::find(names_.begin(), names_.end(), name_of(statement)) != names_.end();
        const bool is_node =
            is_step && name_of(statement) == names_.back() && statement.keyword != "key" && statement.keyword != "path";
        score += is_step && !in_node ? 2 : 0;
        const int own = own_score(statement);
        // Without a path, a repeated name is more likely at fault where it comes last.
        const int total = score + own + (is_node || in_node ? 6 : 0);
        if ((is_node || in_node || own >= 4) &&
            (total > best_score_ || (total == best_score_ && text_.starts_with("duplicate")))) {
            best_score_ = total;
            best_ = &statement;
            best_text_ = &text;
        }
        for (const auto& child : statement.children) {
            visit(text, child, score, in_node || is_node);
        }
    }

    std::string text_;
    std::string path_;
    std::vector<std::string_view> words_;
    std::vector<std::string_view> names_;
    bool is_about_xpath_;
    int best_score_ = 0;
    const Statement* best_ = nullptr;
    const ModuleText* best_text_ = nullptr;
};

std::size_t offset_of_line(std::string_view text, std::size_t line, const std::vector<std::string_view>& words)
{
    std::size_t begin = 0;
    for (; line > 1 && text.find('\n', begin) != std::string_view::npos; --line) {
        begin = text.find('\n', begin) + 1;
    }
    const auto content = cut(text.substr(begin), '\n').first;
    const auto word = words.empty() || words[0].empty() ? std::string_view::npos : content.find(words[0]);
    return begin + (word != std::string_view::npos ? word : std::min(content.find_first_not_of(" \t"), content.size()));
}

Diagnostic diagnostic_for(const LibyangMessage& message, const ModuleText* failed, const std::deque<ModuleText>& texts)
{
    std::string text = without_respelling(message.text);
    if (text.ends_with('.')) {
        text.pop_back();
    }
    if (text.size() > 1 && lower_case(text.substr(1, 1)) == text.substr(1, 1)) {
        text[0] = lower_case(text)[0];
    }
    Diagnostic diagnostic = diagnose(message.is_error ? code::invalid_module : code::module_warning, std::move(text));
    diagnostic.path = message.path.starts_with('/') && message.path.size() > 1 ? without_respelling(message.path) : "";
    if (failed != nullptr && message.line > 1) {
        failed->source().locate(diagnostic,
                                offset_of_line(failed->source().bytes(), message.line, quoted_words(message.text)));
        return diagnostic;
    }
    StatementSearch search{message};
    for (const auto& candidate : texts) {
        if (failed == nullptr || failed->module_name() == candidate.module_name()) {
            search.search(candidate);
        }
    }
    search.locate(diagnostic);
    if (diagnostic.file.empty() && message.is_error && !texts.empty()) {
        const ModuleText& blamed = failed != nullptr ? *failed : texts.front();
        blamed.source().locate(diagnostic, blamed.module().begin);
    }
    return diagnostic;
}

/// A warning about an expression has its place in its text, or in the warning after it.
std::vector<LibyangMessage> with_xpath_contexts(const std::vector<LibyangMessage>& messages)
{
    constexpr std::string_view context_words = " with context node \"";
    std::vector<LibyangMessage> merged;
    for (const auto& message : messages) {
        const bool continues = message.text.starts_with("Previous warning generated by") && !merged.empty();
        LibyangMessage& target = continues ? merged.back() : merged.emplace_back(message);
        if (const auto at = message.text.rfind(context_words); at != std::string::npos) {
            target.path = cut(std::string_view{message.text}.substr(at + context_words.size()), '"').first;
            target.text = continues ? target.text.substr(0, target.text.rfind('.')) + "; in " +
                                          message.text.substr(0, at).substr(message.text.find('"'))
                                    : message.text.substr(0, at);
            target.is_about_xpath = true;
        }
    }
    return merged;
}

std::vector<Diagnostic> diagnostics_for(const std::vector<LibyangMessage>& messages, bool errors,
                                        const std::deque<ModuleText>& texts)
{
    const ModuleText* failed = nullptr;
    if (const auto first = std::find_if(messages.begin(), messages.end(), is_follow_up); first != messages.end()) {
        const auto name = cut(cut(first->text, '"').second, '"').first;
        const auto found =
            std::find_if(texts.begin(), texts.end(), [&](const auto& text) { return text.module().argument == name; });
        failed = found == texts.end() ? nullptr : &*found;
    }
    std::vector<Diagnostic> diagnostics;
    std::set<std::pair<std::string, std::string>> seen;
    for (const auto& message : with_xpath_contexts(messages)) {
        if (message.is_error == errors && !is_follow_up(message) && seen.emplace(message.text, message.path).second) {
            diagnostics.push_back(diagnostic_for(message, failed, texts));
        }
    }
    return diagnostics;
}

} // namespace

std::vector<Diagnostic> compile_errors(const std::vector<LibyangMessage>& messages, const std::deque<ModuleText>& texts)
{
    auto errors = diagnostics_for(messages, true, texts);
    if (errors.empty()) {
        errors.push_back(diagnostic_for(
            {true, messages.empty() ? "The modules do not compile" : messages.back().text, 0, ""}, nullptr, texts));
    }
    return errors;
}

std::vector<Diagnostic> compile_warnings(const std::vector<LibyangMessage>& messages,
                                         const std::deque<ModuleText>& texts)
{
    return diagnostics_for(messages, false, texts);
}

} // namespace yangsmith
