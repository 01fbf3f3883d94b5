#include "document/workspace.hpp"
#include "io/folders.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <thread>

namespace yangsmith {

struct Toolkit::State {
    SchemaOptions options;
    std::shared_ptr<SchemaCache> schemas = std::make_shared<SchemaCache>();
    std::mutex mutex;
    std::map<std::thread::id, Workspace> workspaces;
};

Toolkit::Toolkit(SchemaOptions options) : state_{std::make_unique<State>()}
{
    state_->options = std::move(options);
    Workspace::of(*this);
}

Toolkit::Toolkit(Toolkit&&) noexcept = default;
Toolkit& Toolkit::operator=(Toolkit&&) noexcept = default;
Toolkit::~Toolkit() = default;

std::vector<std::filesystem::path> Toolkit::schema_files() const
{
    FileSet files;
    for (const auto& [thread, workspace] : state_->workspaces) {
        workspace.add_files_used(files);
    }
    // The others are built in, fetched or piped.
    std::erase_if(files, [](const std::filesystem::path& file) { return !is_plain_file(file); });
    return {files.begin(), files.end()};
}

Workspace& Workspace::of(Toolkit& toolkit)
{
    Toolkit::State& state = *toolkit.state_;
    const std::lock_guard lock{state.mutex};
    return state.workspaces.try_emplace(std::this_thread::get_id(), state.options, state.schemas).first->second;
}

std::string version()
{
    return YANGSMITH_VERSION;
}

} // namespace yangsmith
