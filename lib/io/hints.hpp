#pragma once

// Every text of the library that names an option or a command of the tool. Braces are filled in by fmt::format.
namespace yangsmith::hints {

using Text = const char*;

// Finding modules and schemas
constexpr Text add_its_folder = "add its folder with -p";
constexpr Text also_add_its_folder = "; add its folder with -p";
constexpr Text else_add_its_folder = " If not, add its folder with -p";
constexpr Text also_add_their_folder = "; add their folder with -p";
constexpr Text add_folder_for_namespace = "XML needs its namespace; add its folder with -p";
constexpr Text add_folder_to_check = "to check it too, add their folder with -p";
constexpr Text name_modules_of_folder = "name its modules, as in {}, or have it searched with -p";
constexpr Text path_takes_folder = "-p takes a folder; name a module file with -m";
constexpr Text name_modules = "name modules with -m";
constexpr Text name_revision = "say which revision wrote it, such as with -m {}";
constexpr Text next_module = " -m ";
constexpr Text older_uri_rule =
    "since 2025, inet:uri needs a scheme; for the rule before that, add -m ietf-inet-types@2013-07-15";
constexpr Text feature_syntax = "write -F MODULE:FEATURE,FEATURE, or -F MODULE: for none";
constexpr Text module_of_features_missing = "cannot find module {}, which -F names";
constexpr Text give_schema = "give the schema with -Y";
constexpr Text fetch_or_give_schema = "allow it with --fetch, or give the schema with -Y";
constexpr Text only_fetched = "{} is only fetched with --fetch";
constexpr Text two_exact_schemas = "-Y and --package each give the whole schema; choose one";
constexpr Text lenient_goes_on = "; --lenient goes on without it";
constexpr Text lenient_sets_aside = "--lenient sets the statement aside and goes on";
constexpr Text lenient_warns = "; --lenient makes this a warning";
constexpr Text validate_says_why = "\"yangsmith validate\" says why";

// Modules
constexpr Text bad_ignore = "--ignore: {} is not the code of a warning or a note";
constexpr Text node_path_option = "--path";
constexpr Text path_is_node = "here --path names a node; for a folder of modules, use -p";
constexpr Text name_some_modules = "name modules or a folder of them, or give a device's schema with -Y or --package";
constexpr Text sample_of_operation = "for an operation, a notification or a structure, name it with --path";

// Reading and writing data
constexpr Text lenient_reads = "--lenient reads it as it is";
constexpr Text lenient_anchors = "in YANG, ^ and $ are plain characters; --lenient takes them for anchors";
constexpr Text skip_unknown = "--skip-unknown leaves out what the schema lacks";
constexpr Text choose_module = "name the right one in the data, or with -m";
constexpr Text give_patch_base = "if the target continues the URL of a request, give that URL with --parent";
constexpr Text gnmi_has_paths = "gNMI updates have paths of their own, and take no --parent or --bare";
constexpr Text one_tree_each = "with --seq, each message is a tree of its own";
constexpr Text give_datastore = "-O FILE gives the datastore";
constexpr Text merge_takes_documents = "--merge takes whole files, and no --seq";
constexpr Text parent_lacks_keys = "the path of --parent must have all its keys here";
constexpr Text use_yang_patch = "-f xml writes a YANG Patch, which can";
constexpr Text keep_envelope = "--keep-envelope keeps it";
constexpr Text key_of_option = "that is in the path of --parent or --bare";
constexpr Text parent_option = "--parent";
constexpr Text bare_option = "--bare";
constexpr Text bare_or_parent = "--bare takes the whole path of a node, and no --parent";
constexpr Text parent_is_leaf = "--parent: {} is a {}, which has no children";
constexpr Text name_parent = "name it with --parent: ";
constexpr Text give_that_parent = "; for a fragment, give that path with --parent";
constexpr Text give_operation = "for the parameters of an operation, give its path or URL with --parent";
constexpr Text give_parent = "for a fragment, give --parent {}";
constexpr Text or_coreconf = "; for a CORECONF payload, give --coreconf";
constexpr Text items_follow = "for a sequence, give --seq, or for CORECONF --coreconf";
constexpr Text give_text_format_or_coreconf =
    "for CBOR written as text, give --from diag or --from hex, and for a FETCH request --coreconf fetch-request";
constexpr Text leave_state_out = "-t config leaves it out";
constexpr Text module_without_data = "if it is of a module that has no data here, name that with -m";
constexpr Text patch_applies = "\"yangsmith data patch\" applies it";
constexpr Text give_coreconf = "for a CORECONF payload, give --coreconf with its kind, such as fetch-reply or ipatch";
constexpr Text other_payload = "--coreconf may have to name another kind of payload";
constexpr Text coreconf_alone = "--coreconf takes no -t, -O, --parent, --bare, --seq, --merge, --defaults or --dialect";
constexpr Text types_need_rfc = "the 2016 format has another \"type\"; migrate the file before you give --types";
constexpr Text bare_has_more = "--bare names {}, so the input can hold nothing else";
constexpr Text bare_is_absent = "--bare names {}, which the input does not have";
constexpr Text maybe_bare =
    "if it is the bare value of a node, name that node with --bare; for a CORECONF payload, give --coreconf";
constexpr Text name_bare_node = "for a bare CBOR value, name its node with --bare";
constexpr Text give_text_format = "data starts with { or <; for CBOR written as text, give --from diag or --from hex";
constexpr Text cbor_sequence =
    "a length before this place may be wrong; for a sequence, give --seq, or for CORECONF --coreconf";
constexpr Text json_lines = "a file holds one JSON object; for JSON Lines, give --seq";
constexpr Text long_stream = "save it to a file, which may have {} GiB; for a stream of records, give --seq";
constexpr Text no_sequence = "if the input is one document, leave out --seq";
constexpr Text older_dialect = "the input is valid in the dialect of 2016; read it with --dialect draft-2016";
constexpr Text standard_dialect = "the input is valid by RFC 9254; read it without --dialect draft-2016";
constexpr Text input_or_output = "it is part of the {}, and this is read as the {}; see -t rpc and -t reply";
constexpr Text state_demanded =
    "it is state, which is demanded because the document has state; for a <get> reply use -t get";
constexpr Text use_partial = "there is no {} at all; if this is only part of the data, use --partial";
constexpr Text ignore_attributes = ", or pass over unknown attributes with --ignore-attributes";
constexpr Text drop_annotations = "leave annotations out with --drop-annotations";
constexpr Text use_name_keys = "use --keys name";
constexpr Text binary_on_terminal = "name a file with -o, or use -f diag or -f hex";
constexpr Text fault_of_option = "--{}: {}";
constexpr Text wrap_makes_set = "\"yangsmith yid wrap\" makes one out of bare data";

// Batches and files
constexpr Text show_all_errors = "--max-errors 0 shows all";
constexpr Text other_output = "give -o another file";
constexpr Text use_output = "use -o";
constexpr Text use_output_folder = "use --out-dir";
constexpr Text stdin_has_no_name = "standard input has no name for --out-dir";
constexpr Text two_outputs = "-o and --out-dir contradict each other";
constexpr Text one_output = "-o takes the result of one input, and there are ";
constexpr Text depfile_needs_target = "--depfile needs a target for its rule";
constexpr Text add_any_target = "add -o, --out-dir or --dep-target";
constexpr Text add_dep_target = "add --dep-target";
constexpr Text dep_target_alone = "--dep-target goes with --depfile";
constexpr Text depfile_would_replace = "--depfile would replace ";

// SIDs
constexpr Text name_sid_files = "name the files or their folder with -s";
constexpr Text name_right_sid_file = "name the right file with -s";
constexpr Text add_sid_file = "add the file of its module with -s";
constexpr Text name_that_sid_file = "name that file with -s";
constexpr Text get_sid_file =
    "name its file or folder with -s, make one with \"yangsmith sid assign\", or use --keys name";
constexpr Text run_sid_check = "run \"yangsmith sid check\" on the .sid files";
constexpr Text run_sid_update = "run \"yangsmith sid update\"";
constexpr Text add_with_sid_update = "{}add it with \"yangsmith sid update\"";
constexpr Text update_when_mended = "once the module is mended, \"yangsmith sid update\" adds them";
constexpr Text publish_sids = "run \"yangsmith sid update --publish\"";
constexpr Text migrate_sids = "\"yangsmith sid migrate\" writes it as RFC 9595";
constexpr Text older_sid_file = "; an older .sid file needs its revision of the module, or goes with --previous";
constexpr Text obsolete_or_rename = "{}: it marks the item obsolete, or with --rename keeps its SID for a new name";
constexpr Text confirm_renaming = "; if that is a renaming, confirm it with --rename";
constexpr Text redo_renaming =
    "a number is never taken back; if that one was given by mistake, update the file as it was before, with --rename";
constexpr Text add_range_for_gaps = "if a device may know those numbers from an earlier file, add a range with --range";
constexpr Text add_range = "add a range of at least {} with --range ENTRY:SIZE; {} would leave room to grow";
constexpr Text update_or_force = "keep them with \"yangsmith sid update\", or replace it with --force";
constexpr Text start_here_or_force = "start from this file instead, or replace it with --force";

// Packages and entitlements
constexpr Text bad_version = "--version: {} is not a semantic version";
constexpr Text bad_name = "--name: {} is not a legal name";
constexpr Text option_not_utf8 = "--{} is not in UTF-8";
constexpr Text force_replaces = "--force replaces it";
constexpr Text name_and_version = "write --name my-device --version 1.0.0";
constexpr Text name_package_content =
    "name modules, a folder of them, a device's library with -Y, or packages with --package";
constexpr Text fetch_saves = "\"yangsmith pkg fetch\" saves it";
constexpr Text output_is_folder = "give -o the folder, and the file is named after the package";
constexpr Text needs_new_version =
    "if that one has been released, the new one needs another version; --strict keeps the file";
constexpr Text bad_time = "--at: {} is no date or time: {}";
constexpr Text bad_span = "--within: {} is no span of time";
constexpr Text bad_column = "--column takes FIELD=HEADER, not {}";
constexpr Text column_unused = "--column: no sheet has the header {}";
constexpr Text name_column = "name it with --column {0}=HEADER";
constexpr Text no_such_column = "; if there is none, give --column {}=";
constexpr Text other_expiration_column = "if the column is not the expiration, give --column expiration=HEADER";
constexpr Text other_column = "if the column is not the {0}, give --column {0}=HEADER, or --column {0}= for none";
constexpr Text give_date_order = "give --date-order dmy or --date-order mdy";
constexpr Text against_date_order = "it does not fit --date-order";
constexpr Text give_encoding = "name its encoding, as with --encoding windows-1252, or save it as CSV UTF-8";
constexpr Text bad_encoding = "--encoding: {} is not known";
constexpr Text counted_from_at = "if the data is older, give its time with --at";
constexpr Text ignore_superseded = "{} superseded by later ones; --ignore-superseded lets those pass";
constexpr Text audit_says_where = "\"yangsmith entitlements audit\" says where";

} // namespace yangsmith::hints
