#pragma once

#include <yangsmith/export.hpp>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace yangsmith {

/// A document to read.
struct Input {
    /// The file, or "-" for standard input. With `content` it labels diagnostics, and its folder is searched for
    /// modules.
    std::filesystem::path path;
    std::optional<std::string> content = std::nullopt;
};

/// Receives a result. Only `write` must be overridden.
class YANGSMITH_API Output {
public:
    virtual ~Output();
    /// Takes one whole result, or what is left of it after `stage`. Not called if there are errors, unless the job says
    /// otherwise. Throws Error.
    virtual void write(std::string_view bytes) = 0;
    /// Offers the next part of a large result, which saves holding it in memory. Declining the first part, with false,
    /// asks for the result in one piece. An Output that takes it must take all, and gets `write` or `discard` in the
    /// end. It may be called from any thread of the job, but by one at a time.
    virtual bool stage(std::string_view /*part*/) { return false; }
    /// Forgets what has been staged.
    virtual void discard() noexcept {}
    /// False for a terminal. A job whose result is binary fails then.
    virtual bool takes_binary() const { return true; }
};

/// Keeps the last result.
class YANGSMITH_API StringOutput final : public Output {
public:
    void write(std::string_view result) override;

    std::string bytes;
};

/// Replaces a file in one step, so that a failure leaves its old content whole. Symbolic links are followed and
/// permissions kept, with the ACL. A .sid file is flushed to disk first. Standard output, devices and pipes get one
/// result after the other.
class YANGSMITH_API FileOutput final : public Output {
public:
    /// Whether the folders above the file are made, once there is something to write.
    enum class Folders { must_exist, make };

    /// "-" is standard output. Nothing is opened until there is something to write.
    explicit FileOutput(std::filesystem::path path, Folders folders = Folders::must_exist);
    ~FileOutput() override;

    void write(std::string_view bytes) override;
    bool stage(std::string_view part) override;
    void discard() noexcept override;
    bool takes_binary() const override;

private:
    class Destination;
    Destination& destination();

    std::filesystem::path path_;
    Folders folders_;
    std::unique_ptr<Destination> destination_;
};

} // namespace yangsmith
