#pragma once

#include "../support.hpp"
#include "document/document.hpp"
#include "xpath/evaluator.hpp"

#include <fmt/format.h>

namespace yangsmith::test {

/// Modules in a folder of their own.
class Modules {
public:
    /// The module m, with the prefix p.
    explicit Modules(std::string_view body) { add("m", body, "p"); }

    /// Before the first use of `toolkit`.
    void add(const std::string& name, std::string_view body, std::string_view prefix)
    {
        FileOutput{scratch_.path() / (name + ".yang")}.write(fmt::format(
            R"(module {0} {{ yang-version 1.1; namespace "urn:{0}"; prefix {1}; {2} }})", name, prefix, body));
    }

    Toolkit& toolkit()
    {
        if (!toolkit_) {
            options.search_path.insert(options.search_path.begin(), scratch_.path());
            toolkit_.emplace(options);
        }
        return *toolkit_;
    }

    /// The codes of the diagnostics, with spaces between them.
    std::string verdict(std::string document, const ReadOptions& read = {})
    {
        last = validated(toolkit(), std::move(document), read);
        std::string codes;
        for (const Diagnostic& diagnostic : last.diagnostics) {
            codes += (codes.empty() ? "" : " ") + diagnostic.code;
        }
        return codes;
    }

    SchemaOptions options;
    Outcome last;

private:
    Scratch scratch_;
    std::optional<Toolkit> toolkit_;
};

/// A document, read with the partial checks, on which any expression can be tried.
class Evaluation {
public:
    /// Expressions are read as in `module`, with its own prefix and no other.
    Evaluation(Toolkit& toolkit, std::string text, std::string_view module)
        : input_{"/nowhere/input", std::move(text)}
        , document_{Workspace::of(toolkit), input_, {}, report_}
        , inference_{document_.environment(), {}}
    {
        document_.read(false);
        inference_.seal();
        parser_.emplace(document_.tree(), inference_);
        defaults_.emplace(*parser_);
        const Module* own = tree().schema().module(module);
        prefixes_.bindings = {{own->prefix, own}};
        restart();
    }

    const Tree& tree() { return document_.tree(); }
    bool has_errors() const { return report_.has_errors(); }
    std::uint64_t spent() { return evaluator_->accessible().spent(); }

    /// Forgets all expressions, kept results and steps.
    void restart()
    {
        evaluator_.emplace(tree(), *defaults_, true);
        expressions_.clear();
    }

    /// Those of the input, in its order. With a name, only those that have it.
    std::vector<NodeId> elements(std::string_view name = {})
    {
        std::vector<NodeId> found;
        for (NodeId id = 1; id < tree().size(); ++id) {
            const SchemaNode& node = tree().schema_of(id);
            if ((!node.is_multiple() || tree()[id].value.is_entry) && (name.empty() || node.name == name)) {
                found.push_back(id);
            }
        }
        return found;
    }

    /// Throws std::invalid_argument if `text` is no expression.
    const Expression& expression(const std::string& text)
    {
        if (std::string why; !xpath::parse(text, why)) {
            throw std::invalid_argument{text + ": " + why};
        }
        return expressions_.emplace_back(text, prefixes_);
    }

    /// What string() gives, or "?" if that cannot be told.
    std::string at(NodeId context, const Expression& expression)
    {
        const View view{Tree::root, &tree().schema().root(), false, true};
        return evaluator_->string_of(expression, tree().schema_of(context), context, view).value_or("?");
    }

    void spend(std::size_t steps) { evaluator_->accessible().spend(steps); }

private:
    Input input_;
    Report report_{0};
    Document document_;
    PathInference inference_;
    std::optional<ValueParser> parser_;
    std::optional<Defaults> defaults_;
    Prefixes prefixes_;
    std::deque<Expression> expressions_;
    std::optional<Evaluator> evaluator_;
};

} // namespace yangsmith::test
