#include "compile/module_file.hpp"

#include "compile/outline.hpp"
#include "compile/yin.hpp"
#include "io/files.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

/// Enough for the header of nearly every module.
constexpr std::size_t header_bytes = 16384;

bool is_module_keyword(std::string_view keyword)
{
    return keyword == "module" || keyword == "submodule";
}

Source as_yang(Source source)
{
    source.decode_text();
    const std::string_view text = source.bytes();
    if (trim(text).starts_with("<CODE BEGINS>")) {
        throw Error{source.diagnose_at(text.find('<'), code::invalid_module,
                                       "the module still has the markers of its RFC",
                                       "remove the <CODE BEGINS> and <CODE ENDS> lines")};
    }
    if (!is_yin(text)) {
        if (contains(text, "\r")) {
            source.use_line_feeds();
        }
        return source;
    }
    Source result{source.name(), Buffer{yin_to_yang(source)}};
    result.decode_text();
    return result;
}

/// The semantic version in `statement`, in the spellings of the IETF drafts, OpenConfig and Cisco.
std::string version_in(const Statement& statement)
{
    for (const auto& child : statement.children) {
        const auto [prefix, name] = split_prefix(child.keyword);
        if (!prefix.empty() && (name == "version" || name == "module-version" || name == "label" ||
                                name == "revision-label" || name == "openconfig-version")) {
            return child.argument;
        }
    }
    return {};
}

/// False if the header does not end within `source`.
bool read_header(const Source& source, ModuleFile& file)
{
    const Outline outline = header_outline_of(source.bytes());
    const Statement& module = outline.module;
    if (!is_module_keyword(module.keyword) || !is_identifier(module.argument)) {
        return false;
    }
    file.name = module.argument;
    file.xml_namespace = module.child_argument("namespace");
    file.prefix = module.child_argument("prefix");
    file.belongs_to = module.child_argument("belongs-to");
    file.is_yang_1_1 = module.child_argument("yang-version") == "1.1";
    file.dependencies.clear();
    file.revision.clear();
    file.breaking_revisions.clear();
    for (const auto& statement : module.children) {
        if (statement.keyword == "revision" &&
            std::any_of(statement.children.begin(), statement.children.end(),
                        [](const Statement& child) { return child.keyword.ends_with(":non-backwards-compatible"); })) {
            file.breaking_revisions.push_back(statement.argument);
        }
        if (statement.keyword == "revision" && statement.argument > file.revision) {
            file.revision = statement.argument;
            file.version = version_in(statement);
        } else if ((statement.keyword == "import" || statement.keyword == "include") && statement.end != 0) {
            file.dependencies.push_back({statement.argument, std::string{statement.child_argument("revision-date")},
                                         statement.keyword == "include", statement.begin});
        }
    }
    if (file.version.empty()) {
        file.version = version_in(module);
    }
    return outline.complete;
}

} // namespace

ModuleFile ModuleFile::inspect(const Input& input)
{
    ModuleFile file;
    file.path = input.path;
    file.content = input.content;
    for (const bool whole : {false, true}) {
        try {
            if (read_header(as_yang(whole || file.content ? Source::open(input)
                                                          : Source{file.path, read_file(file.path, header_bytes)}),
                            file)) {
                break;
            }
        } catch (const Error&) {
            // If this module is needed, `read` gives the reason.
            continue;
        }
    }
    return file;
}

Source ModuleFile::read() const
{
    Source source = as_yang(Source::open({path, content}));
    source.require_utf8();
    if (const auto zero = source.bytes().find('\0'); zero != std::string_view::npos) {
        throw Error{source.diagnose_at(zero, code::invalid_module, "a module cannot hold a zero byte")};
    }
    return source;
}

bool is_yin(std::string_view text)
{
    return trim(text).starts_with('<');
}

bool looks_like_module(std::string_view text)
{
    if (const auto start = trim(text.substr(0, header_bytes)); start.starts_with('<')) {
        const auto tag = std::min(start.find("<module"), start.find("<submodule"));
        return start.starts_with("<CODE BEGINS>") ||
               (tag != std::string_view::npos && contains(cut(start.substr(tag), '>').first, yin_namespace));
    }
    return !trim(text.substr(0, header_bytes)).starts_with('{') &&
           is_module_keyword(header_outline_of(text).module.keyword);
}

} // namespace yangsmith
