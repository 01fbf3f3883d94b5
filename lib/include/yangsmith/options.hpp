#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace yangsmith {

/// Where the schema comes from.
struct SchemaOptions {
    /// Searched recursively, in order. The folder of each input and the built-in modules come after them.
    std::vector<std::filesystem::path> search_path = {};
    /// Modules to implement: NAME, NAME@VERSION or a file.
    std::vector<std::string> modules = {};
    /// MODULE:FEATURE,... Modules that are not named have all their features.
    std::vector<std::string> features = {};
    /// `.sid` files, or folders of them.
    std::vector<std::filesystem::path> sid_files = {};
    /// A YANG library or NETCONF hello that gives the exact schema.
    std::optional<std::filesystem::path> yang_library = {};
    /// Packages that give the exact schema together: NAME, NAME@VERSION or a file.
    std::vector<std::string> packages = {};
    /// Allows fetching what `same-schema-as-file` and the locations in packages name.
    bool fetch = false;
    /// Goes on, with a warning, without the modules that are missing and the statements that do not compile, and reads
    /// data that does not conform where it has one sensible reading.
    bool lenient = false;
    /// The most threads that one job or batch uses, the calling one among them; 0 for one on each core.
    std::size_t threads = 0;
    /// Where compiled schemas are kept between runs; it is made if it is missing. Empty for no cache.
    std::filesystem::path cache_folder = {};
};

/// What a document holds. The names are yanglint's.
enum class ContentType { data, config, get, getconfig, edit, rpc, reply, notif };

enum class CheckLevel {
    /// Structure, types, keys, duplicates, `unique`, choices and `max-elements`.
    partial,
    /// Also `mandatory`, `min-elements`, reference targets, `must` and `when`.
    complete,
};

enum class Format { json, xml, cbor, diag, hex };

/// The rules of YANG-CBOR, and with them the form of `.sid` files.
enum class Dialect {
    /// RFC 9254 and RFC 9595.
    standard,
    /// draft-veillette-core-yang-cbor-mapping-00.
    draft_2016,
};

/// The payloads of CORECONF that are not one document. The bytes do not tell which one they are.
enum class CoreconfPayload { fetch_request, fetch_reply, ipatch, post_request, post_reply, stream };

/// How a document is read and checked. What is not set is told from the content.
struct ReadOptions {
    std::optional<Format> format = {};
    Dialect dialect = Dialect::standard;
    std::optional<ContentType> type = {};
    std::optional<CheckLevel> level = {};
    /// The data node that the document is a fragment of: an instance-identifier, a RESTCONF path or URL, or a gNMI
    /// path.
    std::string parent = {};
    /// The data node whose bare value the CBOR is, in input and output.
    std::string bare = {};
    /// Pass over XML attributes that are no known annotation, as is always done in an instance data set.
    bool ignore_unknown_attributes = false;
    /// How many errors to report for one document; 0 for all.
    std::size_t max_errors = 100;
    /// Leave out what the schema lacks, with a warning for each name.
    bool skip_unknown = false;
    /// For `validate` on a module: the style rules of RFC 8407 that hold for any module, or also those for the IETF's.
    enum class Style { none, lint, ietf } style = Style::none;
    /// For `validate`: the codes of warnings and notes that are not to be reported.
    std::vector<std::string> ignored_codes = {};
    /// For `validate`: the file with the datastore that an operation or notification refers to.
    std::filesystem::path operational = {};
    /// For `validate` and `convert`: the input, and the output, is such a payload.
    std::optional<CoreconfPayload> coreconf = {};
};

/// For a result that people or programs may read.
enum class ResultFormat { text, json };

enum class KeyStyle { sid, name };

/// RFC 6243 §3.
enum class DefaultsMode {
    /// Leave out the values that are defaults.
    trim,
    /// Add the defaults that are in use.
    all,
    /// The same, and mark each value that is a default.
    all_tagged,
};

struct WriteOptions {
    /// By default that of the input.
    std::optional<Format> format = {};
    Dialect dialect = Dialect::standard;
    /// For CBOR. By default SIDs if `SchemaOptions::sid_files` has any and the document is no set, and else names.
    std::optional<KeyStyle> keys = {};
    /// JSON or XML without indentation.
    bool compact = false;
    bool drop_annotations = false;
    /// Write nothing if there are warnings.
    bool strict = false;
    /// For `convert`: write the header of a notification, with its time, around it.
    bool keep_envelope = false;
    /// For `convert` and `write_data`. By default the nodes of the input are written, no more and no less.
    std::optional<DefaultsMode> defaults = {};
};

} // namespace yangsmith
