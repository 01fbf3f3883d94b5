#pragma once

#include "util/buffer.hpp"

#include <yangsmith/io.hpp>

#include <future>

namespace yangsmith {

/// The bytes of a result. If the Output stages them, a second thread hands over each part while the next is made.
class Spool {
public:
    explicit Spool(Output& output) : output_{output} {}
    Spool(const Spool&) = delete;
    Spool& operator=(const Spool&) = delete;
    /// Discards a result that is not finished.
    ~Spool();

    /// What has not been handed over yet.
    Buffer& bytes() { return bytes_; }
    /// Says that the bytes so far will not be looked at again. Throws Error.
    void release()
    {
        if (bytes_.size() >= part_size_) {
            hand_over();
        }
    }
    /// Releases the bytes so far, and then these, which are not copied if that can be helped. Throws Error.
    void pass(std::string_view part);

    /// Throws Error.
    void finish();

private:
    void hand_over();

    Output& output_;
    /// Small enough to stay in the processor's cache.
    std::size_t part_size_ = std::size_t{512} << 10U;
    Buffer bytes_;
    Buffer leaving_;
    std::future<bool> staging_;
    bool has_staged_ = false;
};

} // namespace yangsmith
