#pragma once

#include <yangsmith/io.hpp>

namespace yangsmith::tool {

/// A FileOutput whose last step, in which the new content has a temporary name, is not cut short by SIGINT, SIGTERM or
/// SIGHUP.
class ResultFile : public Output {
public:
    /// With `makes_folders`, those above the file are made once there is something to write.
    explicit ResultFile(const std::filesystem::path& path, bool makes_folders = false);

    void write(std::string_view bytes) override;
    bool stage(std::string_view part) override;
    void discard() noexcept override { file_.discard(); }
    bool takes_binary() const override { return file_.takes_binary(); }

private:
    FileOutput file_;
    std::filesystem::path folder_to_make_;
};

} // namespace yangsmith::tool
