#pragma once

#include <yangsmith/io.hpp>

namespace yangsmith::tool {

/// A FileOutput whose last step, in which the new content has a temporary name, is not cut short by SIGINT, SIGTERM or
/// SIGHUP.
class ResultFile : public Output {
public:
    explicit ResultFile(const std::filesystem::path& path, FileOutput::Folders folders) : file_{path, folders} {}

    void write(std::string_view bytes) override;
    bool stage(std::string_view part) override { return file_.stage(part); }
    void discard() noexcept override { file_.discard(); }
    bool takes_binary() const override { return file_.takes_binary(); }

private:
    FileOutput file_;
};

} // namespace yangsmith::tool
